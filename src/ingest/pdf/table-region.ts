import { isHeaderWord } from '../header-words.js';
import { isCaption, isFinished, listItem, obliges } from '../wording.js';
import { cutLine, isAll, linesOf, overlap, type Extent, type Horizontal, type Line, type Page } from './geometry.js';

/** The lines of a page that make up one table. */
export interface Region {
  start: number;
  end: number;
  /** How many of its lines are the first row. None, where a table runs on from the page before without a header. */
  headLines: number;
  /** Where the cells of the first row lie. */
  anchors: Extent[];
  /** The lines that are drawn across it, from the top. */
  rulings: Horizontal[];
}

/** The narrowest gap between columns, as a share of the font size. */
const GUTTER = 0.75;
const MOST_HEADER_LINES = 5;

export function wallsAt({ y, size }: Line, page: Page): number[] {
  const middle = y - size / 3;
  return page.verticals.filter(({ y0, y1 }) => y0 < middle && y1 > middle).map(({ x }) => x);
}

/** Cuts a line into the parts that could be cells. */
export function segmentsOf(line: Line, page: Page, anchors: Extent[] = []): Line[] {
  const walls = wallsAt(line, page);
  return cutLine(line, (left, right) => {
    const gap = (right.x0 - left.x1) / line.size;
    if (walls.some((x) => x > left.x1 - 1 && x < right.x0 + 1)) return true;
    if (left === line.words[0] && listItem(`${left.text} x`) && !/\w/.test(left.text) && gap < 3) return false;
    return gap > GUTTER || (gap > 0.35 && anchors.some(({ x0 }) => Math.abs(x0 - right.x0) < 0.5));
  });
}

export function isHeaderLine(line: Line, page: Page): boolean {
  if (line.words.length > 24) return false;
  const segments = segmentsOf(line, page);
  const known = segments.filter((segment) => isHeaderWord(segment.text)).length;
  return (
    known >= 2 && segments.every(({ words, text }) => words.length <= (isFinished(text) ? 2 : 5) && !obliges(text))
  );
}

/** The x ranges that the extents cover, with those that overlap joined. */
export function coverage(extents: Extent[]): Extent[] {
  const ranges: Extent[] = [];
  for (const { x0, x1 } of extents.toSorted((a, b) => a.x0 - b.x0)) {
    const last = ranges.at(-1);
    if (last && x0 < last.x1) last.x1 = Math.max(last.x1, x1);
    else ranges.push({ x0, x1 });
  }
  return ranges;
}

function rulingsOver(extent: Extent, page: Page): Horizontal[] {
  return page.horizontals.filter((ruling) => ruling.x0 < extent.x0 + 2 && ruling.x1 > extent.x1 - 2);
}

const sameLength = (a: Extent, b: Extent): boolean => Math.abs(a.x1 - a.x0 - (b.x1 - b.x0)) < 4;

/** The first row of a table that includes line `at`: boxed in by two rulings, or known by its words. */
function headAt(page: Page, at: number, floor: number): { start: number; lines: Line[] } | undefined {
  const line = page.lines[at]!;
  const rulings = rulingsOver(line, page);
  const [above, below] = [rulings.findLast(({ y }) => y < line.y), rulings.find(({ y }) => y > line.y)];
  const isHeader = isHeaderLine(line, page);
  if (above && below && sameLength(above, below)) {
    const lines = page.lines.slice(floor).filter(({ y }) => y > above.y && y < below.y);
    const isWalled = wallsAt(line, page).some((x) => x > line.x0 && x < line.x1);
    const isSnug = lines.length <= MOST_HEADER_LINES && below.y - above.y < (1.5 * lines.length + 2) * line.size;
    const isSplit = coverage(lines.flatMap((one) => segmentsOf(one, page))).length > 1;
    const isOneRow = !isHeader || lines.every((one) => !obliges(one.text) && !isCaption(one.text));
    if ((isWalled || isSnug) && isSplit && isOneRow) return { start: page.lines.indexOf(lines[0]!), lines };
  }
  if (!isHeader) return undefined;
  const rest = page.lines.slice(at + 1, at + 3);
  const wraps = (next: Line, index: number): boolean =>
    isAll(line, 'bold') && isAll(next, 'bold') && next.y - line.y < 1.5 * (index + 1) * line.size;
  const wrapped = rest.findIndex((next, index) => !wraps(next, index));
  return { start: at, lines: [line, ...rest.slice(0, wrapped < 0 ? undefined : wrapped)] };
}

export function spansColumns(line: Line, page: Page, anchors: Extent[]): boolean {
  const touched = (segment: Line): number => anchors.filter((anchor) => overlap(anchor, segment) > 0).length;
  return segmentsOf(line, page, anchors).some((segment) => touched(segment) > 1);
}

function belongs(page: Page, at: number, { anchors, rulings, start }: Omit<Region, 'end'>): boolean {
  const [line, before] = [page.lines[at]!, page.lines[at - 1]];
  const walls = wallsAt(line, page);
  if (walls.some((x) => x < line.x0) && walls.some((x) => x > line.x1) && at > start) {
    const between = (before!.y + line.y - line.size) / 2;
    if (page.verticals.some(({ y0, y1 }) => y0 <= between + 1 && y1 >= between - 1)) return !isHeaderLine(line, page);
  }
  const size = Math.max(...page.lines.slice(start, Math.max(at, start + 1)).map((one) => one.size));
  const isTitle = isCaption(line.text) && segmentsOf(line, page).length <= 2 && !isInLastColumns(line, anchors);
  if (isTitle || line.size > 1.15 * size || isHeaderLine(line, page)) return false;
  if (at > start && line.y - before!.y > 4.5 * line.size) return false;
  const isBoxed = [-1, 1].every((side) =>
    rulings.some(({ y }) => side * (y - line.y) > 0 && side * (y - line.y) < 1.8 * line.size),
  );
  return isBoxed || !spansColumns(line, page, anchors);
}

/** "Table 4-3" is a reference, and no caption, where it keeps within a column after the first. */
function isInLastColumns(line: Line, anchors: Extent[]): boolean {
  return anchors.slice(1).some(({ x0 }) => Math.abs(x0 - line.x0) < 1);
}

/** Takes lines while they keep to the columns, then gives back those that merely follow the table. */
function grow(page: Page, region: Omit<Region, 'end'>): Region {
  const { start, headLines, anchors } = region;
  let end = start + headLines;
  while (end < page.lines.length && belongs(page, end, region)) end++;
  const [top, bottom] = [page.lines[start]!.y, page.lines[end]?.y ?? Infinity];
  const rulings = region.rulings.filter(({ y }) => y > top && y < bottom);
  const last = page.lines[end - 1];
  const inner = rulings.filter(({ y }) => last && y < last.y);
  const closing = rulings.find(({ y }) => last && y > last.y && y - last.y < 3 * last.size);
  const tail = page.lines.slice(start + headLines, end).filter(({ y }) => y > (inner.at(-1)?.y ?? 0));
  if (!closing && tail[0] && wallsAt(tail[0], page).length === 0 && inner.length > (headLines ? 1 : 0)) {
    const isRow =
      coverage(tail.flatMap((line) => segmentsOf(line, page, anchors))).length > 1 || tail[0].x0 > anchors[0]!.x1;
    if (!isRow || tail[0].y - inner.at(-1)!.y > 2 * tail[0].size) end -= tail.length;
  }
  return { ...region, end, rulings };
}

/** The table whose first row includes line `at` and starts no earlier than `floor`. */
export function regionAt(page: Page, at: number, floor: number): Region | undefined {
  if (segmentsOf(page.lines[at]!, page).length < 2) return undefined;
  const head = headAt(page, at, floor);
  if (!head) return undefined;
  const anchors = coverage(linesOf(head.lines.flatMap((line) => line.words)).flatMap((line) => segmentsOf(line, page)));
  const rulings = rulingsOver({ x0: anchors[0]!.x0, x1: anchors.at(-1)!.x1 }, page);
  return grow(page, { start: head.start, headLines: head.lines.length, anchors, rulings });
}

/** The rest of the table that ended the page before, if this page opens with it and no header. */
export function continuationOf(previous: Region, page: Page, start: number): Region | undefined {
  const model = previous.rulings[0];
  const rulings = model ? page.horizontals.filter((ruling) => sameLength(ruling, model)) : [];
  // Left and right pages have different margins.
  const offset = rulings[0] ? rulings[0].x0 - model!.x0 : 0;
  const anchors = previous.anchors.map(({ x0, x1 }) => ({ x0: x0 + offset, x1: x1 + offset }));
  const region = grow(page, { start, headLines: 0, anchors, rulings });
  const lines = page.lines.slice(start, region.end);
  const isClosed = region.rulings.some(({ y }) => lines.some((line) => y > line.y && y - line.y < 2 * line.size));
  const isSplit = lines.some((line) => segmentsOf(line, page, anchors).length > 1);
  const isHeading = lines[0] && isAll(lines[0], 'bold');
  return lines[0] && !isHeading && (isClosed || isSplit) ? region : undefined;
}
