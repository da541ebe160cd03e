import { describe, expect, it } from 'vitest';
import { ingestDocuments } from '../../src/ingest/ingest.js';
import { HOLD, ingest, KNOWN, RESET, rulesOf, saved, textsOf } from './support.js';

describe('one sentence a line', () => {
  it('takes every line whole, with or without must and a full stop', async () => {
    const lines = [
      'ack is high when req is high',
      'when busy is high, start must be low',
      'Stall check: data_in is stable while stall is high. See section 6.2.',
      'be must not be zero',
      'sig_1 equals sig_2',
      'S1 is followed by S2',
      'if full is high then push is low.',
      'count_a - count_b must be below 4',
      'The arbiter is fair.',
    ];
    expect(await textsOf('rules.txt', `# Bus rules\n\nHandshake:\n${lines.join('\n')}\n`)).toEqual(lines);
  });

  it('drops list numbers, and keeps ids', async () => {
    expect(await rulesOf('rules.txt', `1. ${HOLD}\n2. ${KNOWN}\nvalid_low: ${RESET}\n`)).toEqual([
      [expect.stringMatching(/^R_[\da-f]{8}$/), HOLD],
      [expect.stringMatching(/^R_[\da-f]{8}$/), KNOWN],
      ['valid_low', RESET],
    ]);
  });

  it('gives ids that do not shift when other lines change', async () => {
    const before = await rulesOf('rules.txt', `${HOLD}\n${KNOWN}\n`);
    expect((await rulesOf('rules.txt', `${RESET}\n${KNOWN}\n${HOLD}\n`)).slice(1)).toEqual(before.toReversed());
  });

  it('keeps a sentence that is there twice', async () => {
    const [[first], [second]] = await rulesOf('rules.txt', `${HOLD}\n${HOLD}\n`);
    expect(second).toBe(`${first}_2`);
  });
});

describe('prose', () => {
  it('takes the sentences that oblige, outside listings', async () => {
    const text = [
      '1. Handshake',
      '',
      'The bus has two sides, see Fig. 3 for both. While *valid* is high, the',
      'sender must hold *data*, i.e. keep it unchanged. The receiver may wait as',
      'long as it likes. It is an error if ready is X.',
      '',
      '```',
      'x must not be read here',
      '```',
      '// nor should this be',
    ].join('\n');
    expect(await textsOf('spec.txt', text)).toEqual([
      'While valid is high, the sender must hold data, i.e. keep it unchanged.',
      'It is an error if ready is X.',
    ]);
  });

  it.each([
    [
      'a limiting sentence',
      `${HOLD} This does not apply in test mode. The bus is fast.`,
      [`${HOLD} This does not apply in test mode.`],
    ],
    ['a limiting paragraph', `${HOLD}\n\nException: the first beat.`, [`${HOLD} Exception: the first beat.`]],
    [
      'a limit on a numbered rule',
      `R-1: ${HOLD}\n\nThis rule only applies to writes.`,
      [`${HOLD} This rule only applies to writes.`],
    ],
    [
      'a list that completes it',
      'These must be low in reset:\n\n- req\n- ack',
      ['These must be low in reset:\n- req\n- ack'],
    ],
    ['no announcement', `These rules must hold:\n\n- ${HOLD}\n- ack must be low.`, [HOLD, 'ack must be low.']],
  ])('gives a rule with %s', async (_, markdown, texts) => {
    expect(await textsOf('spec.md', markdown)).toEqual(texts);
  });

  it('takes the plain present under a heading of rules, and lists it elsewhere', async () => {
    const page = `# Bus\n\nIt is small. ack is high at times.\n\nIt is cheap.\n\n# Rules\n\n- ${RESET}\n`;
    const { rules, skipped } = await ingest('spec.md', page);
    expect([rules, skipped].map((list) => list.map(({ text }) => text))).toEqual([[RESET], ['ack is high at times.']]);
  });

  it('takes the numbers of clauses as ids', async () => {
    const clauses = '3.1 Handshake\n\n3.1.1 The sender shall hold data.\n\n3.1.2 The receiver shall raise ready.\n';
    expect(await rulesOf('spec.txt', clauses)).toEqual([
      ['3.1.1', 'The sender shall hold data.'],
      ['3.1.2', 'The receiver shall raise ready.'],
    ]);
  });

  it('lists an obligation that stands outside the numbered rules', async () => {
    const { rules, skipped } = await ingest('spec.md', `You must install it first.\n\nR-1: ${HOLD}\n`);
    expect(rules).toHaveLength(1);
    expect(skipped).toMatchObject([{ source: 'spec.md:1', text: 'You must install it first.' }]);
  });
});

it('joins several documents, and reports its progress', async () => {
  const messages = [];
  const paths = [saved('a.md', `R-1: ${HOLD}`), saved('b.md', `R-1: ${KNOWN}`), saved('c.csv', 'name,width\ndata,8\n')];
  const { rules, signals, diagnostics } = await ingestDocuments(paths, {}, (message) => messages.push(message));
  expect(rules.map(({ id }) => id)).toEqual(['R-1', expect.stringMatching(/^R-1_\w{4}$/)]);
  expect(signals).toEqual([{ name: 'data', kind: 'signal', width: '8' }]);
  expect(diagnostics).toMatchObject([{ code: 'repeated-id' }]);
  expect(messages).toEqual(['Reading a.md', 'Reading b.md', 'Reading c.csv']);
});
