// Time and peak memory of whole runs on large pairs, as a Markdown table. Needs GNU time.
// node bench/size.js [--gates 100000,1000000,5000000] [--shape wide,chain] [--style gates,cells] [--keep DIR] [-- XEC_OPTIONS]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { inProject } from './support/command-line.js';
import { SHAPES, STYLES, writeLargePair } from './support/large-pairs.js';

const XEC = inProject('bin/xec.js');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    gates: { type: 'string', default: '100000,1000000,5000000' },
    shape: { type: 'string', default: SHAPES.join() },
    style: { type: 'string', default: STYLES[0] },
    keep: { type: 'string' },
  },
});

function chosen(option, choices) {
  const wanted = values[option].split(',');
  if (!wanted.every((each) => choices.includes(each))) throw new Error(`--${option} takes ${choices.join(', ')}`);
  return wanted;
}

function measure(files) {
  const args = ['--format', '%e %M', process.execPath, XEC, ...files, '--json', ...positionals];
  const { stdout, stderr, error } = spawnSync('time', args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error) throw error;
  const [seconds, kibibytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  const { verdict = 'crashed', phases = [] } = JSON.parse(stdout || '{}');
  const longest = phases.filter((phase) => phase.seconds >= seconds / 20);
  const split = longest.map((phase) => `${phase.name} ${phase.seconds.toFixed(1)}`).join(', ');
  return [verdict, `${seconds.toFixed(1)} s`, `${Math.round(kibibytes / 1024)} MiB`, split];
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
const HEADINGS = ['Gates a side', 'Shape', 'Style', 'Verdict', 'Time', 'Peak memory', 'Longest phases, s'];
const [shapes, styles] = [chosen('shape', SHAPES), chosen('style', STYLES)];
const root = values.keep ?? mkdtempSync(join(tmpdir(), 'xec-bench-'));
printRow(HEADINGS);
printRow(HEADINGS.map(() => '---'));
try {
  for (const gates of values.gates.split(',').map(Number)) {
    for (const [shape, style] of shapes.flatMap((shape) => styles.map((style) => [shape, style]))) {
      const folder = values.keep ? join(root, `${shape}-${style}-${gates}`) : root;
      printRow([
        gates.toLocaleString('en-US'),
        shape,
        style,
        ...measure(writeLargePair(folder, { shape, gates, style })),
      ]);
    }
  }
} finally {
  if (!values.keep) rmSync(root, { recursive: true });
}
