import { describe, expect, test } from 'vitest';
import { libraryTests } from '../../src/march/library.js';
import { readMemLib } from '../../src/march/memlib.js';
import { keyOf, parseMarch } from '../../src/march/parse.js';
import { patternAfter, reviewTest } from '../../src/march/walk.js';
import { accessesOf, memoryOf } from './support.js';

const parse = (text) => parseMarch(text, 'a.march', libraryTests);
const spelt = (text, memory) =>
  accessesOf(parse(text)[0], memory)
    .map(({ we, addr }) => `${we ? 'w' : ''}${addr}`)
    .join(' ');

function errorOf(work) {
  try {
    work();
  } catch ({ diagnostic: { place, message } }) {
    return `${place.line}:${place.column} ${message}`;
  }
}

describe('the order of accesses on two rows of three', () => {
  test.each([
    ['{⇓(w0);}', 'w5 w4 w3 w2 w1 w0'],
    ['x↑(r0)', '0 3 1 4 2 5'],
    ['x down (r0)', '5 2 4 1 3 0'],
    ['up[1:2:](r0²)', '1 1 3 3 5 5'],
    ['↓[5:2:0](r0)', '5 3 1'],
    ['↑[0:2:](w0), ↑[1:2:3](r0)', 'w0 1 w2 3 w4'],
    ['↑[1::](rr0)', '3 4 5'],
    ['↗(w1, R-b(r0), C-b(r0))', 'w0 1 2 3 w4 3 5 1'],
    ['↑[1:1:1](w1b, ↓-b(r0, r1b))', 'w1 5 1 4 1 3 1 2 1 0 1'],
    ['↑[4:1:4](w1, ◇(r0))', 'w4 1 5 3'],
    ['↑[4:1:4](w1, *(r0))', 'w4 1 2 5 3 0'],
    ['↑[::0](w1, Rep(◇(r0), r1b))', 'w0 1 3 0 2 0'],
  ])('%s', (text, expected) => expect(spelt(text, memoryOf(6, 1, 3))).toBe(expected));
});

describe('each test of the library has its published complexity', () => {
  const [n, rows, columns] = [32, 8, 4];
  // prettier-ignore
  const linear = {
    SCAN: 4, MATS: 4, 'MATS+': 5, 'MATS++': 6, 'March X': 6, 'March Y': 8, 'March C': 11, 'March C-': 10, 'March C+': 14,
    PMOVI: 13, 'March U': 13, 'March A': 15, 'March B': 17, 'March G': 23, 'March LR': 14, 'March LA': 22,
    'March SR': 14, 'March SS': 22, 'March RAW': 26, HAM5R: 25, Checkerboard: 4,
  };
  const inside = (d) => 2 * (rows - d) * columns + 2 * Math.max(0, columns - d) * rows;
  const counts = {
    ...Object.fromEntries(Object.entries(linear).map(([name, factor]) => [name, factor * n])),
    GALPAT: 4 * n * n + 2 * n,
    GALROW: 4 * n * columns + 2 * n,
    GALCOL: 4 * n * rows + 2 * n,
    'Walking 1/0': 2 * n * n + 6 * n,
    Butterfly: 2 * (3 * n + [1, 2, 4].reduce((sum, distance) => sum + inside(distance) + n, 0)),
  };
  test.each(libraryTests().map((each) => [each.name, each]))('%s, and reads only what it wrote', (name, each) => {
    expect(accessesOf(each, memoryOf(n, 3, columns))).toHaveLength(counts[name]);
    expect(reviewTest(each, memoryOf(n, 3, columns))).toEqual([]);
  });
});

test('a row pattern goes through the folding, unless that is bypassed', () => {
  const [board] = parse("A = 4'hA\nB = 4'h5\n↑[0:2:](wrA), ↑[1:2:](wrB)");
  const words = (grouping) =>
    patternAfter(board, 0, { ...memoryOf(8, 4, 4), grouping })
      .flatMap((row) => row.words)
      .join('');
  expect([words(1), words(4)]).toEqual(['F0F00F0F', 'AAAA5555']);
});

test.each([
  ['March C-: {↑(w0)}', 'March C-'],
  ['mine = {up(w0)}', 'mine'],
  ['mine {\n  down(w0);\n}', 'mine'],
  ['mine:\n  up(w0); # fill\n  any(r0);\n', 'mine'],
  ['march_c_minus', 'March C-'],
  ["mine when sel[1:0] == 2'd1: {↑[0:2:](w0)}", 'mine', "sel[1:0] == 2'd1"],
  ["mine when {a, b} == 2'd1 {↑(w0)}", 'mine', "{a, b} == 2'd1"],
  ['mine when sel == 2’d1: ↑(w0)', 'mine', "sel == 2'd1"],
  ['mine when go: ↑[0:2:](w0)', 'mine', 'go'],
  ['up [0:2:] (w0); D; any(r0)', 'a'],
])('the heading of %j', (text, name, start) => {
  expect(parse(text).map((each) => [each.name, each.start?.text])).toEqual([[name, start]]);
});

test.each([
  ['{↑(w0);\n ↑(r0 w1)}', '2:7 Expected "," or ")"'],
  ['{↑(w0) ↓(r0)}', '1:8 Expected ";" or "}"'],
  ['↑(w0) ↓(r0)', '1:7 Expected ";"'],
  ['{↑(w0);', '1:8 Expected an address order'],
  ['→(w0)', '1:1 Expected an address order'],
  ['', '1:1 Expected an address order'],
  ['↑(w2)', '1:3 The data word "2"'],
  ['↑(x0)', '1:3 Expected an operation'],
  ['↑(r1^0)', '1:3 A count'],
  ['↑[0:0:](w0)', '1:2 A count'],
  ['↑[0:2](w0)', '1:6 Expected ":"'],
  ['↑[3::1](w0)', '1:2 This range ends before'],
  ['↑[::8](w0)', '1:1 This range goes beyond'],
  ['↑(w0), ↓(r0)', '1:8 A comma joins'],
  ['↑(w0); D', '1:8 Nothing follows'],
  ["A = 3'd1\n↑(wA)", '2:3 A has 3 bits'],
  ["A = 2'hf\n↑(wA)", "1:1 2'hf does not fit"],
  ['a: MATS\na: SCAN', '2:1 There is already'],
  ['March Z-', '1:1 "March Z-" is neither'],
])('%j is refused at its place', (text, expected) => {
  expect(errorOf(() => parse(text).map((each) => reviewTest(each, memoryOf(8, 4, 2))))).toContain(expected);
});

test.each([
  ['↑(r0)', 'address 0, which the test has not written'],
  ['↑(w0); ↑(r1)', "address 0, where the test last wrote 'h0"],
  ['↑[::999999](w0); ↓(r0)', 'which the test has not written'],
  ['↑[0:2:](wr0); ↑(r0)', 'address 16, which'],
])('%s gets a warning', (text, message) => {
  const warnings = reviewTest(parse(text)[0], memoryOf(2 ** 20, 4, 16));
  expect(warnings).toMatchObject([{ code: 'unwritten-read', message: expect.stringContaining(message) }]);
});

describe('a MemLib file', () => {
  const TEXT = `MemoryTemplate(ram) {
  NumberOfWords : 40; // five rows
  NumberOfBits : 6;
  AddressCounter {
    Function(Address) { LogicalAddressMap { ColumnAddress[2:0] : Address[2:0]; RowAddress[2:0] : Address[5:3]; } }
    Function(RowAddress) { CountRange [0:4]; }
  }
  Port(WEN) { Function : WriteEnable; Direction : Input; Polarity : ActiveLow; }
  Port(Q[5:0]) { Function : Data; Direction : Output; }
}`;

  test('gives the geometry and the ports', () => {
    expect(readMemLib(TEXT, 'ram.memlib')).toEqual({
      memory: { words: 40, bits: 6, columns: 8, grouping: 1, addressBits: 6 },
      ports: { we: { name: 'WEN', width: 1, activeLow: true }, rdata: { name: 'Q', width: 6, activeLow: false } },
    });
  });

  test.each([
    ['40;', '48;', '2:3 The address counter has 5 rows of 8'],
    ['40;', '40', '2:3 Expected "Key : value;"'],
    ['[0:4]', '[0:9]', '6:28 This range does not fit'],
    ['RowAddress[2:0]', 'BankAddress[2:0]', '5:80 Only RowAddress'],
    ['ActiveLow', 'Low', '8:58 A polarity'],
  ])('is refused with %s as %s', (old, changed, expected) => {
    expect(errorOf(() => readMemLib(TEXT.replace(old, changed), 'ram.memlib'))).toContain(expected);
  });
});

test.each([
  ['fast:\u00a0March\u00a0SS', 'March SS'],
  ['fast: March C\u2013', 'March C-'],
  ['x\u00a0down\u2009(r0)', 'x↓(r0)'],
  ['↗(w1, R\u2011b(r0))', '↗(w1, R-b(r0))'],
])('typeset spaces and dashes are read as plain ones: %s', (typeset, plain) => {
  expect(spelt(typeset, memoryOf(6, 1, 3))).toBe(spelt(plain, memoryOf(6, 1, 3)));
});

test('a name on the command line may have a typeset minus', () => expect(keyOf('March C\u2013')).toBe('marchc-'));
