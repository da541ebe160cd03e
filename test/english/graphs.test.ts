import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analyser } from '../../src/english/analyse.js';
import { parseLexemes } from '../../src/english/parse/chart.js';
import { drawGraph, drawParse } from '../../src/english/draw-tree.js';
import { GRAMMAR } from '../../src/english/parse/grammar/index.js';
import { lexemesOf } from '../../src/english/parse/lexemes.js';
import { LEXICON } from '../../src/english/parse/lexicon/index.js';
import { tag } from '../../src/english/parse/tagger.js';
import { wordsOf } from '../../src/english/tree.js';
import { Vocabulary } from '../../src/english/parse/vocabulary.js';
import { parseSignalTable } from '../../src/ingest/signal-table.js';
import { Refusal } from '../../src/english/weigh/refusal.js';
import { draftOf } from '../../src/draft/draft.js';
import { SIGNALS } from '../support/signals.js';

const signals = parseSignalTable(SIGNALS, 'signals.csv');
const analyser = new Analyser(new Vocabulary(signals));
const keyOf = (text) => analyser.rule(text).graph.key;

describe('every row of the grammar parses its example', () => {
  const letters = ['a', 'b', 'c', 'd', 'kind', 'length'].map((name) => ({ name, kind: 'signal' }));
  const phrases = ['transfer', 'crosses a boundary', 'wrapping', 'origin'].map((words) => ({
    wordings: [words],
    kind: words === 'origin' ? 'earlier' : 'condition',
    expressions: ['a'],
  }));
  const vocabulary = new Vocabulary([...letters, ...signals], phrases);

  test.each(GRAMMAR.map(([row, example]) => [row.split(' ')[0], example]))('%s: %s', (category, example) => {
    const tokens = vocabulary.mask(example, { isPattern: true });
    expect(parseLexemes(lexemesOf(tokens, tag(tokens)), tokens.length, category).complete).toBe(true);
  });
});

test('a sentence is parsed to typed dependencies, then normalised', () => {
  const sentence = analyser.rule("If we is high, be[1:0] must not be 2'b11.");
  expect(drawParse(sentence).map((line) => line.replace(/ \(\w+\)$/, ''))).toEqual([
    'be',
    '├─ advcl: is',
    '│  ├─ mark: If',
    '│  ├─ nsubj: we',
    '│  └─ xcomp: high',
    '├─ punct: ,',
    '├─ nsubj: be[1:0]',
    '├─ aux: must',
    '├─ neg: not',
    "├─ xcomp: 2'b11",
    '└─ punct: .',
  ]);
  expect(drawGraph(sentence, ['a', 'b', 'c', 'd'], true)).toEqual([
    'be',
    '├─ advcl_if: be',
    '│  ├─ nsubj: ${a} = we',
    '│  └─ xcomp: ${b} = high',
    '├─ nsubj: ${c} = be[1:0]',
    '├─ neg: not',
    "└─ xcomp: ${d} = 2'b11",
  ]);
});

describe('one graph', () => {
  test.each([
    ['clause order', 'If req is high, ack is high.', 'ack is high if req is high'],
    ['synonyms', 'addr remains stable while busy is high', 'len shall not change whenever we is asserted'],
    [
      'a dropped "is" and a stray comma',
      'ack is low when req is low and we is high',
      'ack is low when req is low, and we high',
    ],
    ['voice', 'ack is asserted by the slave when req is high', 'The slave asserts ack when req is high'],
    ['voice of an unknown verb', 'addr is latched by req', 'req latches addr'],
    [
      'a pronoun',
      'Once req is high, it stays high until ack is high',
      'Once req is high, req stays high until ack is high',
    ],
    [
      'nested conditions',
      'When req is high, if we is low then ack is low',
      'When req is high and we is low, ack is low',
    ],
    [
      'the order of conjuncts',
      'addr is stable while valid is high and ready is low',
      'addr is stable while ready is low and valid is high',
    ],
    ['a frame', 'It is an error if ack is high while req is low', 'ack must not be high while req is low'],
    ['the reset', 'ack is low during reset', 'ack is low while rst_n is low'],
    [
      'a prefix and a pointer',
      'Handshake checks: ack is low if req is low. See Fig. 3 of section 6.2.',
      'ack is low if req is low',
    ],
    ['typography', 'kind must not be 2’b11 when we is de‑asserted', "kind must not be 2'b11 when we is deasserted"],
    ['lists of any length', 'len must be 1 or 3', 'len must be 1, 3, 7, or 15'],
  ])('%s', (_, first, second) => expect(keyOf(first)).toBe(keyOf(second)));
});

test('sentences of different meanings have different graphs', () => {
  const keys = [
    'ack is high if req is high',
    'ack is high only if req is high',
    'ack is high unless req is high',
    'ack is high if and only if req is high',
    'ack may be high if req is high',
    'ack is high before req is high',
    'ack is high after req is high',
    'ack is high until req is high',
    'In test mode: ack is high if req is high',
    'Reset check: ack is high if req is high',
    'addr is stable while req is high and ack is low',
    'addr is stable while req is high and ack is high',
    'addr is stable while req is high and cs_n is low and ack is high',
    'Once req is high, req stays high until ack is high',
    'Once req is high, req stays low until ack is high',
    'Once req is high, we stays high until ack is high',
    'ack is low in the first cycle after rst_n goes high',
    'ack is low in the first cycle after rst_n goes low',
    'ack is low in the first cycle after start goes high',
    'all bits of be are high',
    'all bits of be are low',
  ].map(keyOf);
  expect(new Set(keys).size).toBe(keys.length);
});

test.each([
  ['ack is X. req is Z.', 2],
  ['ack is low if req is low, as in Fig. 3 above.', 1],
  ['ack is low if req is low. See section 4.', 1],
  ['ack is low if req is low. See section 4 for exceptions.', 2],
])('"%s" has %i sentences', (text, count) => expect(analyser.rule(text).count).toBe(count));

test('"it" is the signal of the row', () => {
  const { tokens } = analyser.rule('Make sure it is known when valid is high.', 'addr');
  expect(tokens.flatMap(({ mention }) => mention?.value ?? [])).toEqual(['addr', 'valid']);
});

describe('the parser is total', () => {
  const words = LEXICON.flatMap(([, , wordings]) => wordings.replaceAll('(s)', '').split('|').slice(0, 2));
  const filler = [
    'req',
    'ack',
    'be',
    'len',
    'rst_n',
    'DEPTH',
    '3',
    'is',
    'is',
    'high',
    'must',
    'be',
    ',',
    '(',
    ')',
    'of',
    'and',
    'when',
    'cycles',
  ];
  const salad = fc.array(fc.oneof(fc.constantFrom(...words), fc.constantFrom(...filler), fc.constantFrom(...filler)), {
    minLength: 1,
    maxLength: 14,
    size: 'max',
  });

  test.each([
    ['any text', fc.string({ unit: 'binary', maxLength: 80 }), 500],
    ['any run of its own words', salad.map((each) => each.join(' ')), 6000],
    ['a very long text', fc.constant(`${'req is high and '.repeat(200)}${'x'.repeat(40_000)}`), 1],
  ])('%s gets one tree that holds every word once, and a draft or a refusal', (_, texts, numRuns) => {
    fc.assert(
      fc.property(texts, (text) => {
        const { tokens, graph } = analyser.rule(text);
        const covered = wordsOf(graph.parse).flatMap(({ at, end }) =>
          Array.from({ length: end - at }, (_, offset) => at + offset),
        );
        expect(covered.sort((a, b) => a - b)).toEqual([...tokens.keys()]);
        const draft = draftOf(
          graph,
          graph.slots.map((_, index) => `s${index}`),
          false,
        );
        expect(draft instanceof Refusal || draft.properties.length > 0).toBe(true);
      }),
      { seed: 2, numRuns },
    );
  });
});
