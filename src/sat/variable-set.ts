const INITIAL_CAPACITY = 1024;

/** A solver would read a bad literal as 0, the end of the clause, and go on to prove something else. */
export function checkLiteral(literal: number): void {
  if (literal === 0 || (literal | 0) !== literal) throw new RangeError(`${literal} is not a literal`);
}

/** The variables that a solver has been told of. Solvers give the others arbitrary values, or refuse to say. */
export class VariableSet {
  private members = new Uint8Array(INITIAL_CAPACITY);
  /** The highest member, or 0. */
  highest = 0;

  /** Adds the literal's variable. */
  addLiteral(literal: number): void {
    checkLiteral(literal);
    const variable = Math.abs(literal);
    if (variable > this.highest) this.raiseTo(variable);
    this.members[variable] = 1;
  }

  has(variable: number): boolean {
    return variable <= this.highest && this.members[variable] === 1;
  }

  private raiseTo(variable: number): void {
    this.highest = variable;
    if (variable < this.members.length) return;
    const larger = new Uint8Array(variable * 2);
    larger.set(this.members);
    this.members = larger;
  }
}
