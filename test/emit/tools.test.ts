import { describe, expect, it } from 'vitest';
import { emitBind, emitSuite } from '../../src/emit/emit.js';
import { parseSva } from '../../src/sva/parse.js';
import { hasSlang, slang } from '../support/slang.js';
import { hasTool, scratch } from '../support/tools.js';
import { icarus, run, verilator } from './simulators.js';
import { check, CLOCK, declare, IN_RESET, parameter, rule, suite } from './suites.js';

const SENTENCES = [
  'Say "no" 100% of the time: %s %0d %m',
  'A `define and `include "x", a \\n and a last \\',
  'Ends */ and starts /* a comment // here',
  'Two\nlines\r\nendmodule',
  'Größe ≤ 4 — 規則 😀',
  'verilator lint_off NOTHING',
  'synopsys translate_off',
  '/* synopsys translate_off */ (* attribute',
  'long '.repeat(8000),
];
const IDS = [
  'R-3.1.1',
  'module',
  'req',
  '1',
  'a "b"',
  '規則',
  'std',
  'synopsys translate_off',
  'CHECK_RECOMMENDATIONS',
];
const awkwardRules = SENTENCES.map((text, index) =>
  rule(IDS[index], 'req |=> ack', { text, reworded: text, source: text, notes: [text] }),
);

const SHORT = [
  'd inside {1, [4:IDLE + 4]}',
  "$countbits(d, '1) <= 2",
  '$past(d)[0] |-> $onehot0(d)',
  'a -> $past(d, N) >= 0',
];
const LONG = ['vld |-> ##[0:N] rdy', 'req ##2 a |=> ack[*2]', 'req |-> ack until vld', 'a |-> $past(b, 1, c)'];
const EVERYTHING = suite(
  [
    ...awkwardRules,
    ...[...SHORT, ...LONG].map((property, index) => rule(`P${index}`, property)),
    rule('LIVE', 'req |-> s_eventually ack'),
    rule('KNOWN', ['vld |-> !$isunknown(d)', 'vld |-> !$isunknown(d) && \\wait  != 0']),
    rule('ADVICE', 'req |=> !req', { severity: 'warning' }),
    rule('SIZE', check('W inside {4, [8:16]}', { directive: 'elaboration' }), { text: SENTENCES.slice(0, 5).join() }),
    ...['assume', 'restrict', 'cover'].map((directive) => rule(directive, check('req ##1 rdy', { directive }))),
    rule('FALLING', check('seen |-> a', { clock: { ...CLOCK, edge: 'negedge' } })),
    rule('GATED', check('a |=> b', { clock: { ...CLOCK, iff: parseSva('c') } })),
    rule('LOCAL', check('(req, v = d) |=> d == v', { locals: [declare('v', { kind: 'local', width: 4 })] })),
    rule('HELPED', 'req |=> twice', { helpers: ['sequence twice;\n  ack[*2];\nendsequence'] }),
  ],
  {
    declarations: [
      declare('LANES', { kind: 'constant', width: 32, signed: true, value: 2n }),
      parameter('SPAN', 8, { valueExpression: parseSva('LANES * W') }),
      declare('wait', { width: 8, widthExpression: parseSva('SPAN') }),
      declare('seen', { kind: 'state' }),
    ],
    registers: [
      { name: 'seen', initial: parseSva('0'), next: parseSva('seen || $rose(req)'), clock: CLOCK, reset: IN_RESET },
    ],
  },
);
const DESIGN = `module top #(parameter int W = 8, N = 3, SPAN = 5);
  logic clk, rst_n, req, rdy, ack, vld, a, b, c; logic [W-1:0] d; logic [SPAN-1:0] \\wait ;
endmodule`;
const VARIANTS = [
  {},
  { covers: true, role: 'design' },
  { profile: 'formal', role: 'environment', covers: true, fairness: true },
  { profile: 'formal', role: 'design', covers: true, fairness: true, maxWait: 4 },
];
const openUnder = (options) =>
  emitSuite(EVERYTHING, options).rules.flatMap(({ id, status }) => (status === 'open' ? [id] : []));

describe('each target', () => {
  it('lists what it cannot express, and nothing else', () => {
    expect(openUnder({})).toEqual([]);
    expect(openUnder({ target: 'monitor' })).toEqual(['LIVE']);
    expect(openUnder({ target: 'monitor', profile: 'formal' })).toEqual(['LIVE']);
    expect(openUnder({ target: 'verilator', maxWait: 4 })).toEqual([]);
    expect(emitSuite(EVERYTHING, { target: 'monitor' }).text).toMatch(/Rule LIVE: .*\n.*\n.*OPEN: the monitor target/);
  });

  it.each(['sva', 'verilator', 'monitor'])('%s holds every property as it is reported', (target) => {
    for (const variant of VARIANTS) {
      const { text, rules } = emitSuite(EVERYTHING, { ...variant, target });
      for (const { property } of rules.flatMap(({ assertions }) => assertions)) expect(text).toContain(property);
    }
  });
});

describe.skipIf(!hasSlang())('slang', () => {
  const job = (options, flags = '', design = DESIGN) => ({
    files: {
      'checker.sv': emitSuite(EVERYTHING, options).text,
      'top.sv': design,
      'bind.sv': emitBind(EVERYTHING, options, 'top'),
    },
    flags: `--top top ${flags}`,
  });

  it('accepts every kind of rule under every target, bound to a design', () => {
    const jobs = ['sva', 'verilator', 'monitor'].flatMap((target) =>
      VARIANTS.flatMap((variant) => ['', '-DFORMAL'].map((flags) => job({ ...variant, target }, flags))),
    );
    expect(slang(jobs).filter(({ ok }) => !ok)).toEqual([]);
  });

  it("stops at a parameter rule that the design's parameter breaks", () => {
    const [{ ok, log }] = slang([job({}, '', DESIGN.replace('W = 8', 'W = 5'))]);
    expect([ok, log]).toEqual([false, expect.stringContaining('SIZE: Say "no" 100% of the time')]);
  });
});

describe.skipIf(!hasTool('iverilog', 'verilator', 'yosys'))('the open tools', () => {
  const accepts = (text, ...command) =>
    expect(run(scratch({ 'checker.sv': text }), ...command)).toMatchObject({ status: 0 });
  const lint = ['verilator', '--lint-only', '--assert', '--coverage-user', 'checker.sv'];

  it.each(VARIANTS)('accept the monitor and the Verilator target under %o', (variant) => {
    const monitor = emitSuite(EVERYTHING, { ...variant, target: 'monitor' }).text;
    accepts(monitor, 'iverilog', '-g2012', 'checker.sv');
    accepts(monitor, 'yosys', '-q', '-p', 'read_verilog -sv -formal checker.sv; prep');
    accepts(monitor, 'yosys', '-q', '-p', 'read_verilog -sv checker.sv; prep; select -assert-min 9 w:*__failed');
    accepts(monitor, ...lint);
    accepts(emitSuite(EVERYTHING, { ...variant, target: 'verilator' }).text, ...lint);
  });

  it('Verilator accepts the default output where a short form exists', () => {
    const rules = [...SHORT, 'a |-> ##1 b[*1]', 'if (a) b and d'].map((property, index) => rule(`P${index}`, property));
    accepts(emitSuite(suite([...awkwardRules, ...rules]), {}).text, ...lint);
  });

  // req is high in cycles 0 to 3 and never answered. The reset is unknown in cycles 0 and 1, and asserted in 2.
  const bench = `module tb;
    logic clk = 0, rst_n, ack = 0; int cycle = 0; wire req = cycle < 4;
    demo_checker loud (.*);
    demo_checker #(.CHECK_RECOMMENDATIONS(0)) quiet (.*);
    always #5 clk = !clk;
    always @(posedge clk) begin
      cycle <= cycle + 1;
      if (cycle > 0) rst_n <= cycle > 1;
      if (cycle == 9) $finish;
    end
  endmodule`;
  const FAILING = suite([...awkwardRules.slice(0, 5), rule('ADVICE', 'req |-> ##2 ack', { severity: 'warning' })]);

  it.each([
    ['monitor', (folder) => icarus(folder, ['tb.sv', 'checker.sv'])],
    ['verilator', (folder) => verilator(folder, ['tb.sv', 'checker.sv'])],
  ])('the %s target prints sentences as they are, once the reset has ended', (target, simulate) => {
    const output = simulate(scratch({ 'tb.sv': bench, 'checker.sv': emitSuite(FAILING, { target }).text }));
    const times = (message) => output.split(message).length - 1;
    for (const { id, text } of FAILING.rules.slice(0, 5))
      expect(times(`${id}: ${text.replace(/\s+/g, ' ')}`), output).toBe(2);
    expect(times('ADVICE: Sentence')).toBe(1);
  });
});
