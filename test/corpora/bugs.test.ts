import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkWaveform } from '../../src/check/check.js';
import { icarus, run, verilator } from '../emit/simulators.js';
import { svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { CORPORA, FIFO, generate, suiteOf } from './corpora.js';

const check = ({ spec }, waveform) => svaloom(['check', spec[0], waveform, ...spec.slice(1), '--json']);
const idsWith = (wanted, { rules }) => rules.filter(({ verdict }) => verdict === wanted).map(({ id }) => id);
const idsIn = (output, message) => new Set([...output.matchAll(message)].map(([, id]) => id));

it('the shipped waveform shows a bug without a simulator', () => {
  const { status, json } = check(FIFO, join(FIFO.folder, 'bug.vcd'));
  expect([status, idsWith('failed', json)]).toEqual([1, ['FIFO_FLUSH_EMPTIES', 'FIFO_COUNT_TRUE']]);
});

describe.skipIf(!hasTool('iverilog')).each(CORPORA)('the $name design under Icarus', (corpus) => {
  let folder, suite;
  beforeAll(async () => {
    folder = scratch();
    generate(corpus, folder, '--target', 'monitor');
    suite = await suiteOf(corpus);
  });

  /** The rules that the monitor flags. The waveform is left in run.vcd. */
  function simulate(bug) {
    const sources = [corpus.design, corpus.bench, 'checker.sv'];
    const output = icarus(folder, ['-DMONITOR', `-Ptb.BUG=${bug}`, ...sources], ['+vcd=run.vcd']);
    return idsIn(output, /^(?:ERROR|WARNING): \S+ (\w+):/gm);
  }

  it('passes when clean, with every rule triggered', () => {
    expect(simulate(0)).toEqual(new Set());
    const { status, json } = check(corpus, join(folder, 'run.vcd'));
    expect(status).toBe(0);
    const unproven = json.rules.filter(({ verdict }) => verdict !== 'passed');
    expect(new Set(unproven.map(({ id }) => id))).toEqual(new Set(corpus.waived));
  });

  it.each(corpus.bugs)('breaks $rule when $fault, as both the monitor and the waveform show', async ({ bug, rule }) => {
    const monitored = simulate(bug);
    expect(monitored).toContain(rule);
    expect(new Set(idsWith('failed', await checkWaveform(suite, join(folder, 'run.vcd'))))).toEqual(monitored);
  });
});

describe.skipIf(!hasTool('verilator'))('the bound checker under Verilator', () => {
  // Every rule of the FIFO has a form that Verilator knows, so it runs the default output.
  it.each(CORPORA)('catches bugs of $name, and passes the clean design', (corpus) => {
    const bugs = corpus.bugs.slice(0, corpus === FIFO ? undefined : 3); // Each instance adds to the build.
    const benches = [0, ...bugs.map(({ bug }) => bug)].map((bug) => `tb #(.BUG(${bug})) bug${bug} ();`);
    const folder = scratch({ 'all.sv': `module all;\n${benches.join('\n')}\nendmodule\n` });
    generate(corpus, folder, '--target', corpus === FIFO ? 'sva' : 'verilator');
    const sources = [corpus.design, corpus.bench, 'all.sv', 'checker.sv', 'bind.sv'];
    const output = verilator(folder, ['--top-module', 'all', ...sources]);
    const failures = (bug) => idsIn(output, new RegExp(`\\.bug${bug}\\.\\S+: (\\w+):`, 'g'));
    expect(failures(0)).toEqual(new Set());
    for (const { bug, rule } of bugs) expect(failures(bug)).toContain(rule);
  });
});

describe.skipIf(!hasTool('yosys'))('a bounded proof of the FIFO', () => {
  function prove(folder, bug) {
    const steps = [
      `read_verilog -sv -formal ${FIFO.design} ${join(FIFO.folder, 'design/proof.sv')} checker.sv`,
      `chparam -set BUG ${bug} proof; prep -flatten -top proof; memory_map; async2sync`,
      'sat -seq 12 -set-at 1 rst_n 0 -set-init-zero -set-assumes -prove-asserts -verify',
    ];
    return /SUCCESS|proof did fail/.exec(run(folder, 'yosys', '-p', steps.join('; ')).output)?.[0];
  }

  it('holds under the generated assumptions, and finds every bug', () => {
    const folder = scratch();
    generate(FIFO, folder, '--target', 'monitor', '--role', 'design');
    expect(prove(folder, 0)).toBe('SUCCESS');
    for (const { bug } of FIFO.bugs) expect(prove(folder, bug), `bug ${bug}`).toBe('proof did fail');
  });

  it('fails without the assumptions', () => {
    const folder = scratch();
    generate(FIFO, folder, '--target', 'monitor');
    expect(prove(folder, 0)).toBe('proof did fail');
  });
});
