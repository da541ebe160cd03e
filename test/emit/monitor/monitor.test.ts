import { describe, expect, it } from 'vitest';
import { compileMonitor } from '../../../src/emit/monitor/monitor.js';
import { parseSva } from '../../../src/sva/parse.js';
import { hasTool, scratch } from '../../support/tools.js';
import { expand, FOUR_STATE_VALUES, PROPERTIES, randomTrace, seeded } from '../../logic/random.js';
import {
  checkOf,
  checkText,
  failedCycles,
  parameter,
  RESET,
  SCOPE,
  scopeOf,
  signal,
  suiteOf,
  vcdOf,
} from '../../support/traces.js';
import { moduleOf, monitorItems, run, simulate } from './simulate.js';

const scopeAt = (m, n) =>
  scopeOf(...SCOPE.values(), parameter('M', m), parameter('N', n), signal('w', n, { widthExpression: parseSva('N') }));
const DEFAULTS = scopeAt(1, 3);
const local = { locals: [signal('v', 2, { kind: 'local' })] };

const FOLLOWING = [
  ...[
    'a |-> ##[M:N] b',
    'a |=> ##[0:N-1] b',
    'a |-> ##M b',
    'a |=> b[*N]',
    'a[*N] |=> !a',
    'not (a[*N+1])',
    'a ##N b |-> c ##[M:N] a',
  ],
  ...[
    'a |-> $past(b, N)',
    'a |-> b[*M:N] ##1 c',
    'a |-> b throughout ##[M:N] c',
    'a |-> always [M:N] b',
    'a |-> s_eventually [M:N] b',
  ],
  ...[
    'a |=> $stable(w)',
    '$signed(a) >>> b',
    'a |-> $onehot({w, b})',
    'a |-> $past(w + w, 2) >= $bits(w)',
    'a |-> $past(w)[N-1]',
  ],
].map((text) => checkOf(text, { disable: RESET }));
FOLLOWING.push(checkOf('(a, v = p) ##1 (b[*2], v++) |-> ##N q > v', { disable: RESET, ...local }));

describe('what a monitor cannot express', () => {
  it.each([
    ['a |-> s_eventually b', 'waits without limit'],
    ['a |-> b s_until c', 'waits without limit'],
    ['a |-> helper', 'helper is not a declared signal'],
    ['a |-> $time > 5', 'calls $time'],
    ['a |-> ##[1:20] b ##20 c', 'states'],
    ['(a, v = p) |-> ##[1:3] q == v', 'local variable', local],
    ['a ##1 @(negedge clk) b', 'changes its clock'],
  ])('%s', (text, reason, more = {}) => {
    expect(compileMonitor(checkOf(text, more), 'm', SCOPE)).toEqual({ unsupported: expect.stringContaining(reason) });
  });
});

describe.skipIf(!hasTool('iverilog', 'vvp'))('monitors under Icarus', () => {
  it.each([
    [1, 3],
    [0, 1],
    [2, 5],
  ])('follow M = %i and N = %i', async (m, n) => {
    const scope = scopeAt(m, n);
    const rows = randomTrace(seeded(n), scope, 1500);
    const { cyclesIn } = simulate('icarus', moduleOf(DEFAULTS, monitorItems(FOLLOWING, DEFAULTS)), scope, rows);
    const { rules } = await checkText(suiteOf(FOLLOWING, { scope }), vcdOf(rows));
    expect(rules.map(({ verdict }) => verdict)).toEqual(FOLLOWING.map(() => 'failed'));
    expect(FOLLOWING.map((_, index) => cyclesIn('failed', index))).toEqual(rules.map(failedCycles));
  });

  it.each([
    ['a |-> ##[1:N] b ##1 c', 4, 'N == 3'],
    ['a |=> b[*N]', 0, 'N >= 1'],
  ])('stop when %s cannot follow N = %i', (text, n, needed) => {
    const scope = scopeOf(...SCOPE.values(), parameter('N', n));
    const module = moduleOf(SCOPE, monitorItems([checkOf(text)], SCOPE));
    expect(() => simulate('icarus', module, scope, randomTrace(seeded(1), scope, 9))).toThrow(
      n ? `needs ${needed}` : /needs|negative/,
    );
  });

  it('count the hits of a cover, and keep to a gated clock', async () => {
    const clock = { ...checkOf('a').clock, iff: parseSva('c') };
    const checks = [
      checkOf('a ##[1:N] b', { directive: 'cover' }),
      checkOf('a ##1 b[->2]', { directive: 'cover' }),
      checkOf('a |=> $stable(b)', { clock }),
    ];
    const rows = randomTrace(seeded(5), SCOPE, 200);
    const { cyclesIn } = simulate('icarus', moduleOf(SCOPE, monitorItems(checks, SCOPE)), SCOPE, rows);
    const { rules } = await checkText(suiteOf(checks), vcdOf(rows));
    expect(rules.map(({ triggers }) => triggers)).toEqual(
      checks.map((_, index) => cyclesIn('triggered', index).length),
    );
    expect(rules.map(({ failures }) => failures.map(({ time }) => (time - 5) / 10))).toEqual([
      [],
      [],
      cyclesIn('failed', 2),
    ]);
  });
});

describe.skipIf(!hasTool('yosys'))('monitors under Yosys', () => {
  const yosys = (items, script) =>
    run(
      scratch({ 'checks.sv': moduleOf(DEFAULTS, items) }),
      'yosys',
      '-q',
      '-p',
      `read_verilog -sv -formal checks.sv; ${script}`,
    );
  /** Proves that the two monitors flag the same cycles, once their history has filled. */
  function proveSame(a, b, setup = '') {
    const [first, second] = [a, b].map((text, index) => compileMonitor(checkOf(text), `m${index}`, DEFAULTS));
    const claim = `always @* assert (${first.fails} == ${second.fails});`;
    yosys([...first.items, ...second.items, claim], `${setup} prep; sat -verify -prove-asserts -seq 14 -prove-skip 7`);
  }

  it('are read, whatever the property', () => {
    const random = seeded(9);
    const texts = [
      ...Array.from({ length: 80 }, () => expand(random, FOUR_STATE_VALUES, 'value', 2)),
      ...Array.from({ length: 40 }, () => expand(random, PROPERTIES, 'property', 2)),
    ];
    const monitors = [...FOLLOWING, ...texts.map((text) => checkOf(text))].map((check, index) =>
      compileMonitor(check, `m${index}`, DEFAULTS),
    );
    const items = monitors.flatMap((monitor, index) => [
      `if (N > 0) begin : on${index}`,
      ...(monitor.items ?? []),
      'end',
    ]);
    expect(() => yosys(items, 'proc; check -assert')).not.toThrow();
  });

  it.each([
    ['a |-> ##N b', '$past(a, 5) |-> b', 'chparam -set N 5 checks;'],
    ['!$isunknown(d)', '1'],
    ["d !== 'x", '1'],
    ['$onehot0(p)', "(p & (p - 4'd1)) == 0"],
    ["p inside {4'b1??0}", 'p[3] && !p[0]'],
  ])('prove that %s is %s', (a, b, setup = '') => expect(() => proveSame(a, b, setup)).not.toThrow());

  it('find a difference, and refuse an override that they cannot follow', () => {
    expect(() => proveSame('a |-> ##N b', '$past(a, 5) |-> b')).toThrow('proof did fail');
    expect(() => proveSame('a |-> ##[1:N] b ##1 c', 'a', 'chparam -set N 5 checks;')).toThrow('needs N == 3');
  });
});
