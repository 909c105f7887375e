// Times the EPFL suite's pairs beside ABC: node bench/epfl.js FOLDER [--only adder,bar] [--timeout SECONDS]
// Each time is one whole process, reading included. Both programs get the same uncompressed files.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { inProject } from './support/command-line.js';

const XEC = inProject('bin/xec.js');
const REVISED = '_best.blif.gz';
/** `&cec` pairs ports by order. */
const ABC_SCRIPT = 'read revised.blif; strash; write revised.aig; read golden.v; strash; &get; &cec revised.aig';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, timeout: { type: 'string', default: '60' } },
});
const [folder] = positionals;
const seconds = Number(values.timeout);
if (!folder || !(seconds > 0)) {
  console.error('usage: node bench/epfl.js FOLDER [--only adder,bar] [--timeout SECONDS]');
  process.exit(2);
}
const names = readdirSync(folder)
  .filter((file) => file.endsWith(REVISED))
  .map((file) => file.slice(0, -REVISED.length))
  .filter((name) => values.only?.split(',').includes(name) ?? true);

/**
 * @param {string} program @param {string[]} args @param {string} cwd
 * @param {(run: import('node:child_process').SpawnSyncReturns<string>) => string} verdictOf
 */
function timed(program, args, cwd, verdictOf) {
  const start = performance.now();
  const run = spawnSync(program, args, { cwd, encoding: 'utf8', timeout: 1000 * seconds, killSignal: 'SIGKILL' });
  if (run.error) return run.signal ? `over ${seconds} s` : 'not installed';
  return `${verdictOf(run)} ${((performance.now() - start) / 1000).toFixed(2)} s`;
}

/** @param {string} output */
function abcVerdict(output) {
  if (/Networks are equivalent/.test(output)) return 'EQ';
  return /NOT EQUIVALENT/.test(output) ? 'NEQ' : 'undecided';
}

/** @param {string[]} cells */
const printRow = (...cells) => console.log(`| ${cells.map((cell) => cell.padEnd(18)).join(' | ')} |`);

const scratch = mkdtempSync(join(tmpdir(), 'xec-epfl-'));
try {
  printRow('Pair', 'xec', 'ABC &cec');
  printRow(...Array(3).fill('-'.repeat(18)));
  for (const name of names) {
    writeFileSync(join(scratch, 'golden.v'), gunzipSync(readFileSync(join(folder, `${name}.v.gz`))));
    writeFileSync(join(scratch, 'revised.blif'), gunzipSync(readFileSync(join(folder, name + REVISED))));
    const ours = timed(
      process.execPath,
      [XEC, 'golden.v', 'revised.blif', '--match', 'order'],
      scratch,
      ({ status }) => ['EQ', 'NEQ', 'error', 'undecided'][status ?? 2] ?? 'error',
    );
    const theirs = timed('berkeley-abc', ['-q', ABC_SCRIPT], scratch, ({ stdout }) => abcVerdict(stdout));
    printRow(name, ours, theirs);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
