import { describe, expect, it } from 'vitest';
import { across, down, HOLD, ingest, KNOWN, pdf, refusal, RESET, rulesOf, text } from './support.js';

const HOLD_LINES = ['data must remain stable while', 'valid is high and', 'ready is low.'];
const THREE = [
  ['BUS_HOLD', HOLD],
  ['BUS_KNOWN', KNOWN],
  ['BUS_RESET', RESET],
];
const header = (y, x = 200) =>
  [text(55, y, 'Assertion', 'bold'), text(x, y, 'Description', 'bold'), text(450, y, 'Reference', 'bold')].flat();
const furniture = (page) =>
  [text(50, 30, 'Bus checker guide'), text(50, 770, `Issue B, page ${page}`), across([755])].flat();
const read = (...pages) => rulesOf('guide.pdf', pdf(pages));

describe('tables in a PDF', () => {
  const body = [
    text(55, 135, 'BUS_HOLD'),
    text(200, 135, HOLD_LINES),
    text(450, 135, 'Table 2-1 on page 4'),
    text(55, 180, 'BUS_KNOWN.'),
    text(200, 180, KNOWN),
    text(55, 200, 'BUS_RESET'),
    text(200, 200, RESET),
  ];

  it.each([
    ['horizontal lines', [across([100, 120, 166, 186, 206])]],
    ['a full grid', [across([100, 120, 166, 186, 206]), down([50, 195, 445, 550], 100, 206)]],
    ['lines at the head and foot only', [across([100, 120, 206])]],
    ['no lines', []],
  ])('reads a table with %s, and drops a stray dot', async (_, lines) => {
    const after = text(
      50,
      235,
      'The checks of this table are all enabled by default, and the next chapter tells how to turn them off.',
    );
    expect(await read([header(114), ...body, ...lines, after])).toEqual(THREE);
  });

  it.each([[[100, 120, 166, 186]], [[]]])(
    'reads cells that are centred vertically, with lines at %j',
    async (lines) => {
      const rows = [
        text(200, 135, HOLD_LINES),
        text(55, 147, 'BUS_HOLD'),
        text(55, 180, 'BUS_KNOWN'),
        text(200, 180, KNOWN),
      ];
      expect(await read([header(114), ...rows, across(lines)])).toEqual(THREE.slice(0, 2));
    },
  );

  it('follows a row over a page, past running heads and a wrapped header', async () => {
    const head = [
      across([70, 102]),
      text(55, 84, ['Name of', 'Check'], 'bold'),
      text(200, 90, 'Description', 'bold'),
      text(450, 84, ['Protocol', 'Support'], 'bold'),
    ];
    const first = [
      furniture(1),
      ...head,
      text(55, 116, 'BUS_KNOWN'),
      text(200, 116, KNOWN),
      across([124]),
      text(55, 138, 'BUS_HOLD'),
      text(200, 138, HOLD_LINES[0]),
    ];
    const second = [
      furniture(2),
      ...head,
      text(200, 116, HOLD_LINES.slice(1)),
      across([136, 158]),
      text(55, 150, 'BUS_RESET'),
      text(200, 150, RESET),
    ];
    const { rules } = await ingest('guide.pdf', pdf([first, second]));
    expect(rules).toEqual([
      { id: 'BUS_KNOWN', text: KNOWN, source: 'guide.pdf, page 1' },
      { id: 'BUS_HOLD', text: HOLD, source: 'guide.pdf, page 1' },
      { id: 'BUS_RESET', text: RESET, source: 'guide.pdf, page 2' },
    ]);
  });

  it('follows a table onto a page that does not repeat its header', async () => {
    const first = [header(114), across([100, 120, 140]), text(55, 134, 'BUS_KNOWN'), text(200, 134, KNOWN)];
    const second = [across([100, 120]), text(55, 114, 'BUS_RESET'), text(200, 114, RESET)];
    expect(await read(first, second)).toEqual(THREE.slice(1));
  });

  it('finds the columns of each table afresh', async () => {
    const table = (y, x, id, rule) =>
      [
        text(50, y - 10, 'Table 3 More checks', 'bold'),
        header(y + 14, x),
        across([y, y + 20, y + 40]),
        text(55, y + 34, id),
        text(x, y + 34, rule),
      ].flat();
    expect(await read([table(100, 240, 'BUS_KNOWN', KNOWN), table(200, 130, 'BUS_RESET', RESET)])).toEqual(
      THREE.slice(1),
    );
  });

  it('mends ids, names and words that a line break cut, and keeps bullets', async () => {
    const cell = ['The trans-', 'mitter must not de-', 'assert cmd_', 'valid when:', '• stalled', '• in reset.'];
    const page = [
      header(114),
      across([100, 120, 205]),
      text(55, 135, ['BUS_ERR_VAL', 'ID_HELD']),
      text(200, 135, cell),
    ];
    expect(await read(page)).toEqual([
      ['BUS_ERR_VALID_HELD', 'The transmitter must not de-assert cmd_valid when: • stalled • in reset.'],
    ]);
  });

  it('reads a table that is printed sideways', async () => {
    const page = [
      ['0 1 -1 0 800 0 cm'],
      header(314),
      across([300, 320, 340]),
      text(55, 334, 'BUS_KNOWN'),
      text(200, 334, KNOWN),
    ];
    expect(await read(page)).toEqual([THREE[1]]);
  });

  it('takes parameters from their table, and lists the rows of a register table as passed over', async () => {
    const row = (y, cells, font) => cells.flatMap((cell, column) => text(55 + 125 * column, y, cell, font));
    const parameters = [
      row(314, ['Name', 'Description', 'Default'], 'bold'),
      row(334, ['MAX_WAIT', 'Longest wait', '16']),
      across([300, 320, 340]),
    ];
    const registers = [
      row(414, ['Bit', 'Name', 'Access', 'Description'], 'bold'),
      row(434, ['0', 'BUS_HOLD', 'R', 'High when it failed']),
      across([400, 420, 440]),
    ];
    const { rules, signals, skipped } = await ingest(
      'guide.pdf',
      pdf([[header(114), ...body, ...parameters, ...registers]]),
    );
    expect(rules).toHaveLength(3);
    expect(signals).toEqual([{ name: 'MAX_WAIT', kind: 'parameter', value: '16' }]);
    expect(skipped.map((one) => one.text)).toContain('0 | BUS_HOLD | R | High when it failed');
  });
});

describe('paragraphs in a PDF', () => {
  it('reads numbered paragraphs without their copies in the contents, and warns of a limiting remark', async () => {
    const contents = [
      text(50, 100, [`R-1: ${KNOWN} ........ 2`, `R-1.1: ${RESET} 2`, 'A.1 Data stable failure ........ A-2']),
    ];
    const remark = text(70, 160, 'This rule does not apply in test mode.', 'italic');
    const { rules, diagnostics } = await ingest(
      'guide.pdf',
      pdf([contents, [text(50, 100, `R-1: ${KNOWN}`), text(50, 130, `R-1.1: ${RESET}`), remark]]),
    );
    expect(rules.map(({ id, text }) => [id, text])).toEqual([
      ['R-1', KNOWN],
      ['R-1.1', RESET],
    ]);
    expect(rules.map(({ remark }) => remark)).toEqual([undefined, 'This rule does not apply in test mode.']);
    expect(diagnostics).toMatchObject([{ code: 'limiting-remark', rules: ['R-1.1'] }]);
  });

  it('reads rules among observations, over a page break', async () => {
    const first = [
      furniture(1),
      text(70, 600, 'OBSERVATION 3.05', 'bold'),
      text(50, 620, 'A slave should be simple.'),
      text(70, 690, 'RULE 3.20', 'bold'),
      text(50, 710, HOLD_LINES[0]),
    ];
    const second = [
      furniture(2),
      text(50, 80, HOLD_LINES.slice(1)),
      text(50, 130, '3.2 Bursts', 'bold', 14),
      text(50, 150, 'Bursts are optional.'),
    ];
    expect(await read(first, second)).toEqual([['RULE 3.20', HOLD]]);
    const chosen = await rulesOf('guide.pdf', pdf([first, second]), { idPattern: String.raw`OBSERVATION [\d.]+` });
    expect(chosen).toEqual([['OBSERVATION 3.05', 'A slave should be simple.']]);
  });

  it('reads a heading with a Description line, restores a drawn underscore and leaves out waveform labels', async () => {
    const page = [
      text(50, 100, '6.1 Width', 'bold', 13),
      text(50, 125, ['Message: BUS-1', 'Severity: ERROR', 'Description:']),
      text(110, 149, 'DATA', 'mono'),
      across([149], 134.6, 137.6),
      text(137.6, 149, 'WIDTH', 'mono'),
      text(171, 149, 'must be 32.'),
      text(50, 161, 'Version: All'),
      text(200, 190, ['clk', 'valid', 'BUS-1'], 'mono', 8),
    ];
    expect(await read(page)).toEqual([['BUS-1', 'DATA_WIDTH must be 32.']]);
  });

  it('reads two columns one after the other', async () => {
    const column = (x, first) =>
      [0, 1].flatMap((row) =>
        text(x, 100 + 40 * row, [
          `R-${first + row}: The data bus of port ${first + row} must remain stable`,
          'while valid is high and ready is low as well.',
        ]),
      );
    const rules = await read([column(50, 1), column(310, 3)]);
    expect(rules).toEqual(
      [1, 2, 3, 4].map((n) => [
        `R-${n}`,
        `The data bus of port ${n} must remain stable while valid is high and ready is low as well.`,
      ]),
    );
  });

  it('reads only the chosen pages', async () => {
    const guide = pdf([[text(50, 300, `R-1: ${KNOWN}`)], [text(50, 300, `R-2: ${HOLD}`)]]);
    expect(await rulesOf('guide.pdf', guide, { pages: '2' })).toEqual([['R-2', HOLD]]);
    expect(await refusal(() => ingest('guide.pdf', guide, { pages: '2-9' }))).toMatchObject({ code: 'bad-selection' });
  });
});

describe('a PDF that cannot be read', () => {
  const good = [[text(50, 300, `R-1: ${KNOWN}`)]];
  const key = `<${'ab'.repeat(32)}>`;
  it.each([
    ['scanned-document', pdf([[['q 600 0 0 800 0 0 cm 0 0 1 1 re f Q']]])],
    ['damaged-document', pdf(good).slice(0, -100)],
    ['damaged-document', '<html>Not found</html>'],
    [
      'encrypted-document',
      pdf(good, `/ID [${key} ${key}] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`),
    ],
    ['empty-file', ''],
    ['no-rules', pdf([[text(50, 300, 'This page is about the weather.')]])],
    ['over-limit', pdf(Array(3001).fill([]))],
  ])('is refused as %s', async (code, content) => {
    expect(await refusal(() => ingest('guide.pdf', content))).toMatchObject({ code, hint: expect.any(String) });
  });
});

it('keeps apart the rows of a parameter table whose longest name is followed by one of another family', async () => {
  const names = ['USER_A_WIDTH', 'USER_RESP_WIDTH', 'CHECK_STRB', 'USER_B_WIDTH'];
  const table = [
    text(55, 114, 'Parameter', 'bold'),
    text(250, 114, 'Type', 'bold'),
    text(350, 114, 'Default', 'bold'),
    text(55, 135, names),
    text(250, 135, ['Integer', 'Integer', 'Integer', 'Integer']),
    text(350, 135, ['4', '0', '1', '8']),
    across([100, 120, 180]),
  ];
  const { signals } = await ingest(
    'guide.pdf',
    pdf([table, [text(50, 100, `R-1: ${KNOWN}`), text(50, 130, `R-2: ${RESET}`)]]),
  );
  expect(signals.filter(({ kind }) => kind === 'parameter').map(({ name, value }) => `${name}=${value}`)).toEqual([
    'USER_A_WIDTH=4',
    'USER_RESP_WIDTH=0',
    'CHECK_STRB=1',
    'USER_B_WIDTH=8',
  ]);
});

describe('a crowded PDF', () => {
  const firstHalf = [header(700), text(55, 720, 'BUS_RESET'), text(200, 720, RESET), text(55, 740, 'BUS_HOLD')];
  const secondHalf = [
    header(64),
    text(200, 84, HOLD_LINES.slice(1)),
    text(55, 116, 'BUS_KNOWN'),
    text(200, 116, KNOWN),
  ];
  const split = (below, ...more) => [
    [...firstHalf, text(200, 740, HOLD_LINES[0]), across([688, 706, 726, 744]), below, ...more],
    [...secondHalf, across([52, 70, 102, 122]), ...more],
  ];
  const JOINED = [THREE[2], THREE[0], THREE[1]];

  it('joins the halves of a row that a footnote parts', async () => {
    expect(
      await read(
        ...split(text(50, 765, 'The checks on this page can all be switched off, as the next chapter tells.')),
      ),
    ).toEqual(JOINED);
  });

  it('drops a running foot that nearly touches the text', async () => {
    const foot = text(50, 757, 'Bus checker guide, issue B');
    const pages = [
      [text(50, 742, 'R-1: data must remain stable while valid is high'), foot],
      [text(50, 60, 'and ready is low.'), text(50, 742, `R-2: ${KNOWN}`), foot],
      [text(50, 742, `R-3: ${RESET}`), foot],
    ];
    expect((await read(...pages)).map(([, rule]) => rule)).toEqual([HOLD, KNOWN, RESET]);
  });

  it('reads a table in one column and rules in the other', async () => {
    const table = [
      ['Signal', 'Width', 'Direction'],
      ['valid', '1', 'input'],
      ['data', '32', 'input'],
    ].flatMap((cells, row) => cells.map((cell, column) => text(50 + 80 * column, 112 + 18 * row, cell)));
    const rules = [
      text(320, 100, ['R-1: data must remain stable while valid is high', 'and ready is low.']),
      text(320, 130, `R-2: ${KNOWN}`),
      text(320, 148, `R-3: ${RESET}`),
      text(320, 166, 'R-4: ready must be low during reset.'),
    ];
    const found = await ingest('guide.pdf', pdf([[...table, ...rules]]));
    expect(found.rules.map((rule) => rule.text)).toEqual([HOLD, KNOWN, RESET, 'ready must be low during reset.']);
    expect(found.signals.map(({ name, width }) => `${name} ${width}`)).toEqual(['valid 1', 'data 32']);
  });

  it('keeps a high footnote mark on its own line, and the hyphens of a compound', async () => {
    const page = [
      text(50, 100, ['R-1: Two requests that come back-to-', 'back must have a len of at most', '4']),
      text(55.6, 119, '1', 'plain', 8),
    ];
    expect(await read(page)).toEqual([['R-1', 'Two requests that come back-to-back must have a len of at most 4^1']]);
  });

  it('mends an id that is broken in mid-word beside a column of row numbers', async () => {
    const page = [
      [text(55, 114, 'No.', 'bold'), text(90, 114, 'Assertion', 'bold'), text(200, 114, 'Description', 'bold')].flat(),
      ...[['BUS_HO', 'LD'], 'BUS_KNOWN', 'BUS_RESET'].flatMap((id, row) => [
        text(55, 135 + 30 * row, String(row + 1)),
        text(90, 135 + 30 * row, id),
        text(200, 135 + 30 * row, THREE[row][1]),
      ]),
    ];
    expect(await read(page)).toEqual(THREE);
  });
});
