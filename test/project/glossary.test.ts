import { describe, expect, test } from 'vitest';
import { blockingPhrases } from '../../src/pipeline/lint.js';
import { printSva } from '../../src/sva/print.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';

const GLOSSARY = `conditions:
  during a transfer: { when: req, last: ack }
  stall | back-pressure: valid && !ready
  store:
    when: valid && we
    has: { size: 1 << kind, aligned address: "addr % (1 << kind) == 0" }
  nothing is pending: pending == 0
values:
  the burst length: len + 1
encodings:
  FIXED_BURST: 2'b00
  a locked access: 2'b11
groups:
  payload signals: [addr, data]
state:
  pending: { width: 3, up: req, down: ack }
  seen: { set: start, clear: done }
`;
const withGlossary = (texts, glossary = GLOSSARY) =>
  translateSentences(texts, { ...WITH_SIGNALS, 'glossary.yaml': glossary });

describe('phrases act as slots', async () => {
  const rows = [
    ['addr must not change during transfers.', 'req && !ack |=> $stable(addr)'],
    ['err is low in the first cycle of a transfer.', 'req && !$past(req && !ack) |-> !err'],
    ['data must be known in the last cycle of a transfer.', 'req && ack |-> !$isunknown(data)'],
    ['The payload signals must be stable during back-pressure.', 'valid && !ready |=> $stable(addr) && $stable(data)'],
    ['The burst length must not exceed 8 during a stall.', 'valid && !ready |-> len + 1 <= 8'],
    ['A store has an aligned address.', 'valid && we |-> addr % (1 << kind) == 0'],
    ['The size of a store is at most 4.', 'valid && we |-> (1 << kind) <= 4'],
    ['kind must not be a locked access when kind is FIXED_BURST.', "kind == FIXED_BURST |-> kind != 2'b11"],
    ['ack must be low when nothing is pending.', 'pending == 0 |-> !ack'],
    ['done is high only if seen is high.', 'done |-> seen'],
    ['err must be low during a stall of a transfer.', 'valid && !ready && req |-> !err'],
    [
      'The manager shall keep its payload signals stable during a stall.',
      'valid && !ready |=> $stable(addr) && $stable(data)',
    ],
    ['The size must be 1.', ''],
    ['ack is low during a long transfer.', ''],
    ['ack is low when the payload signals are zero.', ''],
  ];
  const { suite } = await withGlossary(rows.map(([text]) => text));
  test.each(rows.map((row, index) => [...row, index]))('%s', (_, body, index) =>
    expect(bodiesOf(suite.rules[index])).toBe(body),
  );

  test('state becomes registers of the suite', () => {
    expect(suite.registers.map(({ next }) => printSva(next))).toEqual([
      'pending + {req} - {ack}',
      '(start || seen) && !done',
    ]);
  });
});

test('undefined phrases are ranked by the rules that they block', async () => {
  const texts = [
    'ack is low during a flush window.',
    'we is low during a flush window.',
    'req is low during calibration.',
  ];
  expect(blockingPhrases(await withGlossary(texts, ''))).toEqual([
    { phrase: 'flush window', rules: ['r0', 'r1'] },
    { phrase: 'calibration', rules: ['r2'] },
  ]);
});

test.each([
  ['conditions:\n  stall: valid && redy\n', 2, 'stall: redy is not in the signal table'],
  ['conditions:\n  stall: count\n', 2, 'stall: a condition must be a single bit'],
  ['conditions:\n  stall: "valid ##1 ready"\n', 2, 'stall: it must be a plain expression about one cycle'],
  ['conditions:\n  stall: valid ##1 ready\n', 2, 'YAML takes the rest of this line as a comment'],
  ['values:\n  a: len\nconditons:\n  b: we\n', 3, '"conditons" is not a known key here'],
  ['conditions:\n  idle: !busy\n', 2, 'Unresolved tag: !busy'],
  ['state:\n  n: { up: req }\n', 2, 'n needs a width'],
  ['state:\n  ack: { set: req }\n', 2, 'ack is already a signal'],
])('a faulty glossary is refused at its line: %j', async (glossary, line, message) => {
  await expect(withGlossary([], glossary)).rejects.toMatchObject({ diagnostic: { message, place: { line } } });
});

test.each([
  ['conditions:\n\tstall: valid\n', 2, /^Indent with spaces/],
  ['conditions:\n  stall:\u00a0valid\n  go: ready\n', 2, /no-break/],
  ['```yaml\nconditions:\n  stall: valid\n```\n', 1, /Markdown fence/],
  ['conditions:\n  stall: valid\n  stall: ready\n', 3, /one entry/],
  ['conditions:\n  idle: !busy\n', 2, /^Put quotes/],
])('the hint for malformed YAML names its cause: %j', async (glossary, line, hint) => {
  await expect(withGlossary([], glossary)).rejects.toMatchObject({
    diagnostic: { hint: expect.stringMatching(hint), place: { line } },
  });
});
