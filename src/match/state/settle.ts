/** The order in which state is paired, taken out and related. */

import { markFanIn } from '../../netlist/cones.js';
import type { StateElement } from '../../netlist/netlist.js';
import { busOf, type MapEntry } from '../map-file.js';
import { withoutFreeChoices } from './free-choices.js';
import { type ProductMachine, type RegisterGroup, unpairedIn, unrelatedIn } from './groups.js';
import { buildInductionStep } from './induction-step.js';
import { type Register, registersRead } from './machine.js';
import { pairState } from './pair.js';
import type { Refuter } from './refine.js';
import { claimedBy, statedRelations } from './stated.js';
import { guessStateless, inReadingOrder, withoutStateless } from './stateless.js';
import { isBetter, isClean, type Related, type Relater, seemsToPass, type Trial, tryOut } from './trial.js';

export interface Provers {
  readonly refute: Refuter;
  readonly relate: Relater;
}

export interface SettledState extends Trial, Partial<Omit<Related, 'product'>> {
  readonly product: ProductMachine;
  /** Reachable state whose namesake on the other side is unreachable. Any use of its value is a true difference. */
  readonly halfReachable: ReadonlySet<StateElement>;
}

export async function settleState(
  whole: ProductMachine,
  map: readonly MapEntry[],
  provers: Provers,
): Promise<SettledState> {
  const settled = await pairAndRelate(whole, map, provers, true);
  const groups = await withoutFreeChoices(settled.product, settled, provers.refute);
  return groups ? { ...settled, ...tryOut(settled.product, { ...settled.relations, groups }) } : settled;
}

async function pairAndRelate(
  product: ProductMachine,
  map: readonly MapEntry[],
  provers: Provers,
  triesPhantoms: boolean,
): Promise<SettledState> {
  const stated = statedRelations(product.machines, map);
  const { first, thorough, halfReachable } = await pairState(product, map, provers.refute, claimedBy(stated));
  const reduced = await takeOutStateless(product, first, provers.refute);
  if (reduced) return pairAndRelate(reduced, map, provers, triesPhantoms);
  const phantoms = triesPhantoms ? phantomLatches(product, unpairedIn(first)) : [];
  const opened = phantoms.length > 0 ? await withPhantomsOpen(product, phantoms, map, provers) : undefined;
  if (opened) return opened;

  const tryGroups = (groups: readonly RegisterGroup[]): Trial => tryOut(product, { groups, ...stated });
  const relate = async (trial: Trial): Promise<SettledState> => ({
    product,
    halfReachable,
    ...(isClean(trial)
      ? trial
      : await provers.relate(product, trial, phantoms.length > 0 && readsAny(product, trial, phantoms))),
  });
  const quick = tryGroups(first);
  if (isClean(quick)) return relate(quick);
  const early = looksReEncoded(quick) ? await relate(quick) : undefined;
  // Latches that only a pragma can do away with will stay unpaired, however long the search.
  if (early && (seemsToPass(early) || phantoms.length > 0)) return early;
  const paired = tryGroups(await thorough());
  if (early && !isBetter(paired, quick)) return early;
  const late = await relate(paired);
  return early && isBetter(early, late) ? early : late;
}

/** Whether the data of a failing register, or a failing point, reads one of golden's latches. */
function readsAny({ machines }: ProductMachine, trial: Trial, latches: readonly Register[]): boolean {
  const roots = [
    ...trial.failingPoints.map(({ golden }) => golden),
    ...trial.failingRegisters.filter(({ side }) => side === 'golden').map(({ data }) => data),
  ];
  const isRead = markFanIn(machines.golden.netlist, roots);
  return latches.some(({ net }) => isRead[net]);
}

/** Revised has more flops in a bus whose other bits fail. No search for pairs would mend that. */
function looksReEncoded({ relations, failingRegisters }: Trial): boolean {
  const buses = new Set(failingRegisters.map(({ element }) => busOf(element.name)));
  return unrelatedIn(relations).some(({ side, element }) => side === 'revised' && buses.has(busOf(element.name)));
}

/** Returns undefined if no register is proved to be stateless. */
async function takeOutStateless(
  product: ProductMachine,
  paired: readonly RegisterGroup[],
  refute: Refuter,
): Promise<ProductMachine | undefined> {
  // State that is only ever x suits any group, so it may have been put in one.
  const tentative = paired.flatMap(({ members }) => members.filter((member) => member.tentative));
  const suspects = new Set([...unpairedIn(paired), ...tentative.map(({ register }) => register)]);
  let { unknown, open } = guessStateless(product, [...suspects]);
  while (unknown.length + open.length > 0) {
    const reduced = withoutStateless(product, unknown, open);
    const registers = [...reduced.machines.golden.registers, ...reduced.machines.revised.registers];
    const groups = registers.map((register) => ({
      members: [{ register, inverted: false, by: 'function' as const }],
      constant: false,
    }));
    const failures = await refute(
      buildInductionStep({ ...reduced, points: reduced.points.slice(product.points.length) }, { groups }),
    );
    if (failures.length === 0) return reduced;
    const guesses = [...unknown, ...open];
    const wrong = new Set(failures.flatMap(({ points }) => points.map((point) => guesses[point])));
    [unknown, open] = [unknown, open].map((each) => each.filter((register) => !wrong.has(register)));
  }
  return undefined;
}

/** Undefined unless the latches are then proved to be always open. That needs the reset to define what opens them. */
async function withPhantomsOpen(
  product: ProductMachine,
  phantoms: readonly Register[],
  map: readonly MapEntry[],
  provers: Provers,
): Promise<SettledState | undefined> {
  const { resetOf } = await import('../product-reset.js');
  const reset = await resetOf(product, provers.refute);
  const isReset = ({ clock }: Register): boolean =>
    registersRead(product.machines.golden, clock).some((register) => reset.valueOf(register) !== undefined);
  if (!phantoms.every(isReset)) return undefined;
  const opened = await pairAndRelate(withoutStateless(product, [], phantoms), map, provers, false);
  const enables = opened.step.points.slice(product.points.length, product.points.length + phantoms.length);
  return (await provers.refute({ ...opened.step, points: enables })).length === 0 ? opened : undefined;
}

/** The unpaired latches that would be always open, if what a case pragma claims were true. */
function phantomLatches(product: ProductMachine, unpaired: readonly Register[]): Register[] {
  const { golden } = product.machines;
  const names = new Set(golden.netlist.assertions?.flatMap(({ latches }) => latches));
  const isPhantom = ({ side, element }: Register): boolean =>
    side === 'golden' && element.kind === 'latch' && names.has(element.name) && element.pins?.off === undefined;
  return names.size > 0 ? inReadingOrder(golden, unpaired.filter(isPhantom)) : [];
}
