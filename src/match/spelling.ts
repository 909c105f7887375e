/** What is left of a name when tools have flattened its hierarchy and changed its punctuation: `u.q[3]` is `u_q_3`. */
export function spelling(name: string): string {
  return (name.match(/[A-Za-z0-9\u0080-\uffff]+/g) ?? []).join('_');
}
