import { cutLine, linesOf, type Line, type Page } from './geometry.js';
import { rightEdge } from './paragraphs.js';
import { isHeaderLine } from './table-region.js';

/** Half the width of the narrowest gutter. */
const SLACK = 3;

function isRunningText(column: Line[]): boolean {
  return column.filter((line) => line.words.length >= 5).length >= Math.max(4, column.length / 2);
}

const middleOf = (lines: Line[]): number => (Math.min(...lines.map((line) => line.x0)) + rightEdge(lines)) / 2;

/** Cuts lines into the pieces that are read one after another: whole width, left column, right column. */
function cutAtGutter(lines: Line[], areColumns: (sides: Line[][]) => boolean): Line[][] {
  const middle = middleOf(lines);
  const spans = (line: Line): boolean =>
    cutLine(line, (left, right) => right.x0 - left.x1 > line.size).some(
      ({ x0, x1 }) => x0 < middle - SLACK && x1 > middle + SLACK,
    );
  const pieces: Line[][] = [[]];
  let run: Line[] = [];
  const closeRun = (): void => {
    const words = run.flatMap((line) => line.words);
    const sides = [true, false].map((left) => linesOf(words.filter(({ x0 }) => x0 < middle - SLACK === left)));
    if (areColumns(sides)) pieces.push(...sides, []);
    else pieces.at(-1)!.push(...run);
    run = [];
  };
  for (const line of lines) {
    if (spans(line)) {
      closeRun();
      pieces.at(-1)!.push(line);
    } else run.push(line);
  }
  closeRun();
  return pieces.filter((piece) => piece.length > 0);
}

/** The columns of a stretch of page that holds no table. */
export const columnsOf = (lines: Line[]): Line[][] => cutAtGutter(lines, (sides) => sides.every(isRunningText));

/**
 * A page, or its columns where one of them holds a table. The sign of that is running text beside a table's header:
 * the last column of a wide table would have a header of its own there.
 */
export function panesOf(page: Page): Page[] {
  const isBesideText = (header: Line, other: Line[]): boolean =>
    other.some(
      ({ y, words }) => words.length >= 6 && y > header.y - 2.5 * header.size && y < header.y + header.size / 2,
    );
  const holdsTable = (side: Line[], other: Line[]): boolean =>
    isRunningText(other) && side.some((line) => isHeaderLine(line, page) && isBesideText(line, other));
  const panes = cutAtGutter(page.lines, ([left, right]) => holdsTable(left!, right!) || holdsTable(right!, left!));
  return panes.length > 1 ? panes.map((lines) => ({ ...page, lines })) : [page];
}
