import { oneLine } from '../model/text.js';

/** Some lexers give up on a token of a few kilobytes. */
const LONGEST_TEXT = 1000;
const PIECES = new RegExp(`.{1,${LONGEST_TEXT}}`, 'gu');
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '%': '%%' };

function piecesOf(text: string): string[] {
  const line = oneLine(text).replace(/\p{Cs}/gu, '\ufffd');
  return line.length > LONGEST_TEXT ? line.match(PIECES)! : [line];
}

/**
 * Users' text as comment lines. Our own words lead each line, since tools obey a comment that starts like a pragma,
 * and none ends in a backslash, which some take to continue the line.
 */
export function comment(lead: string, text: string): string[] {
  return piecesOf(text).map((piece, index) =>
    `// ${index ? '  ...' : lead} ${piece}${piece.endsWith('\\') ? ' .' : ''}`.trimEnd(),
  );
}

function octal(character: string): string {
  return [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

/** A format string that prints `text` as it is. */
export function formatString(text: string): string {
  const [first, more] = piecesOf(text);
  return `"${first!.replace(/["\\%`]|[^ -~]/gu, (mark) => ESCAPES[mark] ?? octal(mark))}${more ? '...' : ''}"`;
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => (line === '' || line.startsWith('`') ? line : `  ${line}`));
}

/** Six hexadecimal digits that depend on `text` alone (FNV-1a). */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (((hash >>> 24) ^ hash) & 0xffffff).toString(16).padStart(6, '0');
}

/** The identifiers in a piece of SystemVerilog, outside its comments and strings. */
export function identifiersIn(code: string): string[] {
  return code.replace(/\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\[^])*"/g, ' ').match(/(?<![\w$'])[a-z_][\w$]*/gi) ?? [];
}

/** A source without its line or cell, which would change for every later rule when one is inserted. */
export function steadySource(source: string): string {
  return source.replace(/(?::\d+)+$|, cell \w+$/, '');
}
