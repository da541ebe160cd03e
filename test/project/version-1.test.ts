import { expect, test } from 'vitest';
import { generate, SvaloomError } from '../../src/index.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';

const CLOCKED = "@(posedge clk) disable iff (rst_n !== 1'b1) ";

// The fixture uses every file and key of format version 1. It is frozen: a later release must read it as it is.
test('a project of version 1 opens whole', async () => {
  const { rules, checker } = await generate('test/fixtures/version-1');
  expect(
    rules.map(({ id, status, assertions }) => [
      id,
      status,
      ...assertions.flatMap(({ directive, property }) => [directive, property.replace(CLOCKED, '')]),
    ]),
  ).toEqual([
    ['L-1', 'translated', 'assert', 'valid && !ready |=> $stable(data) && $stable(kind)'],
    ['L-2', 'translated', 'assert', 'valid |-> !$isunknown(data)'],
    ['L-3', 'translated', 'assume', '!sleep_n |=> !ready'],
    ['L-4', 'waived'],
    ['L-5', 'translated', 'assert', '!sleep_n |-> !valid'],
    ['L-6', 'translated', 'assert', 'valid |-> lanes == (1 << kind)'],
    ['L-7', 'translated', 'elaboration', 'W inside {8, 16, 32}'],
  ]);
  expect(checker).toContain('module frozen_checker');
});

test('the library rejects unusable input with a code', async () => {
  const failure = await generate('no-such-file.csv').catch((error) => error);
  expect([failure instanceof SvaloomError, failure.code]).toEqual([true, 'unreadable-file']);
});

async function bodiesWith(texts, ...templates) {
  const files = Object.fromEntries(templates.map((text, index) => [`templates/${index}.svt`, `pattern: ${text}`]));
  const { suite, errors } = await translateSentences(
    texts,
    { ...WITH_SIGNALS, ...files, 'decisions.yaml': 'r0:\n  level: low\n' },
    { drafts: false, library: false },
  );
  return errors.length > 0 ? errors.map(({ code }) => code) : suite.rules.map(bodiesOf);
}

// The patterns are as the first release wrote them.
test('a template keeps its cluster when a slot has been narrowed', async () => {
  const texts = [
    'Once busy is high, data must remain stable until done is high.',
    'When valid is asserted, addr must stay stable until ready is high.',
    'Once busy is high, data must not remain stable until done is high.',
  ];
  const template =
    'Once ${signal1} is ${level1}, ${signal2} must remain stable until ${signal3} is ${level2}\n\n${signal1} == ${level1} && ${signal3} != ${level2} |=> $stable(${signal2})';
  expect(await bodiesWith(texts, template)).toEqual([
    'busy && !done |=> $stable(data)',
    'valid && !ready |=> $stable(addr)',
    '',
  ]);
});

test('a template keeps a rule that is now read in parts', async () => {
  const texts = [
    'ack is high when req is high. This applies only to writes.',
    'ack is high when req is high. This is optional.',
  ];
  const template =
    '${signal1} is ${level1} when ${signal2} is ${level2}. This applies only to writes\n\nwe && ${signal2} == ${level2} |-> ${signal1} == ${level1}';
  expect(await bodiesWith(texts, template)).toEqual(['we && req |-> ack', '']);
});

test('the templates of two clusters that have become one clash only if they differ', async () => {
  const texts = ['The slave must answer every req with ack within 4 cycles.'];
  const first =
    'The slave must answer every ${signal1} with ${signal2} within ${number1} cycles\n\n${signal1} |-> ##[0:${number1}] ${signal2}';
  const second = (body) => 'Every ${signal2} receives an ${signal1} within ${number1} cycles\n\n' + body;
  expect(await bodiesWith(texts, first, second('${signal2} |-> ##[0:${number1}] ${signal1}'))).toEqual([
    'req |-> ##[0:4] ack',
  ]);
  expect(await bodiesWith(texts, first, second('${signal1} |-> ##[0:${number1}] ${signal2}'))).toEqual([
    'template-clash',
  ]);
});

test.each([
  ['If cs_n and valid, ready is high.', 'If ${signal1} and ${signal2}, ${signal3} is ${level1}'],
  [
    'data is stable while valid is high and ready is low.',
    '${signal3} is stable while ${signal1} is ${level1} and ${signal2} is ${level2}',
  ],
])('an idle template does not take "%s", which means more than its pattern', async (text, pattern) => {
  expect(await bodiesWith([text], pattern + '\n\n${signal1} && ${signal2} |-> ${signal3} == ${level1}')).toEqual(['']);
});
