import { describe, expect, it } from 'vitest';
import { emitSuite } from '../../src/emit/emit.js';
import { findExamples } from '../../src/solve/examples.js';
import { parseSva } from '../../src/sva/parse.js';
import { run } from '../emit/monitor/simulate.js';
import { hasTool, scratch } from '../support/tools.js';
import {
  checkOf,
  checkText,
  CLOCK,
  failedCycles,
  RESET,
  rowsOf,
  SCOPE,
  scopeOf,
  signal,
  suiteOf,
  vcdOf,
} from '../support/traces.js';

const wire = (name, width, text) => signal(name, width, { kind: 'state', definition: parseSva(text) });
const register = (name, next) => ({ name, initial: parseSva('0'), next: parseSva(next), clock: CLOCK, reset: RESET });
const STATE = {
  scope: scopeOf(
    ...SCOPE.values(),
    signal('owed', 4, { kind: 'state' }),
    signal('spare', 4, { kind: 'state' }),
    wire('taken', 1, 'a && b'),
    wire('idle', 1, 'owed == 0 && !taken'),
    wire('unread', 4, 'spare + p'),
  ),
  registers: [register('owed', 'owed + taken - c'), register('spare', 'q')],
};
const sentence = (text, more = {}) => checkOf(text, { disable: RESET, fromSentence: true, ...more });
const verdictOn = async (check, vcd) => (await checkText(suiteOf([check], STATE), vcd)).rules[0];
const dump = (signals) => vcdOf(rowsOf(signals));

describe('wires and the end of the run', () => {
  const traffic = { a: '01100', b: '01000', c: '00001', rst_n: '11111' };

  it('runs wires over signals, registers and other wires', async () => {
    expect(failedCycles(await verdictOn(sentence('idle'), dump(traffic)))).toEqual([1, 2, 3, 4]);
    const { failing } = await findExamples(sentence('c |-> !idle'), STATE);
    expect(failing.signals.find(({ name }) => name === 'idle').values.at(-1)).toBe('1');
  });

  it('tells a watch of sampled values, and a listener of failures', async () => {
    const heard = [];
    const watch = {
      clock: CLOCK,
      when: parseSva('a'),
      values: ['owed', 'q'].map(parseSva),
      seen: (cycle, _, values) => heard.push([cycle, ...values]),
    };
    const options = { watches: [watch], onFailure: (id, cycle) => heard.push([id, cycle]) };
    await checkText(suiteOf([sentence('!c')], STATE), dump(traffic), options);
    expect(heard).toEqual([
      [1, 0n, undefined],
      [2, 1n, undefined],
      ['R0', 4],
    ]);
  });

  it('judges a final check once, after the last edge', async () => {
    const check = sentence('owed == 0', { atEnd: true });
    expect((await verdictOn(check, dump(traffic))).verdict).toBe('passed');
    expect(failedCycles(await verdictOn(check, dump({ ...traffic, c: '00000' })))).toEqual([4]);
  });

  it('keeps the known bits of a register that takes an X', async () => {
    const rule = await verdictOn(sentence('spare[3] !== 1'), dump({ q: '0 1x00 0', rst_n: '111' }));
    expect(failedCycles(rule)).toEqual([2]);
  });

  it.each(['sva', 'monitor', 'verilator'])('writes only the state that is read, for %s', (target) => {
    const { text } = emitSuite(suiteOf([sentence('idle', { atEnd: true })], STATE), { target });
    expect(text).toMatch(/assign taken = a && b;[^]*final /);
    expect(text).not.toMatch(/spare|unread/);
  });
});

describe('the first cycles', () => {
  it.each([
    ['$stable(p)', []],
    ['$rose(a) |-> b', [3]],
    ['a |=> $stable(q)', [1]],
    ['a |-> $past(a, 2)', [3]],
    ['a |-> ##N $past(b, N)', [3]],
  ])('%s starts as soon as it has its past', async (text, cycles) => {
    const vcd = dump({ a: '1001', b: '0000', p: '5 5 5 5', q: '1 2 2 2', rst_n: '1111' });
    expect(failedCycles(await verdictOn(sentence(text), vcd))).toEqual(cycles);
  });

  it('knows no state where a dump opens in mid-run, until a reset', async () => {
    const late = (signals) => dump(signals).replace(/#(\d+)/g, (_, time) => `#${Number(time) + 900}`);
    const signals = { a: '00000', b: '00000', c: '10001' };
    const check = sentence('c |-> owed > 0');
    expect(await verdictOn(check, late({ ...signals, rst_n: '11111' }))).toMatchObject({ verdict: 'not-evaluated' });
    expect(failedCycles(await verdictOn(check, late({ ...signals, rst_n: '11011' })))).toEqual([4]);
  });
});

describe('resets', () => {
  it('does not take a cancelled attempt for a pass', async () => {
    const rule = await verdictOn(sentence('a |-> ##[1:3] b'), dump({ a: '10000', b: '00000', rst_n: '10111' }));
    expect(rule).toMatchObject({ verdict: 'left-open', reason: expect.stringContaining('reset') });
  });

  it('reads the reset as it is after the edge', async () => {
    const vcd = dump({ a: '100', rst_n: '111' })
      .replace('#15\n', '#15\n0s1\n')
      .replace(/b1 s1\n(?=0!)/g, '');
    expect(failedCycles(await verdictOn(checkOf('a |=> a', { disable: RESET }), vcd))).toEqual([]);
  });

  it('names the signal of an X check that failed', async () => {
    const rule = await verdictOn(
      sentence('!$isunknown({p, q}) && !$isunknown(a)'),
      dump({ a: '00', p: '1 1', q: '2 x', rst_n: '11' }),
    );
    expect(rule.failures[0].unknown).toEqual(['q']);
  });
});

describe.skipIf(!hasTool('iverilog', 'vvp'))('a monitor', () => {
  const messages = (checks, stimulus) => {
    const suite = suiteOf(checks, STATE);
    const bench = `module tb; logic clk = 0, rst_n = 1, a = 0, b = 0, c = 0; logic [3:0] p = 5;
      checker_under_test dut (.*);
      task tick(input int count); repeat (count) begin #5 clk = 1; #5 clk = 0; end endtask
      initial begin ${stimulus} $finish; end endmodule`;
    const folder = scratch({ 'checker.sv': emitSuite(suite, { target: 'monitor' }).text, 'tb.sv': bench });
    run(folder, 'iverilog', '-g2012', '-o', 'sim', 'tb.sv', 'checker.sv');
    return [...run(folder, 'vvp', '-n', 'sim').matchAll(/(R\d): Rule[^]*?Time: (\d+)/g)].map(
      ([, id, time]) => `${id} ${time}`,
    );
  };

  it('waits for a past, and sees a reset while the clock stands still', () => {
    const checks = ['$stable(p)', 'taken |-> ##2 c', 'owed == 0'].map((text) => sentence(text));
    expect(messages(checks, 'a = 1; b = 1; tick(1); a = 0; #1 rst_n = 0; #1 rst_n = 1; tick(3);')).toEqual([]);
    expect(messages(checks, 'a = 1; b = 1; tick(1); a = 0; p = 6; tick(1);').sort()).toEqual(['R0 15', 'R2 15']);
  });

  it('counts a very long wait, and judges the end of the run', () => {
    const checks = [sentence('a |-> ##[1:9000] c'), sentence('owed == 0', { atEnd: true })];
    expect(messages(checks, 'a = 1; b = 1; tick(1); a = 0; tick(8999); c = 1; tick(1);')).toEqual([]);
    expect(messages(checks, 'a = 1; b = 1; tick(1); a = 0; tick(9002);')).toEqual(['R0 90005', 'R1 90030']);
    const [refused] = emitSuite(suiteOf(['a |-> ##100000 b']), { target: 'monitor' }).rules;
    expect(refused.reason).toContain('shift register of 100000 bits');
  });
});
