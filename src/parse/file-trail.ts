/** Tells a listener of every file that the readers of this thread depend on, so that a stored result can name them. */
import { existsSync } from 'node:fs';

/** Without `stored`, the file was looked for and not found: its absence matters as much as another's content. */
export type FileListener = (path: string, stored?: Uint8Array) => void;

/** Each bundle has its own copy of this module, and a file that any of them reads must be noted. */
const LISTENER = Symbol.for('xec.file-listener');
const thread: typeof globalThis & { [LISTENER]?: FileListener } = globalThis;

export function followFiles(follower: FileListener): void {
  thread[LISTENER] = follower;
}

export const noteFile: FileListener = (path, stored) => thread[LISTENER]?.(path, stored);

/** The first of the paths that exists. */
export function findFile(candidates: readonly string[]): string | undefined {
  for (const path of candidates) {
    if (existsSync(path)) return path;
    noteFile(path);
  }
  return undefined;
}
