import { describe, expect, test } from 'vitest';
import { setAside } from '../../src/english/segment/aside.js';
import { FRAMING } from '../../src/english/segment/framing.js';
import { GLOSSES } from '../../src/english/segment/glosses.js';
import { LABELS } from '../../src/english/segment/labels.js';
import { COMMENTARY, REMARKS } from '../../src/english/segment/remarks.js';
import { segment } from '../../src/english/segment/segment.js';

const NAMES = ['a', 'b', 'resp', 'busy', 'we', 'valid', 'ready'];
const names = { has: (word) => NAMES.includes(word), isParameter: () => false, defines: () => false };
const wordsOf = (text) => (text.match(/\w+/g) ?? []).sort();

describe('every row sets aside a span of its example, and loses no word', () => {
  const rows = [...LABELS, ...FRAMING, ...REMARKS, ...GLOSSES, ...COMMENTARY];
  test.each(rows.map((row) => [row.example, row]))('%s', (example, row) => {
    const asides = [];
    const rest = setAside(example, [{ ...row, leaves: '' }], names, asides);
    expect(asides[0]?.role).toBe(row.role);
    expect(wordsOf([rest, ...asides.map(({ text }) => text)].join(' '))).toEqual(wordsOf(example));
  });
});

describe('the context of a rule', () => {
  test.each([
    [{ leadIn: 'When busy is high:' }, 'When busy is high, a is low.'],
    [{ leadIn: 'While we is high, these rules hold:\nIf b is low:' }, 'While we is high, If b is low, a is low.'],
    [{ leadIn: 'The following rules apply:' }, 'a is low.'],
    [{ situation: 'Suppose that b is high.' }, 'If b is high, a is low.'],
    [{ heading: 'During reset' }, 'During reset, a is low.'],
    [{ heading: 'Handshake', prose: true }, 'a is low.'],
  ])('%o is understood', (around, statement) => {
    expect(segment('a is low.', names, around)).toMatchObject({ statements: [statement], obstacle: undefined });
  });

  test.each([
    { leadIn: 'A sender marks a probe as follows:' },
    { leadIn: 'When busy is high, one of the following holds:' },
    { situation: 'In step 2 the target declines.' },
    { heading: 'Low-power mode', prose: true },
  ])('%o keeps it open, and is shown', (around) => {
    expect(segment('a is low.', names, around).obstacle.message).toContain(Object.values(around)[0]);
  });
});

test('a rule in the shorthand of several channels is a statement for each', () => {
  const channels = { has: (word) => /^A[WR](?:LEN|VALID)$/.test(word), isParameter: () => false, defines: () => false };
  expect(segment('AxLEN is known when AxVALID is high', channels).statements).toEqual([
    'AWLEN is known when AWVALID is high',
    'ARLEN is known when ARVALID is high',
  ]);
});
