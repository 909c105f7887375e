/** Runs both designs together from reset, three-valued, on random inputs. */

import { ALL_X, binary, EVERY_LANE, type Lanes, uniform } from '../../netlist/lanes.js';
import { isResetName } from '../../reset/find-reset.js';
import { HeldRun } from '../../reset/reset-state.js';
import type { Random } from '../../support/random.js';
import type { ProductReset } from '../product-reset.js';
import { initialOf, type RegisterGroup } from './groups.js';
import type { Register } from './machine.js';

/** `isSure` tells the groups that can be taken to power up in agreement. Any other state powers up as x. */
export function runThroughReset(
  { circuit, clocks, held, registers, cycles }: ProductReset,
  groups: readonly RegisterGroup[],
  isSure: (group: number) => boolean,
  random: Random,
): HeldRun {
  const powerUp = powerUpValues(groups, isSure, random);
  const input = (index: number): Lanes =>
    held.has(index) ? uniform(held.get(index) as number) : binary(random.word());
  const run = new HeldRun(circuit, clocks, input, (register) => powerUp(registers[register]));
  for (let cycle = 0; cycle < cycles; cycle++) pulse(run);
  return run;
}

export function pulse(run: HeldRun): void {
  run.driveClocks(1);
  run.driveClocks(0);
}

function powerUpValues(
  groups: readonly RegisterGroup[],
  isSure: (group: number) => boolean,
  random: Random,
): (register: Register) => Lanes {
  const values = new Map<Register, Lanes>();
  for (const [index, { members, constant }] of groups.entries()) {
    const assumed = members.filter(({ derived, tentative }) => !derived && !tentative);
    const initial = constant ? 0 : assumed.map(initialOf).find((value) => value !== undefined);
    const word = initial === undefined ? random.word() : -initial;
    if (constant || (isSure(index) && assumed.length > 1))
      for (const { register, inverted } of assumed) values.set(register, binary(word ^ -Number(inverted)));
  }
  return (register) => {
    const { initial } = register.element;
    return initial === undefined ? (values.get(register) ?? ALL_X) : uniform(initial);
  };
}

/** Some lanes change their inputs in every cycle, and others seldom, as a serial protocol wants. Resets stay off. */
export function changeInputs(run: HeldRun, { circuit, clocks, held }: ProductReset, random: Random): void {
  const { values } = run.simulator;
  for (const [index, { name, net }] of circuit.inputs.entries()) {
    if (clocks.includes(index)) continue;
    const changing = 0xff | (random.sparseWord(2) & 0xff00) | (random.sparseWord(4) & 0xff0000) | random.sparseWord(7);
    const asserted = held.get(index);
    const isOff = asserted === undefined ? 0 : isResetName(name) ? EVERY_LANE : 0x55555555;
    const word = values.one[net] ^ (changing & random.word());
    values.set(net, binary(asserted === 1 ? word & ~isOff : word | isOff));
  }
  run.simulator.settle();
}
