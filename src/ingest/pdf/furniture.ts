import { addTo } from '../../model/collections.js';
import { isCaption, obliges, share } from '../wording.js';
import { commonest, type Line, type Page } from './geometry.js';
import { isHeaderLine } from './table-region.js';

const MARGIN = 0.2;
const MOST_LINES = 4;
/** The least distance between a running line and the body, as a multiple of the font size. */
const CLEARANCE = 1.9;
const PAGE_NUMBER = /(?<![\w.-])(?:[A-Z]?\d*[-–]\d+|[A-Z][a-z]+-\d+|\d+|[ivx]+)(?![\w.])/g;
const FOLIO = /^(?:- )?\d+(?: -)?$|\bPage \d+(?: (?:of|\/) \d+)?$/;

/** What stays the same from page to page. Left and right pages mirror each other, so order does not count. */
function signature({ text }: Line): string {
  return text.replace(PAGE_NUMBER, '#').split(' ').sort().join(' ');
}

/** The lines at one edge of a page, from the outside in. */
interface Edge {
  page: Page;
  lines: Line[];
  levelOf: (line: Line) => number;
  /** Most pages have its outermost line too, so that line is furniture however near the body comes. */
  crowded: boolean;
}

function edgeOf(page: Page, top: boolean): Omit<Edge, 'crowded'> {
  const lines = top ? page.lines.slice(0, MOST_LINES + 1) : page.lines.slice(-MOST_LINES - 1).reverse();
  return { page, lines, levelOf: ({ y }) => Math.round(top ? y : page.height - y) };
}

function edgesOf(pages: Page[], top: boolean): Edge[] {
  const edges = pages.map((page) => edgeOf(page, top));
  const keys = edges.map(({ lines: [line], levelOf }) => (line ? `${levelOf(line)} ${signature(line)}` : ''));
  const usual = commonest(keys, (key) => key);
  const isRepeated = keys.filter((key) => key === usual).length >= Math.max(3, 0.6 * pages.length);
  return edges.map((edge, at) => ({ ...edge, crowded: isRepeated && keys[at] === usual }));
}

/** The outer lines that all pass the test and stand clear of the rest. */
function peel({ page, lines, levelOf, crowded }: Edge, passes: (line: Line) => boolean): Line[] {
  const isBody = (line: Line): boolean =>
    levelOf(line) > MARGIN * page.height ||
    !passes(line) ||
    obliges(line.text) ||
    isCaption(line.text) ||
    isHeaderLine(line, page);
  const body = lines.findIndex(isBody);
  const outer = lines.slice(0, body < 0 ? MOST_LINES : body);
  const isClear = (line: Line, depth: number): boolean =>
    (crowded && depth === 0) || Math.abs(line.y - (lines[depth + 1]?.y ?? Infinity)) > CLEARANCE * line.size;
  return outer.slice(0, outer.findLastIndex(isClear) + 1);
}

function furnitureAt(edges: Edge[]): Line[] {
  const levels = new Map<number, string[]>();
  for (const edge of edges) {
    const candidates = peel(edge, () => true);
    // A line of the body counts against its level.
    for (const line of edge.lines) addTo(levels, edge.levelOf(line), candidates.includes(line) ? signature(line) : '');
  }
  const isRunning = (level: number): boolean => {
    const seen = [level - 1, level, level + 1].flatMap((near) => levels.get(near) ?? []);
    const repeats = share(seen, (one) => one !== '' && seen.indexOf(one) !== seen.lastIndexOf(one));
    return seen.length >= 0.3 * edges.length && repeats >= 0.6;
  };
  const running = new Set([...levels.keys()].filter(isRunning));
  const isFolio = (line: Line, { lines }: Edge): boolean => line === lines[0] && FOLIO.test(line.text);
  return edges.flatMap((edge) => peel(edge, (line) => running.has(edge.levelOf(line)) || isFolio(line, edge)));
}

/** Removes running heads and feet: the lines at a height where most pages repeat themselves. */
export function withoutFurniture(pages: Page[]): Page[] {
  const furniture = new Set([true, false].flatMap((top) => furnitureAt(edgesOf(pages, top))));
  return pages.map((page) => ({ ...page, lines: page.lines.filter((line) => !furniture.has(line)) }));
}
