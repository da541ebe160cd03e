import { describe, expect, it } from 'vitest';
import { compileMonitor } from '../../../src/emit/monitor/monitor.js';
import { printSva } from '../../../src/sva/print.js';
import { propertyOf } from '../../../src/sva/suite.js';
import { checkWaveform } from '../../../src/check/check.js';
import { hasTool } from '../../support/tools.js';
import { expand, FOUR_STATE_VALUES, PROPERTIES, randomTrace, seeded, TWO_STATE_VALUES } from '../../logic/random.js';
import { checkOf, failedCycles, RESET, SCOPE, suiteOf } from '../../support/traces.js';
import { moduleOf, monitorItems, report, simulate } from './simulate.js';

// Icarus takes minutes over the few that have hundreds of states.
const expressible = (check) => compileMonitor(check, 'm', SCOPE).items?.length < 80;

function randomChecks(random, count, grammar, form, depth) {
  return Array.from({ length: count }, () => {
    const text = expand(random, { ...grammar, whole: { leaves: form } }, 'whole', depth + 1);
    return checkOf(text, { disable: RESET });
  });
}

/** The checks on which the evaluator, reading the simulator's dump, and the simulator disagree. */
async function disagreements(checks, { vcd, cyclesIn }, events) {
  const { rules } = await checkWaveform(suiteOf(checks), vcd, { maxFailures: Infinity });
  expect(rules.filter(({ verdict }) => verdict === 'not-evaluated')).toEqual([]);
  expect(rules.filter(({ verdict }) => verdict === 'failed').length).toBeGreaterThan(checks.length / 2);
  return rules.flatMap((rule, index) =>
    events.flatMap((event) => {
      const [ours, theirs] =
        event === 'triggered'
          ? [rule.triggers, cyclesIn(event, index).length]
          : [failedCycles(rule), cyclesIn(event, index)];
      return String(ours) === String(theirs)
        ? []
        : `${printSva(checks[index].body)}: ${event} ${String(ours).slice(0, 50)} | ${String(theirs).slice(0, 50)}`;
    }),
  );
}

// Each shows other bits of a value, or its being unknown.
const VALUE_TESTS = ['<value>', '!(<value>)', '^(<value>)', '(<value>) > q', '(<value>) < s', '!$isunknown(<value>)'];

describe.skipIf(!hasTool('iverilog', 'vvp'))('the evaluator against the monitor under Icarus', () => {
  const compare = (checks, rows) =>
    disagreements(checks, simulate('icarus', moduleOf(SCOPE, monitorItems(checks, SCOPE)), SCOPE, rows), [
      'failed',
      'triggered',
    ]);

  it.each([1, 2, 3])('agrees on four-state expressions, seed %i', async (seed) => {
    const random = seeded(seed);
    const checks = randomChecks(random, 300, FOUR_STATE_VALUES, VALUE_TESTS, 3);
    expect(await compare(checks, randomTrace(random, SCOPE, 150, 0.1))).toEqual([]);
  });

  it.each([1, 2, 3])('agrees on sequences and properties, seed %i', async (seed) => {
    const random = seeded(seed);
    const checks = randomChecks(random, 250, PROPERTIES, ['<property>', '<bit> |-> <sequence>'], 3).filter(expressible);
    expect(checks.length).toBeGreaterThan(150);
    expect(await compare(checks, randomTrace(random, SCOPE, 300, 0.03))).toEqual([]);
  });
});

describe.skipIf(!hasTool('verilator', 'make', 'g++'))('the evaluator against Verilator', () => {
  it('agrees with the SVA itself, and with the monitor', async () => {
    const random = seeded(7);
    const forms = ['<value>', '<value> |-> <value>', '<value> |=> <value>', '<value> |=> ^(<value>)'];
    const checks = randomChecks(random, 120, TWO_STATE_VALUES, forms, 2);
    const assertions = checks.map(
      (check, index) => `assert property (${printSva(propertyOf(check))}) else ${report('asserted', index)}`,
    );
    const temporal = randomChecks(random, 60, PROPERTIES, ['<property>'], 2).filter(expressible);
    const module = moduleOf(SCOPE, [...assertions, ...monitorItems([...checks, ...temporal], SCOPE)]);
    const simulation = simulate('verilator', module, SCOPE, randomTrace(random, SCOPE, 300));
    expect(await disagreements(checks, simulation, ['asserted'])).toEqual([]);
    expect(await disagreements([...checks, ...temporal], simulation, ['failed', 'triggered'])).toEqual([]);
  });
});
