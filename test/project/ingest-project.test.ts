import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';

const guide = (rows) =>
  `| Ref | Remark | Wording |\n|---|---|---|\n${rows.map(([id, text]) => `| ${id} | must be reviewed by the team before release | ${text} |\n`).join('')}`;
const FIRST = [
  ['R1', 'TX_EN must be low when TX_ERR is high.'],
  ['R2', 'The link must recover.'],
  ['R3', 'The link must be fair.'],
  ['R4', 'TX_EN must flicker.'],
];

function setUp(files = {}) {
  const cwd = scratch({ 'guide.md': guide(FIRST), ...files });
  return {
    cwd,
    run: (...args) => svaloom([...args, '--json'], { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}

test('a new edition lists its changes, keeps the work, and flags what was written for an older sentence', () => {
  const { cwd, run, read } = setUp();
  run('ingest', 'guide.md', '-o', 'p', '--text-column', 'Wording', '--clock', 'clk');
  writeFileSync(
    join(cwd, 'p/rules.csv'),
    read('p/rules.csv')
      .replace(/^id,text,source.*/, 'id,text,source,level')
      .replace(/^(R1,.*)$/m, '$1,low'),
  );
  writeFileSync(
    join(cwd, 'p/decisions.yaml'),
    '# Typed by hand.\nR2:\n  property: TX_ERR |=> !TX_ERR\nR3:\n  waived: Not checkable.\n',
  );
  run('decide', 'p', 'R4', '--reword', 'TX_EN is a single-cycle pulse.');

  writeFileSync(
    join(cwd, 'guide.md'),
    guide([
      FIRST[0],
      ['R2', 'The link must recover slowly.'],
      FIRST[3],
      ['R5', 'RX_DV must be low when TX_ERR is high.'],
    ]),
  );
  expect(run('ingest', 'guide.md', '-o', 'p').json.edition).toEqual({
    added: ['R5'],
    changed: ['R2'],
    removed: ['R3'],
    needsReview: ['R2', 'R3'],
  });
  expect(read('p/decisions.yaml')).toMatch(/# Typed by hand[^]*Not checkable/);
  expect(read('p/rules.csv')).toMatch(/^R1,.*,low$/m);
  expect(read('p/rules.previous.csv')).toContain('must be fair');

  const generated = run('generate', 'p');
  expect(generated.json.rules.map(({ status }) => status)).toEqual(['translated', 'open', 'translated', 'translated']);
  expect(generated.stderr).toMatch(/stale-decision[^]*orphan-decision/);
  expect(run('decide', 'p', 'R2', '--level', 'high').json.status).toBe('open');
  expect(run('decide', 'p', 'R2', '--confirm').json.status).toBe('translated');
});

test('a second document can be added, and a corrected signal table stays', () => {
  const { cwd, run, read } = setUp({ 'more.csv': 'id,text\nM1,TX_ERR must never be X.\n' });
  run('ingest', 'guide.md', '-o', 'p', '--text-column', 'Wording');
  writeFileSync(join(cwd, 'p/signals.csv'), 'name,width,active\nTX_EN,1,low\nTX_ERR,1,\n');
  expect(run('ingest', 'more.csv', '-o', 'p', '--add').json.rules.map(({ id }) => id)).toEqual([
    'R1',
    'R2',
    'R3',
    'R4',
    'M1',
  ]);
  expect(read('p/signals.csv')).toMatch(/TX_EN,signal,1,low/);
});

test("the design's ports give widths and directions, and the bind file uses its names", () => {
  const rtl = `module mac #(parameter W = 4) (input clk, input rst_n, output m_tx_en, input fault, input [W-1:0] m_lanes); endmodule`;
  const { run, read } = setUp({
    'mac.sv': rtl,
    'g.csv': 'id,text\nR1,TX_EN must be low when TX_ERR is high.\nR2,lanes must be one-hot when TX_EN is high.\n',
  });
  const { signals } = run(
    'ingest',
    'g.csv',
    '-o',
    'p',
    '--rtl',
    'mac.sv',
    '--prefix',
    'm_',
    '--map',
    'TX_ERR=fault',
  ).json;
  expect(signals).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'TX_EN', rtl: 'm_tx_en', direction: 'output', width: '1' }),
      expect.objectContaining({ name: 'lanes', width: 'W' }),
    ]),
  );
  expect(run('generate', 'p', '--bind', 'bind.sv').json.translated).toBe(2);
  expect(read('bind.sv').replace(/\s+/g, '')).toMatch(/bindmac.*\.W\(W\).*\.TX_ERR\(fault\)/);
});

test("a document's own table may be partial, but a name that a full one lacks is a slip", () => {
  const table = (...names) =>
    `| Signal | Width | Direction |\n|---|---|---|\n${names.map((name) => `| ${name} | 1 | input |\n`).join('')}\n`;
  const rules =
    '| ID | Rule |\n|---|---|\n| R1 | TX_EN must be low when TX_ERR is high. |\n| R2 | RX_DV must be low when RX_ERR is high. |\n';
  const { run } = setUp({ 'partial.md': table('TX_EN') + rules, 'full.md': table('TX_EN', 'TX_ERR', 'RX_DV') + rules });
  expect(['partial.md', 'full.md'].map((name) => run('generate', name).json.translated)).toEqual([2, 1]);
});
