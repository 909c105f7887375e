// What the benchmarks share: paths, arguments and tables.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { findCases } from '../../dist/batch/suite.js';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const CONTEST = inProject('../shared/contest');

/** Calls `main(flags, positionals)`, and turns its failure into one line and exit code 2. */
export async function runCommand(usage, options, main) {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { ...options, help: { type: 'boolean' } },
    });
    if (values.help) console.log(usage);
    else await main(values, positionals);
  } catch (error) {
    console.error(`error: ${error.message}\n--help lists the options`);
    process.exitCode = 2;
  }
}

export function seconds(text) {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new Error(`${text} is not a number of seconds`);
  return Number(text);
}

/** The names in a list with commas, or all of `known` if there is no list. */
export function chosen(list, known) {
  const names = list?.split(',') ?? known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`${unknown} is not one of ${known.join(', ')}`);
  return names;
}

export function chosenCases(suite, list) {
  const cases = new Map(findCases(suite).map((found) => [found.name, found]));
  return chosen(list, [...cases.keys()]).map((name) => cases.get(name));
}

/** Prints a Markdown table's head, and returns what prints a row. Rows are slow to come, so widths are fixed first. */
export function startTable(headings, firstWidth, otherWidth) {
  const widths = headings.map((heading, column) => Math.max(heading.length, column ? otherWidth : firstWidth));
  const printRow = (cells) => {
    const padded = cells.map((cell, column) => String(cell).replaceAll('|', '\\|').padEnd(widths[column]));
    console.log(`| ${padded.join(' | ')} |`);
  };
  printRow(headings);
  printRow(widths.map((width) => '-'.repeat(width)));
  return printRow;
}
