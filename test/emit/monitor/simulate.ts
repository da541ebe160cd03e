import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { compileMonitor } from '../../../src/emit/monitor/monitor.js';
import { printSva } from '../../../src/sva/print.js';
import { scratch } from '../../support/tools.js';
import { QUICK_BUILD } from '../simulators.js';

export function run(folder, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} failed:\n${stderr.slice(0, 3000)}${stdout.slice(-1000)}`);
  return stdout;
}

function declare({ name, width, lsb, signed, widthExpression }) {
  const top = widthExpression ? `${printSva(widthExpression)} - 1` : lsb + width - 1;
  return `${signed ? 'signed ' : ''}${top === 0 ? '' : `[${top}:${lsb}] `}${name}`;
}

const portsOf = (scope) => [...scope.values()].filter(({ kind }) => kind !== 'parameter');
const parametersOf = (scope) => [...scope.values()].filter(({ kind }) => kind === 'parameter');

export function moduleOf(scope, items) {
  const parameters = parametersOf(scope).map(({ name, value }) => `parameter int ${name} = ${value}`);
  const ports = portsOf(scope).map((port) => `input logic ${declare(port)}`);
  return `module checks #(${parameters.join(', ')}) (${ports.join(', ')});\n${items.join('\n')}\nendmodule\n`;
}

/** A statement that prints an event of check `index` in the form that `cyclesIn` reads. */
export const report = (event, index) => `$display("${event} ${index} %0d", ($time - 5) / 10);`;

export function monitorItems(checks, scope) {
  return checks.flatMap((check, index) => {
    const { items, fails, triggered, unsupported } = compileMonitor(check, `m${index}`, scope);
    if (unsupported) throw new Error(`${printSva(check.body)}: ${unsupported}`);
    // An X in either wire would print as an event, and so show.
    const watch = (event, wire) => `always @(posedge clk) if (${wire} !== 1'b0) ${report(event, index)}`;
    return [...items, watch('failed', fails), watch('triggered', triggered)];
  });
}

/** Plays the rows, changing the signals at the clock edge as a design would. It overrides the parameters with `scope`'s. */
function benchOf(scope, rows) {
  const driven = portsOf(scope).filter(({ name }) => name !== 'clk');
  const bits = (row) => driven.map(({ name }) => row[name]).join('');
  const width = bits(rows[0]).length;
  const parameters = parametersOf(scope);
  const source = `module tb;
    ${parameters.map(({ name, value }) => `localparam int ${name} = ${value};`).join('\n')}
    reg clk = 0;
    reg [${width - 1}:0] rows [0:${rows.length}];
    reg [${width - 1}:0] row = ${width}'b${bits(rows[0])};
    integer cycle = 0;
    ${driven.map((port) => `wire ${declare(port)};`).join('\n')}
    wire next_rst_n;
  reg late_rst_n = 1'b${rows[0].rst_n};
  assign {${driven.map(({ name }) => (name === 'rst_n' ? 'next_rst_n' : name)).join(', ')}} = row;
  assign rst_n = late_rst_n;
  always @(negedge clk) late_rst_n <= next_rst_n;
    checks #(${parameters.map(({ name }) => `.${name}(${name})`).join(', ')}) dut (.*);
    initial begin
      $readmemb("rows.txt", rows);
      $dumpfile("run.vcd");
      $dumpvars(1, tb);
      repeat (${2 * rows.length}) #5 clk = !clk;
      #1 $finish;
    end
    always @(posedge clk) begin
      cycle <= cycle + 1;
      row <= rows[cycle + 1];
    end
  endmodule\n`;
  return { 'tb.sv': source, 'rows.txt': [...rows, rows.at(-1)].map(bits).join('\n') + '\n' };
}

const SIMULATORS = {
  icarus(folder) {
    run(folder, 'iverilog', '-g2012', '-o', 'sim', 'tb.sv', 'checks.sv');
    return run(folder, 'vvp', '-n', 'sim');
  },
  verilator(folder) {
    const quick = ['-O0', ...QUICK_BUILD, '-Wno-fatal', '-Wno-lint'];
    run(folder, 'verilator', '--binary', '--assert', '--trace', '--top-module', 'tb', ...quick, 'tb.sv', 'checks.sv');
    return run(folder, join(folder, 'obj_dir', 'Vtb'));
  },
};

/** Returns the simulator's own dump, and the cycles in which check `index` reported an event. */
export function simulate(simulator, module, scope, rows) {
  const folder = scratch({ 'checks.sv': module, ...benchOf(scope, rows) });
  const seen = new Map();
  for (const [, key, cycle] of SIMULATORS[simulator](folder).matchAll(/^(\w+ \d+) (\d+)$/gm)) {
    if (!seen.has(key)) seen.set(key, []);
    seen.get(key).push(Number(cycle));
  }
  return { vcd: join(folder, 'run.vcd'), cyclesIn: (event, index) => seen.get(`${event} ${index}`) ?? [] };
}
