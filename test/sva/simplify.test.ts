import { describe, expect, it } from 'vitest';
import { parseSva } from '../../src/sva/parse.js';
import { printSva } from '../../src/sva/print.js';
import { simplify } from '../../src/sva/simplify/index.js';
import { WholeWords } from '../../src/sva/whole-words.js';
import { Netlist } from '../../src/logic/circuits/netlist.js';
import { widthOf } from '../../src/sva/widths.js';
import { expand, FOUR_STATE_VALUES, PROPERTIES, randomTrace, seeded } from '../logic/random.js';
import { checkOf, checkText, failedCycles, RESET, SCOPE, suiteOf, vcdOf } from '../support/traces.js';

/** Forms that invite the simplifier, in places where X, Z, width or sign would show a slip. */
const TEMPTING = {
  ...PROPERTIES,
  one: { leaves: ['a', 'b', 'p[1]', 's', 'p', '(a & b)', '(!a)', '$past(a)', '(p + q)', '(p == q)'] },
  bit: {
    leaves: ['<one>', 'a', 'c'],
    forms: [
      ...['(!(!<bit>))', '(!<bit>)', '(<one> == 1)', "(<one> != 1'b0)", "(<one> == 1'sb1)", '{~<one>}', '(s < {~s})'],
      ...['($past(a) && !a)', '(<bit> && 1)', '(<one> && <one> && a)', '(<bit> || <bit>)', '(<bit> === <bit>)'],
      ...['$rose', '$fell', '$stable', '$isunknown'].flatMap((name) => [`${name}(!<one>)`, `${name}(<bit>)`]),
      ...['== 1', '!= 1', '<= 1', '> 1', '>= 1'].map((test) => `($countones({a, <one>}) ${test})`),
      ...["(p == $bits(p)'($past(p) + 1))", "(s == $bits(s)'($past(s) - 2'sb11))", '$past(h)[2]', '$past(p)[2]'],
      ...["($countbits(<one>, '0) == 1)", '(<bit> ? <bit> : <bit>)', '((<bit> + s) < 0)', '(p[1 +: 2] == 1)'],
    ],
  },
  property: {
    leaves: PROPERTIES.property.leaves,
    forms: [
      ...PROPERTIES.property.forms,
      ...['##1', '##0', '##(2 - 1)'].flatMap((gap) => [
        `(<sequence> |-> ${gap} <sequence>)`,
        `(<bit>[*0:1] |-> ${gap} <sequence>)`,
        `(<bit> |-> ##1 <bit> ${gap} <bit>[*0:1])`,
      ]),
      ...['(<bit> |-> ##1 <bit>[*0:1])', '(if (<bit>) (<property>))', "(<sequence> ##1 1'b1 |-> <bit>)"],
    ],
  },
};

describe('the simplifier', () => {
  it.each([1, 2, 3])('keeps the meaning on four-state traces, seed %i', async (seed) => {
    const random = seeded(seed);
    const texts = Array.from({ length: 500 }, (_, index) =>
      expand(random, TEMPTING, index % 2 ? 'property' : 'bit', 3),
    );
    const changed = texts
      .map((text) => [text, printSva(simplify(parseSva(text), SCOPE))])
      .filter(([text, simple]) => printSva(parseSva(text)) !== simple);
    const checks = changed.flat().map((text) => checkOf(text, { disable: RESET }));
    const { rules } = await checkText(suiteOf(checks), vcdOf(randomTrace(random, SCOPE, 120, 0.3)));
    const outcome = (rule) => (rule.verdict === 'not-evaluated' ? 'not run' : failedCycles(rule).join());
    expect(changed.length).toBeGreaterThan(150);
    expect(changed.filter((_, at) => outcome(rules[2 * at]) !== outcome(rules[2 * at + 1]))).toEqual([]);
  });

  it.each(['$past(a) && !a', '$stable(!a)', "!(!a) === 1'bz", 'a |-> ##1 b[*0:1]'])('leaves %s alone', (text) => {
    expect(printSva(simplify(parseSva(text), SCOPE))).toBe(printSva(parseSva(text)));
  });
});

describe('whole words', () => {
  it('have the value that the gates give, wherever they have one', () => {
    const random = seeded(5);
    let sure = 0;
    for (let round = 0; round < 1500; round++) {
      const node = parseSva(expand(random, FOUR_STATE_VALUES, 'value', 3));
      const fix = (each) => ({ ...each, kind: 'constant', value: each.value ?? BigInt(random.below(2 ** each.width)) });
      const scope = new Map([...SCOPE].map(([name, each]) => [name, fix(each)]));
      const width = widthOf(node, scope) + random.below(4);
      const word = new WholeWords(scope, (name) => () => scope.get(name).value).assigned(node, width)();
      if (word === null) continue;
      sure++;
      const bits = new Netlist(scope).expressions().assigned(node, width);
      const digits = bits.map(({ value, unknown }) => (unknown ? 'x' : value)).reverse();
      expect(word.toString(2).padStart(width, '0'), printSva(node)).toBe(digits.join(''));
    }
    expect(sure).toBeGreaterThan(500);
  });
});
