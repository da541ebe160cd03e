import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';
import { failedCycles, rowsOf, scopeOf, signal, vcdOf } from '../support/traces.js';

const SCOPE = scopeOf(...['rst_n', 'req', 'ack'].map((name) => signal(name)), signal('d', 4));
const RUN = vcdOf(rowsOf({ rst_n: '01111111', req: '01100100', ack: '00001000', d: '0 1 3 3 3 9 9 9' }, SCOPE));
const PORTS = 'input logic clk, rst_n, req, ack, input logic [3:0] d';
const DEFAULTS = 'default clocking @(posedge clk); endclocking\ndefault disable iff (!rst_n);';
const checker = (items, before = '') => `${before}\nmodule props (${PORTS});\n${DEFAULTS}\n${items}\nendmodule\n`;

/** The cycles in which each rule fails on the run, or why it cannot be checked. */
function outcome(files, ...flags) {
  const cwd = scratch({ ...files, 'run.vcd': RUN });
  const ingested = svaloom(['ingest', Object.keys(files)[0], '-o', 'p', ...flags], { cwd });
  expect(ingested.status, ingested.stderr).toBe(0);
  const { rules } = svaloom(['check', 'p', 'run.vcd', '--json'], { cwd }).json;
  return Object.fromEntries(
    rules.map((rule) => [rule.id, rule.verdict === 'not-evaluated' ? rule.reason : failedCycles(rule)]),
  );
}

describe('SystemVerilog', () => {
  it('expands named sequences and properties, let, functions and package constants', () => {
    const items = `import link::*;
      let waiting = req && !ack;
      sequence answered(n = 1); ##[1:n] ack; endsequence
      property held(s); waiting |=> $stable(s); endproperty
      in_time: assert property ($rose(req) |-> answered(PATIENCE));
      d_held: assert property (held(d));
      parity: assert property (req |-> odd(d));`;
    const before = `package link; localparam int PATIENCE = 2;
      function automatic logic odd(input logic [3:0] v); return ^v; endfunction endpackage`;
    expect(outcome({ 'props.sv': checker(items, before) })).toEqual({ in_time: [3, 7], d_held: [2], parity: [2, 5] });
  });

  it('follows includes, macros and -D', () => {
    const files = {
      'props.sv': checker(
        '`NEVER(both, req && d[3])\n`ifdef MORE\n`NEVER(acked, ack)\n`endif',
        '`include "macros.svh"',
      ),
      'inc/macros.svh': '`define NEVER(name, what) name: assert property (!(what));\n',
    };
    expect(outcome(files, '-I', 'inc', '-D', 'MORE')).toEqual({ both: [5], acked: [4] });
  });

  it('gives each turn of a generate loop its own rule', () => {
    const items =
      'for (genvar i = 0; i < $size(d) / 2; i++) begin : bits\nlow: assert property (ack |-> !d[2 * i]);\nend';
    expect(Object.values(outcome({ 'props.sv': checker(items) })).flat()).toEqual([4]);
  });

  it('runs helper registers, and immediate assertions under their conditions', () => {
    const items = `logic [2:0] owed;
      always_ff @(posedge clk) if (!rst_n) owed <= 0; else owed <= owed + req - ack;
      few: assert property (owed < 2);
      always @(posedge clk) if (rst_n && req) small_d: assert (d < 3);`;
    expect(outcome({ 'props.sv': checker(items) })).toEqual({ few: [3, 4, 6, 7], small_d: [2, 5] });
  });

  it('leaves open what it cannot read, with the place, and goes on', () => {
    const found = outcome({
      'props.sv': checker('odd: assert property (req |-> $my_task(d));\nquiet: assert property (!ack);'),
    });
    expect(found).toEqual({ odd: expect.stringMatching(/\$my_task/), quiet: [4] });
  });

  it('takes a label in a block for a label, and not for a type', () => {
    const items = `always @(posedge clk) begin : checks
        quiet: assert (!ack);
        if (rst_n && req) begin small_d: assert (d < 3); end
      end`;
    expect(outcome({ 'props.sv': checker(items) })).toEqual({ quiet: [4], small_d: [2, 5] });
  });

  it('lists an assertion in code that it steps over, unless that is a class', () => {
    const items = `class stimulus; function void draw(); assert (randomize()); endfunction endclass
      task automatic sample; assert (d < 9); endtask
      quiet: assert property (!ack);`;
    expect(Object.values(outcome({ 'props.sv': checker(items) }))).toEqual([
      [4],
      expect.stringMatching(/props\.sv:6: it stands in a task/),
    ]);
  });

  it('takes the new text of an assertion when it is read again', () => {
    const cwd = scratch({ 'props.sv': checker('one: assert property (!ack);') });
    svaloom(['ingest', 'props.sv', '-o', 'p'], { cwd });
    writeFileSync(join(cwd, 'props.sv'), checker('one: assert property (!req);'));
    expect(svaloom(['ingest', 'props.sv', '-o', 'p'], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, 'p/decisions.yaml'), 'utf8')).toMatch(/!req;/);
  });

  it('has lint tell a comment from an assertion that says something else', () => {
    const comment = '// If req is high, ack must be high in the next cycle.';
    const items = `${comment}\nslip: assert property (req |-> ack);\n${comment}\nright: assert property (req |=> ack);`;
    const { stdout, stderr } = svaloom(['lint', 'props.sv'], { cwd: scratch({ 'props.sv': checker(items) }) });
    expect((stdout + stderr).match(/.*comment-differs.*/g)).toEqual([expect.stringContaining('slip')]);
    expect(stdout + stderr).toContain('▔');
  });
});

describe('PSL', () => {
  const expected = { answer: [2, 3, 6], burst: [2] };

  it.each([
    ['Verilog', 'default clock = (posedge clk);', 'req && !ack'],
    ['VHDL', 'default clock is rising_edge(clk);', "req = '1' and not ack"],
  ])('reads a unit in the %s flavour', (_, clock, waiting) => {
    const unit = `vunit link(top) {\n${clock}\nanswer: assert always ((${waiting}) -> next ack);\nburst: assert never {req; req};\n}\n`;
    expect(outcome({ 'unit.psl': unit })).toEqual(expected);
  });

  it('loses no directive to stray text before it', () => {
    const unit = 'vunit link {\ndefault clock is rising_edge(clk); stray words\nburst: assert never {req; req};\n}\n';
    expect(outcome({ 'unit.psl': unit })).toEqual({ burst: [2] });
  });

  const architecture = (items) => `library ieee; use ieee.std_logic_1164.all;
    entity top is port (clk, rst_n, req, ack : in std_logic); end entity;
    architecture rtl of top is
      default clock is rising_edge(clk);
    begin
      ${items}
    end architecture;`;

  it('reads directives in an architecture, and in its comments', () => {
    const items = 'answer : assert always (req -> next ack);\n-- psl burst : assert never {req; req};';
    expect(outcome({ 'top.vhd': architecture(items) })).toEqual(expected);
  });

  it('aborts the attempt that starts at the edge which takes the abort away', () => {
    expect(outcome({ 'top.vhd': architecture('cut : assert always ((req -> next false) abort req);') })).toEqual({
      cut: [],
    });
  });
});

describe("a template's helper code", () => {
  it('runs in check, and is part of a monitor', () => {
    const property = `helper
      logic seen = 1'b0;
      always @(posedge clk) if (ack) seen <= 1'b1;
    endhelper
    req |-> !seen;`;
    const cwd = scratch({
      'rules.csv': 'id,text\nONCE,No req may follow an ack.\n',
      'top.sv': checker(''),
      'run.vcd': RUN,
    });
    svaloom(['ingest', 'rules.csv', '-o', 'p', '--rtl', 'top.sv'], { cwd });
    writeFileSync(join(cwd, 'p/decisions.yaml'), `ONCE:\n  property: |\n    ${property}\n`);
    expect(svaloom(['check', 'p', 'run.vcd', '--json'], { cwd }).json.rules.map(failedCycles)).toEqual([[5]]);
    expect(svaloom(['generate', 'p', '--target', 'monitor', '--strict', '-o', 'm.sv'], { cwd }).status).toBe(0);
  });
});
