import type { Operation } from './notation.js';

/** Some bits of a row or a column address, and where they lie in the memory's address. */
export interface AddressField {
  of: 'row' | 'column';
  from: number;
  to: number;
  width: number;
}

/** Cells are words, and are numbered along each row in turn. The last row may be short. */
export interface Memory {
  words: number;
  bits: number;
  columns: number;
  /** How many bits of a word lie side by side in a row: 1 where words are folded, and `bits` where they are not. */
  grouping: number;
  addressBits: number;
  /** Absent where the address of a cell is its number. */
  map?: { fields: AddressField[]; firstRow: number; firstColumn: number };
}

export const MOST_WORDS = 2 ** 40;

export const rowsOf = ({ words, columns }: Memory): number => Math.ceil(words / columns);
/** The bits that hold every number up to `most`. */
export const bitsFor = (most: number): number => most.toString(2).length;

export function addressOf({ columns, map }: Memory, cell: number): number {
  if (!map) return cell;
  const place = { row: Math.floor(cell / columns) + map.firstRow, column: (cell % columns) + map.firstColumn };
  return map.fields.reduce(
    (sum, { of, from, to, width }) => sum + (Math.floor(place[of] / 2 ** from) % 2 ** width) * 2 ** to,
    0,
  );
}

/** Where a bit of a word lies in its physical row. Both count from the left, which is the word's highest bit. */
export function positionOf({ columns, grouping }: Memory, column: number, bit: number): number {
  return (Math.floor(bit / grouping) * columns + column) * grouping + (bit % grouping);
}

/** The digits that an operation writes to, or expects from, a word in `column`. */
export function wordOf({ pattern: { bits }, ofRow }: Operation, memory: Memory, column: number): string {
  return Array.from(
    { length: memory.bits },
    (_, bit) => bits[(ofRow ? positionOf(memory, column, bit) : bit) % bits.length],
  ).join('');
}
