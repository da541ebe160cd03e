import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMemLib } from '../../src/march/memlib.js';
import { parseMarch } from '../../src/march/parse.js';
import { icarus, run } from '../emit/simulators.js';
import { ROOT, svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { accessesOf, flagsOf, memoryOf, project, verdictsOf } from './support.js';

const START = { start: 1 };
const MEMLIB = `// One memory whose counters do not fill their fields.
MemoryTemplate(odd) {
  NumberOfWords : 9; NumberOfBits : 4;
  AddressCounter {
    Function(Address) { LogicalAddressMap { ColumnAddress[1:0] : Address[1:0]; RowAddress[2:0] : Address[4:2]; } }
    Function(ColumnAddress) { CountRange [0:2]; }
    Function(RowAddress) { CountRange [2:4]; }
  }
  Port(clk) { Function : Clock; Polarity : ActiveHigh; }
  Port(CEN) { Function : Select; Polarity : ActiveLow; }
  Port(addr[4:0]) { Function : Address; }
}`;

/** Every kind of element, each in the orders that it allows. */
const EVERYTHING = `A = 3'b110... B = 4'h9
{ ↕(w0, r0^3); ↓(wB); x↑(wrA); x↓(w~B, r1); x↕(w1); ↕[1:3:](w0); ↓[2:2:7](r1);
  ↕[0:2:](wrA), ↕[1:2:](rrB, wr1); x↕[0:2:](wrB), x↕[1::](wrA); ↓[0:2:](w0), ↓[0:3:](w1), ↓[1:1:1](wr0); ↗(w1, r1);
  ↕(w1, ↑-b(r0, r1b), w0); ↓(↓R-b(r0^2), w1, ↕C-b(r0, w1b)); x↑(w1, ↕-b(r0)); ↗(w1, R-b(r0), C-b(r0));
  ↑(◇(r0, r1b), w1); ↓(w1, *(w0)); ↑(w1, Rep(◇(r0), r1b), w0); ↓(Rep(*(r0)), w1); ↑(w1, Rep1(r1b, ◇(r0))) }`;
const [EVERY_ELEMENT] = parseMarch(EVERYTHING, 'test.march');

describe('the counters agree with a plain walk over the cells', () => {
  test.each([
    [16, 4],
    [11, 3],
    [9, 1],
    [9, 8],
  ])('on %i words in rows of %i', (words, columns) => {
    const memory = memoryOf(words, 4, columns);
    const { check } = project(EVERYTHING, flagsOf(memory));
    const runs = ['up', 'down'].flatMap((way) => [
      START,
      ...accessesOf(EVERY_ELEMENT, memory, () => way).flatMap((access, at) => (at % 7 ? [access] : [{}, access])),
    ]);
    const rules = check(runs, { addr: memory.addressBits, wdata: 4 });
    expect(rules.filter(({ verdict }) => verdict !== 'passed')).toEqual([]);
    expect(rules.reduce((sum, { triggers }) => sum + triggers, 0)).toBe(runs.filter(({ cs }) => cs).length);
  });

  test.skipIf(!hasTool('iverilog'))('through the map of a MemLib file, in check and under Icarus', () => {
    const { memory } = readMemLib(MEMLIB, 'odd.memlib');
    const { cwd, check } = project(EVERYTHING, ['--memlib', 'odd.memlib'], { 'odd.memlib': MEMLIB });
    const accesses = accessesOf(EVERY_ELEMENT, memory, () => 'down');
    expect([...new Set(accesses.map(({ addr }) => addr))]).toEqual([18, 17, 16, 14, 13, 12, 10, 9, 8]);
    accesses.push({ ...accesses.pop(), addr: 31 });
    const rules = check([START, ...accesses], { addr: 5, wdata: 4, CEN: 1 });
    expect(verdictsOf(rules)).toBe(`${'passed '.repeat(rules.length - 1)}failed`);

    svaloom(['generate', 'bist', '--target', 'monitor', '-o', 'checker.sv'], { cwd });
    const cycles = accesses.map(
      ({ we, addr, wdata }) => `@(negedge clk) {CEN, we, addr, wdata} = ${we * 512 + addr * 16 + wdata};`,
    );
    const bench = `module tb; logic clk = 0, rst_n = 1, start = 1, CEN = 1, we; logic [4:0] addr; logic [3:0] wdata;
      always #5 clk = !clk; bist_checker c (.*); initial begin #6 ${cycles.join('\n')} #10 $finish; end endmodule`;
    writeFileSync(join(cwd, 'tb.sv'), bench);
    expect(icarus(cwd, ['tb.sv', 'checker.sv']).match(/M\d+(?=: )/g)).toEqual([rules.at(-1).id]);
  });
});

describe.skipIf(!hasTool('iverilog'))('the example controller', () => {
  let cwd;
  test('is built with its checker', () => {
    cwd = scratch();
    svaloom(['march', 'March C-', '-o', 'bist', '--words', '12', '--bits', '4'], { cwd });
    svaloom(['generate', 'bist', '--target', 'monitor', '-o', 'checker.sv'], { cwd });
    expect(icarus(cwd, ['-DMONITOR', join(ROOT, 'examples/march/controller.sv'), 'checker.sv'])).not.toMatch(/error/i);
  });

  test.each([
    ['no slip', 0, undefined],
    ['a skipped address', 1, 'M2', { operation: '1', expected_addr: '7', addr: '8' }],
    ['a wrong direction', 2, 'M4', { operation: '1', expected_addr: "'hb", addr: '0' }],
    ['one bad bit', 3, 'M3', { operation: '2', addr: '9', expected_data: "'hf", wdata: "'hb" }],
    ['a missing element', 4, 'M2', { expected_addr: '0', addr: "'hb" }],
    ['an early stop', 5, 'M5', { operation: '1', expected_addr: '0' }],
  ])('with %s gets one verdict from check and from Icarus', (_, bug, id, values) => {
    const { output } = run(cwd, 'vvp', '-n', 'simulation', `+bug=${bug}`, '+vcd=run.vcd');
    const { status, json } = svaloom(['check', 'bist', 'run.vcd', '--json'], { cwd });
    const failed = json.rules.filter(({ verdict }) => verdict === 'failed');
    expect(status).toBe(id ? 1 : 0);
    expect(failed).toMatchObject(id ? [{ id, failureCount: 1, failures: [{ values }] }] : []);
    expect(output.match(/M\d(?=: )/g) ?? []).toEqual(id ? [id] : []);
    for (const [name, value] of Object.entries(values ?? {}))
      expect(output).toContain(`${name}='h${value.replace("'h", '')}`);
  });
});

describe('the meaning', () => {
  const TWO = ['--words', '2', '--bits', '2'];
  const WIDTHS = { addr: 1, wdata: 2, rdata: 2, mode: 2 };
  const write = (addr, more = {}) => ({ cs: 1, we: 1, addr, wdata: 0, ...more });
  const read = (addr, more = {}) => ({ cs: 1, addr, ...more });
  const judge = (notation, flags) => {
    const { check } = project(notation, [...TWO, ...flags]);
    return (...cycles) => verdictsOf(check(cycles, WIDTHS));
  };

  test('only what follows a start is a test, and a start that is held counts once', () => {
    const verdicts = judge('up(w0); down(r0)', []);
    const whole = [write(0), write(1), read(1), read(0)];
    expect(verdicts(...whole)).toBe('never-triggered never-triggered');
    expect(verdicts(read(1), START, ...whole.map((cycle) => ({ ...cycle, ...START })), START, read(1, START))).toBe(
      'passed passed',
    );
    expect(verdicts(START, write(0), { rst_n: 0 }, START, ...whole)).toBe('passed passed');
    expect(verdicts(START, write(0), write(1))).toBe('passed failed');
    expect(verdicts(START, write(0), write(1, { wdata: undefined }), read(1), read(0))).toBe('failed passed');
  });

  test('a start that is held may be told to count again', () => {
    const verdicts = judge('up(w0)', ['--start-level']);
    expect(verdicts(START, write(0, START), write(1, START), START, write(1))).toBe('failed');
    expect(verdicts(START, write(0, START), write(1, START), {}, write(1))).toBe('passed');
  });

  test('an element of any order keeps to the one that it began', () => {
    const { check } = project('any(w0)', ['--words', '3', '--bits', '2']);
    const verdict = (...addresses) =>
      verdictsOf(check([START, ...addresses.map((addr) => write(addr))], { addr: 2, wdata: 2 }));
    expect([verdict(2, 1, 0), verdict(0, 2, 1), verdict(1, 2, 0)]).toEqual(['passed', 'failed', 'failed']);
  });

  test('a delay needs its cycles, and other idle cycles may be forbidden', () => {
    const verdicts = judge('↑(w0); D; ↑(r0)', ['--delay', '2', '--no-idle', '--same-cycle']);
    expect(verdicts(write(0, START), write(1), {}, {}, read(0), read(1))).toBe('passed passed passed');
    expect(verdicts(write(0, START), {}, write(1), {}, read(0), read(1))).toBe('failed failed passed');
  });

  test.each([0, 1, 3])('read data is due after a latency of %i', (latency) => {
    const verdicts = judge('↑(w0); ↑(r0)', ['--read-latency', `${latency}`]);
    const answered = (...data) =>
      [read(0), read(1), {}, {}, {}].map((cycle, at) => ({ ...cycle, rdata: data[at - latency] }));
    expect(verdicts(START, write(0), write(1), ...answered(0, 0))).toBe('passed passed');
    expect(verdicts(START, write(0), write(1), ...answered(0, 2))).toBe('passed failed');
  });

  test('each test of a file has its own start', () => {
    const verdicts = judge("fill when start && mode == 2'd1: {↓(w0)}\nfull when start && mode == 2'd2: MATS", []);
    expect(verdicts({ start: 1, mode: 1 }, write(1), write(0))).toBe(`passed${' never-triggered'.repeat(3)}`);
    expect(verdicts({ start: 1, mode: 2 }, write(1), write(0))).toBe('never-triggered passed failed never-triggered');
  });
});

test('the checker does not grow with the memory', () => {
  const [small, large] = [16, 2 ** 20].map((words) => {
    const { cwd } = project('Checkerboard', flagsOf({ words, bits: 8, columns: 4 }));
    svaloom(['generate', 'bist', '-o', 'checker.sv'], { cwd });
    return readFileSync(join(cwd, 'checker.sv'), 'utf8').replace(/\d+|checksum.*/g, '');
  });
  expect(large).toBe(small);
});

test('a project is written again only while nobody has edited it', () => {
  const { cwd } = project('MATS', ['--words', '4', '--bits', '1']);
  const again = () => svaloom(['march', 'MATS+', '-o', 'bist', '--words', '8', '--bits', '1'], { cwd });
  expect(again().status).toBe(0);
  svaloom(['decide', 'bist', 'M0', '--waive', 'Done by the boot code.'], { cwd });
  expect(again()).toMatchObject({ status: 2, stderr: expect.stringContaining('protected-output') });
});
