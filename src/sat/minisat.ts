/**
 * MiniSat, as compiled to JavaScript in the `logic-solver` package. It has no conflict limit and a fixed heap.
 * This calls the compiled module directly: the package's wrapper keeps every clause a second time, and copies
 * each one to a stack that a long clause overruns.
 */
import { createRequire } from 'node:module';
import type { Answer, Solver, SolverBackEnd } from './solver.js';
import { SolverError } from './solver-error.js';
import { checkLiteral } from './variable-set.js';

interface MiniSatModule {
  HEAP8: Int8Array;
  HEAP32: Int32Array;
  print(line: string): void;
  printErr(line: string): void;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  _createTheSolver(): void;
  _ensureVar(variable: number): void;
  _addClause(zeroTerminatedLiterals: number): number;
  _solve(): number;
  _solveAssuming(variable: number): number;
  _getSolution(): number;
}

const MINISAT_TRUE = 0;

function heapIsFull(): SolverError {
  return new SolverError('the solver minisat stopped: its fixed 64 MB heap is full. The default solver has more room');
}

class MiniSatSolver implements Solver {
  /** MiniSat's variable for each of the caller's. The numberings differ, since assumptions need extra variables. */
  private readonly renumbered = new Map<number, number>();
  private variableCount = 0;
  private model?: Int8Array;
  private buffer = 0;
  private bufferLength = 0;

  constructor(private module: MiniSatModule | undefined) {}

  addClause(literals: readonly number[]): void {
    this.model = undefined;
    const clause = literals.map((literal) => this.renumber(literal));
    this.guarded((module) => this.store(module, clause));
  }

  async solve(assumptions: readonly number[]): Promise<Answer> {
    const assumed = assumptions.map((literal) => this.renumber(literal));
    this.model = this.guarded((module) => this.findModel(module, assumed));
    return this.model ? 'satisfiable' : 'unsatisfiable';
  }

  value(variable: number): boolean {
    if (!this.model) throw new Error('there is no model to read');
    const own = this.renumbered.get(variable);
    return own !== undefined && this.model[own - 1] === MINISAT_TRUE;
  }

  dispose(): void {
    this.module = undefined;
    this.model = undefined;
  }

  /** The module takes a single assumption, so a fresh variable stands for them all and is then made false. */
  private findModel(module: MiniSatModule, assumed: readonly number[]): Int8Array | undefined {
    const selector = ++this.variableCount;
    module._ensureVar(selector);
    for (const literal of assumed) this.store(module, [-selector, literal]);
    let model: Int8Array | undefined;
    if (assumed.length > 0 ? module._solveAssuming(selector) : module._solve()) {
      const start = module._getSolution();
      model = module.HEAP8.slice(start, start + this.variableCount);
    }
    this.store(module, [-selector]);
    return model;
  }

  private renumber(literal: number): number {
    checkLiteral(literal);
    let own = this.renumbered.get(Math.abs(literal));
    if (own === undefined) {
      own = ++this.variableCount;
      this.renumbered.set(Math.abs(literal), own);
    }
    return literal < 0 ? -own : own;
  }

  private store(module: MiniSatModule, clause: readonly number[]): void {
    if (this.variableCount > 0) module._ensureVar(this.variableCount);
    if (clause.length >= this.bufferLength) {
      module._free(this.buffer);
      this.bufferLength = clause.length + 64;
      this.buffer = module._malloc(this.bufferLength * 4);
      if (this.buffer === 0) throw heapIsFull();
    }
    module.HEAP32.set(clause, this.buffer >> 2);
    module.HEAP32[(this.buffer >> 2) + clause.length] = 0;
    module._addClause(this.buffer);
  }

  private guarded<T>(action: (module: MiniSatModule) => T): T {
    if (!this.module) throw new Error('the solver has been disposed of');
    try {
      return action(this.module);
    } catch (thrown) {
      this.dispose();
      // When memory runs out the module throws a bare string, or the address of a C++ exception.
      throw thrown instanceof Error ? thrown : heapIsFull();
    }
  }
}

export const minisat: SolverBackEnd = {
  name: 'minisat',
  obeysConflictLimit: false,
  async create() {
    const instantiate: () => MiniSatModule = createRequire(import.meta.url)('logic-solver/minisat.js');
    const module = instantiate();
    // By default these go to the console, where they would corrupt our own output.
    module.print = () => {};
    module.printErr = () => {};
    module._createTheSolver();
    return new MiniSatSolver(module);
  },
};
