/** Chooses the groups of registers. A poor choice can cost a proof, but cannot make a false one. */

import type { StateElement } from '../../netlist/netlist.js';
import type { MapEntry } from '../map-file.js';
import { SIDES } from '../matching.js';
import { Bench } from './bench.js';
import { type Group, hasBothSides, type Member, type Problem, unpairedIn } from './groups.js';
import { lower } from './lower.js';
import { groupByLinks, type Link, linksByName } from './named.js';
import { Refinement, type Refuter } from './refine.js';

export interface Pairing {
  readonly groups: readonly Group[];
  /** Read state whose namesake on the other side is not read. Any use of its value is a true difference. */
  readonly excused: ReadonlySet<StateElement>;
}

export async function pairState(problem: Problem, map: readonly MapEntry[], refute: Refuter): Promise<Pairing> {
  const { machines } = problem;
  const bench = new Bench(problem);
  const unpaired = (groups: readonly Group[]): number => unpairedIn(groups).length;

  async function complete(links: readonly Link[], allOrNothing: boolean): Promise<readonly Group[]> {
    const given = groupByLinks(machines, map, links);
    let best: readonly Group[] = given;
    for (const wary of [false, true]) {
      if (unpaired(best) === 0) break;
      const refinement = new Refinement(problem, bench, given, wary);
      if ((await refinement.run(refute, allOrNothing)) && unpaired(refinement.groups()) < unpaired(best)) {
        best = refinement.groups();
      }
      if (!refinement.refusedConstants) break;
    }
    return best;
  }

  const links = linksByName(machines, false);
  const allLinks = linksByName(machines, true);
  let groups = await complete(links, false);
  if (unpaired(groups) > 0 && allLinks.length > links.length) {
    // Numbered names count if they mostly work, as they do between a netlist and an edit of it.
    const other = await complete([...links, ...allLinks], false);
    const gained = (unpaired(groups) - unpaired(other)) / 2;
    if (gained > 0 && bench.countFailures(other) - bench.countFailures(groups) <= gained / 2) groups = other;
  }
  if (links.length > 0 && (unpaired(groups) > 0 || bench.countFailures(groups) > 0)) {
    // Names can mislead: a flop keeps its name when it is inverted.
    const other = await complete([], true);
    if (unpaired(other) === 0 && bench.countFailures(other) === 0) groups = other;
  }

  if (groups.some(({ members }) => members.some(({ tentative }) => tentative))) {
    // A failure must not be the fruit of a free choice.
    const fails = bench.countFailures(groups) > 0 || (await refute(lower(problem, groups))).length > 0;
    if (fails) groups = groups.flatMap(withoutTentative);
  }

  const read = new Set(SIDES.flatMap((side) => machines[side].registers.map(({ element }) => element)));
  const halfRead = links.filter(({ golden, revised }) => read.has(golden) !== read.has(revised));
  return {
    groups: groups.map(inGoldenPolarity),
    excused: new Set(halfRead.flatMap(({ golden, revised }) => [golden, revised])),
  };
}

function withoutTentative({ members, constant }: Group): Group[] {
  const alone = (member: Member): Group => ({ members: [member], constant: false });
  const kept = members.filter(({ tentative }) => !tentative);
  if (!constant && !hasBothSides(kept)) return members.map(alone);
  return [{ members: kept, constant }, ...members.filter(({ tentative }) => tentative).map(alone)];
}

/** A group's variable is named for its first golden register, so it must have that register's value. */
function inGoldenPolarity(group: Group): Group {
  const named = group.members.find(({ register }) => register.side === 'golden') ?? group.members[0];
  if (group.constant || !named.inverted) return group;
  return { ...group, members: group.members.map((member) => ({ ...member, inverted: !member.inverted })) };
}
