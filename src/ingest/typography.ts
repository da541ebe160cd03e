import { plainSpaces } from '../model/text.js';

const UNUSUAL = /[^\n -~]/;

const REPAIRS: [RegExp, (found: string) => string][] = [
  [/\u00ad\n|[\u00ad\u200b\u2060\ufeff]/g, () => ''],
  [/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC')],
  [/\t/g, () => ' '],
  [/[\u2010\u2011]/g, () => '-'],
  [/(?<=\d|(?<![\p{L}\p{N}]))[‘’´′](?=[sS]?(?:[bB][01xzXZ]+|[dDoO]\d+|[hH][\da-fA-F]+)(?![a-zA-Z]))/gu, () => "'"],
];

/** Undoes what typesetting does to text: ligatures, soft hyphens, special spaces, the curly quote in `2’b11`. */
export function plainText(text: string): string {
  if (!UNUSUAL.test(text)) return text;
  return REPAIRS.reduce(
    (result, [pattern, repair]) => result.replace(pattern, repair),
    plainSpaces(text.normalize('NFC')),
  );
}

/** Plain text with its line wrapping undone. */
export function unwrap(text: string): string {
  return plainText(text)
    .replace(/\s{2,}|\n/g, ' ')
    .trim();
}

/** Like `unwrap`, but the items of a list keep their lines. With no colon before it, a dash may be a minus sign. */
export function unwrapAroundItems(text: string): string {
  const start = text.search(/(?<=:)[ \t\r]*\n\s*- /);
  if (start < 0) return unwrap(text);
  const items = text
    .slice(start)
    .split(/\n\s*- /)
    .slice(1);
  return [text.slice(0, start), ...items].map(unwrap).join('\n- ');
}
