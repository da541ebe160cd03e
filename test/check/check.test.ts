import { describe, expect, it } from 'vitest';
import { parseSva } from '../../src/sva/parse.js';
import { formatJunit } from '../../src/check/junit.js';
import {
  checkOf,
  checkText,
  CLOCK,
  failedCycles,
  parameter,
  RESET,
  rowsOf,
  SCOPE,
  scopeOf,
  signal,
  suiteOf,
  vcdOf,
} from '../support/traces.js';

const check = async (rule, signals, more = {}) =>
  (await checkText(suiteOf([rule], more), vcdOf(rowsOf(signals)))).rules[0];

describe('the cycles that are flagged', () => {
  it.each([
    ['a |=> b', { a: '0110', b: '0010' }, [3]],
    ['a |-> ##[1:2] b', { a: '110100', b: '000100' }, [2, 5]],
    ['a |=> b[*2]', { a: '10100', b: '01110' }, [4]],
    ['a |-> b until c', { a: '1001', b: '1100', c: '0010' }, [3]],
    ['a |-> b until_with c', { a: '100', b: '110', c: '001' }, [2]],
    ['a |=> b[->2] ##1 c', { a: '100000', b: '010100', c: '111101' }, [4]],
    ['a |-> (b ##1 b) within c[*3]', { a: '100', b: '000', c: '111' }, [1]],
    ['a |-> b', { a: 'x1z1', b: '0x01' }, [1]],
    ['!$isunknown(p)', { p: '3 x 0z01 0' }, [1, 2]],
    ["p != 'x", { p: '3 x' }, [0, 1]],
    ['$stable(p)', { p: '3 3 x x 3' }, [0, 2, 4]],
    ['!$rose(a)', { a: '10x11' }, [0, 3]],
    ['p + q <= 15', { p: '8 8', q: '7 8' }, [1]],
    ["p + q <= 4'd15", { p: '8 8', q: '7 8' }, []],
    ['s < 0', { s: '8 7' }, [1]],
    ['h[2] && !h[5]', { h: '1 9 2' }, [1, 2]],
    ['a |-> accept_on (c) ##2 b', { a: '100100', b: '000000', c: '010000' }, [5]],
    ['a |-> sync_reject_on (c) ##2 1', { a: '100100', c: '010000' }, [1]],
    ['case (p) 0, 1: a; 2: !a; default: 1; endcase', { p: '0 1 2 3', a: '1010' }, [1, 2]],
    ['a |-> ##40 b', { a: '01'.padEnd(70, '0'), b: '0'.repeat(70) }, [41]],
  ])('%s', async (text, signals, cycles) => expect(failedCycles(await check(text, signals))).toEqual(cycles));

  it('gives each attempt and each thread its own local variables', async () => {
    const withLocal = (text) => checkOf(text, { locals: [signal('v', 4, { kind: 'local' })] });
    const signals = { a: '11000', b: '01100', p: '5 6 7 0 0', q: '0 0 0 5 9' };
    expect(failedCycles(await check(withLocal('(a, v = p) |-> ##[2:3] q == v'), signals))).toEqual([4]);
    expect(
      failedCycles(await check(withLocal('(a, v = 0) ##1 (b, v += p)[*1:$] ##1 !b |-> v == 13'), signals)),
    ).toEqual([3]);
    expect(failedCycles(await check(withLocal('first_match((a, v = p) ##[2:3] q != 0) |-> q == v'), signals))).toEqual([
      3,
    ]);
  });

  it('stays right after clearing out the states of local variables', async () => {
    const rows = Array.from(
      { length: 15_000 },
      (_, cycle) => rowsOf({ d: `${cycle + 2}`, e: `${cycle === 14_000 ? 0 : cycle}` })[0],
    );
    const rule = checkOf('(1, v = d) |-> ##2 e == v', { locals: [signal('v', 32, { kind: 'local' })] });
    expect(failedCycles((await checkText(suiteOf([rule]), vcdOf(rows))).rules[0])).toEqual([14_000]);
  });

  it('drops attempts at a reset, even one that no clock edge sees', async () => {
    const rule = checkOf('a |-> ##2 b', { disable: RESET });
    const signals = { a: '1001000', b: '0000000', rst_n: '1011111' };
    expect(failedCycles(await check(rule, signals))).toEqual([5]);
    const pulsed = vcdOf(rowsOf(signals)).replace('#40\n', '#37\n0s2\n#38\n1s2\n#40\n');
    expect((await checkText(suiteOf([rule]), pulsed)).rules[0].failures).toEqual([]);
  });

  it('runs registers, which read one another at their sampled values', async () => {
    const register = (name, next) => ({
      name,
      initial: parseSva('0'),
      next: parseSva(next),
      clock: CLOCK,
      reset: RESET,
    });
    const scope = scopeOf(...SCOPE.values(), signal('open', 2, { kind: 'state' }), signal('was', 2, { kind: 'state' }));
    const registers = [register('open', 'open + $rose(a) - b'), register('was', 'open')];
    const rule = await check('was < 2', { a: '01010000', b: '00000000', rst_n: '11111101' }, { scope, registers });
    expect(failedCycles(rule)).toEqual([5]);
  });

  it('counts the cycles of each clock by itself', async () => {
    const slow = checkOf('!b', { clock: { edge: 'negedge', signal: parseSva('a') } });
    const { rules, cycles } = await checkText(suiteOf(['!b', slow]), vcdOf(rowsOf({ a: '10101', b: '00100' })));
    expect(rules.map(({ failures }) => failures)).toMatchObject([[{ cycle: 2, time: 25 }], [{ cycle: 1, time: 25 }]]);
    expect(cycles).toBe(5);
  });
});

describe('verdicts', () => {
  it.each([
    ['a |-> b', { a: '01', b: '01' }, 'passed'],
    ['a |-> b', { a: '00', b: '01' }, 'never-triggered'],
    ['a |-> b |=> 0', { a: '10', b: '01' }, 'never-triggered'],
    ['a |-> s_eventually b', { a: '1010', b: '0100' }, 'left-open'],
    ['a |-> ##2 b', { a: '001', b: '000' }, 'left-open'],
    ['a |-> ##2 b', { a: '101', b: '001' }, 'passed'],
    ['a |=> always b', { a: '100', b: '011' }, 'passed'],
    ['a |-> in_order', { a: '1' }, 'not-evaluated'],
    ['a |-> $future_gclk(a)', { a: '1' }, 'not-evaluated'],
    [checkOf('a ##1 a', { directive: 'cover' }), { a: '101' }, 'never-triggered'],
    [checkOf('a ##1 a', { directive: 'cover' }), { a: '011' }, 'passed'],
    [checkOf('N > 2', { directive: 'elaboration', clock: undefined }), { a: '1' }, 'passed'],
    [checkOf('N > 3', { directive: 'elaboration', clock: undefined }), { a: '1' }, 'failed'],
    [[checkOf('a'), checkOf('c')], { a: '1' }, 'not-evaluated'],
  ])('%#', async (rule, signals, verdict) => expect((await check(rule, signals)).verdict).toBe(verdict));

  it('accounts for rules that it does not run', async () => {
    const suite = suiteOf(['a', [], 'a']);
    Object.assign(suite.rules[1], { status: 'waived', reason: 'no such mode' });
    suite.rules[2].helpers = ['assert property (@(posedge clk) a);'];
    expect((await checkText(suite, vcdOf(rowsOf({ a: '1' })))).rules).toMatchObject([
      { id: 'R0', verdict: 'passed' },
      { id: 'R1', verdict: 'not-evaluated', reason: 'it is waived: no such mode' },
      { id: 'R2', verdict: 'not-evaluated', reason: expect.stringContaining('helper code') },
    ]);
  });

  it('lists the earliest failures of all of a rule, and counts each cycle once', async () => {
    const { rules } = await checkText(
      suiteOf([[checkOf('a'), checkOf('b')]]),
      vcdOf(rowsOf({ a: '11000', b: '01101' })),
      { maxFailures: 2 },
    );
    expect(rules[0]).toMatchObject({ failureCount: 4, triggers: 5, failures: [{ cycle: 0 }, { cycle: 2 }] });
  });

  it('shows the cycles that led to a failure', async () => {
    const { failures } = await check('a |=> b', { a: '1'.padStart(32, '0') + '00', b: '0'.repeat(34) });
    expect(failures[0].waveform).toEqual({
      firstCycle: 29,
      cycles: 4,
      signals: [
        { name: 'a', width: 1, values: [...'0010'] },
        { name: 'b', width: 1, values: [...'0000'] },
      ],
      marks: [{ cycle: 32, kind: 'failure' }],
    });
  });

  it('writes JUnit XML in which a sentence stays text', async () => {
    const suite = suiteOf(['a', '!a', '!a |-> a']);
    suite.rules[1].text = 'a < "b" & \u0007';
    const xml = formatJunit(suite, await checkText(suite, vcdOf(rowsOf({ a: '1' }))));
    expect(xml).toContain('tests="3" failures="1" errors="0" skipped="1"');
    expect(xml).toContain('message="a &lt; &quot;b&quot; &amp; \ufffd">Failed in 1 cycle.\ncycle 0, time 5 ns');
    expect(xml).toContain('name="R2"><skipped message="never triggered"/>');
  });
});

describe("the design's names, widths and parameters", () => {
  const vcd = vcdOf([{ data_o: '100000000', LIMIT: '1100', ready: '1' }]);
  const checkWith = (text, ...declarations) =>
    checkText(suiteOf([text], { scope: scopeOf(...declarations, SCOPE.get('clk')) }), vcd);
  const data = (more) => signal('data', 8, { rtl: 'data_o', ...more });

  it('names a missing signal with the nearest match', async () => {
    const { rules, diagnostics } = await checkWith('redy', signal('redy'));
    expect(rules[0]).toMatchObject({ verdict: 'not-evaluated', reason: 'redy is not in top' });
    expect(diagnostics).toMatchObject([
      { code: 'missing-signal', rules: ['R0'], hint: expect.stringContaining('is ready.') },
    ]);
  });

  it('refuses a width that the table contradicts', async () => {
    const { rules, diagnostics } = await checkWith('data == 0', data({}));
    expect([rules[0].verdict, diagnostics[0].code]).toEqual(['not-evaluated', 'waveform-width']);
  });

  it('takes a width that was guessed or is a parameter', async () => {
    const widthExpression = parseSva('W');
    for (const [ofParameter, ofSignal] of [
      [{ widthOf: 'data' }, { widthGuessed: true }],
      [{}, {}],
    ]) {
      const { rules } = await checkWith(
        'data == 256 && W == 9',
        parameter('W', 8, ofParameter),
        data({ widthExpression, ...ofSignal }),
      );
      expect(rules[0].verdict).toBe('passed');
    }
  });

  it('takes dumped parameters, and never uses a placeholder', async () => {
    const twice = parameter('TWICE', 2, { valueExpression: parseSva('2 * LIMIT') });
    expect(await checkWith('TWICE == 24', parameter('LIMIT', 1), twice)).toMatchObject({
      rules: [{ verdict: 'passed' }],
      diagnostics: [{ code: 'waveform-parameter' }],
    });
    expect((await checkWith('LIMIT == 12', parameter('LIMIT', 1, { valueGuessed: true }))).rules[0].verdict).toBe(
      'passed',
    );
    expect((await checkWith('MOST == 1', parameter('MOST', 1, { valueGuessed: true }))).rules[0].verdict).toBe(
      'not-evaluated',
    );
  });
});
