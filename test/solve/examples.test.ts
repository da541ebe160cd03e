import { describe, expect, it } from 'vitest';
import { parseSva } from '../../src/sva/parse.js';
import { drawWaveform } from '../../src/waveform/draw.js';
import { findExamples } from '../../src/solve/examples.js';
import { expand, PROPERTIES, seeded } from '../logic/random.js';
import {
  checkOf,
  checkText,
  CLOCK,
  failedCycles,
  RESET,
  SCOPE,
  scopeOf,
  signal,
  suiteOf,
  vcdOf,
} from '../support/traces.js';

const examplesOf = (text, context = { scope: SCOPE }) => findExamples(checkOf(text, { disable: RESET }), context);
const brief = ({ signals }) =>
  signals
    .map(
      ({ name, values }) => `${name}=${values.map((value) => (/x/.test(value) ? 'x' : parseInt(value, 2))).join('')}`,
    )
    .join(' ');

describe('examples', () => {
  it.each([
    ['a && !b |=> a', 'a=11 b=01', 'a=10 b=00'],
    ['a |-> ##[1:N] b', 'a=10 b=01', 'a=1000 b=0000'],
    ['a |=> $stable(d)', 'a=010 d=000', 'a=010 d=001'],
    ['a |-> !$isunknown(d)', 'a=1 d=0', 'a=1 d=x'],
    ['a |-> s_eventually b', 'a=1 b=1', 'a=100 b=000'],
    ['a |-> d > 6', 'a=1 d=7', 'a=1 d=0'],
    ['N == 0 |-> a', 'N=0 a=1', 'N=0 a=0'],
  ])('%s', async (text, passing, failing) => {
    const examples = await examplesOf(text);
    expect([brief(examples.passing), brief(examples.failing)]).toEqual([passing, failing]);
  });

  it.each([
    ['a |-> a', 'it can never fail'],
    ['a && !a |-> b', 'it can never trigger'],
    ['a |-> !a', 'it fails whenever it is triggered'],
    ['a |-> ##1000 b', 'it spans more than 300 cycles'],
    ['a |-> helper', 'helper is not a declared signal'],
  ])('%s lacks one: %s', async (text, reason) => expect((await examplesOf(text)).reason).toBe(reason));

  it('count a register up from its initial value', async () => {
    const scope = scopeOf(...SCOPE.values(), signal('open', 4, { kind: 'state' }));
    const registers = [
      { name: 'open', initial: parseSva('0'), next: parseSva('open + a'), clock: CLOCK, reset: RESET },
    ];
    expect(brief((await examplesOf('open < 3', { scope, registers })).failing)).toBe('open=0123 a=1110');
  });

  it('do not depend on earlier searches', async () => {
    const first = await examplesOf('a |=> d == $past(e) + 9');
    await examplesOf('d + e == 77');
    expect(await examplesOf('a |=> d == $past(e) + 9')).toEqual(first);
  });

  it('pass and fail when they are replayed, for random properties', async () => {
    const random = seeded(4);
    const texts = Array.from({ length: 250 }, () => expand(random, PROPERTIES, 'property', 2)).filter(
      (text) => !/\$[a-z]/.test(text),
    );
    let replayed = 0;
    for (const text of texts) {
      const { passing, failing } = await examplesOf(text);
      if (!passing || !failing) continue;
      const [good, bad] = await Promise.all(
        [passing, failing].map(async ({ cycles, signals }) => {
          const rows = Array.from({ length: cycles }, (_, at) =>
            Object.fromEntries(signals.map(({ name, values }) => [name, values[at]])),
          );
          return (await checkText(suiteOf([text]), vcdOf(rows))).rules[0];
        }),
      );
      expect([good.failureCount, good.triggers > 0], text).toEqual([0, true]);
      const { kind, cycle } = failing.marks.at(-1);
      if (kind === 'failure') expect(failedCycles(bad), text).toContain(cycle);
      else expect(bad.verdict, text).toBe('left-open');
      replayed++;
    }
    expect(replayed).toBeGreaterThan(50);
  });
});

describe('drawing', () => {
  it('shows bits as levels and vectors as values', () => {
    const signals = [
      { name: 'valid', width: 1, values: [...'01x'] },
      { name: 'data', width: 8, values: ['00011111', '00011111', 'xxxx0001'] },
    ];
    expect(drawWaveform({ firstCycle: 9, cycles: 3, signals, marks: [{ cycle: 11, kind: 'failure' }] })).toEqual([
      'cycle  9     10    11',
      'valid  ▁▁▁▁▁▁▔▔▔▔▔▔xxxxxx',
      "data   │'h1f       │'hx1",
      '                   ^ fails',
    ]);
  });

  it('leaves out idle cycles to fit a width', async () => {
    expect(drawWaveform((await examplesOf('a |-> ##[1:64] b')).failing, { width: 30 })).toEqual([
      'cycle  0   1   …64',
      'a      ▔▔▔▔▁▁▁▁…▁▁▁▁',
      'b      ▁▁▁▁▁▁▁▁…▁▁▁▁',
      '       ^ triggered',
      '                ^ fails',
    ]);
  });
});

it('shows how a cover is hit, and no failure', async () => {
  const { passing, failing } = await findExamples(checkOf('a ##1 !a', { directive: 'cover' }), { scope: SCOPE });
  expect([brief(passing), failing]).toEqual(['a=10', undefined]);
});

it('shows no example that rests on a value from before its first cycle', async () => {
  expect(await examplesOf('a |-> $past(d, 1, b) == 5')).toEqual({ reason: expect.stringContaining('gated') });
});
