/** Runs a suite, one case after another. */
import { classifyError } from '../pipeline/errors.js';
import { inputFiles, type SettledOptions } from '../pipeline/options.js';
import { now, roundSeconds } from '../pipeline/result.js';
import { chooseSolver } from '../sat/choose.js';
import type { OutputFile } from '../witness/output-file.js';
import { formatResultFile } from '../witness/result-file.js';
import { ResultsFolder } from './results-folder.js';
import { checkInProcess } from './run-case.js';
import { type BatchResult, type CaseResult, judge, scoreCases } from './score.js';
import { type Case, type Expectation, readExpectation } from './suite.js';

export interface BatchSettings {
  /** For each case. */
  readonly options: SettledOptions;
  /** The results folder. */
  readonly output: string;
  /** Ends the running case, and the rest, as undecided. */
  readonly signal?: AbortSignal;
  readonly onStart?: (started: Case) => void;
  readonly onResult?: (result: CaseResult) => void;
}

export async function runBatch(cases: readonly Case[], settings: BatchSettings): Promise<BatchResult> {
  const { options } = settings;
  // Every old result goes first, so that a batch which is killed leaves none among its new ones.
  const folder = new ResultsFolder(settings.output);
  const outputs = cases.map((each) => folder.reserveCase(each.name, inputFiles({ ...each, options })));
  // A missing solver is one error, not one for each case.
  await chooseSolver(options.solver, options.solverArgs);

  const results: CaseResult[] = [];
  for (const [index, each] of cases.entries()) {
    settings.onStart?.(each);
    results.push(await runCase(each, outputs[index], settings));
    settings.onResult?.(results[index]);
  }
  const batch = scoreCases(results);
  folder.writeTables(batch);
  return batch;
}

async function runCase(
  { name, golden, revised, expectedFile }: Case,
  output: OutputFile,
  { options, signal }: BatchSettings,
): Promise<CaseResult> {
  const started = now();
  let expected: Expectation | undefined;
  const finish = ({ status, verdict, ...rest }: Omit<CaseResult, 'name' | 'seconds'>): CaseResult => {
    return { name, status, verdict, expected, seconds: roundSeconds(now() - started), ...rest };
  };
  const interrupted = { status: 'undecided', verdict: 'UNDECIDED', reason: 'aborted' } as const;
  try {
    expected = expectedFile === undefined ? undefined : readExpectation(expectedFile);
    if (signal?.aborted) return finish(interrupted);
    const result = await checkInProcess({ golden, revised, options }, signal);
    output.write(formatResultFile(result));
    const { verdict, counts, reason } = result;
    return finish({ status: judge(verdict, expected), verdict, counts, reason });
  } catch (thrown) {
    const error = classifyError(thrown).toJSON();
    // Ctrl-C kills a process that is still starting, before it can answer.
    if (signal?.aborted && error.code === 'process-died') return finish(interrupted);
    return finish({ status: 'error', verdict: 'ERROR', error });
  }
}
