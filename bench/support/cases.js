// Finds the cases of a suite, in whichever layout it is published.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { chosen } from './command-line.js';
import { chosenCases, dataFile, dataFolder } from './data.js';

/**
 * `files` is a miter, or golden and revised. `flags` are xec's.
 * @typedef {{ name: string, files: string[], flags: string[], expected?: string }} Case
 */

const BY_ORDER = ['--match', 'order'];
const VERDICTS = { 0: 'EQ', 1: 'NEQ' };

const wordsIn = (path) => (existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\s+/) : []);

/** Folders with a file `args` of xec's arguments, and perhaps `expect`, its exit code. */
function withArguments(folder, paths) {
  const expand = (word) =>
    word.replace(/\$(\w+)/g, (_, name) => {
      if (process.env[name] === undefined) throw new Error(`the cases in ${folder} need the variable ${name}`);
      return resolve(process.env[name]);
    });
  return paths
    .filter((path) => basename(path) === 'args')
    .map((path) => {
      const own = resolve(folder, dirname(path));
      const words = wordsIn(join(own, 'args')).map((word) =>
        existsSync(join(own, word)) ? join(own, word) : expand(word),
      );
      const [files, flags] =
        basename(words[0]) === 'miter' ? [[words[1]], words.slice(2)] : [words.slice(0, 2), words.slice(2)];
      const name = path === 'args' ? basename(own) : dirname(path);
      return { name, files, flags, expected: VERDICTS[wordsIn(join(own, 'expect')).join()] };
    });
}

/** A clone of lsils/benchmarks, or else NAME.v beside NAME_best.blif. */
function epfl(folder, paths) {
  return paths.flatMap((path) => {
    const [, design, goal] = /^(.+)_(size|depth|best)(_\d+)?\.blif(\.gz)?$/.exec(basename(path)) ?? [];
    if (!design) return [];
    const original = paths.find((each) => basename(each) === `${design}.aig`);
    const files = [original ? join(folder, original) : dataFile(folder, `${design}.v`), join(folder, path)];
    return { name: goal === 'best' ? design : `${design}-${goal}`, files, flags: BY_ORDER, expected: 'EQ' };
  });
}

function looseMiters(folder, paths) {
  return paths.flatMap((path) => {
    const name = /^([^/]+)\.aig(er)?(\.gz)?$/.exec(path)?.[1];
    return name ? { name, files: [join(folder, path)], flags: [] } : [];
  });
}

function asForBatch(folder) {
  return chosenCases(folder).map(({ name, golden, revised, expected }) => ({
    name,
    files: [golden, revised].flat(),
    flags: [],
    expected,
  }));
}

/** @returns {Case[]} */
export function casesIn(folder) {
  const paths = readdirSync(dataFolder(folder, 'a suite'), { recursive: true, encoding: 'utf8' });
  for (const layout of [withArguments, epfl, looseMiters, asForBatch]) {
    const cases = layout(folder, paths);
    if (cases.length > 0) return cases.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }
  return [];
}

/** The cases of several suites, each named after its suite too. `only` is a list of names with commas, or undefined. */
export function namedCases(suites, only) {
  const prefix = (suite) => (suites.length > 1 ? `${basename(suite)}/` : '');
  const all = suites.flatMap((suite) => casesIn(suite).map((one) => ({ ...one, name: prefix(suite) + one.name })));
  const names = chosen(
    only,
    all.map(({ name }) => name),
  );
  return all.filter(({ name }) => names.includes(name));
}
