import { spawn } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { BIN, svaloom, svaloomProcess } from '../support/cli.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { scratch } from '../support/tools.js';

const RULES = {
  A: 'ack is low when req is low.',
  B: 'kind must not be 3 when valid is high.',
  C: 'done is a single-cycle pulse.',
  D: 'push and pop are mutually exclusive.',
};
const table = (rules) =>
  `id,text\n${Object.entries(rules)
    .map((row) => `${row.join()}\n`)
    .join('')}`;

function setUp() {
  const cwd = scratch({
    'p/rules.csv': table(RULES),
    'p/signals.csv': WITH_SIGNALS['signals.csv'],
    'p/svaloom.yaml': 'name: bus\n',
  });
  return {
    cwd,
    generate: (...args) => svaloom(['generate', 'p', '-o', 'out.sv', ...args], { cwd }),
    read: (name = 'out.sv') => readFileSync(join(cwd, name), 'utf8'),
    write: (name, text) => writeFileSync(join(cwd, name), text),
  };
}

test('the same inputs give the same bytes anywhere, and an unchanged file is not rewritten', () => {
  const [here, there] = [setUp(), setUp()];
  here.generate();
  svaloomProcess(['generate', join(there.cwd, 'p'), '-o', join(there.cwd, 'other.sv')]);
  expect(there.read('other.sv')).toBe(here.read());
  const written = statSync(join(here.cwd, 'out.sv')).mtimeMs;
  expect(here.generate().stdout).toContain('out.sv is up to date.');
  expect(statSync(join(here.cwd, 'out.sv')).mtimeMs).toBe(written);
});

test("inserting a rule changes no other rule's lines", () => {
  const { generate, read, write } = setUp();
  generate();
  const before = read().split('\n');
  write('p/rules.csv', table({ FIRST: 'ack is low when valid is low.', ...RULES }));
  generate();
  const after = new Set(read().split('\n'));
  expect(before.filter((line) => !after.has(line))).toEqual([expect.stringContaining('checksum')]);
});

test('--check writes nothing and says what changed, by rule', () => {
  const { generate, read, write, cwd } = setUp();
  expect([generate('--check').status, existsSync(join(cwd, 'out.sv'))]).toEqual([1, false]);
  generate();
  expect(generate('--check').status).toBe(0);
  const before = read();
  write(
    'p/rules.csv',
    table({ A: 'If req is low then ack must be low.', B: RULES.B.replace('3', '2'), C: RULES.C, E: RULES.A }),
  );
  const { status, json } = generate('--check', '--json');
  expect([status, read()]).toEqual([1, before]);
  expect(json.changes).toEqual({ added: ['E'], removed: ['D'], meaningChanged: ['B'], wordingChanged: ['A'] });
});

test('a file of another origin, or one edited by hand, needs --force', () => {
  const { generate, read, write, cwd } = setUp();
  write('out.sv', 'module mine; endmodule\n');
  expect(generate()).toMatchObject({ status: 2, stderr: expect.stringContaining('not written by svaloom') });
  expect(generate('--force').status).toBe(0);
  write('out.sv', read().replaceAll('\n', '\r\n'));
  expect(generate('--check').status).toBe(0);
  appendFileSync(join(cwd, 'out.sv'), '// mine\n');
  expect(generate()).toMatchObject({ status: 2, stderr: expect.stringContaining('edited by hand') });
  expect(read()).toContain('// mine');
});

test('several projects are written together, or not at all', () => {
  const { cwd, read, write } = setUp();
  cpSync(join(cwd, 'p'), join(cwd, 'q'), { recursive: true });
  write(
    'q/svaloom.yaml',
    'name: port\ntop: port\ngenerate: { output: gen/port.sv, bind: gen/bind.sv, fileList: gen/port.f, covers: true }\n',
  );
  expect(svaloom(['generate', 'p', 'q', '--json'], { cwd }).json.rules).toHaveLength(8);
  expect(read('q/gen/port.f')).toMatch(/port\.sv\n(?:.*\/)?bind\.sv\n/);
  const before = read('p/bus_checker.sv');
  write('p/rules.csv', table({ A: RULES.A }));
  write('q/glossary.yaml', 'values: { size: nothing }');
  expect([svaloom(['generate', 'p', 'q'], { cwd }).status, read('p/bus_checker.sv')]).toEqual([2, before]);
});

test('--watch regenerates on save, and outlives a bad save', async () => {
  const { cwd, read, write } = setUp();
  const watcher = spawn(process.execPath, [BIN, 'generate', 'p', '-o', 'out.sv', '--watch'], { cwd });
  let errors = '';
  watcher.stderr.on('data', (chunk) => (errors += chunk));
  const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
  try {
    await eventually(() => expect(read()).toContain('kind != 3'));
    write('p/rules.csv', 'id,text\nA,"open');
    await eventually(() => expect(errors).toContain('malformed-csv'));
    write('p/rules.csv', table({ B: RULES.B.replace('3', '1') }));
    await eventually(() => expect(read()).toContain('kind != 1'));
  } finally {
    watcher.kill();
  }
});
