// Times `svaloom check` against Icarus running the same rules as a monitor, on the same stimulus.
// Usage: node bench/waveform.js [CYCLES]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { REPORT_MEMORY, SVALOOM } from './process.js';

const CYCLES = Number(process.argv[2] ?? 1_000_000);
const MAX_MEGABYTES = 300;

// Ten channels have ten rules each. `#` stands for the channel's number.
const CHANNELS = Array.from({ length: 10 }, (_, channel) => channel);
const SIGNALS = { valid: 1, ready: 1, done: 1, data: 32, kind: 2, count: 8, grant: 4 };
const PROPERTIES = [
  'valid# && !ready# |=> valid#',
  'valid# && !ready# |=> $stable(data#)',
  'valid# && !ready# |=> $stable(kind#)',
  'valid# |-> !$isunknown(data#)',
  "valid# |-> kind# != 2'b11",
  'valid# |-> ##[0:8] ready#',
  'valid# && ready# |-> ##2 done#',
  "valid# && ready# |=> count# == $past(count#) + 8'd1",
  '$fell(valid#) |-> $past(ready#)',
  'valid# |-> $onehot(grant#)',
];

const ports = CHANNELS.flatMap((channel) => Object.entries(SIGNALS).map(([name, width]) => [name + channel, width]));
const rules = CHANNELS.flatMap((channel) =>
  PROPERTIES.map((property, index) => [`C${channel}_R${index}`, property.replace(/(?<=[a-z])#/g, channel)]),
);
const lines = (...rows) => `${rows.flat().join('\n')}\n`;

// A source and a sink that keep the rules, but for a rare illegal `kind`, so that the two tools have something to agree on.
const STIMULUS = `module channel #(parameter SEED = 1) (
  input clk, output reg valid = 0, output reg ready = 0, output reg done = 0, output reg [31:0] data = 0,
  output reg [1:0] kind = 0, output reg [7:0] count = 0, output reg [3:0] grant = 1
);
  integer seed = SEED;
  reg [31:0] dice;
  reg [2:0] waited = 0;
  reg taken = 0;
  always @(posedge clk) begin
    dice = $random(seed);
    ready <= dice[0] || waited > 4;
    waited <= ready ? 0 : waited + 1;
    {done, taken} <= {taken, valid && ready};
    if (valid && ready) count <= count + 1;
    if (!valid || ready) begin
      valid <= dice[1];
      if (dice[1]) {data, kind, grant} <= {dice, dice[23:10] == 0, dice[2], 4'd1 << dice[4:3]};
    end
  end
endmodule
module tb;
  reg clk = 0, rst_n = 0;
  ${ports.map(([name, width]) => `wire [${width - 1}:0] ${name};`).join('\n')}
  ${CHANNELS.map((n) => `channel #(${n + 1}) channel${n} (clk, ${Object.keys(SIGNALS).map((name) => name + n)});`).join('\n')}
\`ifdef MONITOR
  bench_monitor monitor (.*);
\`endif
  initial begin
    if ($test$plusargs("dump")) begin $dumpfile("run.vcd"); $dumpvars(1, tb); end
    repeat (${2 * CYCLES}) #5 clk = !clk;
    #1 $finish;
  end
  initial #22 rst_n = 1;
endmodule
`;

const FILES = {
  'svaloom.yaml': lines('version: 1', 'name: bench', 'clock: clk', 'reset: rst_n'),
  'signals.csv': lines(
    'name,kind,width,active',
    'clk,clock,1,',
    'rst_n,reset,1,low',
    ports.map(([name, width]) => `${name},signal,${width},`),
  ),
  'rules.csv': lines(
    'id,text',
    rules.map(([id]) => `${id},The channel must keep its protocol.`),
  ),
  'decisions.yaml': lines(rules.map(([id, property]) => `${id}:\n  property: ${JSON.stringify(property)}`)),
};

function measure(folder) {
  const run = (command, args, status = 0) => {
    const started = performance.now();
    const result = spawnSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
    if (result.status !== status && result.status !== 0)
      throw new Error(`${command} failed: ${result.error ?? result.stderr}`);
    return { ...result, seconds: (performance.now() - started) / 1000 };
  };
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  run(process.execPath, [SVALOOM, 'generate', '.', '--target', 'monitor', '-o', 'monitor.sv']);
  const monitor = readFileSync(join(folder, 'monitor.sv'), 'utf8');
  const [, module] = /^module (\w+)/m.exec(monitor);
  writeFileSync(join(folder, 'tb.sv'), STIMULUS.replace('bench_monitor', module) + monitor);
  run('iverilog', ['-g2012', '-s', 'tb', '-o', 'bare', 'tb.sv']);
  run('iverilog', ['-g2012', '-s', 'tb', '-DMONITOR', '-o', 'monitored', 'tb.sv']);
  run('vvp', ['-n', 'bare', '+dump']);
  const [bare, icarus] = ['bare', 'monitored'].map((program) => run('vvp', ['-n', program]));
  const check = run(process.execPath, ['--import', REPORT_MEMORY, SVALOOM, 'check', '.', 'run.vcd', '--json'], 1);

  const results = JSON.parse(check.stdout).rules;
  const reported = (id) => icarus.stdout.split(`${id}:`).length - 1;
  const odd = results.filter(
    ({ id, verdict, failureCount }) => !['passed', 'failed'].includes(verdict) || failureCount !== reported(id),
  );
  if (odd.length > 0 || results.length !== rules.length)
    throw new Error(`The tools disagree on ${odd.map(({ id }) => id)}`);
  const failures = results.reduce((sum, { failureCount }) => sum + failureCount, 0);
  const megabytes = Number(/^peak (\d+)/m.exec(check.stderr)[1]) / 1024;
  const met = check.seconds <= icarus.seconds && megabytes < MAX_MEGABYTES;
  const size = statSync(join(folder, 'run.vcd')).size / 2 ** 20;
  console.log(
    `${rules.length} rules, ${CYCLES} cycles, ${size.toFixed(0)} MB of VCD; both tools find ${failures} failures`,
  );
  console.log(`  svaloom check: ${check.seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
  console.log(
    `  Icarus with the monitor: ${icarus.seconds.toFixed(1)} s (the stimulus alone: ${bare.seconds.toFixed(1)} s)`,
  );
  console.log(`  Goal, no slower than Icarus and under ${MAX_MEGABYTES} MB: ${met ? 'met' : 'MISSED'}`);
  return met;
}

if (spawnSync('iverilog', ['-V']).error) {
  console.log('Skipping the waveform benchmark, which needs Icarus Verilog.');
} else {
  const folder = mkdtempSync(join(tmpdir(), 'svaloom-bench-'));
  try {
    if (!measure(folder)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
