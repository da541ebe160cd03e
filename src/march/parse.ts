import { basename, extname } from 'node:path';
import { locate } from '../model/place.js';
import { nearest, plainSpaces } from '../model/text.js';
import { readLiteral } from '../sva/literal.js';
import type { Element, MarchTest, Pattern } from './notation.js';
import { ELEMENT_START, ElementParser } from './parse-elements.js';
import { refuseAt, Scanner } from './scanner.js';

/** A name, and perhaps a start condition, which lasts to the last colon or brace that a test follows. */
const HEADER =
  /([\p{L}\d_][\p{L}\d_ +\-−/.']*?)(?:\s+when\s+([^\n]+?))?\s*(?::(?=\s*[{\p{L}↑⇑⬆↓⇓⬇↕⇕↗⇗])(?![^\n[]*\][^(\s])|=(?=\s*\{)|(?=\{\s*(?:[xy]?[^\w\s]|[xy]? ?(?:up|down|any|diag)\w*\s*[[(]|D\b)))/duy;
const DEFINITION = /([A-Za-z]\w*)\s*=\s*(?=[\d'])/y;

/** What typesetting makes of the minus in "March C-". */
const DASH = /[\u2010-\u2013\u2212]/g;

/** Names match whatever their case, spaces and underscores. */
export const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(DASH, '-')
    .replace(/[\s_]|(?<=^march)-/g, '')
    .replace(/-?minus$/, '-')
    .replace(/-?plus/g, '+');

function readDefinition(scanner: Scanner, name: string, start: number): Pattern {
  const [, text, dots] = scanner.expect(/([\w']+)(\.\.\.|…)?/y, 'a number');
  const literal = readLiteral(text!.replace(/^0x/i, "'h").replace(/^0b/i, "'b"));
  const isSized = literal && (literal.size !== undefined || /^(?:'|0[xb])/i.test(text!) || /^[01]$/.test(text!));
  if (!literal || literal.unknown || !isSized)
    scanner.refuse(start, `${text} is not a pattern of bits.`, "Write it as in 4'hA or 2'b10.");
  if (name.startsWith('r')) scanner.refuse(start, 'The name of a data word cannot start with r, which marks a row.');
  const [bits, size] = [literal.bits.toString(2), literal.size ?? literal.written];
  if (bits.length > size) scanner.refuse(start, `${text} does not fit its ${size} bits.`);
  return { name, bits: bits.padStart(size, '0'), open: dots !== undefined };
}

function readElements(scanner: Scanner, patterns: ReadonlyMap<string, Pattern>): Element[] {
  const parser = new ElementParser(scanner, patterns);
  const braced = scanner.take(/\{/y);
  const elements = [parser.element()];
  while (
    scanner.take(/;/y) &&
    (braced ? !scanner.peek(/\}/y) : scanner.peek(ELEMENT_START) && !scanner.peek(HEADER) && !scanner.peek(DEFINITION))
  )
    elements.push(parser.element());
  if (braced) scanner.expect(/\}/y, '";" or "}"');
  else if (scanner.peek(ELEMENT_START) && !scanner.peek(HEADER) && !scanner.peek(DEFINITION))
    scanner.expect(/;/y, '";"');
  if (elements.at(-1)!.kind === 'delay')
    refuseAt(scanner.source, elements.at(-1)!, 'Nothing follows this delay, so nothing could show it.');
  return elements;
}

/** The tests of a file. `library` gives those that it may name in place of writing them out. */
export function parseMarch(text: string, file: string, library: () => MarchTest[] = () => []): MarchTest[] {
  // A word processor curls the quote of a Verilog number.
  const source = {
    file,
    text: plainSpaces(text).replace(/[‘’]/g, "'").replace(DASH, '-'),
  };
  const scanner = new Scanner(source);
  const patterns = new Map(['0', '1'].map((bits): [string, Pattern] => [bits, { name: bits, bits }]));
  const tests: MarchTest[] = [];
  while (!scanner.isDone || tests.length === 0) {
    const { start } = scanner;
    const defined = scanner.take(DEFINITION)?.[1];
    if (defined) {
      if (patterns.has(defined)) scanner.refuse(start, `${defined} is defined twice.`);
      patterns.set(defined, readDefinition(scanner, defined, start));
      scanner.take(/[;,]/y);
      continue;
    }
    const header = scanner.take(HEADER);
    const nameAt = scanner.start;
    const named = scanner.peek(/\{|[^\n]*\(/y)
      ? undefined
      : scanner.take(/[\p{L}\d][\p{L}\d_ +\-−/]*?(?=\s*(?:$|#|\/\/|;))/muy)?.[0];
    const known = named === undefined ? undefined : library().find(({ name }) => keyOf(name) === keyOf(named));
    if (named && !known) {
      const near = nearest(
        named,
        library().map(({ name }) => name),
      );
      scanner.refuse(
        nameAt,
        `"${named}" is neither a test in March notation nor one of the library.`,
        near ? `Did you mean ${near}?` : '"svaloom march --list" names those.',
      );
    }
    const name = header?.[1]!.trim() ?? known?.name ?? basename(file, extname(file));
    if (tests.some((test) => keyOf(test.name) === keyOf(name)))
      scanner.refuse(
        start,
        `There is already a test called "${name}".`,
        'Name each, as in "fast when mode == 1\'b1: { … }".',
      );
    const [from, to] = header?.indices![2] ?? [];
    const condition =
      header?.[2] === undefined
        ? undefined
        : { text: header[2], place: locate(file, text, { start: from!, end: to! }).place };
    tests.push({ ...(known ?? { source, elements: readElements(scanner, patterns) }), name, start: condition });
    scanner.take(/;/y);
  }
  return tests;
}
