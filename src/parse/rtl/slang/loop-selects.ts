/**
 * The standard wants constant bounds in `v[8*i+7 : 8*i]`, but tools that unroll loops first let it pass. Where the
 * bounds provably stay the same distance apart, it is respelt as the indexed select that means the same.
 */

/** Coefficients, by the product of names that each goes with: sorted, and joined by `*`. */
type Polynomial = ReadonlyMap<string, bigint>;

const TOKEN = /[A-Za-z_][\w$]*|\d+|\S/g;
const BOUND = /[\w$+\-*() \t]+/.source;
/** Strings, escaped names and comments; and macros' bodies, whose formal arguments may stand for any text. */
const LEFT_ALONE = /`define\b(?:\\\r?\n|.)*|"(?:[^"\\\n]|\\.)*"|\\[!-~]+|\/\/.*|\/\*[\s\S]*?\*\//.source;
const SELECT = new RegExp(`${LEFT_ALONE}|\\[(${BOUND}):(${BOUND})\\]`, 'g');
const LOOP = /\bfor\s*\(\s*(?!genvar\b)(?:\w+\s+)*([A-Za-z_][\w$]*)\s*=/g;
/** Keeps products of sums small. */
const LONGEST_BOUND = 40;

export function withIndexedSelects(text: string): string {
  const counters = new Set(Array.from(text.matchAll(LOOP), ([, name]) => name));
  // A `generate` loop's variable is a constant, and may be in the range of a declaration.
  for (const [, names] of text.matchAll(/\bgenvar\b([^;=]*)/g))
    for (const name of names.split(',')) counters.delete(name.trim());
  const counts = (polynomial: Polynomial): boolean =>
    [...polynomial.keys()].some((product) => product.split('*').some((name) => counters.has(name)));
  return text.replace(SELECT, (whole, left?: string, right?: string) => {
    const [first, second] = [left, right].map((bound) => (bound === undefined ? undefined : polynomialOf(bound)));
    if (!first || !second || !counts(first)) return whole;
    const distance = sum(first, second, -1n);
    if (counts(distance)) return whole;
    const d = spelt(distance);
    return `[(${d}<0?(${left}):(${right}))+:(${d}<0?1-${d}:1+${d})]`;
  });
}

function spelt(polynomial: Polynomial): string {
  const factors = (product: string): string[] =>
    product ? product.split('*').map((name) => `$signed(${name}+0)`) : [];
  const terms = [...polynomial].map(([product, coefficient]) => [`(${coefficient})`, ...factors(product)].join('*'));
  return `(${['0', ...terms].join('+')})`;
}

function sum(a: Polynomial, b: Polynomial, sign = 1n): Polynomial {
  const total = new Map(a);
  for (const [product, coefficient] of b) total.set(product, (total.get(product) ?? 0n) + sign * coefficient);
  return new Map([...total].filter(([, coefficient]) => coefficient !== 0n));
}

function times(a: Polynomial, b: Polynomial): Polynomial {
  const join = (p: string, q: string): string => `${p}*${q}`.split('*').filter(Boolean).sort().join('*');
  const terms = [...a].flatMap(([p, m]) => [...b].map(([q, n]): Polynomial => new Map([[join(p, q), m * n]])));
  return terms.reduce<Polynomial>((total, term) => sum(total, term), new Map());
}

/** Undefined for anything but sums and products of names and decimal numbers. */
function polynomialOf(text: string): Polynomial | undefined {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let isSound = tokens.length <= LONGEST_BOUND;
  const factor = (): Polynomial => {
    const token = tokens.shift() ?? '';
    if (/^\d/.test(token)) return new Map([['', BigInt(token)]]);
    if (/^[A-Za-z_]/.test(token)) return new Map([[token, 1n]]);
    const inner = token === '(' ? terms() : new Map();
    isSound &&= token === '(' && tokens.shift() === ')';
    return inner;
  };
  const term = (): Polynomial => {
    let product = factor();
    while (tokens[0] === '*' && tokens.shift()) product = times(product, factor());
    return product;
  };
  const terms = (): Polynomial => {
    let total = term();
    while (tokens[0] === '+' || tokens[0] === '-') {
      const sign = tokens.shift() === '-' ? -1n : 1n;
      total = sum(total, term(), sign);
    }
    return total;
  };
  const polynomial = isSound ? terms() : undefined;
  return isSound && tokens.length === 0 ? polynomial : undefined;
}
