// Runs a checker as a whole process on one core. Needs Linux, and Debian's `time`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from './command-line.js';

/**
 * `verdict` is EQ, NEQ, undecided, time-out, crash or not installed, until `judged` marks it as wrong.
 * @typedef {{ verdict: string, seconds: number, mebibytes: number }} Run
 */

// Where this is set, Node spends tens of milliseconds on certificates before it runs any script.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

export const ENVIRONMENT = environment;
export const XEC = [process.execPath, inProject('bin/xec.js')];
const NOT_FOUND = 127;

/** Node compiles and collects garbage on other threads, which would otherwise be free. */
const firstCore = () => /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];

/**
 * @param {string[]} command @param {{ cwd?: string, limit: number }} how
 * @param {(run: { status: number, stdout: string }) => string | undefined} verdictOf Undefined means a crash.
 * @returns {Run}
 */
export function measure(command, { cwd, limit }, verdictOf) {
  const limited = ['timeout', '--foreground', '--signal=KILL', String(limit), ...command];
  const args = ['--format=\n%M', 'taskset', '--cpu-list', firstCore(), ...limited];
  const start = performance.now();
  const run = spawnSync('time', args, { cwd, env: ENVIRONMENT, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (run.error) throw new Error(`cannot run GNU time: ${run.error.message}`);
  const mebibytes = Number(run.stderr.trimEnd().split('\n').at(-1)) / 1024;
  if (seconds >= limit) return { verdict: 'time-out', seconds: limit, mebibytes };
  return { verdict: run.status === NOT_FOUND ? 'not installed' : (verdictOf(run) ?? 'crash'), seconds, mebibytes };
}

/** Node also exits with 1 when it crashes, so the verdict is read from the result. */
export function measureXec(golden, revised, limit) {
  const command = [...XEC, golden, revised, '--json', '--timeout', String(limit)];
  return measure(command, { limit }, ({ stdout }) =>
    /"verdict":\s*"(\w+)"/.exec(stdout)?.[1].replace('UNDECIDED', 'undecided'),
  );
}

/** For ABC's `xec` and `&cec`. It exits with 0 even when it cannot read a file. */
export function measureAbc(script, how) {
  return measure(['berkeley-abc', '-s', '-q', script], how, ({ status, stdout }) => {
    if (status !== 0) return undefined;
    if (/networks are equivalent/i.test(stdout)) return 'EQ';
    if (/networks are not equivalent/i.test(stdout)) return 'NEQ';
    return /undecided/i.test(stdout) ? 'undecided' : undefined;
  });
}

export const isSolved = ({ verdict }) => verdict === 'EQ' || verdict === 'NEQ';
export const isWrong = ({ verdict }) => verdict.startsWith('WRONG');

/** @param {Run} run @param {string | undefined} expected */
export function judged(run, expected) {
  return expected && isSolved(run) && run.verdict !== expected ? { ...run, verdict: `WRONG ${run.verdict}` } : run;
}

/** @param {Run} run */
export function describe({ verdict, seconds }) {
  if (verdict === 'not installed') return verdict;
  return verdict === 'time-out' ? `over ${Number(seconds.toFixed(1))} s` : `${verdict} ${seconds.toFixed(2)} s`;
}

/** The peer's time over ours. A time-out gives a bound, and any other failure no figure. */
export function ratio(peer, ours) {
  if (!isSolved(ours) || !(isSolved(peer) || peer.verdict === 'time-out')) return '';
  const times = peer.seconds / ours.seconds;
  return `${isSolved(peer) ? '' : '>'}${times.toFixed(times < 1 ? 2 : 1)}×`;
}

export function inTemporaryFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'xec-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
