import { nearest } from '../model/text.js';
import {
  operationsIn,
  type Direction,
  type Element,
  type Group,
  type Item,
  type Operation,
  type Part,
  type Pattern,
  type Range,
} from './notation.js';
import { refuseAt, type Scanner } from './scanner.js';

const ARROWS = '[↑⇑⬆↓⇓⬇↕⇕]|(?:up|down|any)(?![ac-wz])';
const ORDER = new RegExp(`(?:([xy])_? ?)?(${ARROWS})(?:_?([xy])\\b)?(?:_?b\\b)?`, 'iy');
const DIAGONAL = /(?:[↗⇗]|diag(?:onal)?)(?:_?b\b)?/iy;
const SWEEP = new RegExp(`(${ARROWS})? ?_?(?:(R|C|row|col(?:umn)?) ?)?[-−]b\\b`, 'iy');
const DISTANCES = /[↑⇑]? ?Rep(\d*)(?=\s*\()/iy;
const NEIGHBOURS = /([◇◊⋄◆]|nesw\b)|[*∗⋆]|around\b/iy;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const LARGEST_COUNT = 2 ** 30;
const MOST_OPERATIONS = 200;

/** What the first element of a test starts with. */
export const ELEMENT_START = new RegExp(`${ORDER.source}|${DIAGONAL.source}|D\\b`, 'iy');

const directionOf = (arrow = 'up'): Direction =>
  /[↑⇑⬆]|up/i.test(arrow) ? 'up' : /[↓⇓⬇]|down/i.test(arrow) ? 'down' : 'any';

export class ElementParser {
  constructor(
    private readonly scanner: Scanner,
    private readonly patterns: ReadonlyMap<string, Pattern>,
  ) {}

  element(): Element {
    const { scanner } = this;
    const { start } = scanner;
    const delay = scanner.take(/(?:D|del(?:ay)?)\b(?:\s*\(\s*(\d+)\s*\))?/iy);
    if (delay)
      return { kind: 'delay', cycles: delay[1] ? this.count(delay[1], start) : undefined, start, end: scanner.end };
    const parts = [this.part()];
    while (scanner.take(/,/y)) parts.push(this.part());
    const [{ direction, fastRow }] = parts as [Part];
    const odd = parts.find((part) => part.direction !== direction || part.fastRow !== fastRow);
    if (odd)
      refuseAt(
        scanner.source,
        odd,
        'A comma joins elements into one pass, so they need the same order.',
        'Put a semicolon between separate elements.',
      );
    const pass = { kind: 'pass', parts, direction, fastRow, start, end: scanner.end } as const;
    if (operationsIn(parts.flatMap(({ items }) => items)).length > MOST_OPERATIONS)
      scanner.refuse(start, `An element has at most ${MOST_OPERATIONS} operations.`, 'Write repeats as in r1^5.');
    return pass;
  }

  private count(digits: string, start: number): number {
    const count = Number(digits);
    return count >= 1 && count <= LARGEST_COUNT
      ? count
      : this.scanner.refuse(start, `A count is from 1 to ${LARGEST_COUNT}.`);
  }

  private part(): Part {
    const { scanner } = this;
    const { start } = scanner;
    const diagonal = scanner.take(DIAGONAL) !== undefined;
    const [, before, arrow, after] = diagonal
      ? []
      : scanner.expect(ORDER, 'an address order', 'Write ↑, ↓ or ↕; or up, down or any.');
    const [direction, fastRow] = [directionOf(arrow), /x/i.test(before ?? after ?? '')];
    const range = this.range(direction);
    const items = this.items(undefined);
    const fail = (message: string, hint?: string): never => scanner.refuse(start, message, hint);
    const [isOfRows, isOfWords] = [true, false].map((ofRow) =>
      operationsIn(items).some((each) => each.ofRow === ofRow),
    );
    if (range && diagonal) fail('The diagonal takes no range.');
    if (range && isOfRows && isOfWords)
      fail('This range could count rows or addresses.', 'Give all its operations as rows (wr0, rr1), or none.');
    if (range && fastRow && isOfWords)
      fail('A range of addresses has no fast-row order.', 'Give a range of rows, with row operations such as wr0.');
    if (!items.some(({ kind }) => kind === 'operation')) fail('An element needs an operation on its own cell.');
    if (direction === 'any' && items[0]!.kind !== 'operation')
      fail('An element of any order must start on its own cell.', 'Its first address is what shows the order.');
    return { direction, fastRow, diagonal, range, items, start, end: scanner.end };
  }

  private range(direction: Direction): Range | undefined {
    const { scanner } = this;
    const { start } = scanner;
    if (!scanner.take(/\[/y)) return undefined;
    const [first, step, last] = [/:/y, /:/y, /\]/y].map((mark) => {
      const digits = scanner.take(/0x[\da-f]+|\d+/iy)?.[0];
      scanner.expect(
        mark,
        `${digits ? '' : 'a number or '}"${mark.source.at(-1)}"`,
        'A range is [start:step:end], and any of the three may be left out.',
      );
      return digits === undefined ? undefined : Number(digits);
    });
    if (step !== undefined) this.count(String(step), start);
    if (first === undefined || last === undefined || first <= last) return { first, step, last };
    if (direction !== 'down') scanner.refuse(start, 'This range ends before it starts.');
    return { first: last + ((first - last) % (step ?? 1)), step, last: first };
  }

  private items(inside: Group['kind'] | undefined): Item[] {
    const { scanner } = this;
    scanner.expect(/\(/y, '"("');
    const items: Item[] = [];
    do items.push(this.group(inside) ?? this.operation());
    while (scanner.take(/,/y));
    scanner.expect(/\)/y, '"," or ")"');
    return items;
  }

  private group(inside: Group['kind'] | undefined): Group | undefined {
    const { scanner } = this;
    const { start } = scanner;
    const distances = scanner.take(DISTANCES);
    const sweep = distances ? undefined : scanner.take(SWEEP);
    const neighbours = distances || sweep ? undefined : scanner.take(NEIGHBOURS);
    if (!distances && !sweep && !neighbours) return undefined;
    if (inside && !(inside === 'distances' && neighbours))
      scanner.refuse(start, 'Only neighbours may lie inside another group, and only inside Rep.');
    const items = this.items(distances ? 'distances' : sweep ? 'sweep' : 'neighbours');
    const shared = { items, start, end: scanner.end };
    if (neighbours) return { kind: 'neighbours', count: neighbours[1] ? 4 : 8, ...shared };
    if (distances) {
      if (items.every(({ kind }) => kind === 'operation'))
        scanner.refuse(start, 'Rep needs neighbours, as in Rep(◇(r0), r1b).');
      return { kind: 'distances', rounds: distances[1] ? this.count(distances[1], start) : undefined, ...shared };
    }
    const direction = directionOf(sweep![1]);
    if (direction === 'any' && (items[0] as Operation).onBase)
      scanner.refuse(
        start,
        'A group of any order must start on the other cell.',
        'Its first address is what shows the order.',
      );
    return { kind: 'sweep', over: !sweep![2] ? 'all' : /^r/i.test(sweep![2]) ? 'row' : 'column', direction, ...shared };
  }

  private operation(): Operation {
    const { scanner, patterns } = this;
    const { start } = scanner;
    const [, verb, row, not, word] = scanner.expect(
      /([wrWR])(r(?=[\w~]))? ?(~?)(\w+)/y,
      'an operation such as w0 or r1',
    );
    const name = patterns.has(word!) ? word! : word!.replace(/(?<=.)_?b$/, '');
    const known = patterns.get(name);
    if (!known) {
      const near = name.length > 2 && nearest(name, patterns.keys());
      const hint = /^\d/.test(name)
        ? "Write 0 or 1, or define a word as in A = 4'hA."
        : near
          ? `Did you mean ${near}?`
          : `Define it on a line of its own, as in ${name} = 4'hA.`;
      return scanner.refuse(start, `The data word "${name}" is not defined.`, hint);
    }
    const pattern = not
      ? { ...known, name: `~${name}`, bits: known.bits.replace(/./g, (bit) => String(1 - Number(bit))) }
      : known;
    const raised = scanner
      .take(new RegExp(`[${SUPERSCRIPTS}]+`, 'y'))?.[0]
      .replace(/./g, (digit) => String(SUPERSCRIPTS.indexOf(digit)));
    const times =
      raised ?? (scanner.take(/\^/y) ? scanner.expect(/\d+|\{\d+\}/y, 'a count')[0].replace(/[{}]/g, '') : '1');
    return {
      kind: 'operation',
      writes: /w/i.test(verb!),
      pattern,
      ofRow: row !== '' && row !== undefined,
      onBase: name !== word,
      times: this.count(times, start),
      start,
      end: scanner.end,
    };
  }
}
