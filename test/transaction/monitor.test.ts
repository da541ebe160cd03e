import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../emit/monitor/simulate.js';
import { svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { axiBus, burst, playAxi, randomBursts } from '../support/traffic/axi.js';
import { benchOf, joinRuns, randomOf, vcdOf } from '../support/traffic/run.js';

const BUS = axiBus('axi4');
const cwd = scratch();
svaloom(['init', 'bus', '--pack', 'axi4'], { cwd });

function checked(runs, ...flags) {
  const { rows } = joinRuns(BUS, runs);
  writeFileSync(join(cwd, 'run.vcd'), vcdOf(BUS.clock, rows));
  return { rows, ...svaloom(['check', 'bus', 'run.vcd', '--drafts', ...flags], { cwd }) };
}

const random = randomOf(11);
const planned = randomBursts(random, 'axi4', 40);
const legal = checked([playAxi(random, 'axi4', planned)], '--transactions', '--json');

describe('check', () => {
  it('lists each transaction once, with its request, its beats and its response', () => {
    const { transactions } = legal.json;
    expect(transactions.map(({ status }) => status)).toEqual(planned.map(() => 'complete'));
    for (const { kind, request, data, response } of transactions) {
      const [length, id] =
        kind === 'write' ? [request.fields.AWLEN, request.fields.AWID] : [request.fields.ARLEN, request.fields.ARID];
      expect(data.length).toBe(parseInt(length.replace("'h", ''), 16) + 1);
      expect(kind === 'write' ? response[0].fields.BID : data.at(-1).fields.RID).toBe(id);
    }
  });

  it('shows the transactions that a failure involves, and no others', () => {
    const bursts = [
      burst('read'),
      burst('write', { ID: 1 }),
      burst('write', { ID: 2, LEN: 3, beats: 2 }),
      burst('write', { ID: 3, unanswered: true }),
    ];
    const { json } = checked([playAxi(randomOf(2), 'axi4', bursts)], '--json');
    const failed = json.rules.filter(({ verdict }) => verdict === 'failed');
    const involved = failed.map(({ failures }) =>
      failures[0].transactions.map(({ request, status }) => `${request.fields.AWID} ${status}`),
    );
    expect(involved.sort()).toEqual([['2 complete'], ['3 open']]);
    expect(svaloom(['check', 'bus', 'run.vcd', '--drafts'], { cwd }).stdout).toMatch(
      /write 2 +cycles \d+ to \d+ +complete +.*AWID=2.*; 2 beats at/,
    );
  });
});

describe.skipIf(!hasTool('verilator', 'make', 'g++'))('the UVM monitor', () => {
  it('recognises under Verilator the transactions that check lists', () => {
    expect(svaloom(['generate', 'bus', '--drafts', '--uvm', 'monitor.sv'], { cwd }).status).toBe(0);
    const monitor = readFileSync(join(cwd, 'monitor.sv'), 'utf8');
    const { rows, json } = legal;
    const files = benchOf(
      BUS.clock,
      rows.map((row) =>
        Object.fromEntries(Object.entries(row).map(([name, bits]) => [name, bits.replaceAll('x', '0')])),
      ),
      'bus_tap',
    );
    const unused = [...monitor.slice(monitor.indexOf('module bus_tap')).matchAll(/input (logic.* (\w+))/g)].filter(
      ([, , name]) => !(name in rows[0]) && name !== BUS.clock,
    );
    files['bench.sv'] = files['bench.sv'].replace(
      'bus_tap',
      `${unused.map(([, port]) => `${port} = 0;`).join(' ')} initial #1 under_test.bus.log_transactions = 1; bus_tap`,
    );
    const folder = scratch({ ...files, 'monitor.sv': monitor });
    const quick = ['-O0', '-MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0', '-Wno-fatal', '-Wno-lint'];
    run(
      folder,
      'verilator',
      '--binary',
      '-DSVALOOM_NO_UVM',
      '--top-module',
      'bench',
      ...quick,
      'monitor.sv',
      'bench.sv',
    );
    const seen = [...run(folder, join(folder, 'obj_dir', 'Vbench')).matchAll(/: (\w+ from \d+ to \d+):(.*)/g)];
    // Verilator has no X, so the data of unused lanes is left out of the comparison.
    const isCompared = ([name]) => name in rows[0] && !name.endsWith('DATA');
    const theirs = seen.map(([, head, fields]) =>
      [
        head,
        ...fields
          .trim()
          .split(' ')
          .map((each) => each.split('='))
          .filter(isCompared),
      ].join(' '),
    );
    const ours = json.transactions.map(({ kind, start, end, request, data, response }) => {
      const fields = [request, ...data, ...response].flatMap((beat) => Object.entries(beat.fields)).filter(isCompared);
      return [
        `${kind} from ${10 * start + 5} to ${10 * end + 5}`,
        ...fields.map(([name, value]) => [name, value.replace("'h", '')]),
      ].join(' ');
    });
    expect(theirs.sort()).toEqual(ours.sort());
  });
});

it("ties a prefixed bus to the design's own clock and reset, whatever its polarity", () => {
  const renamed = legal.rows.map(({ ARESETn, ...rest }) => ({
    rst: ARESETn === '1' ? '0' : '1',
    ...Object.fromEntries(Object.entries(rest).map(([name, bits]) => [`s_axi_${name.toLowerCase()}`, bits])),
  }));
  writeFileSync(join(cwd, 'design.vcd'), vcdOf('clk', renamed));
  const { json, stderr } = svaloom(['check', 'bus', 'design.vcd', '--drafts', '--json'], { cwd });
  expect(json.rules.map(({ verdict }) => verdict)).toEqual(legal.json.rules.map(({ verdict }) => verdict));
  expect(stderr + JSON.stringify(json.diagnostics)).toContain('ARESETn is tied to !rst');
});
