/** Lists the power states of golden that can occur, and the combinations of them that its tables allow. */

import { Aig, TRUE } from '../../encode/aig.js';
import { type DualRail, netsFeeding } from '../../encode/dual-rail.js';
import { railsOf } from '../../encode/miter.js';
import { type Comparison, NO_NET } from '../../match/comparison.js';
import { Gate } from '../../netlist/netlist.js';
import { nameCombination } from '../../power/states/state-names.js';
import type { NamedNet, StateSpace } from '../../power/states/state-space-types.js';
import { CircuitSolver } from '../../sat/circuit/circuit-solver.js';
import { Random } from '../../support/random.js';
import { STATE_TABLE_TUNING } from './tuning.js';

/** Nets of golden that are never x, each with its value. */
export type StateCondition = readonly (readonly [net: number, value: boolean])[];

export interface StateRow {
  readonly name: string;
  readonly isDeclared: boolean;
  readonly condition: StateCondition;
  readonly on: readonly string[];
  readonly off: readonly string[];
}

/** Golden in one graph, with the nets that tell its states apart. */
export class StateGraph {
  /** The comparison, with a variable too for each register that only decides a state. */
  readonly comparison: Comparison;
  readonly aig: Aig;
  readonly golden: DualRail;
  readonly solver: CircuitSolver;

  constructor(given: Comparison, space: StateSpace) {
    const named = [...space.domains, ...space.tables.flatMap(({ states }) => states)].map(({ net }) => net);
    const nets = netsFeeding(given.golden, [space.checked, ...named, ...given.points.map((point) => point.golden)]);
    const owned = new Set(given.variables.map((variable) => variable.golden));
    const loose = [...nets].filter((net) => given.golden.gates[net] === Gate.Input && !owned.has(net));
    const variables = [...given.variables, ...loose.map((net) => ({ name: '', golden: net, revised: NO_NET }))];
    this.comparison = { ...given, variables };
    this.aig = new Aig(variables.length, nets.length);
    this.golden = railsOf(this.comparison, 'golden', this.aig);
    for (const net of nets) this.golden.encode(net);
    this.solver = new CircuitSolver(this.aig, new Random(1));
  }

  literalOf(condition: StateCondition): number {
    return condition.reduce((all, [net, value]) => this.aig.and(all, this.golden.value[net] ^ Number(!value)), TRUE);
  }

  /** False only if that is proved. */
  mayOccur(condition: StateCondition): boolean {
    const literals = condition.map(([net, value]) => this.golden.value[net] ^ Number(!value));
    return this.solver.solve(literals, STATE_TABLE_TUNING.stepsForOneQuestion) !== 'unsatisfiable';
  }
}

interface Combination {
  readonly states: readonly NamedNet[];
  /** With the states that it is not in. */
  readonly condition: StateCondition;
  readonly off: readonly string[];
}

/** `isComplete` is false if there are too many combinations to list. */
export function listStates(graph: StateGraph, space: StateSpace): { rows: StateRow[]; isComplete: boolean } {
  const checked: StateCondition = [[space.checked, true]];
  const row = (name: string, isDeclared: boolean, own: StateCondition): StateRow => {
    const condition = [...checked, ...own];
    const always = (value: boolean): string[] =>
      space.domains.filter(({ net }) => !graph.mayOccur([...condition, [net, !value]])).map((each) => each.name);
    return { name, isDeclared, condition, on: always(true), off: always(false) };
  };
  if (space.only !== undefined) return { rows: [row(space.only, true, [])], isComplete: true };

  const declared = (isOfSet: boolean): NamedNet[] =>
    space.tables
      .flatMap((table) => (table.isOfSet === isOfSet ? table.states : []))
      .filter(({ net }) => graph.mayOccur([...checked, [net, true]]));
  const [ofTables, ofSets] = [declared(false), declared(true)];
  const found = combinations(graph, space, ofTables.length > 0);
  const { mostStates, mostCombinations } = STATE_TABLE_TUNING;
  const isComplete = found.length <= mostCombinations;
  const combined = found.slice(0, mostCombinations).flatMap(({ states, off }) => {
    const holds = states.map(({ net }) => [net, true] as const);
    const domains = space.domains.map(({ name, net }) => [net, !off.includes(name)] as const);
    const isSettled =
      states.length > 0 && domains.every(([net, on]) => !graph.mayOccur([...checked, ...holds, [net, !on]]));
    if (isSettled && states.length === 1) return [];
    const names = states.map(({ name }) => name);
    return row(nameCombination(names, isSettled ? undefined : off), false, [...holds, ...domains]);
  });
  const [first, last] = [ofTables, ofSets].map((states) =>
    states.slice(0, mostStates).map(({ name, net }) => row(name, true, [[net, true]])),
  );
  const rows = new Map([...first, ...combined, ...last].map((each) => [each.name, each]));
  return { rows: [...rows.values()], isComplete: isComplete && Math.max(ofTables.length, ofSets.length) <= mostStates };
}

/**
 * A state of each table, and then each domain on or off. Those with the fewest domains off come first, so that a list
 * which is cut short still has each domain off by itself.
 */
function combinations(graph: StateGraph, { checked, tables, domains }: StateSpace, byTables: boolean): Combination[] {
  const most = STATE_TABLE_TUNING.mostCombinations + 1;
  const keep = (each: Combination[]): Combination[] =>
    each
      .filter(({ condition }) => graph.mayOccur(condition))
      .sort((a, b) => a.off.length - b.off.length)
      .slice(0, most);
  let found: Combination[] = [{ states: [], condition: [[checked, true]], off: [] }];
  for (const { name, net } of domains) {
    found = keep(
      found.flatMap(({ condition, off }) => [
        { states: [], condition: [...condition, [net, true]], off },
        { states: [], condition: [...condition, [net, false]], off: [...off, name] },
      ]),
    );
  }
  for (const { states } of byTables ? tables.filter(({ isOfSet }) => !isOfSet) : []) {
    const inNone = states.map(({ net }) => [net, false] as const);
    found = keep(
      found.flatMap((each): Combination[] => [
        ...states.map((state) => ({
          ...each,
          states: [...each.states, state],
          condition: [...each.condition, [state.net, true] as const],
        })),
        { ...each, condition: [...each.condition, ...inNone] },
      ]),
    );
  }
  return found;
}
