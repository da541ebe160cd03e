import { expect, test } from 'vitest';
import { formatRuleTable } from '../../src/ingest/rule-table.js';
import { analyseProject } from '../../src/pipeline/analysis.js';
import { blockingPhrases } from '../../src/pipeline/lint.js';
import { nameFrom, openProject } from '../../src/project/project.js';
import { translate } from '../../src/pipeline/translation.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { scratch } from '../support/tools.js';

test('a limiting remark keeps its rule open until the rule is reworded', async () => {
  const rule = { text: 'ack must be low when req is low.', source: '', remark: 'This does not apply in test mode.' };
  const folder = scratch({
    ...WITH_SIGNALS,
    'rules.csv': formatRuleTable([
      { id: 'A', ...rule },
      { id: 'B', ...rule },
    ]),
    'decisions.yaml': 'B:\n  reworded: ack must be low when req is low and busy is low.\n',
  });
  const { outcomes } = translate(await analyseProject(await openProject(folder)), { drafts: true });
  expect(outcomes.map(({ rule: { status }, problem }) => [status, problem?.code])).toEqual([
    ['open', 'limiting-remark'],
    ['translated', undefined],
  ]);
  expect(outcomes[0].rule.reason).toContain('in test mode');
});

test('a remark that exempts a known kind of transfer limits its rule', async () => {
  const rule = { id: 'A', text: 'All transactions must have dbg = 0.', source: '' };
  const rules = formatRuleTable([{ ...rule, remark: 'This rule does not apply to exclusive transactions.' }]);
  const folder = scratch({ 'svaloom.yaml': 'pack: obi\n', 'rules.csv': rules });
  const { suite } = translate(await analyseProject(await openProject(folder)), { drafts: true });
  expect(bodiesOf(suite.rules[0])).toBe('req && !(atop[5] && atop[4:1] == 1) |-> !dbg');
});

test('words of the grammar are never offered as phrases to define', async () => {
  const translation = await translateSentences(
    ['ack is low during an idle cycle.', 'Of ack when until high is req of.', 'err is sticky: high and when set.'],
    WITH_SIGNALS,
  );
  expect(blockingPhrases(translation).map(({ phrase }) => phrase)).toEqual(['idle cycle', 'sticky']);
  expect(translation.suite.rules[1].reason).toMatch(/Reword the rule/);
});

test("a guide that is called a checker does not double the word in the module's name", () => {
  expect(['apb_checker.pdf', 'checker.pdf'].map(nameFrom)).toEqual(['apb', 'checker']);
});

test('a port that is named without its ending is pointed to, and not taken', async () => {
  const signals = 'name,kind\nclk,clock\nbusy_q,signal\nstart_i,signal\nreq,signal\nack,signal\n';
  const { outcomes } = await translateSentences(['If busy is high, req and ack are low.'], { 'signals.csv': signals });
  expect(outcomes[0].problem).toMatchObject({ code: 'unknown-name', hint: 'Did you mean busy_q?' });
});

test.each([
  ['All outputs are never X.', '', '!$isunknown(a_q); !$isunknown(b_q)'],
  ['The inputs must be known.', '', '!$isunknown(c_d)'],
  ['The outputs must not be high together.', '', ''],
  ['All outputs are never X.', 'd_q,signal,\n', ''],
])('"%s" goes by the directions in the table', async (text, more, expected) => {
  const signals = `name,kind,direction\nclk,clock,\na_q,signal,output\nb_q,signal,output\nc_d,signal,input\n${more}`;
  const { suite } = await translateSentences([text], { 'signals.csv': signals });
  expect(bodiesOf(suite.rules[0])).toBe(expected);
});

test('a name that shortens the words is offered, and not taken', async () => {
  const signals = 'name,kind\nclk,clock\nwr_en_i,signal\nfull,signal\n';
  const { outcomes } = await translateSentences(['Write enable is low if full is high.'], { 'signals.csv': signals });
  expect(outcomes[0].problem.hint).toMatch(/^If that is wr_en_i,/);
});

test('an ending is never split off as a word of its own', async () => {
  const { outcomes } = await translateSentences(['An incrementing burst has no err.'], WITH_SIGNALS);
  expect(outcomes[0].problem.message).toContain('"incrementing burst"');
});

test('without a table, a name in capitals keeps them at the start of a sentence', async () => {
  const { suite } = await translateSentences(['READY is low when STALL is high.', 'Busy is low when STALL is high.']);
  expect(suite.rules.map(bodiesOf)).toEqual(['STALL |-> !READY', 'STALL |-> !busy']);
});
