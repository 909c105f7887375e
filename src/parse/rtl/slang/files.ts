/**
 * The files that slang sees. It reads the user's through `loadSource`, so they are decoded and noted like any others,
 * and it can write nothing. Its paths are the real ones, with whatever its command line would misread spelt out.
 */

import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { NONE } from '../../../design/none.js';
import type { Positions } from '../../../design/positions.js';
import { fileExists } from '../../../support/file-trail.js';
import { loadSource, type Source } from '../../../support/source.js';
import type { FileSystem } from '../wasm/wasi.js';
import { withIndexedSelects } from './loop-selects.js';
import { normalised } from './spelling.js';
import type { Locator } from './tree-builder.js';

interface UserFile {
  readonly source: Source;
  /** The position of its first byte in the design. */
  readonly start: number;
  lineStarts?: number[];
  served?: Buffer;
}

/** What we write for slang ourselves is in here. */
export const OWN_FOLDER = '/@xec';
export const CELL_FOLDER = `${OWN_FOLDER}/cells`;

const DESIGN_UNIT = /^\s*(?:module|macromodule|interface|package|primitive)\s/m;

export function slangPath(path: string): string {
  const spell = (character: string): string => `@${character.charCodeAt(0).toString(16)}@`;
  const steps = resolve(path).split(sep).filter(Boolean);
  return `/${steps.map((step) => step.replace(/[^\w.-]|\.(?=\.)/g, spell)).join('/')}`;
}

function realPath(path: string): string {
  const plain = path.replace(/@([\da-f]{1,4})@/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return resolve(plain.replace(/^\/(?=[A-Za-z]:\/)/, ''));
}

export class SlangFiles {
  /** Where slang finds each of the sources. */
  readonly paths: readonly string[];
  private readonly userFiles = new Map<string, UserFile>();
  private readonly ownFiles = new Map<string, Buffer>();
  /** Only a file may bring in other files. */
  private readonly seesDisk: boolean;

  constructor(
    private readonly design: Positions,
    private readonly sources: readonly Source[],
    /** The text of a module with the ports of this cell, if there is such a cell. */
    private readonly declareCell: (name: string) => string | undefined,
  ) {
    this.seesDisk = sources.some(({ isFile }) => isFile);
    this.paths = sources.map((source, index) => this.addListed(source, index));
  }

  /** Respells the selects whose bounds move with a loop, in the files read so far. Returns whether there were any. */
  respellLoopSelects(): boolean {
    const changed = [...this.userFiles.values()].filter((file) => {
      const text = file.served?.toString('latin1') ?? '';
      const respelt = withIndexedSelects(text);
      if (respelt !== text) file.served = Buffer.from(respelt, 'latin1');
      return respelt !== text;
    });
    return changed.length > 0;
  }

  write(path: string, text: string): void {
    this.ownFiles.set(path, Buffer.from(text));
  }

  readonly read: FileSystem = (path) => {
    const own = this.ownFiles.get(path);
    if (own) return own;
    if (path.startsWith(`${CELL_FOLDER}/`)) return this.cellFile(path.slice(CELL_FOLDER.length + 1));
    const file = this.userFiles.get(path) ?? this.load(path);
    if (file) {
      file.served ??= normalised(file.source.bytes);
      return file.served;
    }
    return [OWN_FOLDER, CELL_FOLDER, '/.'].includes(path) || isFolder(realPath(path)) ? 'folder' : undefined;
  };

  readonly locate: Locator = (name, line, column) => {
    const file = this.userFiles.get(`/${name}`);
    if (!file) return NONE;
    const { bytes } = file.source;
    file.lineStarts ??= [0, ...Array.from(bytes.toString('latin1').matchAll(/\n/g), ({ index }) => index + 1)];
    const lineEnd = (file.lineStarts[line] ?? bytes.length + 1) - 1;
    return file.start + Math.min((file.lineStarts[line - 1] ?? lineEnd) + Math.max(column - 1, 0), lineEnd);
  };

  /** The source from a position on, for the comments that the tree does not have. */
  textFrom(position: number, length: number): string {
    const file = this.fileAt(position);
    return file?.source.bytes.toString('latin1', position - file.start, position - file.start + length) ?? '';
  }

  textBefore(position: number): string {
    const file = this.fileAt(position);
    return file?.source.bytes.toString('latin1', 0, position - file.start) ?? '';
  }

  /** A table is sought as an included file is: beside the file that names it, in `folders`, and in the working folder. */
  findTable(name: string, position: number, folders: readonly string[]): Source | undefined {
    const from = this.fileAt(position)?.source;
    if (!from?.isFile || name === '') return undefined;
    const beside = [from, ...this.sources].map((source) => dirname(source.name));
    const paths = isAbsolute(name)
      ? [name]
      : [beside[0], ...folders, '.', ...beside].map((folder) => join(folder, name));
    const path = paths.find(fileExists);
    return path === undefined ? undefined : loadSource(path);
  }

  /** slang's message with the user's names for files. */
  withUserNames(message: string): string {
    return message.replace(/\/?(?:[\w.@-]+\/)+[\w.@-]+/g, (path) => {
      return this.userFiles.get(path.replace(/^\/?/, '/'))?.source.name ?? path;
    });
  }

  /** A file that defines modules is read once, however often it is listed and included. */
  private addListed(source: Source, index: number): string {
    const path = source.isFile ? slangPath(source.name) : `${OWN_FOLDER}/${index}.v`;
    if (this.ownFiles.has(path) || this.userFiles.has(path)) return path;
    const guarded = source.isFile && DESIGN_UNIT.test(source.bytes.toString('latin1'));
    const guard = `xec$read${index}`;
    if (guarded) this.write(path, `\`ifndef ${guard}\n\`define ${guard}\n\`include "${path}@"\n\`endif\n`);
    this.add(guarded ? `${path}@` : path, source);
    return path;
  }

  private fileAt(position: number): UserFile | undefined {
    return [...this.userFiles.values()].findLast(({ start }) => start <= position);
  }

  private add(path: string, source: Source): UserFile {
    const file = { source, start: this.design.addSource(source) };
    this.userFiles.set(path, file);
    return file;
  }

  private load(path: string): UserFile | undefined {
    const real = realPath(path);
    if (!this.seesDisk || /^\/(@xec|<)/.test(path) || isFolder(real) || !fileExists(real)) return undefined;
    // Messages name it as the user names the others.
    const name = this.sources.every(({ name }) => isAbsolute(name)) ? real : relative('', real);
    return this.add(path, loadSource(name));
  }

  private cellFile(name: string): Buffer | undefined {
    const text = name.endsWith('.sv') ? this.declareCell(name.slice(0, -'.sv'.length)) : undefined;
    return text === undefined ? undefined : Buffer.from(text);
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
