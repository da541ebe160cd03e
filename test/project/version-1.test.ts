import { expect, test } from 'vitest';
import { generate, SvaloomError } from '../../src/index.js';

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
