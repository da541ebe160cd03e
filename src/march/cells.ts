import { rowsOf, type Memory } from './memory.js';
import { operationsIn, type Group, type MarchTest, type Part } from './notation.js';
import { refuseAt } from './scanner.js';

/** The cells that a part visits: every `step`-th of the cells or of the rows, from `first` to `last`. */
export interface Cells {
  unit: 'cell' | 'row';
  first: number;
  step: number;
  last: number;
}

/** Rows and columns away, clockwise from north, which is the row of lower addresses. */
// prettier-ignore
export const COMPASS = [[-1, 0], [-1, 1], [0, 1], [1, 1], [1, 0], [1, -1], [0, -1], [-1, -1]] as const;

export const bearingsOf = (count: 4 | 8): (typeof COMPASS)[number][] =>
  COMPASS.filter((_, at) => count === 8 || at % 2 === 0);

/** The last distance of a Rep: unless it says, the last power of two that still lies inside the array. */
export function farthestOf({ rounds = Infinity }: Extract<Group, { kind: 'distances' }>, memory: Memory): number {
  const reach = Math.max(2, rowsOf(memory), memory.columns) - 1;
  return 2 ** Math.min(rounds - 1, Math.floor(Math.log2(reach)));
}

export function cellsOf(part: Part, memory: Memory, source: MarchTest['source']): Cells {
  const { words, columns } = memory;
  if (part.diagonal) {
    const step = columns + 1;
    return { unit: 'cell', first: 0, step, last: step * Math.min(columns - 1, Math.floor((words - 1) / step)) };
  }
  const byRow = part.fastRow || (part.range !== undefined && operationsIn(part.items)[0]!.ofRow);
  const count = byRow ? rowsOf(memory) : words;
  const { first = 0, step = 1, last = count - 1 } = part.range ?? {};
  if (Math.max(first, last) >= count)
    refuseAt(source, part, `This range goes beyond the last ${byRow ? 'row' : 'address'}, which is ${count - 1}.`);
  return { unit: byRow ? 'row' : 'cell', first, step: Math.min(step, count), last: last - ((last - first) % step) };
}

export function holds({ unit, first, step, last }: Cells, cell: number, { columns }: Memory): boolean {
  const index = unit === 'row' ? Math.floor(cell / columns) : cell;
  return index >= first && index <= last && (index - first) % step === 0;
}

/** The first and the last cell on the way up. */
export function endsOf(
  { unit, first, step, last }: Cells,
  fastRow: boolean,
  { words, columns }: Memory,
): [number, number] {
  if (unit === 'cell') return [first, last];
  const corner = last * columns + columns - 1;
  const above = corner - step * columns;
  return [first * columns, corner < words ? corner : fastRow && last > first ? above : words - 1];
}

export function countOf({ unit, first, step, last }: Cells, { words, columns }: Memory): number {
  const count = (last - first) / step + 1;
  return unit === 'cell' ? count : count * columns - Math.max(0, (last + 1) * columns - words);
}
