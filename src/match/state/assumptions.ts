/** What an EQ takes for granted of state at the start. */

import { listNames } from '../../support/diagnostic.js';
import { busOf } from '../map-file.js';
import { SIDES } from '../matching.js';
import { hasBothSides, onSide, type PhasedRegister, representativeOf } from './groups.js';
import type { Register } from './machine.js';
import { registersOf } from './relation-points.js';
import type { SettledState } from './settle.js';

const namesOf = (members: readonly PhasedRegister[]): string =>
  listNames(members.map(({ register }) => register.element.name));

const busesOf = (registers: readonly Register[]): string =>
  listNames([...new Set(registers.map(({ element }) => busOf(element.name)))]);

/** Until the reset has worked no relation holds, so mapped state may load values that differ. */
export const AGREES_AFTER_RESET = 'mapped state that the reset leaves undefined has corresponding values when it ends';

export function stateAssumptions({ relations, start }: SettledState): string[] {
  const { groups, tables = [], nets = [] } = relations;
  const stated = [
    ...tables.filter(({ by }) => by === 'map').flatMap(({ columns }) => columns),
    ...nets.filter(({ by }) => by === 'map').map(({ register }) => register),
  ];
  const statedNames = listNames([...new Set(stated.map(({ element }) => element.name))]);
  const unreset = [...tables, ...nets].filter(({ isAssumed }) => isAssumed).flatMap(registersOf);
  const takenForX = start?.reset.held.size ? start.baseCase.unknown : [];
  const assumed = (members: readonly PhasedRegister[]): PhasedRegister[] => members.filter(({ derived }) => !derived);
  const paired = groups.filter(({ constant, members }) => !constant && hasBothSides(members));
  const constants = groups.filter(({ constant }) => constant).flatMap(({ members }) => assumed(members));
  const unstated = ({ register }: PhasedRegister): boolean => register.element.initial === undefined;
  const copies = paired.flatMap(({ members }) =>
    SIDES.map((side) => onSide(side, assumed(members))).filter((own) => own.length > 1 && own.some(unstated)),
  );
  const onlyGoldenStates = paired.flatMap(({ members }) =>
    unstated(representativeOf(members)) ? onSide('golden', members).filter((member) => !unstated(member)) : [],
  );
  const sentences: [members: readonly PhasedRegister[], sentence: (names: string) => string][] = [
    ...SIDES.flatMap((side): typeof sentences => [
      [onSide(side, constants).filter(unstated), (names) => `${side}'s constant state starts at its value: ${names}`],
      [onSide(side, copies.flat()), (names) => `${side}'s copies of one value start in agreement: ${names}`],
    ]),
    [onlyGoldenStates, (names) => `revised starts with the values that only golden states: ${names}`],
  ];
  const isUnreset = ({ register }: PhasedRegister): boolean =>
    start?.reset.description !== undefined && start.reset.valueOf(register) === undefined;
  return [
    ...(start ? describeStart(start) : []),
    ...(paired.length > 0 ? ['paired flops and latches start with corresponding values'] : []),
    ...(paired.some(({ members }) => members.some(isUnreset)) ? [AGREES_AFTER_RESET] : []),
    ...sentences.filter(([members]) => members.length > 0).map(([members, sentence]) => sentence(namesOf(members))),
    ...(stated.length > 0 ? [`state starts as the map file relates it: ${statedNames}`] : []),
    ...(unreset.length > 0
      ? [
          `state that has no reset in golden starts as it is related, which only some inputs ensure: ${busesOf(unreset)}`,
        ]
      : []),
    ...(takenForX.length > 0
      ? [
          `golden's state that the reset leaves undefined counts as x, whatever it loads meanwhile: ${busesOf(takenForX)}`,
        ]
      : []),
  ];
}

/** Initial values need no sentence: they are not assumed, but stated. */
function describeStart({ reset, cycles }: NonNullable<SettledState['start']>): string[] {
  const further = `${cycles} ${reset.description ? 'more ' : ''}cycle${cycles > 1 ? 's' : ''}`;
  if (reset.released && cycles > 0) {
    const kept = [...reset.held].filter(([input]) => !reset.released?.has(input));
    const values = kept.map(([input, value]) => `${reset.circuit.inputs[input].name}=${value}`);
    const still = kept.length > 0 ? `, with ${values.join(', ')} still held` : '';
    return [`the designs start from reset: ${reset.description}, and outputs do not matter for ${further}${still}`];
  }
  if (reset.description)
    return [`the designs start from reset: ${reset.description}${cycles > 0 ? `, and for ${further}` : ''}`];
  return cycles > 0 ? [`the designs start once their clocks have run for ${further}`] : [];
}
