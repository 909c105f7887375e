// Checks RTL against taped-out netlists, as they are or with one cell changed.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { changeOneCell } from './support/change-cell.js';
import { chosen, runCommand, seconds } from './support/command-line.js';
import { describe, measureXec, temporaryFolder } from './support/measure.js';
import { longest, startTable } from './support/table.js';

const USAGE = `usage: node bench/shuttle.js FOLDER --liberty FILE [options]
  FOLDER           with a folder for each design: its sources, its netlist.v, and xec's arguments in a file args
  --liberty FILE   the cell library, in place of any that args names
  --only A,B       of the designs
  --limit SECONDS  of CPU time for each run; by default 60
  --mutate         change one cell of each netlist first, the same one on every run
  --keep FOLDER    where to keep each result, and each netlist that was changed`;

const OPTIONS = {
  liberty: { type: 'string' },
  only: { type: 'string' },
  limit: { type: 'string', default: '60' },
  mutate: { type: 'boolean' },
  keep: { type: 'string' },
};

await runCommand({ usage: USAGE, options: OPTIONS, mostPositionals: 1 }, (flags, folder) => {
  if (folder === undefined || flags.liberty === undefined)
    throw new Error('name the folder and the --liberty; see docs/benchmarks.md');
  const designs = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'args')));
  const names = chosen(flags.only, designs);
  const output = resolve(flags.keep ?? temporaryFolder());
  mkdirSync(output, { recursive: true });
  const printRow = startTable(['Design', 'xec', 'Change'], longest(names), 18);
  const counts = {};
  for (const name of names) {
    const cwd = resolve(folder, name);
    const mutant = flags.mutate ? changeOneCell(readFileSync(join(cwd, 'netlist.v'), 'utf8'), name) : undefined;
    if (flags.mutate && !mutant) {
      printRow([name, '', 'no gate can be changed']);
      continue;
    }
    if (mutant) writeFileSync(join(output, `${name}.v`), mutant.text);
    const replaced = { '--liberty': resolve(flags.liberty), '--revised': mutant && join(output, `${name}.v`) };
    const words = readFileSync(join(cwd, 'args'), 'utf8').trim().split(/\s+/);
    const args = words.map((word, index) => replaced[words[index - 1]] ?? word);
    const run = measureXec(args, { cwd, limit: seconds(flags.limit), cpu: true, allCores: true });
    writeFileSync(join(output, `${name}.json`), run.stdout);
    counts[run.verdict] = (counts[run.verdict] ?? 0) + 1;
    printRow([name, describe(run), mutant?.change ?? '']);
  }
  console.log(
    `\n${Object.entries(counts)
      .map(([verdict, count]) => `${count} ${verdict}`)
      .join(', ')}`,
  );
});
