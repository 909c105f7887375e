/**
 * IC3, also called property-directed reachability. It blocks each state from which a claim can fail, or else traces
 * it back to the start. When two frames come to be equal, their clauses are an invariant.
 */

import type { CoreSolver } from '../sat/solver.js';
import { type Cube, Frames, type Move, OutOfWork } from './frames.js';
import type { System } from './system.js';
import type { ReachTuning } from './tuning.js';

export type Ic3Answer =
  /** No state in these cubes is reachable, and every state that fails is in one. */
  | { readonly unreachable: readonly Cube[] }
  /** From a state at the start to one that fails. */
  | { readonly path: readonly Move[] };

interface Obligation extends Move {
  readonly successor?: Obligation;
}

export class Ic3 {
  private readonly frames: Frames;
  /** By bit of state, how many blocked cubes have had it. Generalisation drops the rare ones first. */
  private readonly activity: Float64Array;

  constructor(
    system: System,
    start: Cube,
    solver: CoreSolver,
    private readonly tuning: ReachTuning,
  ) {
    this.frames = new Frames(system, start, solver, tuning);
    this.activity = new Float64Array(system.next.length);
  }

  /** Undefined when the ticks run out. Another call goes on with what has been learnt. */
  async run(ticks: number): Promise<Ic3Answer | undefined> {
    const { frames } = this;
    frames.ticksLeft = ticks;
    try {
      for (;;) {
        for (let bad = await frames.findBad(); bad; bad = await frames.findBad()) {
          const path = await this.blockOrTrace(bad);
          if (path) return { path };
        }
        frames.addFrame();
        const unreachable = await this.propagate();
        if (unreachable) return { unreachable };
      }
    } catch (thrown) {
      if (thrown instanceof OutOfWork) return undefined;
      throw thrown;
    }
  }

  private async blockOrTrace(bad: Move): Promise<Move[] | undefined> {
    const { frames } = this;
    const pending: Obligation[][] = frames.blocked.map(() => []);
    pending[frames.last].push(bad);
    for (let level = frames.last; level >= 0; level = pending.findIndex((each) => each.length > 0)) {
      const obligation = pending[level].pop() as Obligation;
      const { cube } = obligation;
      if (!cube.some(frames.excludesStart)) return pathFrom(obligation);
      if (frames.isBlocked(cube, level)) continue;
      const core = await frames.tryToBlock(cube, level);
      if (core) {
        // It may still be reachable in more steps, which is how runs longer than the frames are found.
        pending[(await this.learn(core, level, true)) + 1]?.push(obligation);
      } else {
        pending[level].push(obligation);
        pending[level - 1].push({ ...frames.predecessor(cube), successor: obligation });
      }
    }
    return undefined;
  }

  /** Blocks as much as it can around a cube that can be blocked at `level`, as late as it can. Returns the level. */
  private async learn(core: Cube, level: number, mayDetour: boolean): Promise<number> {
    const { frames, activity } = this;
    let cube = core;
    for (const literal of core.toSorted((a, b) => activity[a >> 1] - activity[b >> 1])) {
      const wider = cube.filter((each) => each !== literal);
      if (wider.length < cube.length) cube = (await this.tryWider(wider, level, mayDetour)) ?? cube;
    }
    let reached = level;
    for (; reached < frames.last; reached++) {
      const later = await frames.tryToBlock(cube, reached + 1);
      if (!later) break;
      cube = later;
    }
    frames.block(cube, reached);
    for (const literal of cube) activity[literal >> 1]++;
    return reached;
  }

  /** A state that stands in the way may itself be unreachable, and then a detour blocks it first. */
  private async tryWider(cube: Cube, level: number, mayDetour: boolean): Promise<Cube | undefined> {
    const { frames } = this;
    if (!cube.some(frames.excludesStart)) return undefined;
    for (let detours = 0; ; detours++) {
      const core = await frames.tryToBlock(cube, level);
      if (core || !mayDetour || level < 2 || detours === this.tuning.detours) return core;
      const obstacle = frames.predecessor(cube).cube;
      const blocked = obstacle.some(frames.excludesStart) && (await frames.tryToBlock(obstacle, level - 1));
      if (!blocked) return undefined;
      await this.learn(blocked, level - 1, false);
    }
  }

  /** Moves each cube to the next level if it can be blocked there. Returns the invariant's if that empties a level. */
  private async propagate(): Promise<Cube[] | undefined> {
    const { frames } = this;
    for (let level = 1; level < frames.last; level++) {
      for (const cube of [...frames.blocked[level]]) {
        const core = frames.blocked[level].includes(cube) && (await frames.tryToBlock(cube, level + 1));
        if (core) frames.block(core, level + 1);
      }
      if (frames.blocked[level].length === 0) return frames.blocked.slice(level).flat();
    }
    return undefined;
  }
}

function pathFrom(first: Obligation): Move[] {
  const path: Move[] = [];
  for (let step: Obligation | undefined = first; step; step = step.successor) path.push(step);
  return path;
}
