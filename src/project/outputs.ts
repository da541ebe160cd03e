import { resolve } from 'node:path';
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../model/diagnostic.js';
import { writeFiles, type TextFile } from './files.js';

const SEAL = /(?:\/\/|--) svaloom checksum (\w+)\n$/;

/** Line ends are left out, so that a checkout that converts them is not taken for an edit. */
export const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Adds the last line by which svaloom later knows the file as its own and unedited. */
export function seal(text: string): string {
  return `${text}${text.startsWith('--') ? '--' : '//'} svaloom checksum ${digest(text)}\n`;
}

/** The text of an earlier output, with plain line ends; undefined if there is none. */
export function earlierOutput(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : undefined;
  } catch {
    return undefined;
  }
}

function refuse(path: string, message: string): never {
  throw new InputError('protected-output', message, {
    place: { file: path },
    hint: 'Choose another file, or overwrite it with --force.',
  });
}

/** Throws unless the file at `path` is one that `seal` made and nobody has changed. */
export function checkSealed(path: string, earlier: string | undefined): void {
  if (!earlier) return;
  const found = SEAL.exec(earlier.slice(-100));
  if (found && digest(earlier.slice(0, -found[0].length)) === found[1]) return;
  refuse(
    path,
    found || earlier.includes('svaloom checksum')
      ? 'this file was edited by hand after it was generated'
      : 'this file was not written by svaloom',
  );
}

/** Throws unless the file starts as the new one does. */
export function checkSameKind({ path, text }: TextFile, lines: number): void {
  const start = (content: string): string => content.replaceAll('\r\n', '\n').split('\n', lines).join('\n');
  const earlier = earlierOutput(path);
  if (earlier && start(earlier) !== start(text)) refuse(path, 'this file is not an earlier report of this kind');
}

const REPORT_SEAL = /<!-- svaloom checksum (\w+), of its table (\w+) -->\n$/;
const tableDigest = (text: string): string => digest(text.replaceAll('\r\n', '\n'));

/** A CSV file has no place for a checksum, so the page carries that too. */
export function sealReport(page: string, table: string): string {
  return `${page}<!-- svaloom checksum ${digest(page)}, of its table ${tableDigest(table)} -->\n`;
}

/** Throws if the earlier page, or the table that went with it, has been edited. */
export function checkReportUnedited(pagePath: string, table?: TextFile): void {
  const [page = '', rows] = [earlierOutput(pagePath), table && earlierOutput(table.path)];
  const found = REPORT_SEAL.exec(page.slice(-100));
  const edited = 'this file was edited by hand after it was generated';
  if (found ? digest(page.slice(0, -found[0].length)) !== found[1] : page.includes('<!-- svaloom checksum'))
    refuse(pagePath, edited);
  if (found && table && rows && ![found[2], tableDigest(table.text)].includes(tableDigest(rows)))
    refuse(table.path, edited);
}

export interface PlannedFile extends TextFile {
  /** What the file now holds. */
  earlier?: string;
  stale: boolean;
}

/** Writes the stale files of all the plans, or none of them. */
export function writePlans(plans: readonly { files: PlannedFile[] }[], force = false): void {
  const files = plans.flatMap((plan) => plan.files);
  const twice = files.find(
    (file, index) => files.findIndex((other) => resolve(other.path) === resolve(file.path)) !== index,
  );
  if (twice)
    throw new InputError('bad-usage', 'two outputs would go to this one file', { place: { file: twice.path } });
  const stale = files.filter((file) => file.stale);
  if (!force) for (const { path, earlier } of stale) checkSealed(path, earlier);
  writeFiles(stale);
}
