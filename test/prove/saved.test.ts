import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { DOWN, start } from '../tui/support.js';

const DESIGN = `module counter(input clk, input rst_n, input up, input hold, output reg [2:0] n);
  always @(posedge clk) if (!rst_n) n <= 0; else if (up && n < 5) n <= n + 1;
endmodule\n`;
const RULES = `id,text
SAFE,n must never exceed 5.
TIGHT,n must never exceed 3.
CALM,up must be low when hold is high.
VAGUE,The counter should be fast.
`;

function proved() {
  const cwd = scratch({ 'rules.csv': RULES, 'counter.v': DESIGN });
  svaloom(['ingest', 'rules.csv', '-o', 'p', '--rtl', 'counter.v'], { cwd });
  expect(svaloom(['prove', 'p', '--rtl', 'counter.v', '--drafts', '--save'], { cwd }).status).toBe(1);
  const page = () => {
    const { status, stderr } = svaloom(['report', 'p', '--drafts', '-o', 'r.html'], { cwd });
    expect(status, stderr).toBe(0);
    return readFileSync(join(cwd, 'r.html'), 'utf8');
  };
  const verdicts = () => [...page().matchAll(/<tr id="rule-\w+" data-tags="[^"]*proof-(\S+)/g)].map(([, tag]) => tag);
  const edit = (name, from, to) =>
    writeFileSync(join(cwd, name), readFileSync(join(cwd, name), 'utf8').replace(from, to));
  return { cwd, page, verdicts, edit };
}

describe.skipIf(!hasTool('yosys', 'yosys-abc'))('saved proofs', () => {
  it('show in the report and the editor, with the run that refutes a rule', async () => {
    const { cwd, page, verdicts } = proved();
    expect(verdicts()).toEqual(['proved', 'failed', 'assumed', 'not-evaluated']);
    expect(page()).toMatch(/1 of 4 rules are proved on <code>counter[^]*A run that refutes it/);
    const { press } = await start(join(cwd, 'p'), { library: true });
    expect(await press('2')).toMatch(/proved +low +SAFE[^]*refuted +low +TIGHT[^]*assumed +low +CALM/);
    expect(await press(DOWN)).toMatch(/Proof +refuted on counter: at cycle \d/);
    expect(await press('v')).toMatch(/\[Refutation\][^]*│4[^]*fails/);
  });

  it.each([
    ['a rule', 'p/rules.csv', 'exceed 5', 'exceed 4', ['outdated', 'failed', 'assumed']],
    ['an assumption', 'p/rules.csv', 'hold is high', 'hold is low', ['outdated', 'outdated', 'outdated']],
    ['the design', 'counter.v', 'n < 5', 'n < 6', ['outdated', 'outdated', 'outdated']],
    ['a signal', 'p/signals.csv', /^(n,signal,)3/m, '$14', ['outdated', 'outdated', 'outdated']],
    ['only a wording', 'p/rules.csv', 'must never exceed 5', 'shall never exceed 5', ['proved', 'failed', 'assumed']],
  ])('after a change to %s', (_, name, from, to, expected) => {
    const { verdicts, edit } = proved();
    edit(name, from, to);
    expect(verdicts()).toEqual([...expected, 'not-evaluated']);
  });

  it('are left out with a warning when their file is damaged', () => {
    const { cwd, page, verdicts } = proved();
    appendFileSync(join(cwd, 'p/proofs.json'), '<<<<<<< HEAD\n');
    expect([verdicts(), page()]).toEqual([[], expect.stringContaining('the saved proofs are damaged')]);
  });
});
