/** March tests as they are written, whatever the memory. */

import type { Place, Span } from '../model/place.js';

export type Direction = 'up' | 'down' | 'any';

/** Bits that repeat across a word or a row, the leftmost first. */
export interface Pattern {
  /** As an operation writes it: `0`, `A`, `~A`. */
  name: string;
  bits: string;
  /** The last repeat may be cut short. */
  open?: boolean;
}

export interface Operation extends Span {
  kind: 'operation';
  writes: boolean;
  pattern: Pattern;
  /** The pattern is that of a physical row. */
  ofRow: boolean;
  /** Inside a group, it goes to the base cell all the same. */
  onBase: boolean;
  times: number;
}

/** Operations on other cells, for each base cell. `distances` repeats its items at 1, 2, 4… cells from the base. */
export type Group = Span & { items: Item[] } & (
    | { kind: 'sweep'; over: 'all' | 'row' | 'column'; direction: Direction }
    | { kind: 'neighbours'; count: 4 | 8 }
    | { kind: 'distances'; rounds?: number }
  );

export type Item = Operation | Group;

/** The end is included. It counts rows where the operations are of rows, and else addresses. */
export interface Range {
  first?: number;
  step?: number;
  last?: number;
}

/** An order and what is done to each cell. Parts that commas join make one pass. */
export interface Part extends Span {
  direction: Direction;
  fastRow: boolean;
  diagonal: boolean;
  range?: Range;
  items: Item[];
}

export interface Pass extends Span {
  kind: 'pass';
  parts: Part[];
  direction: Direction;
  fastRow: boolean;
}

export interface Delay extends Span {
  kind: 'delay';
  cycles?: number;
}

export type Element = Pass | Delay;

export interface MarchTest {
  name: string;
  /** A SystemVerilog expression. */
  start?: { text: string; place: Place };
  elements: Element[];
  /** What the spans point into. */
  source: { file: string; text: string };
}

export function operationsIn(items: readonly Item[]): Operation[] {
  return items.flatMap((item) => (item.kind === 'operation' ? [item] : operationsIn(item.items)));
}
