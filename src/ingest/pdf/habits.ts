import { plainText } from '../typography.js';
import { commonest, isAll, type Line, type Page } from './geometry.js';

/** What is usual in a document, against which a heading, a gap or a broken word stands out. */
export interface Habits {
  size: number;
  /** The distance between the lines of a paragraph, as a multiple of the font size. */
  leading: number;
  mono: boolean;
  /** How often each word occurs, in lower case. */
  words: Map<string, number>;
}

const WORD = /[\p{L}\p{N}_]+(?:-[\p{L}\p{N}_]+)*/gu;
const BROKEN = /\p{Ll}[-\u2010\u00ad]$/u;
const PREFIX = /^(?:de|non|self|multi|one|two|read|write|low|high|active)$/;

export function habitsOf(pages: Page[]): Habits {
  const lines = pages.flatMap((page) => page.lines);
  const length = (line: Line): number => line.text.length;
  const size = commonest(lines, (line) => line.size, length) ?? 10;
  const wrapped = lines.slice(1).flatMap((line, index) => {
    const step = (line.y - lines[index]!.y) / line.size;
    const runsOn = /^[a-z]/.test(line.text) && /[a-z,]$/.test(lines[index]!.text);
    return runsOn && step > 0.9 && step < 2.4 ? [Math.round(step * 20) / 20] : [];
  });
  const words = new Map<string, number>();
  lines.forEach(({ text }, index) => {
    // The halves of a broken word are no evidence that they are words.
    const [from, to] = [BROKEN.test(lines[index - 1]?.text ?? '') ? 1 : 0, BROKEN.test(text) ? -1 : undefined];
    for (const word of plainText(text).toLowerCase().match(WORD)?.slice(from, to) ?? [])
      words.set(word, (words.get(word) ?? 0) + 1);
  });
  const mono = commonest(lines, (line) => isAll(line, 'mono'), length) ?? false;
  return { size, leading: commonest(wrapped, (step) => step) ?? 1.2, mono, words };
}

/** Joins two lines of a paragraph, and mends a word or a name that the break cut in two. */
export function joinLines(before: string, after: string, { words }: Habits): string {
  const [, head = '', mark = ''] = /([\p{L}\p{N}_]*)([-\u2010\u00ad]?)$/u.exec(before.slice(-100)) ?? [];
  const tail = /^[\p{L}\p{N}_]*/u.exec(after)![0];
  const count = (word: string): number => words.get(plainText(word).toLowerCase()) ?? 0;
  if (!head || !tail) return `${before} ${after}`;
  if (!mark) {
    const isName =
      /^[A-Z\d_]+$|_/.test(head + tail) && count(head + tail) > 0 && Math.min(count(head), count(tail)) <= 1;
    return head.endsWith('_') || tail.startsWith('_') || isName ? before + after : `${before} ${after}`;
  }
  const [solid, hyphenated] = [count(head + tail), count(`${head}-${tail}`)];
  const isCompound =
    !/[a-z] [a-z]/.test(`${head} ${tail}`) ||
    // Typesetters break a compound at its own hyphens.
    before.at(-head.length - 2) === '-' ||
    after[tail.length] === '-' ||
    PREFIX.test(head.toLowerCase()) ||
    (count(head) > 0 && count(tail) > 0);
  const keep = mark !== '\u00ad' && (solid === hyphenated ? isCompound : hyphenated > solid);
  return (keep ? before : before.slice(0, -1)) + after;
}
