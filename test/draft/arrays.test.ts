import { expect, test } from 'vitest';
import { bodiesOf, translateSentences } from '../support/judge.js';

const files = { 'signals.csv': 'name,kind,width,datatype\nclk,clock,1,\nlanes,signal,32,logic [3:0][7:0]\n' };
const ruleOf = async (text) => (await translateSentences([text], files)).outcomes[0].rule;

test.each(['Bit 3 of lanes must be 0.', 'The MSB of lanes must be low.', 'The lower 2 bits of lanes must be zero.'])(
  'a bit of an array is not taken for an element: %s',
  async (text) =>
    expect(await ruleOf(text)).toMatchObject({ status: 'open', reason: expect.stringContaining('is an array') }),
);

test('an index that the rule writes picks an element', async () => {
  expect(bodiesOf(await ruleOf('lanes[3] must be 0.'))).toBe('lanes[31:24] == 0');
});
