/** Gives the engines that work on a window their turns, up to the first that proves anything. */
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
import { applyResult, confirmProved, goalOfWindow } from './window/window.js';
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
    const recalled = await this.context.memo.recall(window, this.effort, () => this.runWindowEngines(window));
    // The back end gets the goal later, but may lose its way in all that lies below a small window.
    const isSmall = window.aig.size <= this.context.tuning.solvedWindowShare * goal.aig.size;
    const result =
      recalled.proved.length === 0 && isSmall ? { ...recalled, proved: await this.solve(window) } : recalled;
    applyResult(goal, window, result, this.context);
    const ids = new Set(result.proved);
    const proved = goal.claims.filter(({ id }) => ids.has(id)).map((claim) => ({ ...claim, care: TRUE }));
    const isWhole = proved.length >= this.context.tuning.stragglingWordShare * window.claims.length;
    if (isWhole) await solveStragglers(goal, proved, window.isWord === true, this.ticks, this.context);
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
    const window = openHighWindow(whole, this.context);
    if (!window) return { proved: [], failingCubes: [] };
    const { proved } = await this.runWindowEngines(window);
    confirmProved(window, proved);
    return { proved: proved.length > 0 ? proved : await this.solve(window), failingCubes: [] };
  }

  /** The ids of the claims that the back end proves. */
  private async solve(window: Window): Promise<number[]> {
    const goal = goalOfWindow(window, () => {}, this.context);
    await solveInTurn(goal, this.ticks, this.context);
    return provedClaims(goal, goal.sink).map(({ id }) => id);
  }

  /** A corner that resists often comes from a wrong summand, and is gone on other patterns. */
  private async runArithmetic(window: Window, drawsLeft = this.context.tuning.cornerRedraws): Promise<WindowResult> {
    const { context } = this;
    const { conditionalProofs, failingCubes } = proveByArithmetic(window, this.effort, context);
    const proved: number[] = [];
    let hasResisted = false;
    for (const { window: wordWindow, inCorner, lift } of conditionalProofs) {
      const goal = goalOfWindow(wordWindow, (cube) => failingCubes.push(...lift(cube)), context);
      const holding =
        inCorner === FALSE ? wordWindow.claims.map(({ id }) => id) : [...(await this.decideCase(goal, inCorner))];
      hasResisted ||= holding.length < wordWindow.claims.length;
      proved.push(...holding);
      confirmProved(goal, proved);
    }
    if (!hasResisted || failingCubes.length > 0 || drawsLeft === 0) return { proved, failingCubes };
    const again = await this.runArithmetic(window, drawsLeft - 1);
    return { ...again, proved: [...new Set([...proved, ...again.proved])] };
  }
}
