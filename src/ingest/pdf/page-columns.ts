import { cutLine, linesOf, type Line } from './geometry.js';
import { rightEdge } from './paragraphs.js';

/** Half the width of the narrowest gutter. */
const SLACK = 3;

function isRunningText(column: Line[]): boolean {
  return column.filter((line) => line.words.length >= 5).length >= Math.max(4, column.length / 2);
}

/** Cuts a stretch of page into the pieces that are read one after another: whole width, left column, right column. */
export function columnsOf(lines: Line[]): Line[][] {
  const middle = (Math.min(...lines.map((line) => line.x0)) + rightEdge(lines)) / 2;
  const spans = (line: Line): boolean =>
    cutLine(line, (left, right) => right.x0 - left.x1 > line.size).some(
      ({ x0, x1 }) => x0 < middle - SLACK && x1 > middle + SLACK,
    );
  const pieces: Line[][] = [[]];
  let run: Line[] = [];
  const closeRun = (): void => {
    const words = run.flatMap((line) => line.words);
    const sides = [true, false].map((left) => linesOf(words.filter(({ x0 }) => x0 < middle - SLACK === left)));
    if (sides.every(isRunningText)) pieces.push(...sides, []);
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
