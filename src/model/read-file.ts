import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { InputError } from './diagnostic.js';
import { checkLimit } from './limits.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EACCES: 'You may not read this file.',
  EISDIR: 'This is a folder, not a file.',
};

/** A pipe can be read only once. */
const piped = new Map<string, Buffer>();

export function readBytes(path: string): Buffer {
  const place = { file: path };
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device');
    checkLimit('fileSize', stats.size, place);
    if (!stats.isFIFO() && !stats.isSocket()) return readFileSync(path);
    const key = `${stats.dev} ${stats.ino}`;
    if (!piped.has(key)) piped.set(key, readFileSync(path === '/dev/stdin' && stats.isSocket() ? 0 : path));
    return piped.get(key)!;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause = CAUSES[code] ?? `The file cannot be read: ${message}.`;
    throw new InputError('unreadable-file', cause, { place, hint: 'Check the path.' });
  }
}

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Mostly Latin text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (odd! > head.length / 4 && even! < odd! / 8) return 'utf-16le';
  if (even! > head.length / 4 && odd! < even! / 8) return 'utf-16be';
  return undefined;
}

/** One stray byte should not turn all the other letters of a UTF-8 file into pairs. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const letters = bytes.toString('utf8').match(/[^\0-\x7f]/g) ?? [];
  return letters.filter((letter) => letter === '\ufffd').length < letters.length / 3;
}

export function detectEncoding(bytes: Buffer, named?: string): string {
  const head = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1];
  return marked ?? named ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) || isDamagedUtf8(bytes) ? 'utf-8' : 'windows-1252');
}

function decodeAs(bytes: Buffer, encoding: string, file: string): string {
  if (/^utf-?8$/i.test(encoding)) return bytes.toString('utf8');
  // Loaded only here, since most files are UTF-8.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof import('iconv-lite');
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw new InputError('bad-encoding', `There is no encoding named "${encoding}".`, {
    place: { file },
    hint: 'Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.',
  });
}

/** The text of a file, without a byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Buffer, file: string, encoding?: string): string {
  const text = decodeAs(bytes, detectEncoding(bytes, encoding), file);
  if (text.includes('\0')) {
    throw new InputError('bad-encoding', 'This is not a text file.', {
      place: { file },
      hint: 'Save it as UTF-8 text, or name its encoding with --encoding.',
    });
  }
  // eslint-disable-next-line no-control-regex -- A DOS end-of-file mark, and the colours of text pasted from a terminal.
  return text.replace(/^\ufeff+|\x1a$|\x1b\[[\d;]*m/g, '').replace(/\r+\n|\r/g, '\n');
}

export function readText(path: string, encoding?: string): string {
  return decodeText(readBytes(path), path, encoding);
}
