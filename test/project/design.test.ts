import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';

const DESIGN = `module dut #(parameter BASE = 0, parameter int unsigned TOP = 64, parameter C_LANES = 2) (
  input clk, input rst_n, input go, input [39:0] addr, input [0:7] tag, input [0:C_LANES-1] lane);
endmodule`;

function setUp(rules) {
  const cwd = scratch({
    'dut.sv': DESIGN,
    'doc.csv': `id,text\n${rules.map((text, at) => `R${at},${text}\n`).join('')}`,
  });
  const run = (...args) => svaloom([...args, '--json'], { cwd });
  const read = (name) => readFileSync(join(cwd, 'p', name), 'utf8');
  return {
    run,
    read,
    ingest: (...flags) => run('ingest', 'doc.csv', '-o', 'p', '--rtl', 'dut.sv', ...flags),
    generate: () => run('generate', 'p', '--drafts', '-o', 'p/out.sv').json.rules,
    edit: (name, change) => writeFileSync(join(cwd, 'p', name), change(read(name))),
  };
}

test('a port that counts upwards is read as a whole, and never by an index that would be mirrored', () => {
  const { ingest, generate, read } = setUp([
    'tag must not be 255 when go is high.',
    'lane must be non-zero when go is high.',
    'tag[0] must be low when go is high.',
    'The MSB of tag must be low when go is high.',
  ]);
  ingest();
  const rules = generate();
  expect(rules.map(({ status }) => status)).toEqual(['translated', 'translated', 'open', 'open']);
  expect(rules[3].reason).toContain('counts its bits upwards');
  expect(read('out.sv')).toContain('input logic [7:0] tag');
});

test('parameters keep the type that the design gives them, and wide numbers get a size', () => {
  const { ingest, generate, read } = setUp([
    'addr must be at least BASE.',
    'addr must be less than TOP.',
    'addr must not be 0x100000000.',
  ]);
  ingest();
  generate();
  expect(read('out.sv')).toMatch(/parameter BASE = 0,\s+parameter logic \[31:0\] TOP = 64[^]*addr != 36'h100000000/);
});

test('names that the design lacks are listed, and a map is remembered', () => {
  const { ingest, read } = setUp(['NLANES must be at least 1.', 'USER_BIT must be low when go is high.']);
  expect(ingest().stderr).toMatch(/no port or parameter of dut: (?=.*NLANES)(?=.*USER_BIT)/);
  ingest('--map', 'NLANES=C_LANES');
  const mapped = read('signals.csv');
  expect(mapped).toMatch(/^NLANES,parameter,.*C_LANES/m);
  expect(ingest().stderr).toContain('of dut: USER_BIT [untied-name]');
  expect(read('signals.csv')).toBe(mapped);
});

test('a new edition keeps the columns that the user added, and says where the design overrides a fact', () => {
  const { ingest, read, edit } = setUp(['tag must be 0 when go is low.']);
  ingest();
  const addColumn = (title, key) => (text) =>
    text.replace(/^.+/, `$&,${title}`).replace(new RegExp(`^${key},.*`, 'm'), '$&,"a, b"');
  edit('rules.csv', addColumn('owner', 'R0'));
  edit('signals.csv', (text) => addColumn('pad', 'go')(text).replace(/^(go,.*)input/m, '$1output'));
  expect(ingest().stderr).toContain('go (direction input, not output)');
  expect(read('rules.csv')).toMatch(/,owner\nR0,.*,"a, b"\n/);
  expect(read('signals.csv')).toMatch(/,pad\n[^]*^go,.*,"a, b"$/m);
});

test('a cover is of the whole sequence, and is reviewed when its sentence changes', () => {
  const { ingest, run, generate, edit } = setUp(['If go is high then tag must be 1 in the next cycle.']);
  ingest();
  run('decide', 'p', 'R0', '--directive', 'cover');
  expect(generate()[0].assertions).toMatchObject([
    { directive: 'cover', property: expect.stringMatching(/\) go ##1 \(tag == 1\)$/) },
  ]);
  edit('rules.csv', (text) => text.replace('be 1', 'be 2'));
  expect(generate()[0].status).toBe('open');
});

test('flags cannot overwrite the project, nor make a reset of a vector', () => {
  const { ingest, run, read } = setUp(['tag must be 0 when go is low.']);
  ingest();
  const rules = read('rules.csv');
  expect(run('generate', 'p', '-o', 'p/rules.csv', '--force').status).toBe(2);
  expect(read('rules.csv')).toBe(rules);
  expect(run('generate', 'p', '--reset', 'addr').stderr).toContain('addr has 40 bits');
  expect(run('generate', 'p', '--clock', 'clck').stderr).toContain('the clock clck is not in the signal table');
});
