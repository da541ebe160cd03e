import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This module runs from `src/` in tests and from `dist/` when installed, so the root is searched for. */
function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

const ROOT = findRoot();

/** The path of a file that ships with svaloom. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}
