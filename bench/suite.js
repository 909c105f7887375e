// Times any suite: xec beside ABC and CaDiCaL, and perhaps another build of xec.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { importSource } from './support/bundle.js';
import { namedCases } from './support/cases.js';
import { chosen, positiveInteger, runCommand, seconds } from './support/command-line.js';
import { describe, isSolved, isWrong, judged, ratio, temporaryFolder } from './support/measure.js';
import { PEERS, runXec, staged } from './support/peers.js';
import { requirePrograms } from './support/programs.js';
import { longest, startTable } from './support/table.js';

const USAGE = `usage: npm run bench:suite -- SUITE... [options]
  SUITE                 cases as for xec batch; folders that each have a file args of xec's arguments; a folder of
                        AIGER miters; or the EPFL benchmarks
  --only A,B            these cases
  --sample N            so many cases at random, and --seed N for another sample
  --limit SECONDS       for xec; by default 60
  --peers A,B           of cec, cadical and abc-xec; by default the first two
  --no-peers            none of those
  --baseline FOLDER     another built clone of xec, as one more peer
  --peer-limit SECONDS  by default ten times xec's time and at least 10, but no more than xec's limit
  --arg=FLAG            one more argument for xec (repeatable)
  --cpu                 measure and limit CPU time, for a machine that other work shares
  --plot FILE.svg       write a cactus plot
Each time is a whole process on one core, on uncompressed files. A peer's time leaves out the export of its miter.
A ratio is the peer's time over xec's. A verdict is checked against the expected one, or else against xec's.`;

const OPTIONS = {
  only: { type: 'string' },
  sample: { type: 'string' },
  seed: { type: 'string', default: '1' },
  limit: { type: 'string', default: '60' },
  peers: { type: 'string', default: 'cec,cadical' },
  'no-peers': { type: 'boolean' },
  baseline: { type: 'string' },
  'peer-limit': { type: 'string' },
  arg: { type: 'string', multiple: true, default: [] },
  cpu: { type: 'boolean' },
  plot: { type: 'string' },
};

const LEAST_PEER_SECONDS = 10;
const PEER_FACTOR = 10;

function chooseCases(suites, { only, sample, seed }) {
  const all = namedCases(suites, only);
  const names = all.map(({ name }) => name);
  const lot = (name) => createHash('sha256').update(`${seed} ${name}`).digest().readUInt32BE();
  const drawn = sample ? names.toSorted((a, b) => lot(a) - lot(b)).slice(0, positiveInteger(sample)) : names;
  return all.filter(({ name }) => drawn.includes(name));
}

function choosePeers(flags) {
  const peers = flags['no-peers'] ? [] : chosen(flags.peers, Object.keys(PEERS)).map((name) => PEERS[name]);
  requirePrograms(
    peers.map(({ program }) => program),
    'give --no-peers',
  );
  if (!flags.baseline) return peers;
  const xec = [process.execPath, resolve(flags.baseline, 'bin/xec.js')];
  return [{ heading: 'Baseline', run: (subject, how) => runXec(subject, { ...how, xec }) }, ...peers];
}

/** Returns xec's run, then each peer's. */
function runCase(found, peers, how, flags) {
  const subject = staged(found, how.cwd);
  const ours = runXec({ ...subject, flags: [...subject.flags, ...flags.arg] }, how);
  const usual = Math.min(
    how.limit,
    Math.max(LEAST_PEER_SECONDS, isSolved(ours) ? PEER_FACTOR * ours.seconds : how.limit),
  );
  const limit = flags['peer-limit'] ? seconds(flags['peer-limit']) : usual;
  const theirs = peers.map(({ run }) => run(subject, { ...how, limit }));
  return [ours, ...theirs].map((run) => judged(run, found.expected ?? (isSolved(ours) ? ours.verdict : undefined)));
}

const cellsOf = (run) => [describe(run), run.mebibytes.toFixed(0)];

await runCommand({ usage: USAGE, options: OPTIONS, mostPositionals: Infinity }, async (flags, first, ...others) => {
  const cases = chooseCases([first, ...others], flags);
  const peers = choosePeers(flags);
  const how = { cwd: temporaryFolder(), limit: seconds(flags.limit), cpu: flags.cpu };
  if (flags.plot) mkdirSync(dirname(flags.plot), { recursive: true });
  const headings = ['Case', 'xec', 'MiB', ...peers.flatMap(({ heading }) => [heading, 'MiB', 'Ratio'])];
  const printRow = startTable(headings, longest(cases.map(({ name }) => name)), 12);
  const rows = cases.map((found) => {
    const [ours, ...theirs] = runCase(found, peers, how, flags);
    printRow([found.name, ...cellsOf(ours), ...theirs.flatMap((run) => [...cellsOf(run), ratio(run, ours)])]);
    if ([ours, ...theirs].some(isWrong)) process.exitCode = 1;
    return [ours, ...theirs];
  });
  const series = ['xec', ...peers.map(({ heading }) => heading)].map((name, column) => ({
    name,
    seconds: rows
      .map((row) => row[column])
      .filter(isSolved)
      .map((run) => run.seconds),
  }));
  console.log(`\nSolved, of ${cases.length}: ${series.map((one) => `${one.name} ${one.seconds.length}`).join(', ')}.`);
  if (!flags.plot) return;
  const { drawCactus } = await importSource('src/report/html/cactus.ts');
  writeFileSync(flags.plot, drawCactus(series, cases.length));
});
