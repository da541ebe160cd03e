import { describe, expect, test } from 'vitest';
import { printSva } from '../../src/sva/print.js';
import { propertyOf } from '../../src/sva/suite.js';
import { bodiesOf, translateSentences } from '../support/judge.js';

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('without a signal table', async () => {
  const translation = await translateSentences([
    'nIRQ must be asserted when tx_err is high.',
    'TXDATA[9] must be low while rst_ni is asserted.',
    'Parameter LANES must be between 2 and 4 inclusive.',
    'ack must be high within TIMEOUT cycles of req.',
    'mode_q must not be TURBO.',
    'Latency must be low.',
  ]);
  const { scope, rules } = translation.suite;

  test('names go by shape and polarity by convention, and both are reported', () => {
    expect(rules.map(bodiesOf)).toEqual([
      'tx_err |-> !nIRQ',
      '!rst_ni |-> !TXDATA[9]',
      'LANES >= 2 && LANES <= 4',
      'req |-> ##[0:TIMEOUT] ack',
      'mode_q != TURBO',
      '',
    ]);
    expect(codes(translation)).toEqual(
      expect.arrayContaining(['guessed-names', 'guessed-polarity', 'guessed-clock', 'missing-width', 'missing-value']),
    );
  });

  test('an unknown width is a parameter, and a placeholder obeys the rules about it', () => {
    expect(printSva(scope.get('tx_err').widthExpression)).toBe('tx_err_WIDTH');
    expect([scope.get('TXDATA').width, scope.get('LANES').value]).toEqual([32, 2n]);
  });
});

describe('several domains', async () => {
  const table = `name,kind,width,active,clock,reset
wclk,clock,1,,,
rclk,clock,1,low,,
wrst,reset,1,high,wclk,
rrst_n,reset,1,low,rclk,
push,signal,1,,wclk,
full,signal,1,,wclk,
pop,signal,1,,rclk,
empty,signal,1,,rclk,
stray,signal,1,,,
`;
  const texts = [
    'push is low when full is high',
    'pop is low when empty is high',
    'empty is high during reset',
    'pop is low when full is high',
    'stray is never X',
    'full is never X on the rising edge of wclk',
  ];
  const { outcomes } = await translateSentences(texts, { 'signals.csv': table });

  test('each rule runs on the clock and reset of its signals', () => {
    expect(outcomes.slice(0, 3).map(({ rule }) => printSva(propertyOf(rule.checks[0])))).toEqual([
      "@(posedge wclk) disable iff (wrst !== 1'b0) full |-> !push",
      "@(negedge rclk) disable iff (rrst_n !== 1'b1) empty |-> !pop",
      '@(negedge rclk) !rrst_n |-> empty',
    ]);
  });

  test('a rule that mixes them, or has none, is reported', () => {
    expect(outcomes.slice(3, 5).map(({ problem }) => problem.code)).toEqual(['mixed-domains', 'mixed-domains']);
    expect(outcomes[5].rule.status).toBe('open');
  });
});

test('"when not in reset" keeps the disable of a rule that spans cycles', async () => {
  const { suite } = await translateSentences(['When rst_n is high and req is high, ack is high in the next cycle.']);
  expect(printSva(propertyOf(suite.rules[0].checks[0]))).toBe(
    "@(posedge clk) disable iff (rst_n !== 1'b1) rst_n && req |=> ack",
  );
});

test.each([
  ['name,kind,width,value\nA,parameter,,B\nB,parameter,,A\n', 'its width or value depends on itself'],
  ['name,kind,width,value\nIDLE,constant,1,2\n', 'the value 2 does not fit 1 bits'],
  ['name,clock\nreq,aclk\n', 'req has the clock aclk, which is not in the signal table'],
])('a table that cannot be worked out is refused: %j', async (table, message) => {
  await expect(translateSentences([], { 'signals.csv': table })).rejects.toThrow(message);
});
