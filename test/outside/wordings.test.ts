import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/model/package-files.js';
import { judge, translateSentences } from '../support/judge.js';
import { available } from '../support/tools.js';

const outside = (...parts) => packagePath('..', 'shared', ...parts);

/** The ids of the rows that have an expected value, by verdict. */
async function verdictsOf(folder) {
  const rows = parse(readFileSync(outside(folder, 'sentences.csv')), { columns: true }).filter((row) => row.expected);
  const { suite } = await translateSentences(
    rows.map((row) => row.text),
    { 'signals.csv': readFileSync(outside(folder, 'signals.csv')) },
  );
  const verdicts = { right: [], wrong: [], refused: [] };
  for (const [index, { id, expected }] of rows.entries()) {
    // Any of the properties between ";;" is right.
    const found = await Promise.all(expected.split(';;').map((each) => judge(suite.rules[index], each.trim(), suite)));
    verdicts[found.includes('right') ? 'right' : found[0]].push(id);
  }
  return verdicts;
}

describe.skipIf(!available('the outside sentences', existsSync(outside('cases'))))('sentences with references', () => {
  test('every case is right, or refused where it must be', async () => {
    const { right, wrong, refused } = await verdictsOf('cases');
    expect({ right: right.length, wrong, refused }).toEqual({ right: 88, wrong: [], refused: [] });
  });

  test('every everyday wording is right', async () => {
    const { right, wrong, refused } = await verdictsOf('cases/everyday');
    expect({ right: right.length, wrong, refused }).toEqual({ right: 30, wrong: [], refused: [] });
  });

  test('at least 90% of the benchmark is right', async () => {
    const { right, wrong, refused } = await verdictsOf('data/fveval');
    console.log(`FVEval: ${right.length} right, ${wrong.length} different, ${refused.length} refused`);
    expect(right.length / (right.length + wrong.length + refused.length)).toBeGreaterThanOrEqual(0.9);
    // This reference reads "becomes true" in a condition as a level, where svaloom reads the edge.
    expect(wrong).toEqual(['4_22_0']);
  });
});
