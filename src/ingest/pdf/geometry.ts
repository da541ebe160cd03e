/** All positions are in points from the top left corner of the page as it is read. */

export interface Extent {
  x0: number;
  x1: number;
}

export interface Word extends Extent {
  text: string;
  /** The baseline. */
  y: number;
  size: number;
  style: Style;
}

export interface Style {
  bold: boolean;
  italic: boolean;
  mono: boolean;
}

export interface Horizontal extends Extent {
  y: number;
}

export interface Vertical {
  x: number;
  y0: number;
  y1: number;
}

/** Words on one baseline, from left to right. */
export interface Line extends Horizontal {
  words: Word[];
  size: number;
  text: string;
}

export interface Page {
  number: number;
  height: number;
  lines: Line[];
  horizontals: Horizontal[];
  verticals: Vertical[];
}

/** The widest gap inside a word, as a share of the font size. */
export const LETTER_GAP = 0.13;

export function overlap(a: Extent, b: Extent): number {
  return Math.min(a.x1, b.x1) - Math.max(a.x0, b.x0);
}

/** The value with the greatest total weight. */
export function commonest<Item, Value>(
  items: Item[],
  valueOf: (item: Item) => Value,
  weightOf: (item: Item) => number = () => 1,
): Value | undefined {
  const totals = new Map<Value, number>();
  for (const item of items) totals.set(valueOf(item), (totals.get(valueOf(item)) ?? 0) + weightOf(item));
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function lineOf(unsorted: Word[]): Line {
  const words = unsorted.toSorted((a, b) => a.x0 - b.x0);
  const main = words.reduce((best, word) =>
    word.size * (word.x1 - word.x0) ** 0.1 > best.size * (best.x1 - best.x0) ** 0.1 ? word : best,
  );
  const isRaised = (word?: Word): boolean =>
    !!word && word.size < 0.85 * main.size && word.y < main.y - 0.15 * main.size;
  const pieces = words.map((word, index) => {
    const before = words[index - 1];
    if (!before) return word.text;
    const gap = word.x0 - before.x1;
    // A raised word is an exponent or a footnote mark, and either changes the meaning.
    if (isRaised(word) && !isRaised(before) && gap < main.size && !/^(?:st|nd|rd|th|[®™©]|TM)$/.test(word.text))
      return `^${word.text}`;
    const isBase =
      word.size < 0.85 * before.size && word.y > before.y && /^\d\d$/.test(before.text.at(-1)! + word.text[0]);
    if (isBase && gap <= LETTER_GAP * main.size) return `_${word.text}`;
    return gap > LETTER_GAP * main.size ? ` ${word.text}` : word.text;
  });
  const size = commonest(
    words,
    (word) => word.size,
    (word) => word.text.length,
  )!;
  return { words, x0: words[0]!.x0, x1: words.at(-1)!.x1, y: main.y, size, text: pieces.join('') };
}

export function linesOf(words: Word[]): Line[] {
  const groups: Word[][] = [];
  for (const word of words.toSorted((a, b) => b.y - a.y)) {
    const group = groups.at(-1);
    const lowest = group?.[0];
    const isSuperscript = lowest && word.size < 0.85 * lowest.size && lowest.y - word.y < 0.65 * lowest.size;
    if (lowest && (isSuperscript || lowest.y - word.y < 0.47 * Math.max(lowest.size, word.size))) group.push(word);
    else groups.push([word]);
  }
  return groups.reverse().map(lineOf);
}

/** Cuts a line between each pair of words for which `apart` holds. */
export function cutLine(line: Line, apart: (left: Word, right: Word) => boolean): Line[] {
  const runs: Word[][] = [];
  line.words.forEach((word, index) => {
    if (index === 0 || apart(line.words[index - 1]!, word)) runs.push([]);
    runs.at(-1)!.push(word);
  });
  return runs.length === 1 ? [line] : runs.map(lineOf);
}

export function isAll(line: Line, style: keyof Style): boolean {
  return line.words.every((word) => word.style[style] || !/[\p{L}\p{N}]/u.test(word.text));
}
