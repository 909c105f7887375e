/**
 * The table of power states: how much was compared in each, and whether it passes. A check's own verdict covers all
 * of them at once, and does not rest on this.
 */

import { FALSE, or, TRUE } from '../../encode/aig.js';
import { netsFeeding } from '../../encode/dual-rail.js';
import { claimsOf, railsOf, violation } from '../../encode/miter.js';
import type { Pattern } from '../../match/comparison.js';
import type { Matching } from '../../match/matching.js';
import type { StateVerdict } from '../../power/results.js';
import type { StateSpace } from '../../power/states/state-space-types.js';
import { randomBlock, writeCube } from '../../sim/patterns.js';
import { Simulator, WORDS_PER_BLOCK } from '../../sim/simulator.js';
import { Random } from '../../support/random.js';
import { judgePattern } from '../../witness/judge.js';
import { listStates, StateGraph } from './state-rows.js';
import { STATE_TABLE_TUNING } from './tuning.js';

type Counts = Pick<StateVerdict, 'compared' | 'unknown' | 'undecided'>;

export class StateTable {
  readonly isComplete: boolean;
  private readonly graph: StateGraph;
  private readonly rows: readonly (Omit<StateVerdict, 'verdict'> & { readonly literal: number })[];
  private readonly random = new Random(1);
  private work = 0;

  constructor(
    private readonly matching: Matching,
    named: StateSpace,
  ) {
    const space = inMatching(named, matching);
    this.graph = new StateGraph(matching, space);
    const { rows, isComplete } = listStates(this.graph, space);
    this.isComplete = isComplete;
    const literals = rows.map(({ condition }) => this.graph.literalOf(condition));
    const simulator = new Simulator(this.graph.aig, 1);
    this.rows = rows.map(({ name, isDeclared, on, off }, i) => {
      const share = STATE_TABLE_TUNING.stepsForAll / rows.length;
      return {
        name,
        declared: isDeclared,
        on,
        off,
        ...this.count(literals[i], simulator, share),
        literal: literals[i],
      };
    });
    simulator.dispose();
  }

  /** Before anything is proved. */
  undecided(): StateVerdict[] {
    return this.withVerdicts(() => 'open');
  }

  /**
   * `open` are the points that have not been proved, and `witnesses` the patterns that are known to fail.
   * Unless `anyFails`, no other pattern fails a state, as when only those that can be reached from reset count.
   */
  decide(open: readonly number[], witnesses: readonly Pattern[], anyFails: boolean): StateVerdict[] {
    if (open.length === 0) return this.withVerdicts(() => 'pass');
    const { aig, solver, comparison, golden } = this.graph;
    const revised = railsOf(comparison, 'revised', aig);
    const roots = open.map((point) => comparison.points[point].revised);
    for (const net of netsFeeding(comparison.revised, roots)) revised.encode(net);
    const fails = open
      .flatMap((point) => claimsOf(comparison, golden, revised, point))
      .reduce((any, claim) => or(aig, any, violation(aig, claim)), FALSE);
    const cubes = witnesses.map((pattern) => Array.from(pattern, (value, i) => 2 * (i + 1) + 1 - value));
    const steps = STATE_TABLE_TUNING.stepsForAll / this.rows.length;
    return this.withVerdicts((state) => {
      if (cubes.some((cube) => solver.solve([...cube, state], steps) === 'satisfiable')) return 'fail';
      const answer = solver.solve([state, fails], steps);
      if (answer !== 'satisfiable') return answer === 'unsatisfiable' ? 'pass' : 'open';
      const pattern = new Uint8Array(comparison.variables.length);
      for (const literal of solver.cube()) pattern[(literal >> 1) - 1] = 1 - (literal & 1);
      const { mismatches } = judgePattern(this.matching, pattern.subarray(0, this.matching.variables.length));
      return anyFails && mismatches.length > 0 ? 'fail' : 'open';
    });
  }

  private withVerdicts(judge: (literal: number) => StateVerdict['verdict']): StateVerdict[] {
    return this.rows.map(({ literal, ...row }) => {
      const isEmpty = row.compared + row.undecided === 0;
      return { ...row, verdict: isEmpty ? 'empty' : judge(literal) };
    });
  }

  /** Simulation finds the points that golden defines in the state, and the solver settles the rest. */
  private count(state: number, simulator: Simulator, steps: number): Counts {
    const { aig, solver, golden, comparison } = this.graph;
    const defined = comparison.points.map((point) => golden.unknown[point.golden] ^ 1);
    const unseen = new Set(defined);
    const never = new Set([FALSE]);
    const last = solver.steps + this.work + steps;
    const simulateCube = (): void => {
      const block = randomBlock(aig.inputCount, this.random, this.work);
      const cube = solver.cube();
      for (let word = 0; word < WORDS_PER_BLOCK; word++) writeCube(block, cube, word, -1);
      simulator.setBlock(0, block);
      simulator.run();
      for (const each of unseen) if (simulator.firstDifference(each, FALSE, state, TRUE) >= 0) unseen.delete(each);
      this.work += 1 + ((aig.size + unseen.size) >> 5);
    };
    const solve = (...literals: number[]) => solver.solve(literals, STATE_TABLE_TUNING.stepsForOneQuestion);
    if (solve(state) === 'satisfiable') simulateCube();
    for (const literal of unseen) {
      if (solver.steps + this.work > last) break;
      const answer = solve(state, literal);
      if (answer === 'unsatisfiable') never.add(literal);
      else if (answer === 'satisfiable') simulateCube();
    }
    const compared = defined.filter((literal) => !unseen.has(literal)).length;
    const unknown = defined.filter((literal) => never.has(literal)).length;
    return { compared, unknown, undecided: defined.length - compared - unknown };
  }
}

/** Matching has copied the netlist since the nets were taken. */
function inMatching(space: StateSpace, { golden }: Matching): StateSpace {
  const netOf = (net: number): number => golden.poweredNets?.[net] ?? net;
  const move = (nets: StateSpace['domains']) => nets.map(({ name, net }) => ({ name, net: netOf(net) }));
  return {
    ...space,
    checked: netOf(space.checked),
    domains: move(space.domains),
    tables: space.tables.map((table) => ({ ...table, states: move(table.states) })),
  };
}
