/** Pairs black boxes: their inputs become compare points, and their outputs variables that both sides share. */

import type { BlackBox, BoxParameter, Netlist } from '../netlist/netlist.js';
import { InputError, listNames } from '../support/diagnostic.js';
import type { Variable } from './comparison.js';
import { type MapEntry, mapFinder, resolveEntry } from './map-file.js';
import { type Both, type MatchedPoint, onBoth, opposite, SIDES } from './matching.js';
import { spelling } from './spelling.js';

/** From the surest to the least sure. The last two pair the only boxes of their kind. */
const KEYS: readonly ((box: BlackBox) => string)[] = [
  ({ name }) => name,
  ({ name }) => spelling(name),
  ({ cell, parameters }) => describeKind(cell, parameters),
  ({ cell, parameters }) =>
    describeKind(
      cell,
      parameters.filter(({ isGiven }) => isGiven),
    ),
];

export function matchBoxes(
  netlists: Both<Netlist>,
  map: readonly MapEntry[],
): { variables: Variable[]; points: MatchedPoint[] } {
  const variables: Variable[] = [];
  const points: MatchedPoint[] = [];
  for (const pair of pairBoxes(netlists, map)) {
    checkAlike(pair);
    const pins = (direction: 'inputs' | 'outputs'): Variable[] => {
      const revised = new Map(pair.revised[direction].map(({ name, net }) => [name, net]));
      return pair.golden[direction].map(({ name, net }) => ({
        name: `${pair.golden.name}.${name}`,
        golden: net,
        revised: revised.get(name) as number,
      }));
    };
    for (const pin of pins('outputs')) variables.push(pin);
    for (const pin of pins('inputs')) points.push({ ...pin, kind: 'black-box' });
  }
  return { variables, points };
}

function pairBoxes(netlists: Both<Netlist>, map: readonly MapEntry[]): Both<BlackBox>[] {
  const left = onBoth((side) => new Set(netlists[side].boxes));
  const pairs: Both<BlackBox>[] = [];
  const take = (pair: Both<BlackBox>): boolean =>
    SIDES.every((side) => left[side].delete(pair[side])) && pairs.push(pair) > 0;

  const find = onBoth((side) => mapFinder(new Map([...left[side]].map((box) => [box.name, box]))));
  for (const entry of map.filter(({ kind }) => kind === 'box')) {
    if (!resolveEntry(entry, find, 'black box').every(take)) throw entry.error('a black box can be mapped only once');
  }
  for (const keyOf of KEYS) {
    const only = onBoth((side) => {
      const byKey = new Map<string, BlackBox | undefined>();
      for (const box of left[side]) byKey.set(keyOf(box), byKey.has(keyOf(box)) ? undefined : box);
      return byKey;
    });
    for (const [key, golden] of only.golden) {
      const revised = only.revised.get(key);
      if (golden && revised) take({ golden, revised });
    }
  }
  for (const side of SIDES) {
    const boxes = [...left[side]];
    if (boxes.length === 0) continue;
    const message = `${opposite(side)} has no black box to map to ${listNames(boxes.map(({ name }) => name))}`;
    const notes = [{ message: 'if it was renamed, map it in a --map file' }];
    throw new InputError('black-box-mismatch', message, { ...boxes[0].place(), notes });
  }
  return pairs;
}

function describeKind(cell: string, parameters: readonly BoxParameter[]): string {
  const values = parameters.map(({ name, value }) => `${name}=${value}`).sort();
  return `'${cell}'${values.length > 0 ? ` with ${values.join(', ')}` : ''}`;
}

function checkAlike(pair: Both<BlackBox>): void {
  // A module that only declares the ports says nothing of the defaults, which are then taken to be the same.
  const kind = onBoth((side) => {
    const declared = new Set(pair[opposite(side)].parameters.map(({ name }) => name));
    return describeKind(
      pair[side].cell,
      pair[side].parameters.filter(({ name, isGiven }) => isGiven || declared.has(name)),
    );
  });
  const pins = onBoth((side) =>
    [pair[side].inputs, pair[side].outputs].map((ports) => ports.map(({ name }) => name).sort()).join(' '),
  );
  if (kind.golden === kind.revised && pins.golden === pins.revised) return;
  const problem = kind.golden === kind.revised ? 'has other pins' : `is ${kind.golden} in golden, but ${kind.revised}`;
  throw new InputError(
    'black-box-mismatch',
    `black box '${pair.golden.name}' ${problem} in revised`,
    pair.revised.place(),
  );
}
