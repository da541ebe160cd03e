import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ingestDocuments } from '../../src/ingest/ingest.js';
import { packagePath } from '../../src/model/package-files.js';
import { available } from '../support/tools.js';

const GUIDES = packagePath('..', 'shared', 'data', 'guides');
const AXI3_GUIDE = process.env.SVALOOM_AXI3_GUIDE;

/** The count of words shows a rule that is cut short, or that took in its neighbour. */
async function countsOf(path, idShape) {
  const { rules, signals } = await ingestDocuments([path]);
  expect(rules.filter(({ id }) => !idShape.test(id))).toEqual([]);
  const words = rules.reduce((total, { text }) => total + text.split(' ').length, 0);
  return { rules: rules.length, words, signals: signals.length };
}

describe.skipIf(!available('the outside guides', existsSync(GUIDES)))('published documents', () => {
  it.each([
    ['apb_checker.pdf', /^APB-\d+$/, { rules: 43, words: 547, signals: 27 }],
    ['OBI-v1.6.0.pdf', /^R-[\d.]+$/, { rules: 69, words: 1376, signals: 41 }],
    ['wbspec_b4.pdf', /^RULE \d\.\d+$/, { rules: 42, words: 1378, signals: 32 }],
    ['TlulProtocolChecker.md', /^[a-z]\w+_(?:A|\[\w\/\w\])(?:_[ad]_[a-z]+)?$/, { rules: 27, words: 355, signals: 20 }],
    ['CV32E40P_OBI_VerifPlan.xlsx', /^R-[\d.]+(?:_\w{4})?$/, { rules: 37, words: 554, signals: 0 }],
    ['dvplan_AXI.md', /^VP_\w+_I\d{3}$/, { rules: 28, words: 415, signals: 0 }],
    ['fifo-requirements.txt', /^R_[\da-f]{8}$/, { rules: 23, words: 402, signals: 12 }],
  ])('%s gives its rules and signals', async (name, idShape, counts) => {
    expect(await countsOf(`${GUIDES}/${name}`, idShape)).toEqual(counts);
  });
});

// This guide may not be redistributed, so only someone who has a copy can run the check.
it.skipIf(!AXI3_GUIDE)("ARM's AXI3 protocol checker guide gives its rules and parameters", async () => {
  expect(await countsOf(AXI3_GUIDE, /^AXI_[A-Z]{4}_[A-Z_]+$/)).toEqual({ rules: 146, words: 1921, signals: 22 });
});
