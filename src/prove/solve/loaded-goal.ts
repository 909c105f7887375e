import { BackEndLog } from '../../certify/back-end-log.js';
import { scribeOf } from '../../certify/scribe.js';
import { CnfEncoder } from '../../encode/cnf.js';
import type { Solver } from '../../sat/solver.js';
import { writeCube } from '../../sim/patterns.js';
import { WORDS_PER_BLOCK } from '../../sim/simulator.js';
import type { Context } from '../context.js';
import { type Goal, type NumberedClaim, refuteOn, rootsOf } from '../goal.js';

/** A back end that holds the clauses of one goal. */
export class LoadedGoal {
  readonly cnf: CnfEncoder;
  private readonly activations = new Map<NumberedClaim, number>();

  /** The caller disposes of the solver. */
  static async open(goal: Goal, { solver: backEnd }: Context, isLean = false): Promise<LoadedGoal> {
    const scribe = scribeOf(goal.aig);
    const log = scribe && new BackEndLog(scribe);
    const solver = await ((log && backEnd.createLogging?.(log.add)) ??
      (isLean ? backEnd.createLean?.() : undefined) ??
      backEnd.create());
    return new LoadedGoal(goal, solver, log);
  }

  private constructor(
    private readonly goal: Goal,
    readonly solver: Solver,
    private readonly log?: BackEndLog,
  ) {
    const roots = rootsOf(goal.claims, goal.assumption);
    this.cnf = new CnfEncoder(goal.aig, roots, (literals) => this.addClause(literals));
    this.addClause([this.cnf.encode(goal.assumption)]);
  }

  /** Call it once, after the last claim. */
  certify(): void {
    this.log?.write(this.cnf, this.goal.assumption);
  }

  private addClause(literals: readonly number[]): void {
    this.log?.add(literals);
    this.solver.addClause(literals);
  }

  /** A new literal that, when true, makes the claim fail. */
  activation(claim: NumberedClaim): number {
    const [care, left, right] = [claim.care, claim.left, claim.right].map((literal) => this.cnf.encode(literal));
    const activation = ++this.cnf.variableCount;
    this.log?.activates(activation, claim);
    this.addClause([-activation, care]);
    this.addClause([-activation, left, right]);
    this.addClause([-activation, -left, -right]);
    return activation;
  }

  /** False if the conflicts ran out, in which case another call goes on from there. */
  async decide(claim: NumberedClaim, conflicts: number): Promise<boolean> {
    const activation = this.activations.get(claim) ?? this.activation(claim);
    this.activations.set(claim, activation);
    const answer = await this.solver.solve([activation], conflicts);
    if (answer === 'satisfiable') this.refuteByModel([claim]);
    if (answer === 'unsatisfiable') {
      this.log?.refuted(activation);
      this.goal.sink.prove(claim.id);
      this.addLemma(claim);
    }
    return answer !== 'unknown';
  }

  /** For claims that another engine has proved. */
  assume(lemmas: readonly NumberedClaim[]): void {
    const { claims, assumption } = this.goal;
    if (lemmas.length > 0) this.cnf.addRoots(rootsOf([...claims, ...lemmas], assumption));
    for (const lemma of lemmas) {
      this.log?.assumes(lemma);
      this.addLemma(lemma);
    }
  }

  private addLemma(claim: NumberedClaim): void {
    const [care, left, right] = [claim.care, claim.left, claim.right].map((literal) => this.cnf.encode(literal));
    this.addClause([-care, left, -right]);
    this.addClause([-care, -left, right]);
  }

  /** Refutes every claim that the model breaks, which must be one of `asked` at least. */
  refuteByModel(asked: readonly NumberedClaim[]): void {
    const { aig, sink } = this.goal;
    const cube = Array.from({ length: aig.inputCount }, (_, input) => {
      const variable = this.cnf.variableOf(input + 1);
      return 2 * (input + 1) + (variable !== 0 && this.solver.value(variable) ? 0 : 1);
    });
    const block = new Int32Array(WORDS_PER_BLOCK * aig.inputCount);
    writeCube(block, cube, 0, 1);
    refuteOn({ ...this.goal, claims: [...new Set([...this.goal.claims, ...asked])] }, [block]);
    if (asked.every(({ id }) => sink.isOpen(id))) throw new Error('the SAT solver gave a model that is not one');
  }
}
