import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { patternOf } from '../../src/cluster/pattern.js';
import { Analyser } from '../../src/english/analyse.js';
import { Vocabulary } from '../../src/english/parse/vocabulary.js';
import { bodiesOf, judge, translateSentences } from '../support/judge.js';
import { SIGNALS, WITH_SIGNALS } from '../support/signals.js';

const WORDINGS = new URL('wordings/', import.meta.url);
const read = (name) => readFileSync(new URL(name, WORDINGS), 'utf8');
const files = readdirSync(WORDINGS);

// Each line is `sentence => property`. A file has its own signal table if a CSV file of its name stands beside it.
describe.each(files.filter((name) => name.endsWith('.txt')))('%s', async (name) => {
  const rows = read(name)
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split(' => '));
  const table = name.replace('.txt', '.csv');
  const project = { 'signals.csv': files.includes(table) ? read(table) : SIGNALS };
  const texts = rows.map(([text]) => text);
  const drafted = await translateSentences(texts, project, { library: false });
  const fromLibrary = await translateSentences(texts, project, { drafts: false });

  test.each(rows.map((row, index) => [...row, index]))('%s', async (_, expected, index) => {
    const [draft, templated] = [drafted.suite.rules[index], fromLibrary.suite.rules[index]];
    expect(await judge(draft, expected, drafted.suite), bodiesOf(draft) || draft.reason).toBe('right');
    expect(await judge(templated, expected, fromLibrary.suite), bodiesOf(templated)).not.toBe('wrong');
  });

  test('every draft can be accepted, since its pattern reads back as the same graph', () => {
    const bare = new Analyser(new Vocabulary([]));
    const faults = drafted.outcomes
      .filter(({ rule }) => rule.status === 'translated')
      .map(({ analysed: { sentence } }) => [patternOf(sentence).text, sentence.graph.key])
      .filter(([pattern, key]) => bare.pattern(pattern).graph.key !== key);
    expect(faults).toEqual([]);
  });
});

test('the judge tells a property that is one cycle off from the right one', async () => {
  const { suite } = await translateSentences(['If req is high, ack is high two cycles later.'], WITH_SIGNALS);
  const verdicts = ['req |=> ##1 ack', 'req |=> ##2 ack', 'refuse'].map((expected) =>
    judge(suite.rules[0], expected, suite),
  );
  expect(await Promise.all(verdicts)).toEqual(['right', 'wrong', 'wrong']);
});

describe('a refusal names its cause', async () => {
  const rows = [
    ['ack must be high when req is high, except in debug mode.', 'unknown-words', '"debug mode"'],
    ['ack must rise shortly after req.', 'vague-time', '"shortly"'],
    ['After req is high, ack must be high.', 'vague-time', '"req is high"'],
    ['ack must be high within 5 ns of req.', 'vague-time', '"ns"'],
    [
      'If req is high or we is low and busy is high, ack is low.',
      'unclear-grouping',
      '"(req is high or we is low) and busy is high" or "req is high or (we is low and busy is high)"',
    ],
    ['addr_q must be zero when we is low.', 'unknown-name', 'addr_q is not in the signal table'],
    ['irq_m must be low when we is low.', 'unknown-name', 'Did you mean irq_n?'],
    ['kind must not be 4.', 'does-not-fit', '4 does not fit kind, which has 2 bits'],
    ['be[4] must be low when we is low.', 'does-not-fit', 'be[4] does not fit be[3:0]'],
    ['len must be high when we is high.', 'does-not-fit', '"high" could mean 1, non-zero or all ones'],
    ['count must not be -1.', 'negative-unsigned', 'count is unsigned'],
    ['data is unknown while valid is high.', 'describes-violation', 'describes a failure'],
    ['ready may be high when valid is low.', 'permission', 'nothing to assert'],
    ['data must be valid when we is high.', 'unknown-words', '"valid"'],
    ['If req is high and we is low, it must stay high.', 'two-readings', 'pronoun'],
    ['If push is low, full must stay low.', 'two-readings', '"stays"'],
    [
      'If start is high, busy must be high and done must be low in the next cycle.',
      'two-readings',
      'the time may apply',
    ],
    [
      'ack must be high when req is high. This does not apply to reads.',
      'unknown-words',
      'in "This does not apply to reads."',
    ],
    ['ack must be low when reqq is high.', 'unknown-name', 'Did you mean req?'],
    ['ack must be low when GRANT_EN is high.', 'unknown-name', 'GRANT_EN is not in the signal table'],
    ['ack must be low when req is high. 17', 'unknown-words', 'the number 17'],
    [`ack must be low${' when req is high and'.repeat(30)} we is low.`, 'too-long', 'may have 90'],
    [`ack must be low when ${'( '.repeat(2000)}`, 'too-long', 'may have 2000'],
    ['clk must never be X.', 'bad-property', 'clk is the clock'],
  ];
  const { outcomes } = await translateSentences(
    rows.map(([text]) => text),
    WITH_SIGNALS,
  );

  test.each(rows.map((row, index) => [...row, index]))('%s', (_, code, words, index) => {
    expect(outcomes[index].problem.code).toBe(code);
    expect(outcomes[index].rule.reason).toContain(words);
  });
});

test('a recommendation is a warning, and a chosen reading is noted', async () => {
  const texts = [
    'ack should be low when req is low.',
    'It is recommended that ack is low when req is low.',
    'limit is steady while busy is high.',
  ];
  const { rules } = (await translateSentences(texts, WITH_SIGNALS)).suite;
  expect(rules.map(({ severity }) => severity)).toEqual(['warning', 'warning', 'error']);
  expect(rules[2].notes[0]).toMatch(/No handshake ends the condition/);
});

test('a project may say that its sentences describe the failure', async () => {
  const texts = ['One or more bits of data are unknown while valid is high.'];
  const { suite } = await translateSentences(texts, { ...WITH_SIGNALS, 'svaloom.yaml': 'describesFailures: true' });
  expect(bodiesOf(suite.rules[0])).toBe('valid |-> !$isunknown(data)');
});
