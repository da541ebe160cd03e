import { isCaption, obliges, share } from '../wording.js';
import type { Line, Page } from './geometry.js';
import { isHeaderLine } from './table-region.js';

const MARGIN = 0.2;
const MOST_LINES = 4;
const PAGE_NUMBER = /(?<![\w.-])(?:\d+|[ivx]+|(?:\w+[-–])\d+(?= *$)|\d+[-–]\d+)(?![\w.])/g;

/** What stays the same from page to page. Left and right pages mirror each other, so order does not count. */
function signature({ text }: Line): string {
  return text.replace(PAGE_NUMBER, '#').split(' ').sort().join(' ');
}

/** The lines nearest to the top (or bottom) edge, from the outside in. */
function edgeLines(page: Page, top: boolean): Line[] {
  const lines = top ? page.lines.slice(0, MOST_LINES) : page.lines.slice(-MOST_LINES).reverse();
  const body = lines.findIndex(
    (line) =>
      (top ? line.y : page.height - line.y) > MARGIN * page.height ||
      obliges(line.text) ||
      isCaption(line.text) ||
      isHeaderLine(line, page),
  );
  return body < 0 ? lines : lines.slice(0, body);
}

function furnitureAt(pages: Page[], top: boolean): Line[] {
  const edges = pages.map((page) => edgeLines(page, top));
  const levelOf = (line: Line, page: Page): number => Math.round(top ? line.y : page.height - line.y);
  const levels = new Map<number, string[]>();
  edges.forEach((lines, index) => {
    for (const line of lines) {
      const level = levelOf(line, pages[index]!);
      levels.set(level, [...(levels.get(level) ?? []), signature(line)]);
    }
  });
  const running = new Map<number, boolean>();
  for (const level of levels.keys()) {
    const seen = [level - 1, level, level + 1].flatMap((near) => levels.get(near) ?? []);
    const repeats = share(seen, (one) => seen.indexOf(one) !== seen.lastIndexOf(one));
    running.set(level, seen.length >= 0.3 * pages.length && repeats >= 0.6);
  }
  return edges.flatMap((lines, index) => {
    const isFurniture = (line: Line, depth: number): boolean =>
      running.get(levelOf(line, pages[index]!))! ||
      (depth === 0 && /^(?:- )?\d+(?: -)?$|\bPage \d+(?: (?:of|\/) \d+)?$/.test(line.text) && line.words.length < 8);
    const body = lines.findIndex((line, depth) => !isFurniture(line, depth));
    return body < 0 ? lines : lines.slice(0, body);
  });
}

/** Removes running heads and feet: the lines at a height where most pages repeat themselves. */
export function withoutFurniture(pages: Page[]): Page[] {
  const furniture = new Set([...furnitureAt(pages, true), ...furnitureAt(pages, false)]);
  return pages.map((page) => ({ ...page, lines: page.lines.filter((line) => !furniture.has(line)) }));
}
