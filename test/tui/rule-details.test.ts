import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { svaloom } from '../support/cli.js';
import { DOWN, project, start } from './support.js';

const FILES = {
  'rules.csv': `id,text
DOUBT,"When valid is high, last must be low and busy must be low within 2 cycles."
ORDER,A reply must not precede its command.
FAIR,Rule 4: the arbiter must be fair (see Section 3.2).
${Array.from({ length: 12 }, (_, at) => `MORE${at},last must be low when busy is high.\n`).join('')}`,
  'glossary.yaml': `channels:
  cmd: { called: command, valid: valid, ready: ready }
  rsp: { called: reply, valid: last }
transactions:
  fetch: { called: fetch, request: cmd, response: rsp, capacity: 8 }
`,
};
const TRACKS = 'fetch: a request on cmd, a response on rsp in order; up to 8';

it('shows every reading at 80x24 before one is chosen', async () => {
  const { press } = await start(project(FILES), { size: { width: 80, height: 24 } });
  expect(await press('2')).toMatch(/Reading 1 F[^]*Reading 2 S[^]*##\[0:2\] \(!last && !busy\)/);
});

it('names the transactions that a rule tracks, and the text set aside from an open rule', async () => {
  const folder = project(FILES);
  const { press } = await start(folder);
  expect(await press('2', DOWN)).toContain(TRACKS);
  expect(await press(DOWN)).toContain('Set aside label "Rule 4:", citation "(see Section 3.2)"');
  svaloom(['report', '.', '--drafts', '-o', 'r.html'], { cwd: folder });
  const page = readFileSync(join(folder, 'r.html'), 'utf8');
  expect(page).toContain(`<b>Tracks:</b> ${TRACKS}`);
  expect(page).toContain('<b>Set aside as label:</b> Rule 4:');
});
