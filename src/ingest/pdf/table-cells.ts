import type { Place } from '../../model/place.js';
import { addTo } from '../../model/collections.js';
import type { Row } from '../document.js';
import { ID_HEADERS } from '../header-words.js';
import { matchHeader } from '../headers.js';
import { isFinished, listItem, share } from '../wording.js';
import { commonest, linesOf, overlap, type Extent, type Line, type Page } from './geometry.js';
import type { Habits } from './habits.js';
import { paragraphsOf } from './paragraphs.js';
import { coverage, segmentsOf, spansColumns, wallsAt, type Region } from './table-region.js';

/** The lines of each column, for one row or for several. */
type Band = Line[][];

/** The x positions between the columns: the drawn walls, or else the white space that runs down the table. */
function boundariesOf(page: Page, { start, end, headLines, anchors }: Region): number[] {
  const [first, last] = [anchors[0]!, anchors.at(-1)!];
  const walls = wallsAt(page.lines[start]!, page).filter((x) => x > first.x1 - 1 && x < last.x0 + 1);
  const body = page.lines.slice(start + headLines, end).filter((line) => !spansColumns(line, page, anchors));
  const filled = coverage(body.flatMap((line) => segmentsOf(line, page, anchors)));
  return anchors.slice(1).map((right, index) => {
    const left = anchors[index]!;
    const wall = walls.find((x) => x > left.x1 - 1 && x < right.x0 + 1);
    if (wall !== undefined) return wall;
    // What lies between two headers goes to the right one, unless it reaches under the left.
    const reach = Math.max(left.x1, ...filled.filter((range) => overlap(range, left) > 0).map(({ x1 }) => x1));
    const isOwnRange = (range: Extent): boolean => overlap(range, right) > 0;
    const edge = Math.min(right.x0, filled.find(isOwnRange)?.x0 ?? reach + 1);
    return edge > left.x1 ? edge - 0.5 : (left.x1 + right.x0) / 2;
  });
}

function bandOf(lines: Line[], page: Page, anchors: Extent[], boundaries: number[]): Band {
  const segments = lines.flatMap((line) => segmentsOf(line, page, anchors));
  const columnOf = (segment: Line): number => boundaries.filter((x) => x <= segment.x0 + 1).length;
  return anchors.map((_, column) =>
    linesOf(segments.filter((one) => columnOf(one) === column).flatMap((one) => one.words)),
  );
}

const isToken = (text: string): boolean => /^\S+(?:\^.*)?$/.test(text) && /\w/.test(text);

/** The column that holds one short name for each row. */
function keyColumn(bands: Band[]): number {
  const columns = bands[0]?.map((_, column) => bands.flatMap((band) => band[column]!.map((line) => line.text))) ?? [];
  const scores = columns.map((texts) => (share(texts, isToken) < 0.6 ? 0 : new Set(texts).size));
  const best = Math.max(...scores);
  return Math.max(
    0,
    scores.findIndex((score) => score >= 0.6 * best && score > 0),
  );
}

/** Groups the lines of the key column into names, of which a long one may be broken over lines. */
function keysOf(lines: Line[], prefix?: string): Line[][] {
  const keys: Line[][] = [];
  const right = Math.max(...lines.map(({ x1 }) => x1));
  for (const line of lines) {
    const last = keys.at(-1)?.at(-1);
    const isClose = last && line.y - last.y < 1.6 * line.size;
    const isCut = last && prefix && last.x1 > right - 1.5 * line.size && !line.text.startsWith(prefix);
    if (isClose && (/[-_,]$/.test(last.text) || line.text[0] === '_' || isCut)) keys.at(-1)!.push(line);
    else keys.push([line]);
  }
  return keys;
}

const middleOf = (lines: Line[]): number => (lines[0]!.y + lines.at(-1)!.y) / 2;

/** Shares out a column's lines so that each cell is centred on its key, if that works out exactly. */
function centredCells(lines: Line[], keys: Line[][]): Line[][] | undefined {
  let from = 0;
  const cells = keys.map((key) => {
    const isCentred = (_: Line, last: number): boolean =>
      last >= from && Math.abs((lines[from]!.y + lines[last]!.y) / 2 - middleOf(key)) < 0.25 * key[0]!.size;
    const end = lines.findIndex(isCentred) + 1;
    return end === 0 ? [] : lines.slice(from, (from = end));
  });
  return from === lines.length ? cells : undefined;
}

/** Cuts a band into rows where no lines are drawn between them. */
function splitBand(band: Band, keys: Line[][]): Band[] {
  const tops = keys.map(([line]) => line!.y - line!.size / 2);
  const aligned = (lines: Line[]): Line[][] =>
    tops.map((top, row) => lines.filter(({ y }) => y >= top && y < (tops[row + 1] ?? Infinity)));
  const neatness = (cells: Line[][]): number =>
    cells.filter((cell) => isFinished(cell.at(-1)?.text ?? '')).length +
    cells.filter((cell) => /^[A-Z]/.test(cell[0]?.text ?? '')).length;
  const columns = band.map((lines) => {
    const [byTop, byMiddle] = [aligned(lines), centredCells(lines, keys)];
    const above = lines.filter(({ y }) => y < tops[0]!);
    return byMiddle && (above[0] || neatness(byMiddle) > neatness(byTop)) ? [[], ...byMiddle] : [above, ...byTop];
  });
  return [0, ...keys].map((_, row) => columns.map((cells) => cells[row]!));
}

function withPlainBullet(text: string): string {
  const item = listItem(text);
  return item && !item.marker && !/^[-+]/.test(text) ? `• ${item.text}` : text;
}

function cellText(lines: Line[], isKey: boolean, place: Place, habits: Habits): string {
  const isBrokenName =
    isKey &&
    lines.every(({ text }) => isToken(text) && !text.endsWith(',')) &&
    /[_\d]|^[^a-z]+$/.test(lines.map(({ text }) => text).join(''));
  if (isBrokenName) return lines.map(({ text }) => text).join('');
  return paragraphsOf(lines, place, habits)
    .map(({ text }) => withPlainBullet(text))
    .join('\n');
}

/** The rows of a table, and the column that names them. */
export function rowsOf(page: Page, region: Region, place: Place, habits: Habits): { rows: Row[]; key: number } {
  const { start, end, headLines, anchors } = region;
  const boundaries = boundariesOf(page, region);
  const body = page.lines.slice(start + headLines, end);
  // A line between rows may stop short of a cell that spans them, but it does cross a boundary.
  const cuts = page.horizontals.filter(({ x0, x1 }) => boundaries.some((x) => x0 < x - 8 && x1 > x + 8));
  const groups = new Map<number, Line[]>();
  for (const line of body) {
    const row = cuts.filter(({ y }) => y < line.y - line.size / 3).length;
    addTo(groups, row, line);
  }
  const bands = [...groups.values()].map((lines) => bandOf(lines, page, anchors, boundaries));
  const key = keyColumn(bands);
  const names = bands.flatMap((band) => band[key]!.map(({ text }) => text));
  const opening = commonest(
    names,
    (name) => /^[^-_]*[-_]?/.exec(name)![0],
    (name) => name.length,
  );
  const prefix = share(names, (name) => name.startsWith(opening!) && /[-_]/.test(name)) >= 0.3 ? opening : undefined;
  // With a word of its own beside each line, as in a column of types, no name is broken.
  const wordColumns = (band: Band): number =>
    band.filter(
      (lines, column) =>
        column !== key && lines.length === band[key]!.length && lines.every(({ text }) => isToken(text)),
    ).length;
  const isLineARow = (band: Band): boolean =>
    band[key]!.length > 1 && wordColumns(band) >= (band[key]!.length > 2 ? 1 : 2);
  const keys = bands.map((band) => keysOf(band[key]!, isLineARow(band) ? undefined : prefix));
  const isRuled =
    bands.length > 2
      ? keys.flat().length < 2.5 * bands.length
      : !!body[0] && wallsAt(body[0], page).length > 0 && keys.flat().length < 2 * bands.length;
  const rows = bands.flatMap((band, index) =>
    (isRuled && !(isLineARow(band) && wordColumns(band) > 1)) || keys[index]!.length < 2
      ? [band]
      : splitBand(band, keys[index]!),
  );
  const head = bandOf(page.lines.slice(start, start + headLines), page, anchors, boundaries);
  const titles = head.map((lines) => lines.map(({ text }) => text).join(' '));
  const idColumn = matchHeader(titles, { id: ID_HEADERS }).id;
  const cells = [head, ...rows].map((band) =>
    band.map((lines, column) =>
      cellText(
        lines,
        (column === key || column === idColumn) && (band !== head || /[_\d]/.test(lines[0]?.text ?? '')),
        place,
        habits,
      ),
    ),
  );
  return { rows: cells.filter((row) => row.some(Boolean)).map((row) => ({ cells: row, place: { ...place } })), key };
}
