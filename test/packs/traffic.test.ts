import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { benchOf, joinRuns, randomOf, vcdOf } from '../support/traffic/run.js';
import { SCENARIOS } from './scenarios.js';

const SEEDS = [1, 2, 3];
const hasIcarus = hasTool('iverilog', 'vvp');

describe.each(SCENARIOS)('$pack $variant', ({ pack, bus, parameters = {}, legal, breaches }) => {
  const ids = Object.keys(breaches);
  const runs = [...SEEDS.map((seed) => legal(randomOf(seed))), ...ids.map((id) => breaches[id](randomOf(7)))];
  const { rows, runOfCycle } = joinRuns(bus, runs);
  const folder = scratch({ 'run.vcd': vcdOf(bus.clock, rows), ...benchOf(bus.clock, rows, 'bus_checker') });
  const run = (...args) => svaloom(args, { cwd: folder });
  let rules, alarms;

  beforeAll(async () => {
    await run('init', 'bus', '--pack', pack);
    const table = join(folder, 'bus', 'signals.csv');
    for (const [name, value] of Object.entries(parameters))
      writeFileSync(
        table,
        readFileSync(table, 'utf8').replace(new RegExp(`^(${name},parameter,+)\\d+`, 'm'), `$1${value}`),
      );
    ({ rules } = JSON.parse(
      (await run('check', 'bus', 'run.vcd', '--drafts', '--json', '--max-failures', '9999')).stdout,
    ));
    alarms = rules.flatMap(({ id, failures }) => failures.map(({ cycle }) => ({ id, cycle, run: runOfCycle[cycle] })));
  });

  test('every rule is checked, and legal traffic raises nothing', () => {
    expect(
      rules.filter(({ verdict }) => !/^(?:passed|failed)$/.test(verdict)).map(({ id, verdict }) => `${id} ${verdict}`),
    ).toEqual([]);
    expect(alarms.filter((each) => each.run < SEEDS.length).slice(0, 5)).toEqual([]);
  });

  test.each(ids)('a breach of %s is caught', (id) => {
    const own = alarms.filter((each) => each.run === SEEDS.length + ids.indexOf(id));
    expect([...new Set(own.map((each) => each.id))]).toEqual(
      expect.arrayContaining(id.replace(/ \(.*/, '').split(' and ')),
    );
  });

  test.runIf(hasIcarus)('the monitor under Icarus raises the same alarms in the same cycles', async () => {
    await run('generate', 'bus', '--drafts', '--target', 'monitor', '-o', 'monitor.sv');
    execFileSync('iverilog', ['-g2012', '-o', 'bench', 'bench.sv', 'monitor.sv'], { cwd: folder });
    const { stdout } = spawnSync('vvp', ['-n', 'bench'], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26 });
    const raised = [...stdout.matchAll(/^(?:ERROR|WARNING): \S+ (\w+): .*\n\s*Time: (\d+)/gm)];
    const sorted = (list) => [...new Set(list)].sort();
    expect(sorted(raised.map(([, id, time]) => `${id} ${Math.floor(time / 10)}`))).toEqual(
      sorted(alarms.map(({ id, cycle }) => `${id} ${cycle}`)),
    );
  });
});
