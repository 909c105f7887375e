/** Has slang read the sources as one compilation unit, in the order given, as a simulator does. */

import type { Positions } from '../../../design/positions.js';
import { InputError } from '../../../support/diagnostic.js';
import type { Source } from '../../../support/source.js';
import { DEFAULT_LIBRARY_EXTENSIONS, type VerilogLibraries } from '../../verilog/library-options.js';
import { PREDEFINED_MACROS } from '../../verilog/synthesis-view.js';
import type { Instance, Member } from './ast.js';
import { errorsAmong, type SlangError } from './errors.js';
import { CELL_FOLDER, OWN_FOLDER, type SlangFiles, slangPath } from './files.js';
import { runSlang } from './run.js';
import { TRANSLATE_FORMAT } from './spelling.js';

export interface CompilerOptions extends VerilogLibraries {
  readonly includeDirs?: readonly string[];
  readonly defines?: Readonly<Record<string, string>>;
  /** Of the top module, each a Verilog expression. */
  readonly parameters?: Readonly<Record<string, string>>;
}

export interface Compilation {
  /** The module that was asked for, or else each that nothing instantiates. */
  readonly tops: readonly Instance[];
  /** The names of all the modules in them. */
  readonly usedModules: ReadonlySet<string>;
  readonly errors: readonly SlangError[];
}

const MAIN = `${OWN_FOLDER}/main.sv`;
const DEFINES = `${OWN_FOLDER}/options-defines.sv`;
/** Instantiates the top module, so that its name and parameters are read as the Verilog that they are. */
const WRAPPER = { name: 'xec$top', path: `${OWN_FOLDER}/options-top.sv` };
const IDENTIFIER = /^[A-Za-z_][\w$]*$/;

const FLAGS = [
  '--single-unit --libraries-inherit-macros --std 1800-2023 --error-limit 0 --diag-column-unit byte',
  '--no-synthesis-define --no-default-translate-off-format',
  `--translate-off-format ${TRANSLATE_FORMAT}`,
  ...['__slang__', '__slang_major__', '__slang_minor__'].map((macro) => `-U ${macro}`),
  '--max-parse-depth 8192 --max-generate-steps 4000000 --max-constexpr-steps 100000000 --max-instance-array 1000000',
  // What simulators let pass.
  '--relax-enum-conversions --relax-string-conversions --allow-hierarchical-const',
  '--allow-toplevel-iface-ports --allow-bare-value-param-assigment --allow-self-determined-stream-concat',
  '--allow-merging-ansi-ports --allow-genblk-reference --allow-lib-module-redef --allow-macro-trailing-space',
];

export class Compiler {
  /** The sources in which `logic`, `bit` and the other keywords of SystemVerilog are ordinary names. */
  private readonly plainVerilog = new Set<Source>();
  /** With this, slang lets a later declaration hide an outer one that the standard would find. So it is a last resort. */
  private allowsEarlyUse = false;

  constructor(
    private readonly design: Positions,
    private readonly sources: readonly Source[],
    private readonly files: SlangFiles,
    private readonly options: CompilerOptions,
  ) {
    const macros = Object.entries({ ...PREDEFINED_MACROS, ...options.defines });
    for (const [name, value] of [...macros, ...Object.entries(options.parameters ?? {})]) {
      if (IDENTIFIER.test(name) && !/[\r\n]|\\$/.test(value)) continue;
      throw new InputError('bad-option', `'${name}=${value}' is not a Verilog name with a value on one line`);
    }
    files.write(DEFINES, macros.map(([name, value]) => `\`define ${name} ${value}\n`).join(''));
  }

  /** A file that is not named as SystemVerilog, and has a fault of syntax as that, is tried as plain Verilog. */
  compile(top?: string): Compilation {
    for (let best = this.run(top); ; ) {
      const fault = firstSyntaxError(best);
      const source = this.sources.find(({ name }) => name === fault?.error.location?.file);
      if (!fault || !source || /\.svh?(\.gz)?$/i.test(source.name) || this.plainVerilog.has(source)) return best;
      this.plainVerilog.add(source);
      const other = this.run(top);
      if ((firstSyntaxError(other)?.position ?? Number.POSITIVE_INFINITY) <= fault.position) {
        this.plainVerilog.delete(source);
        return best;
      }
      best = other;
    }
  }

  private run(top?: string): Compilation {
    const { files, options } = this;
    const overrides = Object.entries(options.parameters ?? {}).map(([name, value]) => `.${name}(${value})`);
    const isWrapped = top !== undefined && (overrides.length > 0 || !IDENTIFIER.test(top));
    const instance = `\\${top?.replace(/\s/g, '?')} #(${overrides.join(', ')}) top();`;
    files.write(WRAPPER.path, isWrapped ? `module ${WRAPPER.name}; ${instance} endmodule\n` : '');
    files.write(MAIN, this.mainFile());

    const topFlag = top === undefined ? [] : [`--top ${isWrapped ? WRAPPER.name : top}`];
    const flags = [...FLAGS, ...topFlag, ...(this.allowsEarlyUse ? ['--allow-use-before-declare'] : [])];
    const result = runSlang([...flags, ...this.searchFlags(), MAIN], files.read, files.locate);
    if (typeof result === 'string') {
      const names = this.sources.map(({ name }) => name).join(', ');
      throw new InputError('bad-rtl', `${names}: slang could not elaborate the design: ${files.withUserNames(result)}`);
    }
    const errors = errorsAmong(result.diagnostics, this.design, files);
    const wantsConstant = errors.some(({ error }) => error.message.startsWith('reference to non-constant variable'));
    if (wantsConstant && files.respellLoopSelects()) return this.run(top);
    if (!this.allowsEarlyUse && errors.length > 0 && !errors.some(({ isSyntax }) => isSyntax)) {
      this.allowsEarlyUse = true;
      return this.run(top);
    }
    const instancesIn = ({ members = [] }: Pick<Instance['body'], 'members'>): Instance[] =>
      members.filter((member) => member.kind === 'Instance');
    const roots = instancesIn(result.root);
    return {
      tops: isWrapped ? roots.flatMap(({ body }) => instancesIn(body)) : roots,
      usedModules: modulesIn(roots),
      errors,
    };
  }

  private mainFile(): string {
    const include = (path: string): string => `\`include "${path}"\n`;
    // Yosys starts each file afresh, so one file's `none` does not forbid the implicit nets of the next.
    const setsNetType = this.sources.some(({ bytes }) =>
      /`default_nettype\s+(?!none|wire)\w/.test(bytes.toString('latin1')),
    );
    const between = setsNetType ? '' : '`default_nettype wire\n';
    const sources = this.sources.map((source, index) => {
      const line = include(this.files.paths[index]);
      return this.plainVerilog.has(source) ? `\`begin_keywords "1364-2001-noconfig"\n${line}\`end_keywords\n` : line;
    });
    return [include(DEFINES), include(WRAPPER.path), sources.join(between)].join('');
  }

  private searchFlags(): string[] {
    const { includeDirs = [], libraryFiles = [], libraryDirs = [] } = this.options;
    const { libraryExtensions = DEFAULT_LIBRARY_EXTENSIONS } = this.options;
    return [
      ...[...includeDirs, '.'].map((folder) => `-I ${slangPath(folder)}`),
      ...libraryFiles.map((file) => `-v ${slangPath(file)}`),
      ...[...libraryDirs.map(slangPath), CELL_FOLDER].map((folder) => `-y ${folder}`),
      ...libraryExtensions.filter((ending) => /^[\w.]+$/.test(ending)).map((ending) => `-Y ${ending}`),
    ];
  }
}

function firstSyntaxError({ errors }: Compilation): SlangError | undefined {
  return errors.find(({ isSyntax }) => isSyntax);
}

function modulesIn(members: readonly Member[], names = new Set<string>()): Set<string> {
  for (const member of members) {
    if (member.kind === 'Instance') names.add(member.body.name);
    const scope = member.kind === 'Instance' ? member.body : member;
    if (/^(Instance|Generate)/.test(member.kind) && 'members' in scope) modulesIn(scope.members ?? [], names);
  }
  return names;
}
