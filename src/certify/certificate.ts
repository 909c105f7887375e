/** One part of a certificate: the proof of a comparison's points, as one run of the engines finds it. */
import type { Aig, GateBuilder } from '../encode/aig.js';
import type { DualRail } from '../encode/dual-rail.js';
import { CLAIMS_PER_POINT, type Claim, VALUES_AGREE } from '../encode/miter.js';
import type { Comparison } from '../match/comparison.js';
import { type Both, onBoth, type Side } from '../match/matching.js';
import type { Fact } from '../verify/facts.js';
import { FALSE, Kind, TRUE } from '../verify/graph.js';
import { type Rails, railsOf } from '../verify/miter.js';
import { CertifiedRails } from './certified-rails.js';
import type { Encoder } from './encoder.js';
import { Ledger } from './ledger.js';
import { NetFacts } from './net-facts.js';
import { Scribe, scribeOf } from './scribe.js';
import { type FactId, Steps } from './steps.js';

/** What the checker wants of claim `id`. */
export function obligation(comparison: Comparison, { golden, revised }: Both<Rails>, id: number): Fact {
  const point = comparison.points[Math.floor(id / CLAIMS_PER_POINT)];
  const care = golden.unknown[point.golden] ^ 1;
  return id % CLAIMS_PER_POINT === VALUES_AGREE
    ? { given: TRUE, care, left: golden.value[point.golden], right: revised.value[point.revised] }
    : { given: TRUE, care, left: FALSE, right: revised.unknown[point.revised] };
}

/** Keeps the statement for the checker, word for word, unless it holds by its form. */
export function keep(ledger: Ledger, statement: Fact, premises: () => FactId[], gates?: readonly number[]): void {
  if (statement.care === FALSE || statement.left === statement.right) return;
  ledger.steps.keep(ledger.derive(statement, premises(), gates));
}

export class Certificate {
  protected readonly ledger: Ledger;
  protected readonly base: Both<Rails>;
  private readonly facts: Both<NetFacts>;

  constructor(
    protected readonly comparison: Comparison,
    out: Encoder,
  ) {
    this.ledger = new Ledger(new Steps(out));
    this.base = onBoth((side) => railsOf(this.ledger.steps.graph, comparison, side));
    this.facts = onBoth((side) => new NetFacts(this.ledger, comparison[side], this.base[side]));
  }

  /** The graph's inputs must be the comparison's variables. */
  rails(side: Side, aig: Aig, values: GateBuilder, unknowns: GateBuilder): DualRail {
    return new CertifiedRails(this.facts[side], this.scribe(aig), values, unknowns);
  }

  /** The graph's inputs must be the comparison's variables. */
  scribe(aig: Aig): Scribe {
    return scribeOf(aig) ?? new Scribe(this.ledger, aig, (node) => this.ledger.steps.graph.input(node - 1));
  }

  /** The pair has been proved, its left is a value rail of the golden net, and its care is 1 or says the net is not x. */
  adoptValue(aig: Aig, net: number, claim: Claim): void {
    const { ledger } = this;
    const facts = this.facts.golden;
    const pair = this.scribe(aig).statement(claim);
    const proved = ledger.demand(pair);
    if (facts.find(net, pair.right) !== undefined) return;
    const defined = facts.base.unknown[net] ^ 1;
    const premises = [proved, facts.valueFact(net, pair.left), ledger.same(defined, pair.care)];
    const conclusion = { care: defined, left: facts.base.value[net], right: pair.right };
    facts.add(net, ledger.steps.equalities({ premises }, [conclusion])[0]);
  }

  /** The graph is about to be asked for the XOR of two value rails of revised, which is then known by its nets. */
  joinNets(aig: Aig, nets: readonly number[], values: readonly number[]): void {
    const { ledger } = this;
    const scribe = this.scribe(aig);
    const [a, b] = nets.map((net) => this.facts.revised.base.value[net]);
    const [ofA, ofB] = [ledger.same(a, scribe.name(values[0])), ledger.same(b, scribe.name(values[1]))];
    ledger.add(ledger.steps.congruence(Kind.Xor, a, ofA, b, ofB));
    scribe.gate(Kind.Xor, values[0], values[1]);
  }

  /** `other` has been proved to imply `own`. If `isSame`, so has the converse; if not, the graph has their OR. */
  adoptUnknown(aig: Aig, own: number, other: number, isSame: boolean): void {
    const scribe = this.scribe(aig);
    const implies = (care: number, left: number): FactId =>
      this.ledger.demand(scribe.statement({ care, left, right: TRUE }));
    const rail = isSame ? scribe.name(other) : scribe.gate(Kind.And, own ^ 1, other ^ 1).asked ^ 1;
    const premises = isSame ? [implies(other, own), implies(own, other)] : [implies(other, own)];
    this.ledger.derive(
      { given: TRUE, care: TRUE, left: scribe.name(own), right: rail },
      premises,
      isSame ? [] : [rail],
    );
  }

  /** These claims, made of rails from `rails`, stand for those of the compare points with the same ids. */
  restate(aig: Aig, claims: readonly (Claim & { id: number })[]): void {
    const { ledger, comparison } = this;
    const scribe = this.scribe(aig);
    for (const claim of claims) {
      const [whole, part] = [obligation(comparison, this.base, claim.id), scribe.statement(claim)];
      const net = comparison.points[Math.floor(claim.id / CLAIMS_PER_POINT)].golden;
      const ofLeft = (): FactId[] =>
        claim.id % CLAIMS_PER_POINT === VALUES_AGREE ? [this.facts.golden.valueFact(net, part.left)] : [];
      const premises = (): FactId[] => [
        ledger.same(whole.care, part.care),
        ledger.same(whole.right, part.right),
        ...ofLeft(),
      ];
      ledger.reduce(whole, { parts: [part], premises });
    }
  }

  /** Completes the proofs of points that the engines have proved. What has been written by then ends with a whole step. */
  conclude(points: readonly number[]): void {
    for (const point of points) {
      for (let id = CLAIMS_PER_POINT * point; id < CLAIMS_PER_POINT * (point + 1); id++) this.concludeClaim(id);
    }
    this.ledger.steps.out.flush();
  }

  protected concludeClaim(id: number): void {
    const statement = obligation(this.comparison, this.base, id);
    keep(this.ledger, statement, () => [this.ledger.demand(statement)]);
  }
}
