import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';

const SIGNALS = 'name,kind,direction\nclk,clock,input\nrst_n,reset,input\nreq,signal,input\nack,signal,output\n';
const ANSWER = 'R1,"If req is high, ack must eventually be high."';

function generated(rules, ...flags) {
  const cwd = scratch({ 'rules.csv': ['id,text', ...rules, ''].join('\n'), 'signals.csv': SIGNALS });
  const formal = ['--drafts', '--profile', 'formal', '--role', 'design', '--livelock', ...flags];
  const { stderr } = svaloom(['generate', 'rules.csv', '--signals', 'signals.csv', '-o', 'out.sv', ...formal], { cwd });
  return { stderr, text: readFileSync(join(cwd, 'out.sv'), 'utf8') };
}

it('assumes that an input which restarts a wait falls quiet, and covers that it can', () => {
  const { text } = generated([ANSWER]);
  expect(text).toMatch(/mp_req_no_livelock: assume property [^;]*s_eventually \(?always !req/);
  expect(text).toContain('cp_req_no_livelock_hit: cover');
});

it.each([
  ['fairness', [ANSWER], ['--fairness']],
  ['rule R2', [ANSWER, 'R2,"If ack is high, req must be high in the next cycle."'], []],
])('does not where %s calls for the input again', (reason, rules, flags) => {
  const { text, stderr } = generated(rules, ...flags);
  expect(text).not.toContain('no_livelock');
  expect(stderr).toContain(`req is not assumed to fall quiet, since ${reason}`);
});
