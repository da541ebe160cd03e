import { bearingsOf, cellsOf, type Cells } from '../cells.js';
import type { Memory } from '../memory.js';
import { operationsIn, type Group, type Item, type MarchTest, type Operation, type Pass } from '../notation.js';

/** The numbers of the first and the last slot of a loop. */
export interface Loop<Kind extends Group['kind']> {
  group: Extract<Group, { kind: Kind }>;
  first: number;
  last: number;
}

/** One operation of the tests laid end to end. A group of neighbours has its operations once for each bearing. */
export interface Slot {
  /** From 1, through all the tests. */
  number: number;
  operation: Operation;
  /** Which operation of its element it is, from 1, as they are written. */
  ordinal: number;
  bearing?: readonly [south: number, east: number];
  sweep?: Loop<'sweep'>;
  distances?: Loop<'distances'>;
  /** The number of the last slot of its part. */
  last: number;
}

export interface Stage {
  /** From 1, through all the tests. */
  number: number;
  pass: Pass;
  test: MarchTest;
  parts: { cells: Cells; slots: Slot[] }[];
}

/** Each pass of each test, with the operations that the checker steps through. */
export function stagesOf(tests: readonly MarchTest[], memory: Memory): Stage[] {
  let count = 0;
  const slotsOf = (items: Item[], written: Operation[], around: Partial<Slot>): Slot[] =>
    items.flatMap((item): Slot[] => {
      if (item.kind === 'operation')
        return [{ ...around, number: ++count, operation: item, ordinal: written.indexOf(item) + 1, last: 0 }];
      if (item.kind === 'neighbours')
        return bearingsOf(item.count).flatMap((bearing) => slotsOf(item.items, written, { ...around, bearing }));
      const loop = { group: item, first: count + 1, last: 0 };
      const slots = slotsOf(item.items, written, { ...around, [item.kind]: loop });
      loop.last = count;
      return slots;
    });
  return tests
    .flatMap((test) => test.elements.flatMap((pass) => (pass.kind === 'pass' ? [{ pass, test }] : [])))
    .map(({ pass, test }, at) => {
      const written = operationsIn(pass.parts.flatMap(({ items }) => items));
      const parts = pass.parts.map((part) => ({
        cells: cellsOf(part, memory, test.source),
        slots: slotsOf(part.items, written, {}).map((slot) => ({ ...slot, last: count })),
      }));
      return { number: at + 1, pass, test, parts };
    });
}
