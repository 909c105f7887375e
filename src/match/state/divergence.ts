/**
 * Runs both designs from reset on random inputs, for when unpaired state leaves every failure in doubt. Outputs that
 * come to differ in such a run are a true difference, however the state corresponds.
 */

import type { HeldRun } from '../../reset/reset-state.js';
import { lowestOne, Random } from '../../support/random.js';
import type { Pattern } from '../comparison.js';
import type { ProductReset } from '../product-reset.js';
import { type CodeTable, inGoldenPolarity, type PhasedRegister, type RegisterGroup, type Relations } from './groups.js';
import { changeInputs, pulse, runThroughReset } from './joint-run.js';
import type { SettledState } from './settle.js';
import { tryOut } from './trial.js';

/** In gate evaluations, and in cycles. */
const BUDGET = { work: 1.5e8, cycles: 4096 };

export interface Divergence {
  /** With no relation that the run's last state breaks. */
  readonly settled: SettledState;
  /** That state and its inputs, and the points that fail on it. */
  readonly pattern: Pattern;
  readonly points: readonly number[];
  /** Since the reset. */
  readonly cycles: number;
}

/** `isSure` tells the groups that can be taken to power up in agreement. Any other state powers up as x. */
export function findDivergence(
  settled: SettledState,
  reset: ProductReset,
  isSure: (group: number) => boolean,
): Divergence | undefined {
  const { product } = settled;
  const { held } = reset;
  const random = new Random(1);
  const run = runThroughReset(reset, settled.relations.groups, isSure, random);
  for (let cycle = 0; cycle < (settled.start?.cycles ?? 0); cycle++) pulse(run);

  const { values } = run.simulator;
  const offset = product.machines.golden.netlist.gates.length;
  const outputs = [...product.points.entries()].filter(([, { kind }]) => kind === 'output');
  const differing = ([, { golden, revised }]: (typeof outputs)[number]): number =>
    (values.zero[golden] & values.one[offset + revised]) | (values.one[golden] & values.zero[offset + revised]);
  // Without a reset, a relation may need cycles to come about, as this run cannot tell.
  const first = held.size > 0 ? (settled.start?.cycles ?? 0) : BUDGET.cycles / 64;
  for (
    let cycles = 0;
    cycles < BUDGET.cycles && run.simulator.work + cycles * values.zero.length < BUDGET.work;
    cycles++
  ) {
    changeInputs(run, reset, random);
    values.run();
    const lanes = cycles < first ? 0 : outputs.reduce((any, output) => any | differing(output), 0);
    if (lanes !== 0) {
      const lane = lowestOne(lanes);
      const points = outputs.filter((output) => (differing(output) >>> lane) & 1).map(([point]) => point);
      return { ...atLane(settled, reset, run, lane), points, cycles };
    }
    pulse(run);
  }
  return undefined;
}

/** Outputs that differ while some state is x differ whatever that holds, so it may take any value here. */
function atLane(
  settled: SettledState,
  { circuit, registers }: ProductReset,
  run: HeldRun,
  lane: number,
): Pick<Divergence, 'settled' | 'pattern'> {
  const { values } = run.simulator;
  const at = (net: number): number | undefined =>
    ((values.zero[net] | values.one[net]) >>> lane) & 1 ? (values.one[net] >>> lane) & 1 : undefined;
  const stored = new Map(registers.map((register, index) => [register, at(circuit.registers[index].net)]));
  const inPhase = ({ register, inverted }: PhasedRegister): number | undefined => {
    const value = stored.get(register);
    return value === undefined ? undefined : value ^ Number(inverted);
  };
  const valueOfGroup = ({ members, constant }: RegisterGroup): number =>
    constant ? 0 : (members.map(inPhase).find((value) => value !== undefined) ?? 0);
  const groups = settled.relations.groups.flatMap((group) => {
    const agrees = (member: PhasedRegister): boolean =>
      (inPhase(member) ?? valueOfGroup(group)) === valueOfGroup(group);
    const parted = group.members.filter((member) => !agrees(member));
    return [
      { ...group, members: group.members.filter(agrees) },
      ...parted.map((member) => ({ members: [member], constant: false })),
    ];
  });
  const fits = ({ columns, codes }: CodeTable): boolean =>
    codes.includes(columns.map((each) => stored.get(each) ?? 'x').join(''));
  const relations: Relations = { groups: groups.map(inGoldenPolarity), tables: settled.relations.tables?.filter(fits) };
  const trial = tryOut(settled.product, relations);
  const pattern = new Uint8Array(trial.step.variables.length);
  for (const [index, { net }] of circuit.inputs.entries()) pattern[index] = at(net) ?? 0;
  for (const [index, group] of relations.groups.entries())
    if (!group.constant) pattern[trial.step.variableOf[index]] = valueOfGroup(group);
  return { settled: { ...settled, ...trial }, pattern };
}
