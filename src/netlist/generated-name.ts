const GENERATED = /(^|[./])(_+\d+_*|(n|net|g|u|w|wire)_?\d+|\$.*|state#\d+)$/i;

/** Whether a tool seems to have numbered this net or instance. Two netlists can share such a name by chance. */
export function isGeneratedName(name: string): boolean {
  return GENERATED.test(name);
}
