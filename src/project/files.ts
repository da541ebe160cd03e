import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, detectEncoding, readBytes } from '../model/read-file.js';
import { InputError } from '../model/diagnostic.js';

/** The files of a project folder. */
export const FILES = {
  config: 'svaloom.yaml',
  rules: 'rules.csv',
  signals: 'signals.csv',
  glossary: 'glossary.yaml',
  decisions: 'decisions.yaml',
  helpers: 'helpers.sv',
  proposals: 'proposals.yaml',
  proofs: 'proofs.json',
  query: 'classify.rq',
  templates: 'templates',
} as const;

export const TEMPLATE_SUFFIX = '.svt';

export interface TextFile {
  path: string;
  text: string;
}

export function readIfPresent(path: string): TextFile | undefined {
  if (!existsSync(path)) return undefined;
  if (statSync(path).isFile() && statSync(path).size === 0) return { path, text: '' };
  const bytes = readBytes(path);
  // svaloom writes these files back, so a wrong guess at a code page would damage the user's text.
  if (path.endsWith('.yaml') && detectEncoding(bytes) === 'windows-1252')
    throw new InputError('bad-encoding', 'This file is not in UTF-8.', {
      place: { file: path },
      hint: 'Save it as UTF-8.',
    });
  return { path, text: decodeText(bytes, path) };
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is a file',
  EEXIST: 'part of its path is a file',
};

/**
 * Writes all the files or none: each goes to a temporary file first, and only then are all renamed into place.
 * A file that already holds its text is left alone. Returns the paths that were written.
 */
export function writeFiles(files: readonly TextFile[]): string[] {
  const staged: { path: string; temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, text } of files) {
      current = path;
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        // Such as /dev/null, which a rename would replace.
        writeFileSync(path, text);
        continue;
      }
      if (existing && readFileSync(path, 'utf8') === text) continue;
      const target = existing ? realpathSync(path) : path;
      const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
      mkdirSync(dirname(target), { recursive: true });
      staged.push({ path, temporary, target });
      writeFileSync(temporary, text, { flush: true });
      if (existing) chmodSync(temporary, existing.mode);
    }
    for (const { temporary, target } of staged) renameSync(temporary, target);
    return staged.map(({ path }) => path);
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError('unwritable-file', `cannot write it: ${CAUSES[code] ?? message}`, {
      place: { file: current },
    });
  }
}

/** A file that holds assertions, and no sentences. */
export const isSource = (path: string): boolean => /\.(?:s?vh?|sva|psl|vhdl?)$/i.test(path);
