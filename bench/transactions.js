// Times `svaloom check` with the whole AXI4 pack at two lengths, and against Icarus running the same monitor.
// Usage: node bench/transactions.js [CYCLES]
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { medians, SVALOOM, timeNode, timeProcess } from './process.js';

const CYCLES = Number(process.argv[2] ?? 1_000_000);
const GOALS = { speedUp: 5, memoryGrowth: 1.5, timeGrowth: 1.5 };

/** The tests' traffic generator, which is written from the protocol and not from the pack. */
async function traffic() {
  const resolveDir = fileURLToPath(new URL('../test/support/traffic', import.meta.url));
  const stdin = { contents: "export * from './axi.js'; export * from './run.js';", resolveDir };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}

/** One stretch of traffic, played again and again. Each starts with a reset. */
function writeDump(path, vcd, rows, cycles) {
  const [head, body] = vcd.split(/(?<=\$enddefinitions \$end\n)/);
  const rounds = Math.max(1, Math.round(cycles / rows));
  writeFileSync(path, head);
  for (let round = 0; round < rounds; round++)
    appendFileSync(
      path,
      body.replace(/^#(\d+)/gm, (_, time) => `#${Number(time) + 10 * rows * round}`),
    );
  return rounds * rows;
}

async function measure(folder) {
  const run = (command, ...args) => {
    const result = timeProcess(command, args, { cwd: folder });
    if (/ERROR/.test(result.stdout)) throw new Error(`${command} failed: ${result.stdout.slice(-500)}`);
    return result;
  };
  const { axiBus, benchOf, joinRuns, playAxi, randomBursts, randomOf, vcdOf } = await traffic();
  const [bus, random] = [axiBus('axi4'), randomOf(1)];
  const { rows } = joinRuns(
    bus,
    Array.from({ length: 25 }, () => playAxi(random, 'axi4', randomBursts(random, 'axi4', 24))),
  );
  run(process.execPath, SVALOOM, 'init', 'bus', '--pack', 'axi4');
  run(process.execPath, SVALOOM, 'generate', 'bus', '--drafts', '--target', 'monitor', '-o', 'monitor.sv');
  const ports = readFileSync(join(folder, 'monitor.sv'), 'utf8').matchAll(/^ {2}input logic .*?(\w+),?$/gm);
  const unused = [...ports]
    .filter(([, name]) => !(name in rows[0]) && name !== bus.clock)
    .map(([, name]) => `.${name}('0), `);
  const timeIcarus = (stimulus) => {
    for (const [name, text] of Object.entries(benchOf(bus.clock, stimulus, 'bus_checker')))
      writeFileSync(join(folder, name), text.replace('(.*)', `(${unused.join('')}.*)`));
    run('iverilog', '-g2012', '-o', 'sim', 'bench.sv', 'monitor.sv');
    return medians(5, () => run('vvp', '-n', 'sim'))[0].cpu;
  };
  // Icarus plays the traffic only once, so the time that it takes to start would weigh far more than that of `check`.
  const simulate = () => ({ cpu: timeIcarus(rows) - timeIcarus(rows.slice(0, 2)), cycles: rows.length - 2 });
  const check = (wanted) => {
    const cycles = writeDump(join(folder, 'run.vcd'), vcdOf(bus.clock, rows), rows.length, wanted);
    return { ...timeNode([SVALOOM, 'check', 'bus', 'run.vcd', '--drafts'], 0, folder), cycles };
  };
  const [short, before, long, after] = [check(CYCLES / 10), simulate(), check(CYCLES), simulate()];

  // CPU time, since other jobs change it less. That of `check` includes its helper threads.
  const perCycle = ({ cpu, cycles }) => cpu / cycles;
  const icarus = (perCycle(before) + perCycle(after)) / 2;
  const found = {
    speedUp: icarus / perCycle(long),
    memoryGrowth: long.megabytes / short.megabytes,
    timeGrowth: perCycle(long) / perCycle(short),
  };
  const met =
    found.speedUp >= GOALS.speedUp && found.memoryGrowth <= GOALS.memoryGrowth && found.timeGrowth <= GOALS.timeGrowth;
  for (const { cycles, seconds, cpu, megabytes } of [short, long])
    console.log(
      `svaloom check, ${cycles} cycles: ${seconds.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB`,
    );
  console.log(
    `Icarus with the monitor, ${rows.length} cycles: ${(1e6 * icarus).toFixed(0)} µs of CPU a cycle, against ${(1e6 * perCycle(long)).toFixed(0)}`,
  );
  console.log(
    `Goal, linear time, flat memory and ${GOALS.speedUp} times as fast as Icarus: ${met ? 'met' : 'MISSED'} (${found.speedUp.toFixed(1)} times)`,
  );
  return met;
}

if (spawnSync('iverilog', ['-V']).error) {
  console.log('Skipping the benchmark of transactions, which needs Icarus Verilog.');
} else {
  const folder = mkdtempSync(join(tmpdir(), 'svaloom-bench-'));
  try {
    if (!(await measure(folder))) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
