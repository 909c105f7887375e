/** Products whose bits the revised side has folded into the logic that reads them, from end to end. */
import { afterEach, expect, test, vi } from 'vitest';
import { multiplier } from '../../bench/support/multipliers.js';
import { BackEndLog } from '../../src/certify/back-end-log.js';
import { countFanouts } from '../../src/encode/cone.js';
import { matchPorts } from '../../src/match/ports.js';
import { Adders } from '../../src/prove/adders/adders.js';
import { findTallSums } from '../../src/prove/regroup/tall-sums.js';
import { RevisedSignals } from '../../src/prove/sweep/revised-signals.js';
import { certify, verifyBytes } from '../helpers/certificates.js';
import { contextWith } from '../helpers/engines.js';
import { valueClaims } from '../helpers/multiplier-pairs.js';
import { read } from '../helpers/verilog.js';

const WIDTH = 16;
const TOP = 2 * WIDTH - 1;
const BOOTH = { products: 'booth', tree: 'dadda', adder: 'sklansky', swapped: true };

/** `drive` gives the gates for one output from the product's nets, or nothing to leave it as it is. */
function product(options, drive) {
  const text = multiplier({ width: WIDTH, signed: true, ...options });
  const nets = [...text.matchAll(/buf g\d+\(y\d+, (\w+)\);/g)].map((match) => match[1]);
  const halves = (net) => new RegExp(`xor g\\d+\\(${net}, (\\w+), (\\w+)\\)`).exec(text)?.slice(1);
  return read(
    text
      .replace('module top(', 'module top(e, f, ')
      .replace('input ', 'input e, f, ')
      .replace(/buf g\d+\(y(\d+), \w+\);/g, (line, bit) => drive(Number(bit), nets, halves) ?? line),
  );
}

async function expectVerified(comparison, tuning = {}) {
  const { bytes, hasFailed, phases } = await certify(comparison, tuning);
  expect([hasFailed, verifyBytes(comparison, bytes).rejection]).toEqual([false, undefined]);
  return phases;
}

afterEach(() => vi.restoreAllMocks());

/** Each output is `bit & f`. In two columns revised has no net for the bit, and may have a bug behind many others. */
function withGaps(hasBug = false) {
  const plain = (bit, nets) => `and (y${bit}, ${nets[bit]}, f);`;
  const folded = (bit, nets, halves) => {
    if (bit !== 14 && bit !== 21) return plain(bit, nets);
    const [a, b] = halves(nets[bit]);
    const trigger = hasBug ? nets.slice(0, 24).filter((_, at) => at !== 14 && at !== 21) : ["1'b0"];
    const parts = `and (p${bit}, ${a}, f); and (q${bit}, ${b}, f); and (r${bit}, e, ${trigger});`;
    return `${parts} xor (y${bit}, p${bit}, q${bit}, r${bit});`;
  };
  return matchPorts(
    product({ adder: 'kogge-stone', signed: false }, plain),
    product({ ...BOOTH, signed: false }, folded),
  );
}

const BY_LEMMAS = { minAddersPerBit: 1e9, casesPerEffort: 0, unlikeShare: 2, lemmaDepth: 100 };

test('a signal that masks a whole word is split on before anything else', async () => {
  const phases = await expectVerified(withGaps(), { minAddersPerBit: 1e9 });
  expect([...phases].filter((phase) => ['split', 'arithmetic', 'diagrams'].includes(phase))).toEqual([
    'split',
    'arithmetic',
  ]);
});

test('a bit that is only the XOR of two nets fills its gap in the word', async () => {
  const restore = vi.spyOn(RevisedSignals.prototype, 'restore');
  await expectVerified(withGaps(), BY_LEMMAS);
  expect(restore).toHaveBeenCalled();
});

test('a rare bug in the reader of such a bit is found', async () => {
  expect((await certify(withGaps(true), BY_LEMMAS)).hasFailed).toBe(true);
});

/** The sign repeats the bit below it, except for the square of the least number, whose other bits are all 0. */
function withoutSign(golden, isExact = true) {
  const plain = (bit, nets) => (bit === TOP ? `and (y${TOP}, ${nets[TOP]}, e);` : undefined);
  const folded = (bit, nets) => {
    if (bit !== TOP) return undefined;
    const below = `and (m, ${nets[TOP - 1]}, e); or (some, ${nets.slice(0, TOP - 1)});`;
    return `${below} and (y${TOP}, m, ${isExact ? 'some' : 'e'});`;
  };
  return matchPorts(product(golden, plain), product(BOOTH, folded));
}

test('a sign bit beside a proved word is solved with the word as premises', async () => {
  const assumes = vi.spyOn(BackEndLog.prototype, 'assumes');
  await expectVerified(withoutSign({ adder: 'kogge-stone' }), { minAddersPerBit: 1e9 });
  expect(assumes).toHaveBeenCalled();
});

test('a sign bit with no counterpart is built from the bits below it', async () => {
  expect(await expectVerified(withoutSign({}), { mostStragglers: 0 })).toContain('regroup');
});

test.each([{}, { adder: 'kogge-stone' }])(
  'a sign that is wrong on one pattern of 2 ** 32 is found: %o',
  async (golden) => {
    expect((await certify(withoutSign(golden, false))).hasFailed).toBe(true);
  },
);

test('a top bit that selects among the others, and steps an exponent, is still the top of its word', async () => {
  const normalised = (bit, nets) => {
    if (bit === 0) return `xor (y0, ${nets[TOP]}, e);`;
    if (bit <= WIDTH) return `buf (y${bit}, f);`;
    return `_HMUX m${bit}(.O(y${bit}), .I0(${nets[bit - 2]}), .I1(${nets[bit - 1]}), .S(${nets[TOP]}));`;
  };
  const { aig, claims } = valueClaims(
    matchPorts(product({ signed: false }, normalised), product({ ...BOOTH, signed: false }, normalised)),
  );
  const context = contextWith();
  const roots = claims.map(({ left }) => left);
  const fanouts = countFanouts(aig, roots);
  const sums = findTallSums(new Adders(aig, context.tuning.xorCutsPerNode), roots, context);
  expect(sums.some(({ bits }) => fanouts[bits.at(-1) >> 1] > WIDTH)).toBe(true);
});
