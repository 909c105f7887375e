/** `xec batch DIR` */
import type { Command } from 'commander';
import type { CaseResult, Score } from '../../batch/score.js';
import { formatDiagnostic } from '../../netlist/diagnostic.js';
import { settleOptions } from '../../pipeline/options.js';
import {
  addFlags,
  DESIGN_FLAGS,
  PRINT_FLAGS,
  PROOF_FLAGS,
  type PrintFlags,
  readCheckOptions,
} from '../option-table.js';
import { ProgressLine } from '../progress-line.js';
import { Exit, formatSeconds, interruption, printJson, printLines } from '../terminal.js';

interface BatchFlags extends PrintFlags {
  readonly output: string;
}

export function addBatchCommand(program: Command): void {
  const command = program
    .command('batch')
    .description('check every case in a folder, and score them')
    .argument('<dir>', 'each folder in it with gf.v and rf.v, or golden.v and revised.v, is a case')
    .option('--output <dir>', 'where to write results.csv, results.json and the witnesses', 'xec-results')
    .addHelpText('after', '\nThe time-out is for each case.\nExit codes: 0 all solved, 1 wrong, 2 error, 3 undecided.');
  addFlags(command, DESIGN_FLAGS, PROOF_FLAGS, PRINT_FLAGS).action(runSuite);
}

async function runSuite(directory: string, flags: BatchFlags, command: Command): Promise<void> {
  const [{ runBatch }, { findCases }] = await Promise.all([
    import('../../batch/batch.js'),
    import('../../batch/suite.js'),
  ]);
  const options = settleOptions(readCheckOptions(command));
  const cases = findCases(directory);
  const printsText = !flags.json && !flags.quiet;
  const nameWidth = cases.reduce((width, { name }) => Math.max(width, name.length), 0);

  const line = new ProgressLine(!flags.quiet);
  let finished = 0;
  const batch = await runBatch(cases, {
    options,
    output: flags.output,
    signal: interruption(),
    onStart: ({ name }) => line.show(`${finished} of ${cases.length} done, running ${name}`),
    onResult: (result) => {
      finished++;
      line.erase();
      if (printsText) printLines([describeCase(result, nameWidth)]);
      if (result.error) process.stderr.write(`${formatDiagnostic(result.error)}\n`);
    },
  }).finally(() => line.stop());

  if (flags.json) printJson(batch);
  if (printsText) printLines([describeScore(batch.score), `Results are in ${flags.output}`]);
  process.exitCode = exitCode(batch.score);
}

function describeCase(result: CaseResult, nameWidth: number): string {
  const status = result.status === 'wrong' ? 'WRONG' : result.status;
  const time = formatSeconds(result.seconds).padStart(10);
  return `${result.name.padEnd(nameWidth)}  ${status.padEnd(9)} ${time}  ${remark(result)}`;
}

function remark({ status, verdict, expected, reason, error }: CaseResult): string {
  if (status === 'wrong') return `${verdict}, but expected.txt says ${expected}`;
  if (status === 'solved') return expected ? verdict : `${verdict} (no expected.txt)`;
  return error?.code ?? reason ?? '';
}

function describeScore({ cases, solved, wrong, undecided, error, seconds }: Score): string {
  const others = Object.entries({ WRONG: wrong, undecided, 'in error': error }).filter(([, count]) => count > 0);
  const parts = others.map(([label, count]) => `, ${count} ${label}`);
  return `${solved} of ${cases} solved in ${formatSeconds(seconds)}${parts.join('')}`;
}

function exitCode({ wrong, error, undecided }: Score): number {
  if (wrong > 0) return Exit.Failure;
  if (error > 0) return Exit.Error;
  return undecided > 0 ? Exit.Undecided : Exit.Success;
}
