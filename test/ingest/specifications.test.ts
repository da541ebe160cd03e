import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { guessedSignals } from '../../src/project/signals.js';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';
import { HOLD, ingest, KNOWN, pdf, rulesOf, text, textsOf } from './support.js';

const table = (header, ...rows) =>
  `\n${[header, header.replace(/[^|]+/g, '--'), ...rows].map((row) => `|${row}|`).join('\n')}\n\n`;
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const CHECKS = `# Checks\n${table('ID|Rule', `C1|${KNOWN}`)}`;

describe('ids', () => {
  it('are not the names of states or of errors', async () => {
    const states = table(
      'State|Description',
      'S_NAP|It rests.',
      'S_RUN|The target must answer.',
      'S_END|It must stop.',
    );
    const errors = '- ERR_01: The disk is full. Try again when it is not.\n- ERR_02: No reply came. Retry if so.\n';
    const rules = await rulesOf('spec.md', `# States\n${states}# Errors\n\n${errors}\n# Data\n\n${HOLD}\n`);
    expect(rules.map(([id, rule]) => [id.slice(0, 2), rule])).toEqual(
      ['The target must answer.', 'It must stop.', HOLD].map((rule) => ['R_', rule]),
    );
  });

  it('make commentary of their own section, and of others only where those are not about signals', async () => {
    const page = `${CHECKS}tx_go should be watched.\n\n# Reset\n\ntx_go must be low in reset.\n\n# Use\n\nA host must be patient.\n`;
    expect(await textsOf('spec.md', page)).toEqual([KNOWN, 'tx_go must be low in reset.']);
  });

  it('that hide most obligations get a warning, and --prose takes them for good', async () => {
    const cwd = scratch({ 'spec.md': `${CHECKS}A host must be patient. A target must be quick.\n` });
    const run = (...flags) => svaloom(['ingest', 'spec.md', '-o', 'p', '--json', ...flags], { cwd });
    expect(run().stderr).toMatch(/warning: Most of the sentences .* 2, against 1 taken[^]*--prose/);
    expect([run('--prose'), run()].map(({ json }) => json.rules.length)).toEqual([3, 3]);
    expect(readFileSync(join(cwd, 'p/rules.csv'), 'utf8')).toContain('Checks,yes');
  });

  it('that all miss the pattern leave their table out', async () => {
    const page = `${CHECKS}# Others\n${table('ID|Rule', `D1|${HOLD}`)}`;
    const { rules, skipped } = await ingest('spec.md', page, { idPattern: 'C\\d' });
    expect([rules.map(({ id }) => id), skipped.map(({ text }) => text)]).toEqual([['C1'], [`D1 | ${HOLD}`]]);
  });
});

describe("a checker's list of messages", () => {
  const entry = (id, rule) => `## ${id}\n\nMessage: ${id}\n\nSeverity: ERROR\n\nDescription: ${rule}\n\n`;
  const page = entry('B-1', HOLD) + entry('B-2', 'data is undefined while valid is high.') + entry('B-3', KNOWN);
  const settingAfter = (files) => {
    const cwd = scratch(files);
    const { stderr } = svaloom(['ingest', 'spec.md', '-o', 'p'], { cwd });
    const setting = /describesFailures: (\w+)/.exec(readFileSync(join(cwd, 'p/svaloom.yaml'), 'utf8'))?.[1];
    return [setting, stderr.includes('[describes-failures]')];
  };

  it('is read as describing failures, with a note', () =>
    expect(settingAfter({ 'spec.md': page })).toEqual(['true', true]));

  it('is not, when its entries are no messages', () =>
    expect(settingAfter({ 'spec.md': page.replaceAll(/Message: .*/g, '') })).toEqual([undefined, false]));

  it('is not, when the project says otherwise', () => {
    const project = { 'p/svaloom.yaml': 'describesFailures: false\n', 'p/rules.csv': 'id,text\n' };
    expect(settingAfter({ 'spec.md': page, ...project })).toEqual(['false', false]);
  });
});

describe('the right text', () => {
  it.each(['Descripiton', 'What we expect'])('is the column of sentences, under "%s"', async (header) => {
    const found = await ingest(
      'plan.csv',
      `No,Check,${header}\n1,Data hold in waits,"${HOLD}"\n2,Valid known always,${KNOWN}\n`,
    );
    expect(found.rules.map(({ text }) => text)).toEqual([HOLD, KNOWN]);
    expect(found.diagnostics).toMatchObject([{ code: 'guessed-column', message: expect.stringContaining(header) }]);
  });

  it('is not a title, whose words are no signals either', async () => {
    expect(await textsOf('spec.md', table('Rule', 'Data Channel', HOLD))).toEqual([HOLD]);
    expect(guessedSignals([], ['IDLE_AFTER_RESET'])).toEqual([]);
  });

  it.each([
    ['a licence', '# Software License\n\nCopies must keep this text.\n\n## 1. Venue\n\nSuits shall be heard in court.'],
    ['a notice', '# Preface\n\nThe maker shall not be liable for any loss.'],
    ['a history', '# Revision history\n\nNow says that tx_go must be low.'],
    ['a table of versions', `# Front\n${table('Rev|Date|Description', 'B|May|Now tx_go must be low.')}`],
    ['advice on tools', '# Use\n\nThe script must be run first.'],
    ['a question', '# Pins\n\ntx_be selects which bytes should be written.'],
  ])('is not %s, which is listed as passed over', async (_, part) => {
    const { rules, skipped } = await ingest('spec.md', `${part}\n\n# Data\n\n${HOLD}\n`);
    expect([rules.map(({ text }) => text), skipped.length > 0]).toEqual([[HOLD], true]);
  });

  it('may be about a signal of a licence check', async () => {
    const rule = 'key_ok must be low until the license is read.';
    expect(await textsOf('spec.md', `# License check logic\n\n${rule}\n`)).toEqual([rule]);
  });

  it('of a PDF has no mirrored footer, no term beside it, and no broken word', async () => {
    const pages = [1, 2, 3, 4].map((page) => [
      text(50, 100, 'Quiet line', 'bold'),
      text(150, 100, [`lane_${page} must be low while the receiver at the far end is still initial-`, 'ising itself.']),
      text(50, 760, page % 2 ? `Link guide   Issue C   2-${page}` : `2-${page}   Issue C   Link guide`),
      text(50, 772, page % 2 ? 'Open   Draft' : 'Draft   Open'),
    ]);
    expect(await textsOf('spec.pdf', pdf(pages))).toEqual(
      [1, 2, 3, 4].map(
        (page) => `lane_${page} must be low while the receiver at the far end is still initialising itself.`,
      ),
    );
  });

  it('of reStructuredText shows references as Sphinx does', async () => {
    const page = `.. _fig_wait:\n\n.. figure:: wait.png\n\n:sig:\`tx_go\` must be low (see :numref:\`fig_wait\`, :numref:\`Fig. %s <fig_wait>\`\nand :numref:\`tbl_far_away\`).\n`;
    expect(await textsOf('spec.rst', page)).toEqual(['tx_go must be low (see Figure 1, Fig. 1 and Table "far away").']);
  });
});

describe('rules without "must"', () => {
  const PORTS = table('Signal|Width|Description', 'wake|1|A pin.', 'op_kind|2|A code.', 'phase|2|The state.');
  const found = (page) =>
    textsOf('spec.md', `${PORTS}The link is small. It is cheap.\n\n${page}\n\nIt ends. ${HOLD}`).then((all) =>
      all.slice(0, -1),
    );

  it.each([
    'ready is low during reset.',
    'When the host sleeps, the wake signal stays low.',
    'op_kind does not change while wake is high.',
    'The host raises wake for one cycle after reset.',
  ])('are found: %s', async (sentence) => expect(await found(sentence)).toEqual([sentence]));

  it.each([
    'The latency is low when the cache is warm.',
    'The host sleeps when wake is low.',
    'wake is typically low during reset.',
    'At T3 wake goes high for one cycle.',
  ])('are not: %s', async (sentence) => expect(await found(sentence)).toEqual([]));

  it.each([
    ['reserved codes', table('op_kind|Meaning', '00|Read', '10|Write', '11|Reserved'), ["op_kind must not be 2'b11."]],
    [
      'codes with wild bits',
      table('op_kind|Meaning', '00|Read', '1x|Reserved'),
      ["op_kind must not be between 2'b10 and 2'b11."],
    ],
    ['decimal codes', table('op_kind|Meaning', '1|Read', '10|Illegal'), ['op_kind must not be 10.']],
    ['the rest', table('op_kind|Meaning', '0|Read', '2|Write', 'Others|Reserved'), ['op_kind must be 0 or 2.']],
    [
      'codes under a title',
      `## Legal values of op_kind\n${table('Value|Use', '0|Read', '1|Write')}`,
      ['op_kind must be 0 or 1.'],
    ],
    ['codes that all have a use', table('op_kind|Meaning', '0|Read', '1|Invalid address seen'), []],
    ['codes that depend on a mode', table('Mode|op_kind|Meaning', '0|1|Read', '1|1|Reserved'), []],
    ['combinations', table('wake|op_kind|Legal', '0|x|yes', '1|3|no'), ['op_kind must not be 3 when wake is 1.']],
    [
      'transitions',
      `## Legal transitions of phase\n${table('From|To', 'NAP|RUN', 'RUN|END', 'RUN|NAP')}`,
      [
        'If phase is NAP, phase must be NAP or RUN in the next cycle.',
        'If phase is RUN, phase must be RUN, END or NAP in the next cycle.',
      ],
    ],
    [
      'transitions with conditions',
      table('Current phase|Condition|Next phase', 'NAP|wake is high|RUN'),
      ['If phase is NAP and (wake is high), phase must be RUN in the next cycle.'],
    ],
  ])('in a table of %s', async (_, page, rules) => expect(await found(page)).toEqual(rules));

  it('stay open where a code may mean nothing outside a transfer', async () => {
    const page = table('Signal|Width', 'op_valid|1', 'op_kind|2') + table('op_kind|Meaning', '0|Read', '3|Reserved');
    expect((await ingest('spec.md', page)).rules).toMatchObject([{ remark: expect.stringContaining('op_valid') }]);
  });
});

describe('signals', () => {
  const declare = (...rows) => ingest('spec.md', table('Signal|Width|Direction', ...rows) + HOLD);
  const widths = ({ signals }) =>
    signals.filter(({ kind }) => kind === 'signal').map(({ name, width }) => `${name} ${width}`);

  it('have widths that leave out the sign of a product', async () => {
    expect(widths(await declare('a[(8n-1):0]||in', 'b|2(N+1)|in', 'c|4 x N|in', 'd|8bits|in'))).toEqual([
      'a 8*n',
      'b 2*(N+1)',
      'c 4*N',
      'd 8',
    ]);
  });

  it('are one in two letter cases, unless their facts differ', async () => {
    expect(widths(await declare('nRst|1|in', 'NRST||in', 'len|4|in', 'LEN|8|in'))).toEqual([
      'nRst 1',
      'len 4',
      'LEN 8',
    ]);
    expect(guessedSignals([], ['go_n is low.', 'GO_N must not be X.']).map(({ name }) => name)).toEqual(['go_n']);
  });

  it('have no width where the document gives a choice', async () =>
    expect(widths(await declare('a|32/16|in', 'b|W/8|in'))).toEqual(['a undefined', 'b W/8']));

  it('are two for AxLEN', async () => expect(widths(await declare('AxLEN|8|in'))).toEqual(['AWLEN 8', 'ARLEN 8']));

  it('get a warning if their row is dropped', async () => {
    const found = await declare('go|1|in', 'lane[some]|1|in', ' |4|out');
    expect(codes(found)).toEqual(['dropped-signal']);
    expect(found.diagnostics[0].message).toContain('"lane[some]", one with no name');
  });
});
