import { describe, expect, it } from 'vitest';
import { formatSignalTable, parseSignalTable, readSignalTable } from '../../src/ingest/signal-table.js';
import { HOLD, ingest, refusal, saved, xlsx } from './support.js';

describe('a signal table', () => {
  it('reads back every field that it writes', () => {
    const signals = [
      { name: 'clk', kind: 'clock', width: '1', active: 'low', direction: 'input' },
      { name: 'addr', kind: 'signal', width: '[31:2]', signed: true, clock: 'clk', reset: 'rst_n', rtl: 'bus.addr' },
      { name: 'be', kind: 'signal', signed: false },
      { name: 'BIAS', kind: 'parameter', value: '-(2**3)' },
      { name: 'IDLE', kind: 'constant', width: '2', value: "2'b00" },
    ];
    expect(parseSignalTable(formatSignalTable(signals), 'signals.csv')).toEqual(signals);
  });

  it.each([
    ['8 bits', '8'],
    ['[7:0]', '8'],
    ['W-1:0', 'W'],
    ['[(W/8)-1:0]', 'W/8'],
    ['[N:0]', 'N+1'],
    ['[1<<N-1:0]', '(1<<N-1)+1'],
    ['31 downto 2', '[31:2]'],
    ['$clog2(DEPTH)+1', '$clog2(DEPTH)+1'],
    ['', undefined],
  ])('reads the width "%s" as %s', (cell, width) => {
    expect(parseSignalTable(`Signal;Width\nd;${cell}\n`, 'signals.csv')[0].width).toBe(width);
  });

  it.each(['a b,,,', '1st,,,', 'ok,,,', 'd,wire x,,', 'd,,0,', 'd,,8); $finish; (,', 'd,,,a b', 'd,,,1+'])(
    'refuses the row "%s"',
    async (row) => {
      const attempt = () => parseSignalTable(`name,kind,width,value\nok,,,\n${row}\n`, 'signals.csv');
      expect(await refusal(attempt)).toMatchObject({ code: 'bad-signal-row', place: { file: 'signals.csv', line: 3 } });
    },
  );

  it.each([
    ['a.tsv', 'Name\tWidth\nd\t8\n'],
    ['a.md', '| Port | Bits |\n|--|--|\n| `d` | 8 |\n'],
    [
      'a.xlsx',
      xlsx({
        Sheet1: {
          rows: [
            ['name', 'width'],
            ['d', '8'],
          ],
        },
      }),
    ],
    ['a.json', '[{"name": "d", "width": 8}]'],
    ['a.yaml', 'signals:\n  d: {width: 8}\n'],
  ])('is read from %s', async (name, content) => {
    expect(await readSignalTable(saved(name, content))).toEqual([{ name: 'd', kind: 'signal', width: '8' }]);
  });
});

it('refuses an illegal name in a workbook of signals', async () => {
  const book = xlsx({
    Ports: {
      rows: [
        ['name', 'width'],
        ['d', '8'],
        ['2nd', '1'],
      ],
    },
  });
  expect(await refusal(() => readSignalTable(saved('a.xlsx', book)))).toMatchObject({
    code: 'bad-signal-row',
    place: { sheet: 'Ports', line: 3 },
  });
});

describe('the signals of a document', () => {
  const declaredBy = (text, name = 'a.md') => ingest(name, `${text}\n\nR-1: ${HOLD}\n`);

  it('come from its tables, with only the facts that these state', async () => {
    const { signals } = await declaredBy(
      [
        '| Signal | I/O | Size | Description |\n|--|--|--|--|',
        '| Global signals | | | |',
        '| rst | I | 1 | Reset, active LOW. |',
        '| addr[31:2] | O | | Address. |',
        '| strb | O | DATA_W/8 | Strobes. |',
        '| user[], id | O | Variable | Sideband. |',
        '\n| Parameter | Default | Description |\n|--|--|--|',
        '| ID_W | 0x4 | Width of the id signal. |',
        '| CHECKS | 1’b1, enabled | Turns the checks on. |',
        '| PROTOCOL | LITE | The variant. |',
      ].join('\n'),
    );
    expect(formatSignalTable(signals).split('\n').slice(1, -1)).toEqual([
      'rst,signal,1,low,input,',
      'addr,signal,[31:2],,output,',
      'strb,signal,DATA_W/8,,output,',
      'user,signal,,,output,',
      'id,signal,ID_W,,output,',
      "ID_W,parameter,,,,'h4",
      "CHECKS,parameter,,,,1'b1",
      'PROTOCOL,parameter,,,,',
      'DATA_W,parameter,,,,',
    ]);
  });

  it('come from port descriptions, spelt as the text spells them', async () => {
    const { signals } = await declaredBy(
      '5.1 Almost full\n\nDirection: Output; Size: 1 bit, Active level: high\n\nThe almost_full flag warns.\n\n' +
        '5.2 Reset\n\nDirection: Input; Size: 1 bit, Active level: low\n\nThe clear_n is asynchronous.',
      'a.txt',
    );
    expect(signals).toEqual([
      { name: 'almost_full', kind: 'signal', direction: 'output', width: '1', active: 'high' },
      { name: 'clear_n', kind: 'signal', direction: 'input', width: '1', active: 'low' },
    ]);
  });

  it('lose a fact on which two tables disagree', async () => {
    const table = (direction) => `| Port | Direction | Width |\n|--|--|--|\n| d | ${direction} | 8 |\n\n`;
    const { signals, diagnostics } = await declaredBy(table('in') + table('out'));
    expect(signals).toEqual([{ name: 'd', kind: 'signal', width: '8' }]);
    expect(diagnostics).toMatchObject([{ code: 'signal-conflict' }]);
  });
});
