/** Turns what a SAT back end is given and learns into the lemmas of a proof by clauses. */
import type { CnfEncoder } from '../encode/cnf.js';
import { markCone } from '../encode/cone.js';
import type { Claim } from '../encode/miter.js';
import { Method } from '../verify/format.js';
import type { Scribe } from './scribe.js';

export class BackEndLog {
  /** Each clause is its length and then its DIMACS literals. */
  private readonly clauses: number[] = [];
  private neededLength = 0;
  private readonly activations = new Map<number, Claim>();
  private readonly proved: Claim[] = [];
  private readonly premises: Claim[] = [];

  constructor(private readonly scribe: Scribe) {}

  /** It must follow by propagation from the gates and the clauses before it. */
  readonly add = (clause: ArrayLike<number>): void => {
    this.clauses.push(clause.length);
    for (let at = 0; at < clause.length; at++) this.clauses.push(clause[at]);
  };

  /** The variable stands for the claim's violation. */
  activates(variable: number, claim: Claim): void {
    this.activations.set(variable, claim);
  }

  /** The claim has evidence of its own. */
  assumes(claim: Claim): void {
    this.premises.push(claim);
  }

  /** The variable has been found to be false. */
  refuted(activation: number): void {
    this.add([-activation]);
    this.proved.push(this.activations.get(activation) as Claim);
    this.neededLength = this.clauses.length;
  }

  /** One step serves all the claims, which share their lemmas. */
  write(cnf: CnfEncoder, assumption: number): void {
    const { scribe, proved } = this;
    if (proved.length === 0) return;
    const { aig, steps } = scribe;
    const names = new Int32Array(cnf.variableCount + 1);
    const encoded = Array.from({ length: aig.size }, (_, node) => 2 * node).filter((own) => cnf.variableOf(own >> 1));
    for (const literal of encoded) names[cnf.variableOf(literal >> 1)] = scribe.name(literal);
    const gates: number[] = [];
    markCone(aig, encoded).forEach((isInCone, node) => {
      if (isInCone && aig.isGate(node)) gates.push(scribe.name(2 * node));
    });
    for (const [variable, claim] of this.activations) {
      const { care, left, right } = scribe.statement(claim);
      const differ = steps.graph.xor(left, right);
      names[variable] = steps.graph.and(care, differ);
      gates.push(differ, names[variable]);
    }
    const lemmas = Int32Array.from(this.clauses.slice(0, this.neededLength));
    for (let at = 0; at < lemmas.length; ) {
      for (let left = lemmas[at++]; left > 0; left--, at++)
        lemmas[at] = names[Math.abs(lemmas[at])] ^ Number(lemmas[at] < 0);
    }
    const leaves = encoded.filter((literal) => !aig.isGate(literal >> 1)).map((input) => scribe.name(input));
    scribe.conclude({ claims: proved, assumption, premises: this.premises }, gates, leaves, Method.Clauses, lemmas);
  }
}
