import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { docx, HOLD, ingest, KNOWN, refusal, RESET, rulesOf, xlsx, zip } from './support.js';

const TWO = [
  ['R-1', HOLD],
  ['R-2', KNOWN],
];
const paragraph = (words, properties = '') => `<w:p>${properties}${words && `<w:r><w:t>${words}</w:t></w:r>`}</w:p>`;
const wordTable = (rows) =>
  `<w:tbl>${rows.map((row) => `<w:tr>${row.map((cell) => `<w:tc>${cell}</w:tc>`).join('')}</w:tr>`).join('')}</w:tbl>`;
const numbered = (level) => `<w:pPr><w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="1"/></w:numPr></w:pPr>`;
const numbering = (...forms) =>
  `<w:abstractNum w:abstractNumId="0">${forms
    .map(
      (form, level) =>
        `<w:lvl w:ilvl="${level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="${form}"/></w:lvl>`,
    )
    .join('')}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;
const records = TWO.map(([id, text]) => ({ id, text }));

describe('each format', () => {
  it.each([
    [
      'table.md',
      `# Rules\n\n| ID | Rule |\n|--|--|\n| R-1 | ${HOLD.replace('data', '`data`')} |\n| **R-2** | ${KNOWN} |\n`,
    ],
    ['list.md', `---\ntitle: It must be read\n---\n- **R-1**: ${HOLD}\n- [R-2] ${KNOWN}\n`],
    ['lines.md', `R-1: ${HOLD}\nR-2: ${KNOWN}\n`],
    [
      'headings.md',
      `## R-1 Stable data\n\nSeverity: error\n\n${HOLD}\n\nIt helps the receiver.\n\n## R-2\n\n${KNOWN}\n`,
    ],
    [
      'entries.md',
      TWO.map(
        ([id, rule]) => `### Item\n\n* **Tag:** ${id}\n* **Description**\n\n  ${rule}\n* **Owner:** the bus team\n`,
      ).join('\n'),
    ],
    ['closing.md', `${HOLD} [R-1]\n\n${KNOWN} [R-2]\n`],
    [
      'table.html',
      `<nav>You must log in.</nav><table><tr><th colspan=3>Checks<tr><th>Group<th>Name<th>Description<tr><td rowspan=2>All of them<td>R-1<td>${HOLD}<tr><td>R-2<td><p>${KNOWN}</table>`,
    ],
    ['terms.html', `<dl><dt>R-1<dd>${HOLD}<dt>R-2<dd>${KNOWN}</dl><script>"it must be low"</script>`],
    [
      'cards.html',
      TWO.map(([id, rule]) => `<table><tr><td>ID<td>${id}<tr><td>Description<td>${rule}</table>`).join(''),
    ],
    [
      'grid.rst',
      `+-----+${'-'.repeat(41)}+\n| ID  | ${'Rule'.padEnd(40)}|\n+=====+${'='.repeat(41)}+\n| R-1 | ${HOLD.slice(0, 29).padEnd(40)}|\n|     | ${HOLD.slice(30).padEnd(40)}|\n+-----+${'-'.repeat(41)}+\n| R-2 | ${KNOWN.padEnd(40)}|\n+-----+${'-'.repeat(41)}+\n`,
    ],
    [
      'simple.rst',
      `Rules\n=====\n\n===  ====\nID   Rule\n===  ====\nR-1  ${HOLD.replace(' while', '\n     while')}\nR-2  ${KNOWN}\n===  ====\n`,
    ],
    [
      'list.rst',
      `.. list-table:: Rules\n   :header-rows: 1\n\n   * - ID\n     - Rule\n   * - R-1\n     - ${HOLD.replace('data', '``data``').replace(' while', '\n       while')}\n   * - R-2\n     - ${KNOWN}\n`,
    ],
    ['csv.rst', `.. csv-table::\n   :header: "ID", "Rule"\n\n   "R-1", "${HOLD}"\n   "R-2", "${KNOWN}"\n`],
    [
      'needs.rst',
      `.. req:: Stable data\n   :id: R-1\n   :status: open\n\n   ${HOLD}\n\nR-2\n   ${KNOWN}\n\nAn example::\n\n   R-3: this must not be read\n`,
    ],
    ['numbered.txt', `Bus rules\n\nR-1  ${HOLD.replace(' valid', '\n     valid')}\nR-2  ${KNOWN}\n`],
    ['boxed.txt', `| ID | Rule |\n|----|------|\n| R-1 | ${HOLD} |\n| R-2 | ${KNOWN} |\n`],
    ['list.json', JSON.stringify(records)],
    ['comment.json', `// The bus\n${JSON.stringify(records)}`],
    ['mixed.json', JSON.stringify({ rules: { 'R-1': { description: HOLD }, 'R-2': KNOWN } })],
    ['map.json', JSON.stringify(Object.fromEntries(TWO))],
    ['nested.json', JSON.stringify({ name: 'bus', description: 'A bus.', rules: records }, null, '\t')],
    ['map.yaml', `requirements:\n  R-1:\n    description: ${HOLD}\n  R-2:\n    description: >\n      ${KNOWN}\n`],
    ['table.docx', docx(wordTable([['ID', 'Requirement'], ...TWO].map((row) => row.map((cell) => paragraph(cell)))))],
    ['counted.docx', docx(paragraph(HOLD, numbered(0)) + paragraph(KNOWN, numbered(0)), numbering('R-%1'))],
    [
      'counted-table.docx',
      docx(
        wordTable([
          [paragraph('ID'), paragraph('Rule')],
          ...TWO.map(([, rule]) => [paragraph('', numbered(0)), paragraph(rule)]),
        ]),
        numbering('R-%1'),
      ),
    ],
    [
      'plan.xlsx',
      xlsx({
        Plan: {
          rows: [
            ['Bus plan'],
            [],
            ['Feature', 'Sub feature', 'Feature description'],
            ...TWO.map((row) => ['Basic handshake', ...row]),
          ],
        },
      }),
    ],
  ])('gives the rules of %s', async (name, content) => {
    expect(await rulesOf(name, content)).toEqual(TWO);
  });
});

describe('Markdown', () => {
  it('keeps what only looks like markup', async () => {
    const table = `| ID | Rule |\n|--|--|\n| R1 | n must equal 2*a*b |\n| R2 | a || b must hold for <ch>_valid |\n| R3 | n must be 2<sup>size</sup> |\n`;
    expect(await rulesOf('a.md', table)).toEqual([
      ['R1', 'n must equal 2*a*b'],
      ['R2', 'a || b must hold for <ch>_valid'],
      ['R3', 'n must be 2^size'],
    ]);
  });

  it('splits a cell of several rules, ties each to its signal and makes repeated ids unique', async () => {
    const row = (signal, checks) => `<tr><td>${signal}</td><td>${checks}</td></tr>\n`;
    const known = '<b>known_A</b>It must not be X.';
    const page = `# Checks\n\n<table>\n${row('Signal', 'Checks')}${row('size', `<b>sizeLegal</b>: It must be 0.<p>${known}`)}\n${row('mask', known)}</table>\n`;
    expect((await ingest('a.md', page)).rules).toEqual([
      { id: 'sizeLegal', text: 'It must be 0.', subject: 'size', source: 'a.md:5' },
      { id: 'known_A_size', text: 'It must not be X.', subject: 'size', source: 'a.md:5' },
      { id: 'known_A_mask', text: 'It must not be X.', subject: 'mask', source: 'a.md:7' },
    ]);
  });

  it('believes ids of several shapes in one document', async () => {
    const page = `1. **BUS_HOLD** - ${HOLD}\n2. BUS_RESET: ${RESET}\n\n### Rule 4: Known\n\n${KNOWN}\n\nREQ_BUS_006 The sender shall wait.`;
    expect((await rulesOf('a.md', page)).map(([id]) => id)).toEqual(['BUS_HOLD', 'BUS_RESET', 'Rule 4', 'REQ_BUS_006']);
  });

  it('takes another field of each entry when asked to', async () => {
    const entry = `### R-1\n\nDescription: ${HOLD}\n\nGoal: ${KNOWN}\n`;
    expect(await rulesOf('a.md', entry, { textColumn: 'goal' })).toEqual([['R-1', KNOWN]]);
  });

  it('passes over an index that repeats the ids', async () => {
    const index = '| Rule | Description |\n|--|--|\n| R-1 | Stable data |\n| R-2 | X on valid |\n';
    const { rules, skipped } = await ingest('a.md', `${index}\nR-1: ${HOLD}\n\nR-2: ${KNOWN}\n`);
    expect(rules.map(({ id, text }) => [id, text])).toEqual(TWO);
    expect(skipped).toHaveLength(2);
  });

  it('keeps two tables that both count from 1', async () => {
    const table = (rule) => `| # | Rule |\n|--|--|\n| 1 | ${rule} |\n\n`;
    expect(await rulesOf('a.md', table(HOLD) + table(RESET))).toEqual([
      ['1', HOLD],
      [expect.stringMatching(/^1_\w{4}$/), RESET],
    ]);
  });
});

describe('a workbook', () => {
  const book = xlsx({
    Lists: {
      rows: [
        ['Owner', 'Status'],
        ['Bus team', 'Open'],
      ],
    },
    Plan: {
      rows: [
        ['ID', 'Signal', 'Check'],
        ['P1', 'valid', 'It must be known.'],
        ['P2', '', RESET],
      ],
      merged: ['B2:B3'],
    },
    Old: {
      rows: [
        ['ID', 'Rule'],
        ['O1', HOLD],
      ],
    },
  });

  it('gives the rules of all sheets, with merged cells filled', async () => {
    expect((await ingest('plan.xlsx', book)).rules).toEqual([
      { id: 'P1', text: 'It must be known.', subject: 'valid', source: 'plan.xlsx, sheet Plan, cell C2' },
      { id: 'P2', text: RESET, subject: 'valid', source: 'plan.xlsx, sheet Plan, cell C3' },
      { id: 'O1', text: HOLD, source: 'plan.xlsx, sheet Old, cell B2' },
    ]);
  });

  it('gives those of a chosen sheet', async () => {
    expect(await rulesOf('plan.xlsx', book, { sheet: 'old' })).toEqual([['O1', HOLD]]);
    expect(await refusal(() => ingest('plan.xlsx', book, { sheet: 'New' }))).toMatchObject({
      hint: 'The sheets are: Lists, Plan, Old.',
    });
  });
});

it('counts the levels of automatic numbers in Word', async () => {
  const file = docx(
    [0, 1, 1, 0, 1].map((level, index) => paragraph(`s${index} must be low.`, numbered(level))).join(''),
    numbering('R-%1:', 'R-%1.%2:'),
  );
  expect((await rulesOf('a.docx', file)).map(([id]) => id)).toEqual(['R-1', 'R-1.1', 'R-1.2', 'R-2', 'R-2.1']);
});

it('reads a structured specification', async () => {
  const specification = {
    Introduction: { Purpose: 'This text should help with the timer.' },
    Definitions: {
      Signals: [
        { Name: 'tick', Type: 'Output', Width: 'As configured', Description: 'One tick.' },
        { Name: 'count', Type: 'Output', Width: 12 },
      ],
      Parameters: [{ Name: 'STEP', Type: 'Configuration', Default: 3, Description: 'The step of the count.' }],
    },
    Functional_Requirements: { Reset_Value: 'count is zero during reset.', Ticks: ['tick is low when count is zero.'] },
  };
  const { rules, signals } = await ingest('timer.json', JSON.stringify(specification));
  expect(rules.map(({ id, text }) => [id, text])).toEqual([
    ['Reset_Value', 'count is zero during reset.'],
    [expect.stringMatching(/^R_/), 'tick is low when count is zero.'],
  ]);
  expect(signals).toEqual([
    { name: 'tick', kind: 'signal', direction: 'output' },
    { name: 'count', kind: 'signal', direction: 'output', width: '12' },
    { name: 'STEP', kind: 'parameter', value: '3' },
  ]);
});

/** An archive whose directory claims that its one entry unpacks to a gigabyte. */
function claimingAGigabyte() {
  const archive = Buffer.from(zipSync({ 'word/document.xml': new Uint8Array(2 ** 21) }, { level: 0 }));
  archive.writeUInt32LE(2 ** 30, archive.indexOf('PK\x01\x02') + 24);
  return archive;
}

it.each([
  ['empty-file', 'a.md', ' \n'],
  ['no-rules', 'a.txt', 'This is a letter.\nIt says hello.\n'],
  ['no-rules', 'a.csv', 'id,text\n'],
  ['no-rules', 'a.json', '{"size": 3}'],
  ['damaged-document', 'a.json', '[{"id": "A", "text": "a must'],
  ['damaged-document', 'a.xlsx', xlsx({ A: { rows: [['a']] } }).slice(0, 200)],
  ['damaged-document', 'a.docx', zip({ 'a.xml': '' })],
  ['encrypted-document', 'a.docx', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['unsupported-format', 'a.xls', 'old'],
  ['over-limit', 'a.docx', claimingAGigabyte()],
  ['over-limit', 'a.html', '<div>'.repeat(100_000)],
  ['over-limit', 'a.md', `${'> '.repeat(100_000)}a`],
  ['over-limit', 'a.json', '['.repeat(100_000)],
])('refuses with %s: %s', async (code, name, content) => {
  expect(await refusal(() => ingest(name, content))).toMatchObject({ code, hint: expect.any(String) });
});

it('gives no number to a paragraph that a tracked change deletes', async () => {
  const properties = (change) => `<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>${change}</w:pPr>`;
  const deleted = `<w:p>${properties('<w:rPr><w:del w:id="1"/></w:rPr>')}<w:del w:id="2"><w:r><w:delText>Gone.</w:delText></w:r></w:del></w:p>`;
  const restyled = `<w:p>${properties('<w:pPrChange w:id="3"><w:pPr><w:keepNext/></w:pPr></w:pPrChange>')}<w:r><w:t>${KNOWN}</w:t></w:r></w:p>`;
  const file = docx(paragraph(HOLD, numbered(0)) + deleted + restyled, numbering('R-%1'));
  expect(await rulesOf('a.docx', file)).toEqual(TWO);
});

it('keeps a list of names with the rule that it completes', async () => {
  const rules = await rulesOf('a.md', `R-1: These signals must be low:\n\n- cmd_tag\n- cmd_size\n\nR-2: ${KNOWN}\n`);
  expect(rules[0]).toEqual(['R-1', 'These signals must be low: • cmd_tag • cmd_size']);
});

it.each([
  ['len must be 4.<sup>1</sup>', 'len must be 4.^1'],
  ['len must be 4. [2]', 'len must be 4. [2]'],
  ['len<a href="#f1">[1]</a> must be 4.', 'len^[1] must be 4.'],
  ['len<sup><a href="#f1">[1]</a></sup> must be 4.', 'len^[1] must be 4.'],
  ['len must be 10<sub>2</sub>.', 'len must be 10_2.'],
])('keeps a mark apart from the words, and with its own sentence: %s', async (html, expected) => {
  const { rules } = await ingest('a.html', `<p>${html} ${HOLD}</p>`);
  expect(rules.map(({ text }) => text)).toEqual([expected, HOLD]);
});

it('takes a width from columns for the highest and lowest bit', async () => {
  const { signals } = await ingest(
    'a.md',
    `| Signal | MSB | LSB |\n|-|-|-|\n| addr | 31 | 2 |\n| data | 7 | 0 |\n\n${HOLD}\n`,
  );
  expect(signals.map(({ width }) => width)).toEqual(['[31:2]', '8']);
});
