/** Gives the engines that work on a window their turns, up to the first that proves anything. */
import { scribeOf } from '../certify/scribe.js';
import { FALSE, TRUE } from '../encode/aig.js';
import type { Cube } from '../sat/circuit/circuit-solver.js';
import { proveByArithmetic } from './arithmetic/arithmetic.js';
import type { Context } from './context.js';
import { type Goal, provedClaims } from './goal.js';
import { solveInTurn } from './solve/solve.js';
import { solveStragglers } from './solve/stragglers.js';
import { proveByDiagrams } from './window/diagrams.js';
import { enumerate, enumerationTicks } from './window/enumerate.js';
import { openHighWindow } from './window/high-window.js';
import { enumerateGroups, findNarrowGroups } from './window/narrow-groups.js';
import { applyResult, goalOfWindow } from './window/window.js';
import type { Window, WindowResult } from './window/window-types.js';

export class Examiner {
  private readonly ticks: number;

  /** `decideCase` gives the claims that hold wherever a literal is true. */
  constructor(
    private readonly effort: number,
    private readonly decideCase: (goal: Goal, literal: number) => Promise<Set<number>>,
    private readonly context: Context,
  ) {
    this.ticks = effort * context.tuning.ticksPerEffort;
  }

  /** Returns how many of the window's claims are proved. The window must have been cut from the goal. */
  async examine(goal: Goal, window: Window): Promise<number> {
    const result = await this.context.memo.recall(window, this.effort, () => this.runWindowEngines(window));
    applyResult(goal, window, result, this.context);
    const ids = new Set(result.proved);
    const proved = goal.claims.filter(({ id }) => ids.has(id)).map((claim) => ({ ...claim, care: TRUE }));
    const isWhole = proved.length >= this.context.tuning.stragglingWordShare * window.claims.length;
    if (isWhole) await solveStragglers(goal, proved, this.ticks, this.context);
    return result.proved.length;
  }

  private async runWindowEngines(window: Window): Promise<WindowResult> {
    const { context } = this;
    if (enumerationTicks(window, context) <= this.ticks) return enumerate(window, context);
    const groups = findNarrowGroups(window, this.ticks, context);
    const engines = [
      () => enumerateGroups(groups.whole, context),
      () => this.runAbove(window),
      () => this.runArithmetic(window),
      () => enumerateGroups(groups.partial(), context),
      () => proveByDiagrams(window, this.ticks * context.tuning.diagramShare, context),
    ];
    const failingCubes: Cube[] = [];
    for (const engine of engines) {
      const result = await engine();
      failingCubes.push(...result.failingCubes);
      if (result.proved.length > 0) return { proved: result.proved, failingCubes };
    }
    return { proved: [], failingCubes };
  }

  private async runAbove(whole: Window): Promise<WindowResult> {
    const { context } = this;
    const window = openHighWindow(whole, context);
    if (!window) return { proved: [], failingCubes: [] };
    const goal = goalOfWindow(window, () => {}, context);
    for (const id of (await this.runWindowEngines(window)).proved) goal.sink.prove(id);
    if (goal.sink.proved.size === 0) await solveInTurn(goal, this.ticks, context);
    return { proved: provedClaims(goal, goal.sink).map(({ id }) => id), failingCubes: [] };
  }

  private async runArithmetic(window: Window): Promise<WindowResult> {
    const { context } = this;
    const { conditionalProofs, failingCubes } = proveByArithmetic(window, this.effort, context);
    const proved: number[] = [];
    for (const { window: wordWindow, inCorner, lift } of conditionalProofs) {
      const goal = goalOfWindow(wordWindow, (cube) => failingCubes.push(...lift(cube)), context);
      const holding =
        inCorner === FALSE ? wordWindow.claims.map(({ id }) => id) : await this.decideCase(goal, inCorner);
      proved.push(...holding);
      scribeOf(goal.aig)?.confirm({ claims: goal.claims.filter(({ id }) => proved.includes(id)) });
    }
    return { proved, failingCubes };
  }
}
