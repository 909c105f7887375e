/**
 * Pairs by function the registers that names left over, after van Eijk's register correspondence ("Sequential equivalence
 * checking based on structural similarities", 2000). Everything starts in one class with the constant 0, inverted where a
 * reached state has it at 1. Classes are split by simulation, then by SAT, until their members stay together by induction.
 * Groups from names or the map file are never split here, so a fault in one stays a failing point.
 */

import { binary, definedLanes, EVERY_LANE, LANE_COUNT, type Lanes, refines } from '../../netlist/lanes.js';
import type { Comparison, Pattern } from '../comparison.js';
import {
  hasBothSides,
  initialOf,
  type PhasedRegister,
  type ProductMachine,
  type RegisterGroup,
  representativeOf,
  unpairedIn,
} from './groups.js';
import { buildInductionStep } from './induction-step.js';
import type { JointSimulator } from './joint-simulator.js';
import { PINS } from './machine.js';

/** Decides every point of a comparison, and returns the failures. */
export type Refuter = (comparison: Comparison) => Promise<{ points: readonly number[]; pattern: Pattern }[]>;

const RUNS_PER_ROUND = 8;
const [DATA, SET] = [PINS.indexOf('data'), PINS.indexOf('set')];

export interface RefinementOptions {
  /** Golden's registers, like revised's, become constant only if forced to. */
  readonly forcedConstantsOnly: boolean;
  /** Given groups take part, so that a register can be merged into one. Each stage of a pipeline then takes a round. */
  readonly merges: boolean;
}

/** One register, or a group that is given. */
interface Candidate {
  readonly members: readonly PhasedRegister[];
  readonly representative: PhasedRegister;
  readonly given: boolean;
  readonly initial?: number;
  readonly initialised: boolean;
  readonly mayBeConstant: boolean;
}

const isRevised = ({ representative }: Candidate): boolean => representative.register.side === 'revised';

export class Refinement {
  /** Whether a register that looked constant was not allowed to be. Its counterpart in golden may have been. */
  refusedConstants = false;
  private readonly fixedConstants: readonly PhasedRegister[];
  private constants: Candidate[];
  private classes: Candidate[][];

  /**
   * `given[0]` is the constant group. Revised's registers become constant only if forced to, since one that merely
   * stays where it is, like a sticky flag, may start elsewhere.
   */
  constructor(
    private readonly product: ProductMachine,
    private readonly simulator: JointSimulator,
    given: readonly RegisterGroup[],
    { forcedConstantsOnly, merges }: RefinementOptions,
  ) {
    this.fixedConstants = given[0].members;
    const reached = simulator.powerUp(given);
    const loadingX = simulator.loadingX(given);
    const phased = given.map(({ members, constant }, index) => ({
      members: members.map((member) => ({
        ...member,
        inverted: member.inverted !== reached[index].value,
        tentative: members.length === 1 && (!reached[index].initialised || loadingX.has(member)),
      })),
      constant,
    }));
    const forced = simulator.forcedToZero(phased);
    const candidates = phased.slice(1).map(({ members }, index): Candidate => {
      const representative = representativeOf(members);
      const needsNoForcing = !forcedConstantsOnly && representative.register.side === 'golden';
      return {
        members,
        representative,
        given: members.length > 1,
        initial: members.map(initialOf).find((value) => value !== undefined),
        initialised: reached[index + 1].initialised,
        mayBeConstant: members.length === 1 && (needsNoForcing || forced.has(representative)),
      };
    });
    const open = candidates.filter((candidate) => merges || !candidate.given);
    this.constants = [...open.filter(isRevised), ...open.filter((candidate) => !isRevised(candidate))];
    this.classes = alone(candidates.filter((candidate) => !merges && candidate.given));
  }

  groups(): RegisterGroup[] {
    const membersOf = (candidates: readonly Candidate[]): PhasedRegister[] =>
      candidates.flatMap(({ members }) => members);
    const constant = { members: [...this.fixedConstants, ...membersOf(this.constants)], constant: true };
    return [constant, ...this.classes.map((candidates) => ({ members: membersOf(candidates), constant: false }))];
  }

  /** Returns false on giving up: past a `budget` of registers times rounds, or with `allOrNothing` once one is unpaired. */
  async run(refute: Refuter, budget: number, allOrNothing: boolean): Promise<boolean> {
    const count = this.constants.length;
    for (let work = 0; ; work += count) {
      if (work > budget || (allOrNothing && unpairedIn(this.groups()).length > 0)) return false;
      if (this.splitBy(RUNS_PER_ROUND, (groups, round) => this.simulator.runAtRandom(groups, round))) continue;
      this.refusedConstants ||= this.constants.some((candidate) => !candidate.mayBeConstant && !candidate.given);
      if (this.evictConstants((candidate) => !candidate.mayBeConstant)) continue;
      if (!(await this.splitByProof(refute)) && !this.separateUnjustified()) return true;
    }
  }

  /** Each of these returns whether it changed anything. */
  private splitBy(runs: number, simulate: (groups: readonly RegisterGroup[], run: number) => void): boolean {
    const groups = this.groups();
    const open = [this.constants, ...this.classes.filter((candidates) => candidates.length > 1)].flat();
    const signatures = new Map(open.map((candidate): [Candidate, Lanes[]] => [candidate, []]));
    for (let run = 0; run < runs && open.length > 0; run++) {
      simulate(groups, run);
      for (const [candidate, signature] of signatures)
        for (const pin of PINS) signature.push(this.simulator.pin(candidate.representative, pin));
    }
    const signatureOf = (candidate: Candidate): Lanes[] => signatures.get(candidate) as Lanes[];
    const staysZero = (candidate: Candidate): boolean =>
      candidate.initial !== 1 &&
      signatureOf(candidate).every(
        ({ one, zero }, i) =>
          ![DATA, SET].includes(i % PINS.length) || (isRevised(candidate) ? zero === EVERY_LANE : one === 0),
      );
    const before = this.classes.length;
    const leaving = this.constants.filter((candidate) => !staysZero(candidate));
    this.constants = this.constants.filter(staysZero);
    this.classes = [...this.classes, leaving].flatMap((candidates) =>
      candidates.length === 1 ? [candidates] : split(candidates, signatureOf),
    );
    return this.classes.length > before;
  }

  private evictConstants(leaves: (candidate: Candidate) => boolean): boolean {
    const leaving = this.constants.filter(leaves);
    this.constants = this.constants.filter((candidate) => !leaves(candidate));
    if (leaving.length > 0) this.classes.push(leaving);
    return leaving.length > 0;
  }

  private async splitByProof(refute: Refuter): Promise<boolean> {
    const guesses = [...this.constants, ...this.classes.flatMap((candidates) => candidates.slice(1))];
    if (guesses.length === 0) return false;
    const question = buildInductionStep(
      this.product,
      { groups: this.groups() },
      new Set(guesses.map(({ representative }) => representative)),
    );
    const failures = await refute(question);
    if (failures.length === 0) return false;

    const learnt = this.splitBy(Math.ceil(failures.length / LANE_COUNT), (groups, run) => {
      const pack = (variable: number): Lanes => {
        let one = 0;
        for (let lane = 0; lane < LANE_COUNT; lane++)
          one |= failures[(run * LANE_COUNT + lane) % failures.length].pattern[variable] << lane;
        return binary(one);
      };
      this.simulator.run(groups, pack, (group) => pack(question.variableOf[group]));
    });
    if (learnt) return true;
    // Two registers of revised that are x together look alike, and yet may come to differ.
    const failed = new Set(failures.flatMap(({ points }) => points.map((point) => question.owners[point])));
    const fails = ({ representative }: Candidate): boolean => failed.has(representative);
    this.classes = this.classes.flatMap((candidates) => [
      candidates.filter((candidate) => !fails(candidate)),
      ...alone(candidates.filter(fails)),
    ]);
    this.evictConstants(fails);
    return true;
  }

  /** To put two of revised's registers together assumes that they start alike, which needs a way to make them so. */
  private separateUnjustified(): boolean {
    const before = this.classes.length;
    this.classes = this.classes.flatMap((candidates) => {
      if (!hasBothSides(candidates.flatMap(({ members }) => members))) return alone(candidates);
      const revised = candidates.filter(isRevised);
      if (revised.length === 1 || revised.every(({ initialised }) => initialised)) return [candidates];
      const dealt = alone(revised).sort(([a], [b]) => Number(a.given) - Number(b.given));
      for (const [i, candidate] of candidates.slice(revised.length).entries())
        dealt[i % dealt.length].push(asArbitrary(candidate));
      return dealt;
    });
    return this.classes.length > before;
  }
}

function asArbitrary(candidate: Candidate): Candidate {
  const members = candidate.members.map((member) => ({ ...member, tentative: true, arbitrary: true }));
  return { ...candidate, members, representative: representativeOf(members) };
}

function alone(candidates: readonly Candidate[]): Candidate[][] {
  return candidates.map((candidate) => [candidate]);
}

/** Keeps the order, in which revised's come first. One of golden's with x in it joins the first part that suits it. */
function split(
  candidates: readonly Candidate[],
  signatureOf: (candidate: Candidate) => readonly Lanes[],
): Candidate[][] {
  const parts: { candidates: Candidate[]; initial?: number }[] = [];
  const byKey = new Map<string, typeof parts>();
  for (const candidate of candidates) {
    const signature = signatureOf(candidate);
    const { kind } = candidate.representative.register.element;
    const key = kind + signature.map(({ one, zero }) => `${one},${zero}`).join();
    const hasX = !isRevised(candidate) && signature.some((lanes) => definedLanes(lanes) !== EVERY_LANE);
    let part = (hasX ? parts : byKey.get(key))?.find(
      ({ candidates: [first], initial }) =>
        first.representative.register.element.kind === kind &&
        (initial ?? candidate.initial) === (candidate.initial ?? initial) &&
        signature.every((lanes, i) => refines(signatureOf(first)[i], lanes)),
    );
    if (!part) {
      part = { candidates: [] };
      parts.push(part);
      byKey.set(key, [...(byKey.get(key) ?? []), part]);
    }
    part.candidates.push(candidate);
    part.initial ??= candidate.initial;
  }
  // Groups that are given have nothing to gain from each other.
  return parts.flatMap((part) =>
    part.candidates.every(({ given }) => given) ? alone(part.candidates) : [part.candidates],
  );
}
