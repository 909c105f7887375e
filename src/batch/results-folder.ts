/** Where a batch writes: `results.json`, `results.csv`, and each case's result file as `cases/NAME/out.txt`. */
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { explainingFailure, type OutputFile, reserveOutput } from '../witness/output-file.js';
import type { BatchResult } from './score.js';

const COLUMNS = ['name', 'status', 'verdict', 'expected', 'seconds', 'proved', 'failing', 'open', 'note'];

export class ResultsFolder {
  private readonly json: OutputFile;
  private readonly csv: OutputFile;

  constructor(private readonly folder: string) {
    this.json = this.reserve('results.json', []);
    this.csv = this.reserve('results.csv', []);
  }

  reserveCase(name: string, inputs: readonly string[]): OutputFile {
    return this.reserve(join('cases', name, 'out.txt'), inputs);
  }

  writeTables(batch: BatchResult): void {
    this.json.write(`${JSON.stringify(batch, null, 2)}\n`);
    const rows = batch.cases.map((row) => ({ ...row, ...row.counts, note: row.error?.message ?? row.reason }));
    // A spreadsheet would run a folder name such as `=cmd` as a formula.
    this.csv.write(stringify(rows, { columns: COLUMNS, header: true, escape_formulas: true }));
  }

  private reserve(file: string, inputs: readonly string[]): OutputFile {
    const path = join(this.folder, file);
    explainingFailure(path, () => mkdirSync(dirname(path), { recursive: true }));
    return reserveOutput(path, inputs);
  }
}
