import { describe, expect, it } from 'vitest';
import { expand, PROPERTIES, randomTrace, seeded } from './random.js';
import { satisfies } from './reference.js';
import { checkOf, checkText, failedCycles, RESET, SCOPE, suiteOf, vcdOf } from '../support/traces.js';

const [FIRST, CYCLES] = [6, 18];

/** An attempt fails in the first cycle after which nothing could save it. */
function byTheStandard(body, trace) {
  const failed = new Set();
  let open = false;
  for (let start = FIRST; start < CYCLES; start++) {
    let last = start;
    while (last < CYCLES && satisfies(body, trace, start, last + 1, 'top', SCOPE)) last++;
    if (last < CYCLES) failed.add(last);
    else open ||= !satisfies(body, trace, start, CYCLES, 'none', SCOPE);
  }
  return { failed: [...failed].sort((a, b) => a - b), open: open && failed.size === 0 };
}

describe('the evaluator against the formal semantics', () => {
  it.each([1, 2, 3, 4, 5, 6])('flags the same cycles for random properties, seed %i', async (seed) => {
    const random = seeded(seed);
    const texts = Array.from({ length: 120 }, () => expand(random, PROPERTIES, 'property', 3));
    const trace = randomTrace(random, SCOPE, CYCLES).map((row, cycle) => ({
      ...row,
      rst_n: cycle < FIRST ? '0' : '1',
    }));
    const checks = texts.map((text) => checkOf(text, { disable: RESET }));
    const { rules } = await checkText(suiteOf(checks), vcdOf(trace));
    expect(rules.filter(({ verdict }) => verdict === 'not-evaluated')).toEqual([]);
    const differing = rules.flatMap((rule, index) => {
      const found = { failed: failedCycles(rule), open: /must happen/.test(rule.reason ?? '') };
      const wanted = byTheStandard(checks[index].body, trace);
      return JSON.stringify(found) === JSON.stringify(wanted)
        ? []
        : `${texts[index]}: ${JSON.stringify({ found, wanted })}`;
    });
    expect(differing).toEqual([]);
  });
});
