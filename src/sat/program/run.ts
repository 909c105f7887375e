/** Runs a solver program on a temporary file, and leaves neither a process nor a file behind however it ends. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { SolverError } from '../solver-error.js';

export interface ProgramCommand {
  readonly program: string;
  /** These come before the file's path. */
  readonly args: readonly string[];
}

export interface ProgramOutcome {
  readonly exitCode: number | null;
  readonly signal: string | null;
  /** The `s` and `v` lines of standard output. */
  readonly lines: readonly string[];
  /** The end of standard error. */
  readonly stderr: string;
}

export type ProgramRunner = (command: ProgramCommand, dimacs: Uint8Array) => Promise<ProgramOutcome>;

const KEPT_STDERR = 1000;
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** `signal` kills the program. */
export async function runProgram(
  command: ProgramCommand,
  dimacs: Uint8Array,
  signal?: AbortSignal,
): Promise<ProgramOutcome> {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'xec-'));
    const file = join(folder, 'miter.cnf');
    await writeFile(file, dimacs, { signal });
    signal?.throwIfAborted();
    return await runOnFile(command, file, folder, signal);
  } catch (error) {
    throw new SolverError(`cannot run the solver ${command.program}: ${(error as Error).message}`);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

async function runOnFile(
  { program, args }: ProgramCommand,
  file: string,
  folder: string,
  signal?: AbortSignal,
): Promise<ProgramOutcome> {
  // In a process group of its own, so that a wrapper script and what it starts can be killed together.
  const child = spawn(program, [...args, file], { stdio: ['ignore', 'pipe', 'pipe'], detached: HAS_PROCESS_GROUPS });
  const watchdog = startWatchdog(child, folder);
  const kill = (): void => killGroup(child);
  signal?.addEventListener('abort', kill);
  child.once('exit', kill);

  const lines: string[] = [];
  let stderr = '';
  createInterface({ input: child.stdout }).on('line', (line) => {
    if (/^[sv]\s/.test(line)) lines.push(line);
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr = (stderr + text).slice(-KEPT_STDERR);
  });
  try {
    const [exitCode, killedBy] = await once(child, 'close');
    return { exitCode, signal: killedBy, lines, stderr };
  } finally {
    signal?.removeEventListener('abort', kill);
    watchdog?.kill('SIGKILL');
  }
}

function killGroup(child: ChildProcess): void {
  if (child.pid === undefined) return;
  try {
    process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}

/** If we are killed outright no handler of ours runs, but this shell sees its input close and cleans up. */
function startWatchdog(child: ChildProcess, folder: string): ChildProcess | undefined {
  if (!HAS_PROCESS_GROUPS || child.pid === undefined) return undefined;
  const script = 'read _; kill -s KILL -- "-$1"; rm -rf -- "$2"';
  const args = ['-c', script, 'xec-watchdog', String(child.pid), folder];
  return spawn('/bin/sh', args, { stdio: ['pipe', 'ignore', 'ignore'], detached: true }).on('error', () => {});
}
