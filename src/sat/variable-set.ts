const INITIAL_CAPACITY = 1024;

/** The variables that a solver has been told of. Solvers give the others arbitrary values, or refuse to say. */
export class VariableSet {
  private members = new Uint8Array(INITIAL_CAPACITY);
  /** The highest member, or 0. */
  highest = 0;

  /** Adds the literal's variable. A bad literal throws: a solver would read it as the end of the clause. */
  addLiteral(literal: number): void {
    if (literal === 0 || (literal | 0) !== literal) throw new RangeError(`${literal} is not a literal`);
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
