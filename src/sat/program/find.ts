import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';

/** Whether `program`, a path or a name on the PATH, is there to be run. */
export function programExists(program: string): boolean {
  const isPath = basename(program) !== program;
  const paths = isPath ? [program] : (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, program));
  const endings = process.platform === 'win32' ? ['', '.exe', '.com'] : [''];
  return paths.some((path) => endings.some((ending) => isExecutableFile(path + ending)));
}

function isExecutableFile(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
