// The wall time of a whole check of a small case, beside that of Node doing nothing: node bench/startup.js
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Bench } from 'tinybench';
import { inProject } from './support/command-line.js';

/** @param {string} path */

// Where this is set, Node spends tens of milliseconds on certificates before it runs any script.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** @param {string[]} args @param {number} exitCode */
function node(args, exitCode) {
  const { status } = spawnSync(process.execPath, args, { env, stdio: 'ignore' });
  if (status !== exitCode) throw new Error(`node ${args.join(' ')} exited with ${status}`);
}

const folder = mkdtempSync(join(tmpdir(), 'xec-bench-'));
const bench = new Bench({ time: 0, iterations: 40, warmupTime: 0, warmupIterations: 3, throws: true });
bench.add('node alone', () => node(['--eval', ''], 0));
for (const [exitCode, name] of ['power-shutoff-eq', 'power-shutoff-neq'].entries()) {
  const pair = ['gf.v', 'rf.v'].map((file) => inProject(`contest-cases/${name}/${file}`));
  bench.add(`xec on ${name}`, () => node([inProject('bin/xec.js'), ...pair, join(folder, 'out.txt')], exitCode));
}
await bench.run().finally(() => rmSync(folder, { recursive: true }));

for (const { name, result } of bench.tasks) {
  const { p50, min } = result.latency;
  console.log(`${name.padEnd(26)} median ${p50.toFixed(0).padStart(4)} ms, best ${min.toFixed(0).padStart(4)} ms`);
}
