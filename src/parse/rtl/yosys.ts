/**
 * Runs Yosys's Verilog front end and `hierarchy`, and nothing more. Its other passes, `proc` and `memory` included, are
 * free to choose a value for an x or to make one, so we lower processes and memories ourselves.
 */

import { InputError } from '../../netlist/diagnostic.js';
import type { Design } from '../design/design.js';
import { NONE } from '../design/none.js';
import type { Workspace } from './workspace.js';

export interface YosysJob {
  /** Verilog of ours, read first. What users give as options goes here and never into Yosys's script. */
  readonly prelude: string;
  readonly top?: string;
  readonly systemVerilog: boolean;
  /** A module with only the ports of a cell. Yosys needs one for an array of instances and for `.*`. */
  readonly stubOf: (cell: string) => string | undefined;
}

interface Tree {
  [name: string]: Tree | Uint8Array;
}

const PRELUDE = 'xec-options.v';
const MISSING_FILE = /(?:Can't open include file `(.*)'|Can not open file `(.*)` for \\?\$readmem)/;
const MISSING_PORTS = /Array cell .* of unknown type `\\?(.*)'|Cell .* \(\\?(.*)\) has implicit port connections/;

/** Returns RTLIL. */
export async function runYosys(design: Design, workspace: Workspace, job: YosysJob): Promise<string> {
  const flags = ['-noblackbox', '-nodisplay', '-nodpi', job.systemVerilog ? '-sv' : '', job.top ? '-defer' : ''];
  const script = [
    `read_verilog ${[...flags, PRELUDE, ...workspace.roots].join(' ')}`,
    job.top ? `hierarchy -top ${job.top}` : 'hierarchy',
    'write_rtlil',
  ].join('; ');
  let { prelude } = job;
  for (;;) {
    const { rtlil, complaint } = await run(script, { ...workspace.files(), [PRELUDE]: Buffer.from(prelude) });
    if (complaint === undefined) return rtlil;
    const [file, cell] = [MISSING_FILE, MISSING_PORTS].map((pattern) => pattern.exec(complaint)?.findLast(Boolean));
    const stub = cell && job.stubOf(cell);
    if (stub && !prelude.includes(stub)) prelude += stub;
    else if (!file || !workspace.supply(file)) throw explain(design, workspace, complaint);
  }
}

async function run(script: string, files: Record<string, Uint8Array>): Promise<{ rtlil: string; complaint?: string }> {
  const yosys = await import('@yowasp/yosys');
  const [output, log]: Buffer[][] = [[], []];
  const into = (chunks: Buffer[]) => (bytes: Uint8Array | null) => bytes && chunks.push(Buffer.from(bytes));
  try {
    await yosys.runYosys(['-q', '-p', script], treeOf(files), { stdout: into(output), stderr: into(log) });
    return { rtlil: Buffer.concat(output).toString() };
  } catch (error) {
    const gaveUp =
      error instanceof yosys.Exit || error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    if (!gaveUp) throw error;
    const complaint = /^.*ERROR: .*/m.exec(Buffer.concat(log).toString())?.[0];
    return { rtlil: '', complaint: complaint ?? `Yosys could not elaborate the design (${error.message})` };
  }
}

/** Yosys's file system takes `..` to mean the same folder. */
function treeOf(files: Record<string, Uint8Array>): Tree {
  const root: Tree = Object.create(null);
  for (const [path, content] of Object.entries(files)) {
    const steps = path.split('/').filter((step) => !/^\.{0,2}$/.test(step));
    let folder = root;
    for (const step of steps.slice(0, -1)) {
      folder[step] ??= Object.create(null);
      folder = folder[step] as Tree;
    }
    folder[steps[steps.length - 1]] = content;
  }
  return root;
}

function explain(design: Design, workspace: Workspace, complaint: string): InputError {
  const message = workspace
    .withUserNames(complaint.replace(/^.*?ERROR: /, ''))
    .replace(/`\\?(.*?)['`]/g, "'$1'")
    .replace(/ referenced in module 'xec\$top' in cell 'top'/, '')
    .replace(/\bTOK_/g, '')
    .replace(/[.!]$/, '');
  if (complaint.startsWith(PRELUDE)) return new InputError('bad-option', `in a define or a parameter: ${message}`);
  const position = workspace.locate(complaint);
  const code = MISSING_FILE.test(complaint) ? 'file-not-found' : 'bad-rtl';
  return position === NONE ? new InputError(code, message) : design.error(code, message, position);
}
