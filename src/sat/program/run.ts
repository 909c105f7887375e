/** Runs a solver program on a temporary file, and leaves neither a process nor a file behind however it ends. */
import { type ChildProcessByStdio, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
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

type Child = ChildProcessByStdio<null, Readable, Readable>;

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
  const child = start(program, [...args, file], folder);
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
  }
}

/**
 * If we are killed outright no handler of ours runs. So a shell first leaves a watchdog behind, which cleans up when
 * descriptor 3 closes, and only then becomes the solver. Its arguments are passed as they are, never as script text.
 */
const WATCHED = '( (read _ <&3; rm -rf -- "$1"; kill -s KILL 0) >/dev/null 2>&1 & ); shift; exec "$@" 3<&-';

function start(program: string, args: readonly string[], folder: string): Child {
  if (!HAS_PROCESS_GROUPS) return spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  // In a process group of its own, so that a wrapper script and what it starts can be killed together.
  const options: SpawnOptions = { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], detached: true };
  return spawn('/bin/sh', ['-c', WATCHED, 'sh', folder, program, ...args], options) as Child;
}

function killGroup(child: Child): void {
  if (child.pid === undefined) return;
  try {
    process.kill(HAS_PROCESS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
  } catch {
    // It has already gone.
  }
}
