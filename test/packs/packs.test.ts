import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packNames } from '../../src/project/packs.js';
import { ROOT, svaloom } from '../support/cli.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { scratch } from '../support/tools.js';

const json = (args, cwd) => JSON.parse(svaloom([...args, '--json'], { cwd }).stdout);
const propertiesOf = ({ rules }) =>
  rules.map(({ id, status, assertions }) => [id, status, assertions.map((each) => each.property)]);

test.each(packNames())('every rule of %s has a draft, which says the same once it is accepted', (pack) => {
  const cwd = scratch();
  svaloom(['init', 'bus', '--pack', pack], { cwd });
  const drafted = json(['generate', 'bus', '--drafts'], cwd);
  expect(drafted.rules.filter(({ status }) => status !== 'translated')).toEqual([]);
  expect(json(['accept', 'bus', '--all'], cwd).clusters.filter(({ file }) => !file)).toEqual([]);
  expect(propertiesOf(json(['generate', 'bus'], cwd))).toEqual(propertiesOf(drafted));
});

describe('a pack is vocabulary', () => {
  const read = async (pack, text, files = {}) => {
    const { outcomes } = await translateSentences([text], { 'svaloom.yaml': `pack: ${pack}\n`, ...files });
    return outcomes[0].rule.status === 'translated' ? bodiesOf(outcomes[0].rule) : outcomes[0].rule.status;
  };

  test.each([
    ['axi4', 'A write response must not precede its write request.', 'BVALID && !write_lost |-> B_after_AW'],
    ['axi4', 'A write response must precede its write request.', 'BVALID && !write_lost |-> !B_after_AW'],
    ['axi4', 'A write response may precede its write request.', 'open'],
    ['axi4', 'A wrapping read has 3 or 5 beats.', 'ARVALID && ARBURST == WRAP |-> (ARLEN + 1) inside {3, 5}'],
    ['axi4', 'BID must match the AWID of an outstanding write.', 'BVALID && !write_lost |-> B_after_AW'],
    ['axi4', 'The ID of a write response must match the ID of its request.', 'open'],
    ['axi4', 'On a Lite interface, BRESP is never EXOKAY.', 'waived'],
    ['axi4', 'BRESP must not be EXOKAY.', 'BVALID |-> BRESP != EXOKAY'],
    ['axi4', 'BRESP must be OKAY when the write address is accepted.', 'open'],
    [
      'axi4',
      'BRESP must be OKAY for a wrapping write.',
      'BVALID && B_matched && !write_lost && B_AWBURST == WRAP && B_after_AW |-> BRESP == OKAY',
    ],
    ['axi4', 'A fixed read must not be longer than 16 beats.', 'ARVALID && ARBURST == FIXED |-> ARLEN + 1 <= 16'],
    ['axi4', 'No read is exclusive.', 'ARVALID |-> !ARLOCK'],
    ...[
      'The number of read beats matches ARLEN.',
      'The number of read beats is ARLEN + 1.',
      'The number of beats in a read equals ARLEN + 1.',
    ].map((text) => [
      'axi4',
      text,
      'RVALID && R_matched && !read_lost && (RLAST || R_beat + 1 >= R_ARLEN + 1) |-> R_beat + (RLAST ? 1 : 2) == R_ARLEN + 1',
    ]),
    ['axi4', 'The value 3 must not be used on ARBURST when ARVALID is high.', 'ARVALID |-> ARBURST != 3'],
    ['obi', 'A write transaction with prot == 2 must have dbg = 0.', 'req && we && prot == 2 |-> !dbg'],
    ['obi', 'Transactions with prot not in {1, 2} must use dbg = 1.', 'req && !(prot inside {1, 2}) |-> dbg'],
    ['obi', 'Transactions that are not exclusive must have dbg = 0.', 'req && !(atop[5] && atop[4:1] == 1) |-> !dbg'],
    ['obi', 'addr must be atomic.', 'open'],
    ['tl-ul', 'a_param must be 0.', 'a_valid |-> a_param == 0'],
    [
      'tl-ul',
      'a_mask must be non-zero for Get and PutFullData (but not for PutPartialData).',
      'a_valid && (a_opcode == Get || a_opcode == PutFullData) && a_opcode != PutPartialData |-> a_mask != 0',
    ],
  ])('%s: %s', async (pack, text, expected) => expect(await read(pack, text)).toBe(expected));

  test("that a project's glossary overrides", async () => {
    const glossary = 'channels:\n  AR: { has: { wrapping: ARBURST == 3 } }\n';
    expect(await read('axi4', 'A wrapping read has 2 beats.', { 'glossary.yaml': glossary })).toBe(
      'ARVALID && ARBURST == 3 |-> ARLEN + 1 == 2',
    );
  });
});

test('a rule is waived when all the versions in its row are excluded', () => {
  const rows = ['APB2, APB3', 'APB3, APB4', 'from APB3'].map((cell, at) => `|V${at}|${cell}|PSEL is never X.|\n`);
  const cwd = scratch({ 'guide.md': `|Id|Version|Rule|\n|-|-|-|\n${rows.join('')}` });
  svaloom(['ingest', 'guide.md', '--pack', 'apb', '-o', 'bus'], { cwd });
  const { rules } = json(['generate', 'bus', '--drafts'], cwd);
  expect(rules.slice(0, 3).map(({ status }) => status)).toEqual(['waived', 'translated', 'translated']);
});

test("a team's pack can build on a shipped one", () => {
  const cwd = scratch({
    'ours.yaml':
      'include: [apb]\nconditions:\n  secure access: PSEL && !PPROT[1]\nrules: |\n  id,text\n  OURS,PWRITE is low during a secure access.\n',
  });
  svaloom(['init', 'bus', '--pack', 'ours.yaml'], { cwd });
  expect(readFileSync(join(cwd, 'bus/svaloom.yaml'), 'utf8')).toContain('pack: ../ours.yaml');
  const { rules } = json(['generate', 'bus', '--drafts'], cwd);
  expect(rules.map(({ id }) => id)).toContain('SETUP');
  expect(rules.find(({ id }) => id === 'OURS').assertions[0].property).toMatch(/PSEL && !PPROT\[1\] \|-> !PWRITE$/);
});

test('an empty pack is an error, however its file name ends', () => {
  const cwd = scratch({ 'ours.YML': '' });
  expect(svaloom(['init', 'bus', '--pack', 'ours.YML'], { cwd }).stderr).toContain('the pack is empty');
});

test('ingest names the pack that fits, and an unknown pack is an error', () => {
  const cwd = scratch({
    'guide.md':
      '| Id | Rule |\n|---|---|\n| A | PENABLE, PWRITE, PREADY, PADDR, PWDATA and PRDATA are never X while PSEL is high. |\n',
  });
  expect(svaloom(['ingest', 'guide.md', '-o', 'a'], { cwd }).stderr).toContain('--pack apb');
  expect(svaloom(['ingest', 'guide.md', '-o', 'b', '--pack', 'ahb'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there is no pack "ahb"'),
  });
});

test('the report shows the transaction behind a failure, and none of the state that follows it', () => {
  const cwd = scratch({ 'guide.md': '| Id | Rule |\n|---|---|\n| N | The number of read beats matches ARLEN. |\n' });
  svaloom(['ingest', 'guide.md', '--pack', 'axi4', '-o', 'bus'], { cwd });
  svaloom(['report', 'bus', '--drafts', '--waveform', join(ROOT, 'examples/axi4/run.vcd'), '-o', 'page.html'], { cwd });
  const page = readFileSync(join(cwd, 'page.html'), 'utf8');
  expect(page).toMatch(/Transaction:<\/b> read 2; .*3 beats at/);
  expect(page).not.toContain('read_order');
});

test('lint says which rules read too much state to be searched', () => {
  const cwd = scratch();
  svaloom(['init', 'bus', '--pack', 'tl-ul'], { cwd });
  const { findings } = json(['lint', 'bus'], cwd);
  expect(findings.filter(({ code }) => code === 'not-analysed').flatMap(({ rules }) => rules)).toContain(
    'RESPONSE_SIZE',
  );
  expect(findings.filter(({ severity }) => severity === 'warning')).toEqual([]);
});
