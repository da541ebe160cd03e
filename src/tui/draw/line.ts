import stringWidth from 'string-width';
import { printable } from '../../model/text.js';

export type Style = 'dim' | 'bold' | 'slot' | 'code' | 'good' | 'warn' | 'bad' | 'fault' | 'key';

export interface Span {
  text: string;
  style?: Style;
  selected?: boolean;
  /** The terminal's cursor stands on its first character. */
  cursor?: boolean;
}

export type Line = readonly Span[];

export interface Size {
  width: number;
  height: number;
}

/** Text whose every character is one column wide, which is nearly all text and is far quicker to measure. */
const NARROW = /^[ -~\u2500-\u259f…›·✓↑↓]*$/;
const segmenter = new Intl.Segmenter('en');

/** The one way in which text reaches the screen, so that a terminal obeys nothing in it. */
export function span(text: string, style?: Style): Span {
  return { text: printable(text).replaceAll('\n', ' '), style };
}

export const blank = (width: number): Span => ({ text: ' '.repeat(Math.max(0, width)) });
export const textOf = (line: Line): string => line.map(({ text }) => text).join('');
export const columnsOf = (text: string): number => (NARROW.test(text) ? text.length : stringWidth(text));
export const widthOf = (line: Line): number => line.reduce((sum, { text }) => sum + columnsOf(text), 0);

/** Where the character that holds `offset` starts and ends, with its accents and joiners. */
export function characterAt(text: string, offset: number): { start: number; end: number } {
  const found = segmenter.segment(text).containing(offset);
  return found ? { start: found.index, end: found.index + found.segment.length } : { start: offset, end: offset };
}

/** How much of the text fits in `width` columns. */
export function lengthWithin(text: string, width: number): number {
  if (NARROW.test(text.slice(0, width + 1))) return Math.max(0, Math.min(text.length, width));
  let used = 0;
  for (const { segment, index } of segmenter.segment(text)) if ((used += columnsOf(segment)) > width) return index;
  return text.length;
}

export function slice(line: Line, from: number, to = Infinity): Span[] {
  let offset = 0;
  return line.flatMap((each) => {
    const text = each.text.slice(Math.max(0, from - offset), Math.max(0, to - offset));
    offset += each.text.length;
    return text ? [{ ...each, text }] : [];
  });
}

export function restyle(line: Line, from: number, to: number, change: Omit<Span, 'text'>): Line {
  return [
    ...slice(line, 0, from),
    ...slice(line, from, to).map((each) => ({ ...each, ...change })),
    ...slice(line, to),
  ];
}

/** The line padded or cut to exactly `width` columns. */
export function fit(line: Line, width: number): Line {
  if (width <= 0) return [];
  const text = textOf(line);
  const kept =
    lengthWithin(text, width) === text.length ? line : [...slice(line, 0, lengthWithin(text, width - 1)), span('…')];
  return [...kept, blank(width - widthOf(kept))];
}

/** Breaks after spaces, and inside a word only if it is wider than a row. No character is dropped. */
export function wrap(line: Line, width: number): Line[] {
  const text = textOf(line);
  const rows: Line[] = [];
  let from = 0;
  do {
    const rest = text.slice(from);
    const most = lengthWithin(rest, width) || characterAt(rest, 0).end;
    const length = most === rest.length ? most : rest.lastIndexOf(' ', most - 1) + 1 || most;
    rows.push(slice(line, from, from + length));
    from += length;
  } while (from < text.length);
  return rows;
}

export function withSlots(text: string, style?: Style): Line {
  return text.split(/(\$\{[^{}]*\})/).map((part, index) => span(part, index % 2 === 1 ? 'slot' : style));
}

export function paragraph(text: string, width: number, style?: Style): Line[] {
  return text.split(/\r?\n/).flatMap((each) => wrap(withSlots(each, style), width));
}
