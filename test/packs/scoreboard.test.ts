import { describe, expect, test } from 'vitest';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';
import { joinRuns, vcdOf } from '../support/traffic/run.js';

/** The cycles of `run` in which the one rule fails, with "end" for the end of the run. */
async function failuresOf(glossary, widths, rule, run) {
  const idle = Object.fromEntries(Object.keys(widths).map((name) => [name, 0]));
  const { rows } = joinRuns({ widths, idle, reset: 'rst_n', active: 0 }, [run]);
  const signals = Object.entries(widths).map(([name, width]) => `${name},signal,${width},`);
  const folder = scratch({
    'p/svaloom.yaml': 'version: 1\nname: p\n',
    'p/signals.csv': ['name,kind,width,active', 'clk,clock,1,', 'rst_n,reset,1,low', ...signals].join('\n'),
    'p/rules.csv': `id,text\nR,"${rule}"\n`,
    'p/glossary.yaml': glossary,
    'run.vcd': vcdOf('clk', rows),
  });
  const { stdout, stderr } = await svaloom(['check', 'p', 'run.vcd', '--drafts', '--json'], { cwd: folder });
  expect(stdout, stderr).not.toBe('');
  const { verdict, failures, reason } = JSON.parse(stdout).rules.find(({ id }) => id === 'R');
  expect(verdict, reason).toMatch(/^(?:passed|failed)$/);
  return failures.map(({ cycle }) => (cycle === rows.length - 1 ? 'end' : cycle - 3));
}

describe('a scoreboard between two interfaces', () => {
  const glossary = `channels:
  inlet: { valid: push, fields: [din] }
  outlet: { valid: pop, fields: [dout] }
transactions:
  word: { called: word, request: inlet, response: outlet }
`;
  const [push, pop] = [(din) => ({ push: 1, din }), (dout) => ({ pop: 1, dout })];
  const rule = 'Each word that enters on inlet leaves on outlet, unchanged and in order.';

  test.each([
    ['words that pass', [push(1), push(2), { ...push(3), ...pop(1) }, pop(2), pop(3)], []],
    ['a changed word', [push(1), pop(5)], [1]],
    ['swapped words', [push(1), push(2), pop(2), pop(1)], [2, 3]],
    ['a lost word', [push(1), push(2), pop(1)], ['end']],
    ['a word from nowhere', [push(1), pop(1), pop(1)], [2]],
  ])('%s', async (_, run, failures) => {
    expect(await failuresOf(glossary, { push: 1, pop: 1, din: 8, dout: 8 }, rule, run)).toEqual(failures);
  });
});

describe.each([
  'A read returns the data of the last write to the same address.',
  'Every read must return the value written by the most recent write to that register.',
])('read after write: %s', (rule) => {
  const glossary = `channels:
  store: { called: write, valid: wr, key: addr, fields: [wdata], has: { data | value: wdata } }
  load: { called: read, valid: rd, key: addr, fields: [rdata], has: { data | value: rdata } }
transactions:
  register: { request: store, response: load, latest: true, kept: true }
`;
  const [write, read] = [(addr, wdata) => ({ wr: 1, addr, wdata }), (addr, rdata) => ({ rd: 1, addr, rdata })];

  test.each([
    [
      'the latest value, as often as it is read',
      [read(1, 9), write(1, 4), write(2, 5), write(1, 6), read(1, 6), read(2, 5), read(1, 6)],
      [],
    ],
    ['a stale value', [write(1, 4), write(1, 6), read(1, 4)], [2]],
    ["another register's value", [write(1, 4), write(2, 5), read(1, 4), read(1, 5)], [3]],
  ])('%s', async (_, run, failures) => {
    expect(await failuresOf(glossary, { wr: 1, rd: 1, addr: 4, wdata: 8, rdata: 8 }, rule, run)).toEqual(failures);
  });
});
