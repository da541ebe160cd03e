import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { translateSentences } from '../../support/judge.js';
import { checkText, failedCycles, rowsOf, vcdOf } from '../../support/traces.js';

// The tables hold, by template, a sentence for each of its patterns. Write a row from the English alone:
// one that is written from the template's property would only repeat the property's mistakes.
//
//   obeys    a waveform that triggers the rule and goes to the edge of what it allows
//   breaks   a waveform that breaks it
//   at       the cycles, from 0, in which that shows; `end` if an obligation is never met
//   exempt   a waveform to which the rule does not apply
//
// Cycle 0 is in reset unless a waveform gives RST_N. A rule on a `parameter` has `good` and `bad` values instead.
const TABLES = ['same-cycle.yaml', 'across-cycles.yaml'];

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

// The failsafe schema keeps `0110` a string.
const ROWS = TABLES.flatMap((table) => Object.entries(parse(read(table), { schema: 'failsafe' }))).flatMap(
  ([template, rows]) => Object.entries(rows).map(([sentence, row]) => ({ file: `${template}.svt`, sentence, ...row })),
);

let suite;
beforeAll(async () => {
  const files = Object.fromEntries(['signals.csv', 'glossary.yaml'].map((name) => [name, read(name)]));
  const sentences = ROWS.map(({ sentence }) => `${sentence}.`);
  ({ suite } = await translateSentences(sentences, files, { drafts: false }));
});

async function run(rule, signals) {
  const rows = rowsOf(signals, suite.scope).map((row, cycle) => ({ RST_N: cycle === 0 ? '0' : '1', ...row }));
  const [result] = (await checkText({ ...suite, rules: [rule] }, vcdOf(rows))).rules;
  return { verdict: result.verdict, at: failedCycles(result) };
}

it('has a row for every template of the library', () => {
  const files = readdirSync(new URL('../../../templates', import.meta.url)).filter((name) => name.endsWith('.svt'));
  expect(new Set(ROWS.map(({ file }) => file))).toEqual(new Set(files));
});

for (const [index, { file, sentence, obeys, breaks, at, exempt, parameter, good, bad }] of ROWS.entries()) {
  describe(`${file}: ${sentence}`, () => {
    const on = (signals) => run(suite.rules[index], signals);

    it('is translated by that template', () => {
      const { status, reason } = suite.rules[index];
      expect([status, reason.match(/[\w-]+\.svt/g)], reason).toEqual(['translated', [file]]);
    });

    if (parameter) {
      const verdictAt = async (value) => (await on({ [parameter]: value })).verdict;
      it.each(good)('passes at %s', async (value) => expect(await verdictAt(value)).toBe('passed'));
      it.each(bad)('fails at %s', async (value) => expect(await verdictAt(value)).toBe('failed'));
      return;
    }

    it('passes when obeyed', async () => expect(await on(obeys)).toEqual({ verdict: 'passed', at: [] }));

    it('is caught when broken', async () =>
      expect(await on(breaks)).toEqual(
        at === 'end' ? { verdict: 'left-open', at: [] } : { verdict: 'failed', at: at.map(Number) },
      ));

    if (exempt)
      it('rests where it does not apply', async () =>
        expect(await on(exempt)).toEqual({ verdict: 'never-triggered', at: [] }));
  });
}
