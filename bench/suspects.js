// Plants bugs in random gates of equivalent pairs, and counts how often the gate is among the first suspects.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { markFanIn } from '../dist/netlist/cones.js';
import { Gate } from '../dist/netlist/netlist.js';
import { loadComparison } from '../dist/pipeline/jobs/load.js';
import { prove } from '../dist/prove/prove.js';
import { chooseSolver } from '../dist/sat/choose.js';
import { Random } from '../dist/sim/random.js';
import { diagnose } from '../dist/witness/explain/explain.js';
import { findMismatches } from '../dist/witness/replay.js';
import { BUGS, plant, triggerFrom } from './support/plant.js';

const command = new Command()
  .argument(
    '[shared]',
    'the folder with contest/ and designs/',
    fileURLToPath(new URL('../../shared', import.meta.url)),
  )
  .option('--bugs <count>', 'of each kind, in each pair', Number, 5)
  .option('--seed <number>', 'chooses the gates', Number, 1)
  .option('--only <names>', 'pairs, with commas between', (text) => text.split(','))
  .option('--verbose', 'list each bug')
  .parse();
const [shared] = command.processedArgs;
const flags = command.opts();
const TOP = 5;
const TRIES_PER_BUG = 10;
/** A bug may be harmless, and to prove that can take minutes. So the search ends with these phases. */
const SEARCH_PHASES = ['encode', 'simulate'];

function listPairs() {
  const contest = join(shared, 'contest');
  const isEq = (name) => {
    const expected = join(contest, name, 'expected.txt');
    return existsSync(expected) && readFileSync(expected, 'utf8').startsWith('EQ');
  };
  const side = (name, file) => [file, `${file}.gz`].map((each) => join(contest, name, each)).find(existsSync);
  const at = (path) => join(shared, 'designs', path);
  const options = { liberty: [at('liberty/sky130hd_tt.lib.gz')] };
  const aes = ['cipher_top', 'key_expand_128', 'rcon', 'sbox'].map((part) => at(`aes/rtl/aes_${part}.v`));
  return [
    ...readdirSync(contest)
      .filter(isEq)
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .map((name) => ({ name, golden: side(name, 'gf.v'), revised: side(name, 'rf.v'), options: {} })),
    { name: 'gcd', golden: at('gcd/gcd_sky130hd.v'), revised: at('gcd/gcd_sky130hd_layout.v'), options },
    { name: 'spm', golden: at('spm/spm.v'), revised: at('spm/spm.nl.v'), options },
    { name: 'aes', golden: aes, revised: at('aes/aes_sky130hd.v.gz'), options },
  ].filter(({ name }) => flags.only?.includes(name) ?? true);
}

async function findWitness(comparison) {
  const stop = Symbol('the search is over');
  let witness;
  const listener = {
    entered(phase) {
      if (!SEARCH_PHASES.includes(phase)) throw stop;
    },
    proved() {},
    failed(_, pattern) {
      witness = pattern;
    },
  };
  await prove(comparison, { seed: 1, solver: await chooseSolver('cadical-wasm'), listener }).catch((thrown) => {
    if (thrown !== stop) throw thrown;
  });
  return witness;
}

/** The rank of the planted gate, from 1, with 0 for none. Undefined if the bug does not show. */
async function tryBug(comparison, net, kind, random) {
  let faulty = plant(comparison, net, kind, random);
  const witness = await findWitness(faulty);
  if (!witness) return undefined;
  if (kind === 'rare') faulty = plant(comparison, net, kind, random, triggerFrom(comparison, witness, net, random));
  const points = findMismatches(faulty, witness).map(({ point }) => point);
  const start = performance.now();
  const { suspects } = diagnose(faulty, witness, points).explanation;
  const seconds = (performance.now() - start) / 1000;
  const placeOf = ({ instance, location }) => JSON.stringify([instance, location]);
  const rank = 1 + suspects.map(placeOf).indexOf(placeOf(comparison.revised.origin(net)));
  if (flags.verbose)
    console.error(
      kind,
      net,
      Gate[comparison.revised.gates[net]],
      rank,
      suspects.map((each) => `${each.gate}:${each.repairs}`).join(' '),
    );
  return { kind, rank, seconds };
}

async function measure(pair) {
  const comparison = await loadComparison(pair, { enter() {} });
  const { revised, points } = comparison;
  const isRead = markFanIn(
    revised,
    points.map((point) => point.revised),
  );
  const gates = [...revised.gates.keys()].filter((net) => isRead[net] && revised.gates[net] >= Gate.Buf);
  const random = new Random(flags.seed);
  const results = [];
  let unseen = 0;
  for (const kind of Object.keys(BUGS)) {
    const wanted = results.length + flags.bugs;
    for (let tries = 0; results.length < wanted && tries < TRIES_PER_BUG * flags.bugs; tries++) {
      const result = await tryBug(comparison, gates[random.below(gates.length)], kind, random);
      if (result) results.push(result);
      else unseen++;
    }
  }
  return { results, unseen };
}

function printRow(label, results, unseen = '') {
  const within = (most) => results.filter(({ rank }) => rank > 0 && rank <= most).length;
  const share = (most) => `${Math.round((100 * within(most)) / results.length)}%`;
  const median = results.map(({ seconds }) => seconds).sort((a, b) => a - b)[results.length >> 1] ?? 0;
  console.log(`| ${[label, results.length, unseen, share(1), share(TOP), median.toFixed(3)].join(' | ')} |`);
}

console.log('| Pair | Bugs | Not shown | First | Top five | Median seconds |\n| - | - | - | - | - | - |');
const all = [];
let allUnseen = 0;
for (const pair of listPairs()) {
  const { results, unseen } = await measure(pair);
  printRow(pair.name, results, unseen);
  all.push(...results);
  allUnseen += unseen;
}
for (const kind of Object.keys(BUGS))
  printRow(
    kind,
    all.filter((result) => result.kind === kind),
  );
printRow('All', all, allUnseen);
