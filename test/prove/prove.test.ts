import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { BIN, ROOT, svaloom, svaloomProcess } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';

const counter = (
  bits,
  limit,
) => `module counter(input clk, input rst_n, input up, output reg [${bits - 1}:0] n, output reg top);
  always @(posedge clk)
    if (!rst_n) begin n <= 0; top <= 0; end
    else if (up && n < ${limit}) begin n <= n + 1; top <= n == ${limit} - 1; end
endmodule\n`;
const PROVE = ['prove', 'p', '--rtl', 'counter.v', '--drafts'];

function project(rules, design = counter(6, 40)) {
  const rows = rules.map((text, index) => `R${index + 1},"${text}"\n`);
  const cwd = scratch({
    'rules.csv': `id,text\n${rows.join('')}`,
    'counter.v': design,
    'broken.v': 'module counter(input clk); wire = ; endmodule\n',
  });
  svaloom(['ingest', 'rules.csv', '-o', 'p', '--rtl', 'counter.v'], { cwd });
  return cwd;
}

const verdicts = ({ json }) => json.rules.map(({ verdict, assumed }) => (assumed ? 'assumed' : verdict));
/** Its rule fails only after millions of cycles. */
const endless = () => project(['top must be low.'], counter(24, 16_000_000));

it('says how to install Yosys', () => {
  const { status, stderr } = svaloomProcess(PROVE, { cwd: project(['top must be low.']), env: { PATH: scratch() } });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/install/i)]);
});

describe.skipIf(!hasTool('yosys', 'yosys-abc'))('prove', () => {
  it('proves, refutes far from the reset, and tells what is never triggered; check replays the failure', () => {
    const cwd = project(['n must not exceed 40.', 'top must be low.', 'If n is equal to 63, top must be high.']);
    const result = svaloom([...PROVE, '--json', '--keep', 'kept'], { cwd });
    expect([result.status, verdicts(result)]).toEqual([1, ['proved', 'failed', 'never-triggered']]);
    const { vcd, cycle } = result.json.rules[1];
    expect(cycle).toBeGreaterThan(40);
    expect(svaloom(['check', 'p', vcd, '--drafts', '--json'], { cwd }).json.rules[1].failures[0].cycle).toBe(cycle);
    expect(readdirSync(join(cwd, 'kept'))).toEqual(expect.arrayContaining(['harness.sv', 'proof.sby']));
  });

  it("assumes the environment's rules", () => {
    const cwd = project([
      'If n is equal to 9, up must be low in the next cycle.',
      'up must be low.',
      'top must be low.',
    ]);
    expect(verdicts(svaloom([...PROVE, '--json'], { cwd }))).toEqual(['assumed', 'assumed', 'proved']);
  });

  it('proves nothing under assumptions that contradict each other', () => {
    const { status, stderr } = svaloom(PROVE, {
      cwd: project(['up must be low.', 'up must be high.', 'top must be low.']),
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('contradictory-assumptions')]);
  });

  it("passes on Yosys's message about a design that it cannot read", () => {
    const { status, stderr } = svaloom(['prove', 'p', '--rtl', 'broken.v', '--top', 'counter', '--drafts'], {
      cwd: project(['top must be low.']),
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/broken\.v:1.*syntax error/)]);
  });

  it('gives the depth that it reached when the time is up', () => {
    const { json } = svaloom([...PROVE, '--json', '--time-limit', '5'], { cwd: endless() });
    expect(json.rules).toMatchObject([{ verdict: 'bounded', depth: expect.any(Number) }]);
  });

  it('leaves no process and no file behind on Ctrl-C', async () => {
    const temporary = scratch();
    const child = spawn(process.execPath, [BIN, ...PROVE], {
      cwd: endless(),
      env: { ...process.env, TMPDIR: temporary },
      stdio: 'ignore',
    });
    const ended = once(child, 'exit');
    const engines = () =>
      spawnSync('ps', ['-o', 'pid=,comm=', '--ppid', String(child.pid)], { encoding: 'utf8' }).stdout.match(
        /\d+(?= .*abc)/g,
      );
    let running;
    while (child.exitCode === null && !(running = engines())) await sleep(100);
    child.kill('SIGINT');
    await ended;
    await sleep(200);
    const states = spawnSync('ps', ['-o', 'stat=', '-p', running.join()], { encoding: 'utf8' }).stdout;
    expect([states.replace(/Z.*|\s/g, ''), readdirSync(temporary)]).toEqual(['', []]);
  });

  it('proves the FIFO corpus, and refutes a seeded bug', () => {
    const fifo = join(ROOT, 'corpora/fifo');
    const run = (bug) =>
      svaloom([
        'prove',
        fifo,
        '--rtl',
        join(fifo, 'design/fifo.sv'),
        '--drafts',
        '-G',
        `BUG=${bug}`,
        '-o',
        scratch(),
        '--json',
      ]);
    expect(new Set(verdicts(run(0)))).toEqual(new Set(['proved', 'assumed', 'not-evaluated']));
    expect(verdicts(run(3))).toContain('failed');
  });
});
