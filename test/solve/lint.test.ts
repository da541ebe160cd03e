import { describe, expect, it } from 'vitest';
import { lintSuite } from '../../src/solve/lint.js';
import { checkOf, RESET, SCOPE, scopeOf, signal, suiteOf } from '../support/traces.js';

async function findings(texts, more = {}) {
  const diagnostics = await lintSuite(
    suiteOf(
      texts.map((text) => checkOf(text, { disable: RESET })),
      more,
    ),
  );
  return diagnostics.map(({ code, rules = [] }) => [code, ...rules].join(' '));
}

describe('lint', () => {
  it.each([
    [['a |-> p <= 15'], 'never-fails R0'],
    [['a |-> ##[0:$] b'], 'never-fails R0'],
    [['a |-> s_eventually a'], 'never-fails R0'],
    [['p == 16 |=> b'], 'never-triggers R0'],
    [['!rst_n |-> !a'], 'never-triggers R0'],
    [["a |-> d != 'x"], 'never-holds R0'],
    [['a |-> helper'], 'not-analysed R0'],
    [['a |=> $stable(d)', 'a |=> $stable(e)', 'a |=> $stable(d)'], 'same-assertion R0 R2'],
    [['a && !b |=> a', '$past(!b && a) |-> a', '!b && a |-> ##1 a'], 'same-assertion R0 R1 R2'],
    [['a |-> s_eventually b', 'a && !b |-> s_eventually b'], 'same-assertion R0 R1'],
    [['a |-> b', 'a |-> !b'], 'contradiction R0 R1'],
    [['a |=> d == 5', 'a && c |=> d > 9'], 'contradiction R1 R0'],
    [['a |-> ##[1:3] b', 'a |=> (!b)[*4]'], 'contradiction R0 R1'],
    [['a |-> b', '!b && c'], 'contradiction R0 R1'],
    [['a |-> !$isunknown(p)', 'a |-> p <= 15'], 'never-fails R1'],
  ])('%j: %s', async (texts, finding) => expect(await findings(texts)).toEqual([finding]));

  it.each([
    [['a |-> s_eventually b', 'a |-> ##[0:3] b', 'a |-> ##[0:4] b']],
    [['a |-> b', 'c |-> !b']],
    [['!(a && b)', 'a && b |=> c']],
    [['a |-> !$isunknown(d)', "a |-> d != 32'hdeadbeef", 'a && !b |=> $stable(d)', 'a && !b |=> a']],
    [['N == 0 |=> $stable(d)']],
  ])('finds nothing in %j', async (texts) => expect(await findings(texts)).toEqual([]));

  it('compares rules on parameters at all their values', async () => {
    const checks = ['N >= 2', 'N >= 1', 'N > 1', 'M >= 1'].map((text) =>
      checkOf(text, { directive: 'elaboration', clock: undefined }),
    );
    expect(await lintSuite(suiteOf(checks))).toMatchObject([{ code: 'same-assertion', rules: ['R0', 'R2'] }]);
  });

  it('compares every pair of hundreds of rules within its ration of solver calls', async () => {
    const names = Array.from({ length: 100 }, (_, index) => `field${index}`);
    const scope = scopeOf(...SCOPE.values(), ...names.map((name) => signal(name, 8)));
    const texts = names.flatMap((name) => [
      `a && !b |=> $stable(${name})`,
      `a |-> !$isunknown(${name})`,
      `a |-> ${name} != 3`,
    ]);
    expect(await findings([...texts, 'a && c |-> field7 == 3'], { scope })).toEqual(['contradiction R300 R23']);
  });
});

it('reports a cover that can never be hit, and no other', async () => {
  const covers = ['a && !a', 'a ##1 !a'].map((text) => checkOf(text, { directive: 'cover' }));
  expect((await lintSuite(suiteOf(covers))).map(({ code, rules }) => [code, ...rules])).toEqual([
    ['never-triggers', 'R0'],
  ]);
});
