import { describe, expect, test } from 'vitest';
import { overlapping } from '../../src/emit/formal.js';
import { printSva } from '../../src/sva/print.js';
import { propertyOf } from '../../src/sva/suite.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';

const byHand = async (property, files = WITH_SIGNALS) =>
  (await translateSentences(['It works.'], { ...files, 'decisions.yaml': JSON.stringify({ r0: { property } }) })).suite
    .rules[0];

test.each([
  ['req |=> ack[*0:2]', 'can match in no cycles'],
  ['ack[*0] or req', 'can match in no cycles'],
  ['local int v; req |-> data == v', 'v is never assigned'],
  ['{len{req}} != 0', 'cannot count copies'],
  ['data[len:0] != 0', 'cannot count bits'],
  ['local bit [99:0] v; (req, v = data) |=> v != 0', 'too wide for two states'],
])('%s is refused', async (property, reason) => expect((await byHand(property)).reason).toContain(reason));

test('a two-state local variable drops X', async () => {
  expect(bodiesOf(await byHand('local int v; (req, v = data) |=> v != 5'))).toContain("v = longint'(data)");
  expect(bodiesOf(await byHand('local integer v; (req, v = data) |=> v != 5'))).toContain('v = data');
});

describe('what a template declares', () => {
  const withBody = (body) =>
    translateSentences(['len wiggles', 'attr wiggles'], {
      ...WITH_SIGNALS,
      'templates/t.svt': `pattern: \${signal1} wiggles\n\n${body}`,
    });

  test('a local variable may not hide the signal that fills a slot', async () => {
    const { suite } = await withBody('local logic [3:0] len; (req, len = ${signal1}) |=> ${signal1} != len');
    expect(suite.rules.map(({ status }) => status)).toEqual(['open', 'translated']);
  });

  test.each([
    ['seen', true],
    ['${signal1}_seen', false],
  ])('two copies of a helper that declares %s', async (name, clashes) => {
    const { diagnostics } = await withBody(`helper wire ${name} = |\${signal1}; endhelper\n${name}`);
    expect(diagnostics.some(({ code }) => code === 'helper-clash')).toBe(clashes);
  });
});

describe('two domains', () => {
  const files = {
    'signals.csv': `name,kind,width,clock,reset
wclk,clock,1,,
rclk,clock,1,,
wrst,reset,1,,
rrst,reset,1,,
push,signal,1,wclk,wrst
empty,signal,1,rclk,rrst
`,
  };

  test("a rule may not read the other domain's clock or reset", async () => {
    const texts = ['rclk', 'rrst', 'wrst'].map((name) => `push must be low when ${name} is high.`);
    const { suite } = await translateSentences(texts, files);
    expect(suite.rules.map(bodiesOf)).toEqual(['', '', 'wrst |-> !push']);
  });

  test('a property that changes clock keeps the reset of its first, and its |=>', async () => {
    const [check] = (await byHand('@(posedge wclk) push |=> @(posedge rclk) !empty', files)).checks;
    expect(printSva(propertyOf(check))).toContain("disable iff (wrst !== 1'b0)");
    expect(printSva(overlapping(check.body))).toContain('push |=>');
  });
});

test('a hold that a reset may end is still disabled by that reset', async () => {
  const { suite } = await translateSentences(
    ['err must remain high until ack is high or reset is asserted.'],
    WITH_SIGNALS,
  );
  expect(printSva(suite.rules[0].checks[0].disable)).toBe("rst_n !== 1'b1");
});
