import { packagePath } from '../model/package-files.js';
import { readText } from '../model/read-file.js';
import type { MarchTest } from './notation.js';
import { parseMarch } from './parse.js';

let tests: MarchTest[] | undefined;

/** The well-known tests that ship with svaloom. */
export function libraryTests(): MarchTest[] {
  return (tests ??= parseMarch(readText(packagePath('examples', 'march', 'library.march')), 'library.march'));
}
