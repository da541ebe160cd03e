import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { locate } from '../model/place.js';
import { bearingsOf, cellsOf, farthestOf, holds } from './cells.js';
import { addressOf, positionOf, rowsOf, wordOf, type Memory } from './memory.js';
import { operationsIn, type Item, type MarchTest, type Operation, type Pass } from './notation.js';
import { refuseAt } from './scanner.js';

export interface Access {
  operation: Operation;
  cell: number;
}

const SAMPLE = { rows: 4, columns: 8 };
const DRAWN = { rows: 16, cells: 96 };

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** What one pass does to some of the cells, given in rising order. Any order is taken as up. */
export function* walk(pass: Pass, { source }: MarchTest, memory: Memory, cells: readonly number[]): Generator<Access> {
  const { columns } = memory;
  const present = new Set(cells);
  const rowOf = (cell: number): number => Math.floor(cell / columns);
  function* perform(items: Item[], base: number, cell: number, distance: number): Generator<Access> {
    for (const item of items) {
      if (item.kind === 'operation') yield { operation: item, cell: item.onBase ? base : cell };
      else if (item.kind === 'distances')
        for (let far = 1; far <= farthestOf(item, memory); far *= 2) yield* perform(item.items, base, base, far);
      else for (const other of othersOf(item, base, distance)) yield* perform(item.items, base, other, distance);
    }
  }
  function othersOf(group: Extract<Item, { kind: 'sweep' | 'neighbours' }>, base: number, distance: number): number[] {
    if (group.kind === 'neighbours')
      return bearingsOf(group.count).flatMap(([south, east]) => {
        const [column, other] = [(base % columns) + east * distance, base + (south * columns + east) * distance];
        return column >= 0 && column < columns && present.has(other) ? [other] : [];
      });
    const lineOf = { all: () => 0, row: rowOf, column: (cell: number) => cell % columns }[group.over];
    const others = cells.filter((other) => other !== base && lineOf(other) === lineOf(base));
    return group.direction === 'down' ? others.reverse() : others;
  }
  const ordered = pass.fastRow ? [...cells].sort((a, b) => (a % columns) - (b % columns) || a - b) : [...cells];
  const sets = pass.parts.map((part) => cellsOf(part, memory, source));
  for (const cell of pass.direction === 'down' ? ordered.reverse() : ordered)
    for (const [at, part] of pass.parts.entries())
      if (holds(sets[at]!, cell, memory)) yield* perform(part.items, cell, cell, 1);
}

const passesOf = ({ elements }: MarchTest): Pass[] => elements.filter((element) => element.kind === 'pass');

/** A corner of the array, and the cells around each end of each range. So the time does not grow with the memory. */
function sampleOf(test: MarchTest, memory: Memory): number[] {
  const { words, columns } = memory;
  const corner = upTo(SAMPLE.rows).flatMap((row) =>
    upTo(Math.min(columns, SAMPLE.columns)).map((column) => row * columns + column),
  );
  const edges = passesOf(test).flatMap(({ parts }) =>
    parts.flatMap((part) => {
      const { unit, first, step, last } = cellsOf(part, memory, test.source);
      return [first, first + step, last].flatMap((index) =>
        [-1, 0, 1].map((near) => (index + near) * (unit === 'row' ? columns : 1)),
      );
    }),
  );
  return [...new Set([...corner, ...edges])].filter((cell) => cell >= 0 && cell < words).sort((a, b) => a - b);
}

/** Each operation's word in each column is worked out once. */
function wordsIn(memory: Memory): (access: Access) => string {
  const known = new Map<string, string>();
  return ({ operation, cell }) => {
    const column = operation.ofRow ? cell % memory.columns : 0;
    const key = `${operation.start} ${column}`;
    return known.get(key) ?? known.set(key, wordOf(operation, memory, column)).get(key)!;
  };
}

const hex = (digits: string): string => `'h${BigInt(`0b${digits}`).toString(16)}`;

/** Refuses a pattern that does not fit, and warns of what a sound memory would fail, or the writer cannot have meant. */
export function reviewTest(test: MarchTest, memory: Memory): Diagnostic[] {
  const { file, text } = test.source;
  const warnings: Diagnostic[] = [];
  for (const pass of passesOf(test)) {
    for (const operation of operationsIn(pass.parts.flatMap(({ items }) => items))) {
      const { name, bits, open } = operation.pattern;
      const room = memory.bits * (operation.ofRow ? memory.columns : 1);
      if (!open && room % bits.length !== 0)
        refuseAt(
          test.source,
          operation,
          `${name} has ${bits.length} bits, which do not fill a ${operation.ofRow ? 'row' : 'word'} of ${room} evenly.`,
          'Resize it, or end its definition with "..." to cut the last repeat short.',
        );
    }
    if (pass.parts.length > 1 && pass.parts.every(({ range }) => !range))
      warnings.push(
        diagnostic(
          'warning',
          'merged-elements',
          'The comma makes these one pass, which does all of them to each address in turn.',
          { ...locate(file, text, pass), hint: 'Put a semicolon between separate elements.' },
        ),
      );
  }
  const [cells, wordAt] = [sampleOf(test, memory), wordsIn(memory)];
  const held = new Map<number, string>();
  const warned = new Set<Operation>();
  for (const pass of passesOf(test))
    for (const access of walk(pass, test, memory, cells)) {
      const { operation, cell } = access;
      if (operation.writes) held.set(cell, wordAt(access));
      if (held.get(cell) === wordAt(access) || warned.has(operation)) continue;
      warned.add(operation);
      const there = held.has(cell)
        ? `where the test last wrote ${hex(held.get(cell)!)}`
        : 'which the test has not written';
      const message = `This reads ${hex(wordAt(access))} from address ${addressOf(memory, cell)}, ${there}.`;
      warnings.push(diagnostic('warning', 'unwritten-read', message, locate(file, text, operation)));
    }
  return warnings;
}

export interface PatternRow {
  /** `0`, `1`, or `?` for a cell that has not been written. */
  cells: string;
  words: string[];
}

/** The first rows of the physical array, after the element at `index`. */
export function patternAfter(test: MarchTest, index: number, memory: Memory): PatternRow[] {
  const { words, columns, bits } = memory;
  const shown = Math.min(columns, DRAWN.cells);
  const rows = upTo(Math.min(rowsOf(memory), DRAWN.rows)).map((row) =>
    upTo(shown)
      .map((column) => row * columns + column)
      .filter((cell) => cell < words),
  );
  const [held, wordAt] = [new Map<number, string>(), wordsIn(memory)];
  for (const pass of passesOf({ ...test, elements: test.elements.slice(0, index + 1) }))
    for (const access of walk(pass, test, memory, rows.flat()))
      if (access.operation.writes) held.set(access.cell, wordAt(access));
  return rows.map((row) => {
    const cells = Array<string>(Math.min(columns * bits, DRAWN.cells)).fill(' ');
    row.forEach((cell, column) => {
      for (const bit of upTo(bits)) {
        const position = positionOf(memory, column, bit);
        if (position < cells.length) cells[position] = held.get(cell)?.[bit] ?? '?';
      }
    });
    return {
      cells: cells.join(''),
      words: row.map((cell) => (held.has(cell) ? hex(held.get(cell)!).slice(2).toUpperCase() : '?')),
    };
  });
}
