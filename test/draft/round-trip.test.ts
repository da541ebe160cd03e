import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSva } from '../../src/sva/parse.js';
import { describeCheck } from '../../src/draft/describe.js';
import { bodiesOf, judge, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';

const one = fc.constantFrom;
const written = (parts, ...values) => fc.tuple(...values).map((each) => String.raw({ raw: parts }, ...each));
const bit = one('req', 'ack', 'busy', 'cs_n', 'be[2]');
const vector = one('len', 'attr', 'grant');
const cycles = fc.integer({ min: 1, max: 4 });
const value = fc.oneof(
  vector,
  written`${vector} ${one('+', '-', '&', '|', '^')} ${vector}`,
  written`$past(${vector})`,
  written`$past(${vector}, ${cycles})`,
  written`$countones(${vector})`,
);
const atom = fc.oneof(
  bit,
  written`!${bit}`,
  written`(${value}) ${one('==', '!=', '<', '<=', '>', '>=')} ${fc.oneof(fc.nat(4), vector)}`,
  written`${one('$rose', '$fell')}(${bit})`,
  written`${one('$stable', '!$stable', '$onehot', '!$onehot', '$onehot0', '!$isunknown', '&', '|', '^', '~&')}(${vector})`,
  written`$past(${bit}, ${cycles})`,
  written`${vector} inside {1, 3, 7}`,
);
const { truth } = fc.letrec((tie) => ({
  truth: fc.oneof(
    { maxDepth: 2 },
    atom,
    written`(${tie('truth')}) ${one('&&', '||')} (${tie('truth')})`,
    written`!(${atom.filter((text) => !text.includes('$isunknown'))})`,
  ),
}));
const trigger = fc.oneof(truth, written`(${atom}) ##${cycles} (${atom})`, written`${bit}[*${cycles}]`);
const effect = fc.oneof(
  truth,
  written`##${cycles} (${truth})`,
  written`##[${one(0, 1, 2)}:${one(2, 5)}] (${fc.oneof(bit, written`!${bit}`, written`${bit} && ${vector} > 2`)})`,
  written`s_eventually (${truth})`,
  written`${one('done', '!done')}[*${cycles}]`,
  written`(${atom}) ##${cycles} (${atom})`,
  written`done ${one('until', 'until_with')} (${atom})`,
);
const property = fc.oneof(
  truth,
  written`${trigger} |-> ${effect}`,
  written`${trigger} |=> ${fc.oneof(truth, written`done[*${cycles}]`)}`,
);

test('the English of a random property drafts to an equivalent property', async () => {
  const properties = fc.sample(property, { seed: 6, numRuns: 300 });
  const { scope } = (await translateSentences([], WITH_SIGNALS)).suite;
  const sentences = properties.map((text) => describeCheck({ directive: 'assert', body: parseSva(text) }, scope));
  const { suite } = await translateSentences(sentences, WITH_SIGNALS, { library: false });
  const faults = [];
  for (const [index, rule] of suite.rules.entries()) {
    const verdict = await judge(rule, properties[index], suite);
    if (verdict !== 'right')
      faults.push(`${verdict}: ${properties[index]}\n${rule.text}\n${bodiesOf(rule) || rule.reason}`);
  }
  expect(faults).toEqual([]);
});

test.each([
  ['valid && !ready |=> $stable(addr)', 'If valid is high and ready is low, then in the next cycle addr is stable.'],
  ['req |-> ##[1:MAX_WAIT] ack', 'If req is high, then between 1 and MAX_WAIT cycles later ack is high.'],
  [
    '$fell(req) |-> $past(ack)',
    'If req changes from high to low, then in the same cycle ack was high in the previous cycle.',
  ],
  ['!(full && empty)', 'In every cycle, full is low or empty is low.'],
  [
    'req |=> busy throughout ack[->1]',
    'If req is high, then in the next cycle busy is high in each of the cycles in which (ack is high in 1 cycle, not necessarily in a row, ending with the last).',
  ],
  [
    'req |-> busy s_until done',
    'If req is high, then in the same cycle busy is high until done is high, which must happen.',
  ],
])('%s', async (text, english) => {
  const { scope } = (await translateSentences([], WITH_SIGNALS)).suite;
  expect(describeCheck({ directive: 'assert', body: parseSva(text) }, scope)).toBe(english);
});
