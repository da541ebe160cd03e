import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { formatCsv, parseCsv } from '../../src/ingest/csv.js';
import { readText } from '../../src/model/read-file.js';
import { formatRuleTable, parseLabels, parseRuleTable } from '../../src/ingest/rule-table.js';
import { scratch } from '../support/tools.js';
import { HOLD, ingest, KNOWN, refusal, rulesOf, saved } from './support.js';

const FLOW = "If kind is 2'b11, the overflow flag must be high – always.";
const RULES = [
  ['A1', FLOW],
  ['A2', HOLD],
];
const CLEAN = `id,text\nA1,"${FLOW}"\nA2,${HOLD}\n`;
const split = (mark) => `id${mark}text\nA1${mark}${FLOW}\nA2${mark}${HOLD}\n`;

describe('a table as people save it', () => {
  it.each([
    ['clean', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['in UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16le')],
    ['in big-endian UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be')],
    ['in windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with semicolons', split(';')],
    ['with tabs', split('\t')],
    ['with a sep= line', `sep=|\n${split('|')}`],
    ['with a title and empty rows', `Bus rules, issue 2\n\n,\n${CLEAN}\n,\n`],
    ['with other headers', CLEAN.replace('id,text', 'Rule ID , DESCRIPTION')],
    ['with no header', CLEAN.replace('id,text\n', '')],
    ['with its header repeated', CLEAN.replace('A2', 'id,text\nA2')],
    [
      'with typography',
      CLEAN.replace("'", '’').replace('overflow', 'over\u00ad\ufb02ow').replace('be high', 'be\u00a0high'),
    ],
    ['with a line break in a cell', CLEAN.replace(', the', ',\nthe')],
  ])('gives the same rules %s', async (_, content) => {
    expect(await rulesOf('rules.csv', content)).toEqual(RULES);
  });

  it('is recognised in a .txt file', async () => {
    expect(await rulesOf('rules.txt', split('\t'))).toEqual(RULES);
  });

  it('finds its columns among others, and keeps level, signal and line', async () => {
    const { rules } = await ingest(
      'plan.csv',
      `No,Owner,Signal,Check name,Requirement,Level\n1,the bus team,valid,V_KNOWN,It must not be X.,LOW\n`,
    );
    expect(rules).toEqual([
      { id: 'V_KNOWN', text: 'It must not be X.', source: 'plan.csv:2', level: 'low', subject: 'valid' },
    ]);
  });

  it('takes the columns that flags name', async () => {
    const table = `id,text,Key,Goal\nA1,${HOLD},K1,${KNOWN}\n`;
    expect(await rulesOf('plan.csv', table, { idColumn: 'C', textColumn: 'goal' })).toEqual([['K1', KNOWN]]);
    expect(await refusal(() => ingest('plan.csv', table, { textColumn: 'aim' }))).toMatchObject({
      code: 'missing-column',
    });
  });

  it('keeps quotes that were typed inside a cell, and lists a row with no text', async () => {
    const { rules, skipped } = await ingest('rules.csv', 'id,text\nA1,ack must be "0" here\nA2,\n');
    expect(rules.map(({ text }) => text)).toEqual(['ack must be "0" here']);
    expect(skipped).toEqual([{ source: 'rules.csv:3', text: 'A2', reason: 'the row has no rule text' }]);
  });
});

describe.each([
  ['a document', (content) => ingest('rules.csv', content)],
  ['a project', (content) => parseRuleTable(content, 'rules.csv')],
])('a bad rule table of %s', (_, read) => {
  it.each([
    ['duplicate-id', 4, `${CLEAN}A1,${KNOWN}\n`],
    ['malformed-csv', 4, `${CLEAN}A3,"${KNOWN}\nA4,${KNOWN}\n`],
    ['malformed-csv', 4, `${CLEAN}A3,"${KNOWN}\nA4,"${KNOWN}"\n`],
    ['malformed-csv', 4, `${CLEAN}A3,${FLOW}\n`],
    ['bad-rule-row', 3, `id,text,level\nA1,${HOLD},low\nA2,${HOLD},lwo\n`],
    ['over-limit', 4, `${CLEAN}A3,${'x'.repeat(1001)} must be low\n`],
    ['over-limit', 4, `${CLEAN}A3,${'a must be low and '.repeat(2000)}\n`],
  ])('is refused as %s on line %i', async (code, line, content) => {
    expect(await refusal(() => read(content))).toMatchObject({ code, place: { line } });
  });
});

describe("a project's tables", () => {
  it('reads back what it writes', () => {
    const rules = [
      { id: '-1', text: '=cmd must be "low", always', source: 'a.pdf, page 2', level: 'low', subject: 'cmd' },
      { id: 'B', text: HOLD, source: 'b.md:7' },
    ];
    expect(parseRuleTable(formatRuleTable(rules), 'rules.csv')).toEqual(rules);
    expect(parseRuleTable(formatRuleTable([]), 'rules.csv')).toEqual([]);
  });

  it('gives a rule its line where there is no source column', () => {
    expect(parseRuleTable(`id,text\nA,"two\nlines"\n\nB,b\n`, 'some/rules.csv').map(({ source }) => source)).toEqual([
      'rules.csv:2',
      'rules.csv:5',
    ]);
  });

  it('reads labels', () => {
    expect([...parseLabels('ID;Level\nA;High\nB;\nC;low\n', 'labels.csv')]).toEqual([
      ['A', 'high'],
      ['C', 'low'],
    ]);
  });

  it('keeps formulas as text, and reads any cell back unchanged', () => {
    expect(formatCsv([['=1+1', '+a', '-b', '@c', "'=d", "'e"]])).toBe("'=1+1,'+a,'-b,'@c,''=d,'e\n");
    const cell = fc.string({ unit: fc.constantFrom(...'=+-@\'",;|\t\n a') });
    const property = fc.property(fc.array(fc.tuple(fc.constant('k'), cell, cell)), (body) => {
      const rows = [['id', 'text', 'source'], ...body];
      expect(parseCsv(formatCsv(rows), 'any.csv').map(({ cells }) => cells)).toEqual(rows);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe('readText', () => {
  it('keeps the letters of UTF-8 that has a stray byte', () => {
    expect(readText(saved('a.txt', Buffer.concat([Buffer.from('≤ ≥ ≠ '), Buffer.from([0x92])])))).toBe('≤ ≥ ≠ \ufffd');
  });

  it('decodes a named encoding', () => {
    expect(readText(saved('a.txt', iconv.encode('信号\r\n', 'shift_jis')), 'shift_jis')).toBe('信号\n');
  });

  it.each([
    ['unreadable-file', /no such file/, () => readText(`${scratch()}/absent.csv`)],
    ['unreadable-file', /folder/, () => readText(scratch())],
    ['bad-encoding', /not a text file/, () => readText(saved('a.txt', Buffer.from([1, 0, 0, 2, 200, 3])))],
    ['bad-encoding', /no encoding named/, () => readText(saved('a.txt', 'a'), 'utf-9')],
  ])('refuses with %s: %s', async (code, message, attempt) => {
    expect(await refusal(attempt)).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
