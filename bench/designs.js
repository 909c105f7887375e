// Times whole runs of the command on the public designs. Usage: node bench/designs.js [FOLDER]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Library } from '../dist/parse/liberty/library.js';
import { inProject } from './support/command-line.js';

const folder = process.argv[2] ?? inProject('../shared/designs');
const liberty = join(folder, 'liberty/sky130hd_tt.lib.gz');
const AES = ['cipher_top', 'key_expand_128', 'rcon', 'sbox'].map((part) => `aes/rtl/aes_${part}.v`);
const PAIRS = [
  [['gcd/gcd_sky130hd.v'], 'gcd/gcd_sky130hd_layout.v'],
  [['spm/spm.v'], 'spm/spm.nl.v'],
  [['gcd/gcd_rtl.v'], 'gcd/gcd_sky130hd.v'],
  [AES, 'aes/aes_sky130hd.v.gz'],
];

function report(label, work) {
  const start = performance.now();
  const outcome = work();
  console.log(`${label.padEnd(28)} ${((performance.now() - start) / 1000).toFixed(2).padStart(6)} s  ${outcome}`);
}

report('loading the library', () => new Library([liberty]) && '');
for (const [golden, revised] of PAIRS) {
  const sides = ['--golden', ...golden.map((file) => join(folder, file)), '--revised', join(folder, revised)];
  report(golden[0], () => {
    const args = [inProject('bin/xec.js'), ...sides, '--liberty', liberty, '--json'];
    return JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout).verdict;
  });
}
