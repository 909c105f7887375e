import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_TUNING, PARALLEL_TUNING } from '../../src/prove/tuning.js';
import { inProject } from '../helpers/command.js';

const ENGINES = ['src/prove', 'src/sat/circuit', 'src/run/parallel'].flatMap((folder) =>
  readdirSync(inProject(folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && basename(path) !== 'tuning.ts')
    .map((path) => ({
      file: join(folder, path),
      code: readFileSync(join(inProject(folder), path), 'utf8').replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, ''),
    })),
);

/** Constants that a data layout, a machine limit or exact arithmetic fixes, and that no benchmark should move. */
const STRUCTURAL = [
  'BLOCKS_AT_ONCE',
  'CANDIDATES_PER_PASS',
  'CUT_SIZE',
  'FIRST_CAPACITY',
  'INPUTS_PER_BLOCK',
  'MAX_BDD_VARIABLES',
  'MAX_CACHE_SLOTS',
  'MAX_PRODUCTS',
  'MAX_RUN_BITS',
  'MAX_TABLE_NODES',
  'MAX_TREE_SIZE',
  'RESCALE',
  'ROOM',
  'SIZES',
  'SMALL_COEFFICIENT_BITS',
  'TABLE_GROWTH',
  'TABLE_ROWS',
];

/** Literals, masks and the bits of an integer need these. A budget of 2 or 3 gets past, and so does a shift count. */
const PLAIN_NUMBERS = new Set([0, 1, 2, 3, 31, 32]);

function unexplainedNumbers(code: string) {
  const rest = code.replace(new RegExp(`const (${STRUCTURAL.join('|')}) = .*`, 'g'), '').replace(/(<<|>>) \d+/g, '');
  const numbers = rest.match(/(?<![\w.])(?!0x)\d[\d_]*(\.\d+)?(e-?\d+)?/g) ?? [];
  return numbers.filter((number) => !PLAIN_NUMBERS.has(Number(number)));
}

test('no engine has a budget or threshold of its own', () => {
  expect(unexplainedNumbers('if (steps > 20_000 * 0.5 || (literal >> 5) & 0xff) return 1e9;')).toHaveLength(3);
  expect(ENGINES.flatMap(({ file, code }) => unexplainedNumbers(code).map((number) => `${file}: ${number}`))).toEqual(
    [],
  );
});

test('some engine reads each row of the table', () => {
  const names = new Set(ENGINES.flatMap(({ code }) => code.match(/\w+/g)));
  expect(Object.keys({ ...DEFAULT_TUNING, ...PARALLEL_TUNING }).filter((row) => !names.has(row))).toEqual([]);
});
