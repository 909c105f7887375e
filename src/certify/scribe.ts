/**
 * Puts what the engines do on one of their graphs into the certificate. They reach it through `scribeOf`, with a line
 * wherever they make a graph from another, turn a claim into others, or prove one.
 *
 * Nothing here needs to be right for a verdict to be: a mistake gives a certificate that the checker refuses.
 */

import type { Aig } from '../encode/aig.js';
import { type Image, imageOf } from '../encode/cone.js';
import type { Claim } from '../encode/miter.js';
import type { CircuitSolver } from '../sat/circuit/circuit-solver.js';
import { Method, Step } from '../verify/format.js';
import { FALSE, Kind, TRUE } from '../verify/graph.js';
import { type Conditions, Copy } from './copy.js';
import { Derivation } from './derivation.js';
import type { Ledger } from './ledger.js';
import { type Claims, Names } from './names.js';
import { type FactId, type Lemmas, SAME } from './steps.js';
import { tableOrder } from './table-order.js';

const scribes = new WeakMap<Aig, Scribe>();

/** Undefined unless what is proved on this graph goes into a certificate. */
export function scribeOf(aig: Aig): Scribe | undefined {
  return scribes.get(aig);
}

export class Scribe extends Names {
  constructor(ledger: Ledger, aig: Aig, nameOfInput: (node: number) => number) {
    super(ledger, aig, nameOfInput);
    scribes.set(aig, this);
  }

  /** The scribe of a graph whose inputs are this one's, or stand for these nodes of it. */
  extendTo(target: Aig, leaves?: ArrayLike<number>): Scribe {
    return scribeOf(target) ?? new Scribe(this.ledger, target, (node) => this.name(2 * (leaves?.[node - 1] ?? node)));
  }

  copyTo(target: Aig, image: Image, leaves?: ArrayLike<number>, conditions?: Conditions): Copy {
    return new Copy(this, this.extendTo(target, leaves), image, conditions);
  }

  /**
   * Each claim holds if it does in both cases of the literal. In this one, `intact` has the assumption and the literal,
   * and `image` the claims with the literal tied off.
   */
  split(goal: Claims, literal: number, inCase: Claims & { aig: Aig }, intact: Image, image: Image): void {
    const { ledger, steps } = this;
    const [assumption, control] = [this.name(goal.assumption ?? TRUE), this.name(literal)];
    const cases = [control, control ^ 1].map((value) => steps.graph.and(assumption, value));
    for (const whole of goal.claims.map((claim) => this.statement(claim, goal.assumption))) {
      ledger.reduce(whole, { parts: cases.map((given) => ({ ...whole, given })), gates: cases });
      const isEmpty = { given: assumption, care: TRUE, left: control, right: FALSE };
      ledger.reduce({ ...whole, given: cases[0] }, { parts: [isEmpty], gates: cases });
    }
    const target = this.extendTo(inCase.aig);
    this.copyTo(inCase.aig, intact).nodes();
    const [a, b] = [goal.assumption ?? TRUE, literal].map((own) => imageOf(intact, own));
    target.gate(Kind.And, a, b);
    const [ofA, ofB] = [ledger.same(assumption, target.name(a)), ledger.same(control, target.name(b))];
    ledger.add(steps.congruence(Kind.And, assumption, ofA, control, ofB));
    const merges = new Map(literal > TRUE ? [[literal >> 1, TRUE ^ (literal & 1)]] : []);
    this.copyTo(inCase.aig, image, undefined, { inSource: literal, inTarget: TRUE, merges })
      .nodes()
      .claims(goal, inCase, cases[0]);
  }

  /** The whole holds if the parts do, by the truth table of some gates, and of the AND of a pair of literals. */
  reduce(whole: Claim, parts: readonly Claim[], gates: readonly number[], pair?: readonly [number, number]): void {
    const and = pair && this.gate(Kind.And, ...pair);
    this.ledger.reduce(this.statement(whole), {
      parts: parts.map((part) => this.statement(part)),
      gates: [...gates.map((gate) => this.name(gate)), ...(and ? [and.asked] : [])],
      premises: () => (and ? [this.ledger.same(and.asked, this.name(and.made))] : []),
    });
  }

  /** Each claim holds if the literal for its violation within the assumption, which the graph has, is never true. */
  reduceToViolations({ claims, assumption = TRUE }: Claims): void {
    for (const claim of claims.filter(({ care }) => care !== FALSE)) {
      const differ = this.gate(Kind.Xor, claim.left, claim.right);
      const matters = this.gate(Kind.And, claim.care, differ.made);
      const fails = this.gate(Kind.And, assumption, matters.made);
      this.ledger.reduce(this.statement(claim, assumption), {
        parts: [this.statement({ care: TRUE, left: fails.made, right: FALSE })],
        gates: [differ.asked, matters.asked, fails.asked],
        premises: () => [differ, matters, fails].map(({ asked, made }) => this.ledger.same(asked, this.name(made))),
      });
    }
  }

  /** Each of the claims holds if the other in its place does, whose literals are known to equal its own. */
  restate(claims: readonly Claim[], others: readonly Claim[]): void {
    new Copy(this, this, new Int32Array(0)).claims({ claims }, { claims: others });
  }

  /** Writes the rest of the proofs of claims that an engine has proved, so that their sides can stand for each other. */
  confirm({ claims, assumption }: Claims): void {
    for (const claim of claims) this.ledger.demand(this.statement(claim, assumption));
  }

  /** For a polynomial over this graph, modulo 2 ** width. */
  derivation(width: number): Derivation {
    return new Derivation(this, width);
  }

  /** The solver has just found, since its last reset, that the claim cannot fail. */
  bySolver(solver: CircuitSolver, claim: Claim, assumption = TRUE): void {
    const { gates, lemmas } = solver.derivation();
    for (let at = 0; at < lemmas.length; ) {
      for (let left = lemmas[at++]; left > 0; left--, at++) lemmas[at] = this.name(lemmas[at]);
    }
    const names = gates.map((gate) => this.name(gate));
    this.conclude({ claims: [claim], assumption }, names, [], Method.Clauses, lemmas);
  }

  /** The claim's sides are XORs of the same nodes, through these gates. */
  byParity(claim: Claim, gates: readonly number[]): void {
    const names = gates.map((gate) => this.name(gate));
    this.conclude({ claims: [{ ...claim, care: TRUE }] }, names, [], Method.Diagram);
  }

  /** The claims hold on every pattern of the inputs. */
  byTable(claims: readonly Claim[]): void {
    if (claims.length > 0) this.overInputs(claims, tableOrder(this.aig), Method.Table);
  }

  /** The claims' sides have the same diagrams, with these input nodes from the root down. */
  byDiagram(claims: readonly Claim[], inputs: readonly number[]): void {
    if (claims.length > 0) this.overInputs(claims, inputs, Method.Diagram);
  }

  private overInputs(claims: readonly Claim[], inputs: readonly number[], method: Method): void {
    const roots = claims.flatMap(({ care, left, right }) => [this.name(care), this.name(left), this.name(right)]);
    const leaves = inputs.map((node) => this.name(2 * node));
    this.conclude({ claims }, this.steps.cone(roots, leaves), leaves, method);
  }

  /** The gates, leaves and lemmas are names. */
  conclude(
    goal: Claims & { readonly premises?: readonly Claim[] },
    gates: readonly number[],
    leaves: readonly number[],
    method: Method,
    lemmas?: Lemmas,
  ): void {
    const premises = goal.premises?.map((claim) => this.ledger.demand(this.statement(claim)));
    const problem = { leaves, gates, premises, given: this.name(goal.assumption ?? TRUE) };
    const statements = goal.claims.map((claim) => this.statement(claim));
    for (const id of this.steps.equalities(problem, statements, method, lemmas)) this.ledger.add(id);
  }

  /**
   * Names the inputs, in this order, as free ones, so that a proof serves for any graph with the same gates. The function
   * that is returned goes back to the names as they were, and carries over the claims that have been proved.
   */
  generalise(inputs: readonly number[]): (proved: readonly Claim[]) => void {
    const { ledger, steps, aig } = this;
    const keys = new Map(inputs.map((node, place) => [node, -1 - place]));
    const general = new Scribe(ledger, aig, (node) => steps.graph.input(keys.get(node) as number));
    return (proved) => {
      scribes.set(aig, this);
      const open = proved.filter(({ left, right }) => !ledger.equals.areEqual(this.name(left), this.name(right)));
      const facts = open.map((claim) => ledger.demand(general.statement(claim))).filter((id) => id !== SAME);
      if (facts.length > 0)
        this.instantiate(facts, new Map(inputs.map((node) => [general.name(2 * node), this.name(2 * node)])));
    };
  }

  private instantiate(ids: readonly FactId[], images: Map<number, number>): void {
    const { ledger, steps } = this;
    const { graph, out } = steps;
    const inputs = [...images];
    const facts = ids.map((id) => steps.fact(id));
    const gates = steps.cone(facts.flatMap(({ left, right }) => [left, right]));
    const imageOf = (literal: number): number => (images.get(literal & ~1) ?? literal & ~1) ^ (literal & 1);
    for (const gate of gates) {
      const node = gate >> 1;
      images.set(gate, graph.gate(graph.kind(node), imageOf(graph.left(node)), imageOf(graph.right(node))));
    }
    out.number(Step.Instance);
    out.number(inputs.length);
    for (const literal of inputs.flat()) steps.literal(literal);
    steps.literals(gates);
    out.number(ids.length);
    for (const id of ids) steps.reference(id);
    for (const fact of facts)
      ledger.add(steps.established({ ...fact, left: imageOf(fact.left), right: imageOf(fact.right) }));
  }
}
