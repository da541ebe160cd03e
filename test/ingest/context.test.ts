import { describe, expect, it } from 'vitest';
import { formatRuleTable, parseRuleTable } from '../../src/ingest/rule-table.js';
import { HOLD, ingest, pdf, text } from './support.js';

const read = async (content, name = 'spec.md') => (await ingest(name, content)).rules;
const leadIns = async (...given) => (await read(...given)).map(({ text, leadIn }) => [text, leadIn]);
const [A, B, C] = ['tx_go must be low.', 'tx_end is low.', 'tx_err must be low.'];
const [STALL, WRITE] = ['When tx_stall is high:', 'If tx_we is high:'];

describe('a column that says when a rule holds', () => {
  const page = (header, cell) => `|ID|${header}|Requirement|\n|-|-|-|\n|C1|${cell}|${A}|\n|C2|-|${C}|\n`;

  it.each([
    ['Condition', 'tx_stall is high', STALL],
    ['Precondition', 'If tx_we is high.', WRITE],
    ['Mode', 'Test', 'In Test mode:'],
    ['Bus version', 'APB2 and APB3', 'Applies to APB2, APB3:'],
    ['Bus version', 'from APB3', undefined],
    ['Version', '1.2', undefined],
    ['Applies to', 'Master', undefined],
    ['Trigger', 'Every cycle', undefined],
    ['Owner', 'tx_stall is high', undefined],
  ])('%s: %s', async (header, cell, leadIn) =>
    expect(await leadIns(page(header, cell))).toEqual([
      [A, leadIn],
      [C, undefined],
    ]),
  );

  it('adds to the lead-in of its table', async () =>
    expect((await leadIns(`${STALL}\n\n${page('Condition', 'If tx_we is high')}`))[0]).toEqual([
      A,
      `${STALL}\n${WRITE}`,
    ]));
});

describe('the lead-in of a list', () => {
  const NESTED = [
    [A, STALL],
    [B, `${STALL}\n${WRITE}`],
    [C, STALL],
    [HOLD, undefined],
  ];
  const lines = `The link can stall. ${STALL}\n\n- ${A}\n- ${WRITE}\n\n  - ${B}\n\n- ${C}\n\n${HOLD}\n`;
  const html = `<p>${STALL}<ul><li>${A}<li>${WRITE}<ul><li>${B}</ul><li>${C}</ul><p>${HOLD}`;
  const page = [
    text(50, 100, STALL),
    text(60, 120, `• ${A}`),
    text(60, 140, `• ${WRITE}`),
    text(80, 160, `• ${B}`),
    text(60, 180, `• ${C}`),
    text(50, 210, HOLD),
  ];

  it.each([
    ['spec.md', lines],
    ['spec.rst', lines],
    ['spec.txt', lines],
    ['spec.html', html],
    ['spec.pdf', pdf([page])],
  ])('goes with each item of %s, and nests', async (name, content) => {
    expect(await leadIns(content, name)).toEqual(NESTED);
  });

  it.each([
    ['has no colon', 'While the link sleeps'],
    ['is a whole sentence', 'A sleeping link looks as follows.'],
    ['obliges', 'In sleep, the following rules must hold:'],
  ])('is kept when it %s', async (_, lead) => {
    expect(await leadIns(`${lead}\n\n- ${A}\n- ${C}\n`)).toEqual([
      [A, lead],
      [C, lead],
    ]);
  });

  it('is left out when it only says that rules follow', async () => {
    expect(await leadIns(`The following rules apply:\n\n- ${A}\n`)).toEqual([[A, undefined]]);
  });

  it.each([
    ['conditions', 'tx_go must be low when any of the following is true:', ['tx_stall is high', 'tx_end is high']],
    ['alternatives', 'At least one of these must hold:', [A, C]],
    ['predicates', 'In a stall, the sender:', ['must hold tx_data', 'must not raise tx_end']],
    ['signals in the plain present', 'During reset these outputs are low:', ['tx_go', 'tx_end']],
  ])('is one rule with its %s', async (_, lead, items) => {
    const whole = [lead, ...items].join('\n- ');
    expect(await leadIns(whole)).toEqual([[whole, undefined]]);
  });

  it('governs the lines under it that have no bullets, and is a remark where its reach is unclear', async () => {
    const rules = await read(`${STALL}\n${A}\n${C}\n\n${HOLD}\n`, 'rules.txt');
    expect(rules).toMatchObject([{ leadIn: STALL }, { leadIn: STALL }, { remark: STALL }]);
    expect(rules[2].leadIn).toBeUndefined();
  });

  it('gives one sentence an id for each condition, in whatever order', async () => {
    const ids = async (...leads) =>
      (await read(leads.map((lead) => `${lead}\n\n- ${A}\n\n`).join(''))).map(({ id }) => id);
    expect(await ids(STALL, WRITE)).toEqual((await ids(WRITE, STALL)).reverse());
  });

  it('goes with rules that have ids', async () => {
    const table = `${STALL}\n\n| ID | Rule |\n|--|--|\n| T1 | ${A} |\n`;
    const numbered = `R-1: In a burst, the sender shall act so:\n\nR-1.1: ${C}\n\n${WRITE}\n\n- R-2: ${A}\n\nR-3: ${HOLD}\n`;
    expect((await read(`${table}\n${numbered}`)).map(({ id, leadIn }) => [id, leadIn])).toEqual([
      ['T1', STALL],
      ['R-1', undefined],
      ['R-1.1', 'In a burst, the sender shall act so:'],
      ['R-2', WRITE],
      ['R-3', undefined],
    ]);
  });
});

describe('the situation of a sentence', () => {
  it.each([
    ['a supposition', 'Assume that the queue is full.', ' ', A],
    ['a supposition a paragraph before', 'Assume that the queue is full.', '\n\n', A],
    ['a moment of a story', 'At T2 the target has no room.', ' ', HOLD],
    ['a mode', 'In burst mode, words follow each other.', ' ', HOLD],
    ['a condition', 'If the target has no room, it says so.', ' ', A],
    ['an event', 'The target raises tx_stall.', ' ', A],
    ['what it points back to', 'The queue can fill up.', '\n\n', 'In that case tx_go must be low if tx_we is high.'],
    ['a limit on its section', 'This section applies only to bridges.', '\n\nBridges are rare.\n\n', HOLD],
  ])('is %s', async (_, situation, gap, sentence) => {
    expect(await read(situation + gap + sentence)).toMatchObject([{ text: sentence, situation, prose: true }]);
  });

  it.each([
    ['a description', `The link has two ends. ${A}`],
    ['another rule, if it has its own condition', `When tx_stall is high, ${A} ${HOLD}`],
    ['a supposition of another section', `Assume that the queue is full.\n\n# Next\n\n${A}`],
  ])('is not %s', async (_, page) => {
    expect((await read(page)).at(-1).situation).toBeUndefined();
  });

  it('is the step before, its own moment, or its row', async () => {
    const steps = `1. The sender raises tx_we.\n2. ${A}\n\nCycle 4: ${C}\n\n| State | Meaning |\n|--|--|\n| NAP | ${HOLD} |\n`;
    expect((await read(steps)).map(({ situation }) => situation)).toEqual([
      'The sender raises tx_we.',
      'Cycle 4:',
      'In the row where State is NAP.',
    ]);
  });
});

it('gives a rule its heading, after those above it that name a mode', async () => {
  const page = `# Link\n\n## 2 Test mode\n\n### 2.1 Outputs\n\nThey rest. ${A}\n\n## 3 Data\n\nIt flows. ${HOLD}\n\n## During reset\n\nR-1: ${C}\n`;
  expect((await read(page)).map(({ heading, prose }) => [heading, prose])).toEqual([
    ['Test mode: Outputs', true],
    ['Data', true],
    ['During reset', undefined],
  ]);
});

it('keeps lists and context in the table of rules, also when that is read as a document', async () => {
  const context = { leadIn: `${STALL}\n${WRITE}`, situation: 'Say "no", twice.', heading: '=Sleep', prose: true };
  const rules = [
    { id: 'A', text: 'These must be low:\n- tx_go\n- tx_end', source: 'a', ...context },
    { id: 'B', text: A, source: 'b' },
  ];
  expect(parseRuleTable(formatRuleTable(rules), 'rules.csv')).toEqual(rules);
  expect((await read(formatRuleTable(rules), 'rules.csv'))[0]).toMatchObject({ text: rules[0].text, ...context });
  expect(parseRuleTable('id,text\nA,"a\n- b is 1"\n', 'rules.csv')[0].text).toBe('a - b is 1');
});
