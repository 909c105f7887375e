/** From what the user named to the question for the engines. Checks, replays and exports all come this way. */
import type { Comparison } from '../../match/comparison.js';
import { matchPorts } from '../../match/ports.js';
import { InputError } from '../../netlist/diagnostic.js';
import { readNetlist } from '../../parse/read.js';
import type { Design, DesignPair } from '../options.js';
import type { JobContext } from '../protocol.js';

export async function loadComparison(
  { golden, revised, options }: DesignPair,
  context: JobContext,
): Promise<Comparison> {
  context.enter('read');
  const goldenNetlist = readNetlist(named(golden, 'golden'), { top: options.top });
  const revisedNetlist = readNetlist(named(revised, 'revised'), { top: options.top });

  context.enter('match');
  const comparison = matchPorts(goldenNetlist, revisedNetlist);
  if (comparison.points.length === 0) {
    throw new InputError('no-outputs', 'the designs have no outputs, so there is nothing to compare');
  }
  return comparison;
}

/** Gives nameless text a name, so that a message says which argument it is about. */
export function named(input: Design, role: string): Design {
  if (typeof input === 'string') return input;
  if (typeof input?.text !== 'string') throw new InputError('bad-option', `${role} must be a path or { text, name }`);
  return { text: input.text, name: input.name ?? `<${role}>` };
}
