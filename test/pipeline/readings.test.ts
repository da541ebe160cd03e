import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { offeredReadings } from '../../src/pipeline/readings.js';
import { printSva } from '../../src/sva/print.js';
import { svaloom } from '../support/cli.js';
import { translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { scratch } from '../support/tools.js';

describe('a doubtful sentence offers its readings', async () => {
  const rows = [
    [
      'If we is low, count must not change.',
      ['!we |=> $stable(count)', '!we && $past(!we) |-> $stable(count)', '!we |-> $stable(count)'],
    ],
    [
      'If req is high or we is low and busy is high, ack is low.',
      ['req || (!we && busy) |-> !ack', '(req || !we) && busy |-> !ack'],
    ],
    ['valid must stay high while ready is low.', ['valid && !ready |=> valid', '!ready |-> valid']],
    [
      'If start is high, busy is high and done is low in the next cycle.',
      ['start |-> busy ##1 !done', 'start |=> busy && !done'],
    ],
    ['After req is high, ack must be high.', ['req |=> ack', 'req |-> s_eventually ack']],
    ['busy is high for 3 cycles.', ['$rose(busy) |-> busy[*3]', '$rose(busy) |-> busy[*3] ##1 !busy']],
    ['If push is low, full must stay low.', ['!push |-> !full', '!push && !full |=> !full']],
    ['ack is not always high when req is high.', []],
  ];
  const { outcomes, analysis } = await translateSentences(
    rows.map(([text]) => text),
    WITH_SIGNALS,
  );

  test.each(rows.map((row, index) => [...row, index]))('%s', (_, expected, index) => {
    const bodies = offeredReadings(outcomes[index], analysis).map(({ checks }) =>
      checks.map(({ body }) => printSva(body)).join('; '),
    );
    expect([outcomes[index].rule.status, bodies]).toEqual(['open', expected]);
  });
});

describe('choosing a reading', () => {
  const project = (...texts) =>
    scratch({ ...WITH_SIGNALS, 'rules.csv': `id,text\n${texts.map((text, at) => `R${at + 1},"${text}"\n`).join('')}` });
  const propertiesOf = (folder) =>
    svaloom(['generate', folder, '--drafts', '--json']).json.rules.map(({ assertions }) =>
      assertions[0]?.property.replace(/.*1'b1\) /, ''),
    );

  test('settles the whole cluster with a template, and nothing is generated before', () => {
    const folder = project('If we is low, count must not change.', 'If busy is high, addr must not change.');
    expect(propertiesOf(folder)).toEqual([undefined, undefined]);
    expect(svaloom(['generate', folder, '--json']).json.rules[0].readings[0].english).toBe(
      'If we is low, then in the next cycle count is stable.',
    );
    expect(svaloom(['explain', folder, 'R1']).stdout).toMatch(/Readings 1 and 2 differ here[^]*only reading \d fails/);
    expect(svaloom(['decide', folder, 'R1', '--reading', '4']).stderr).toContain('only 3 readings');
    expect(svaloom(['decide', folder, 'R1', '--reading', '1']).status).toBe(0);
    expect(readdirSync(join(folder, 'templates'))).toHaveLength(1);
    expect(propertiesOf(folder)).toEqual(['!we |=> $stable(count)', 'busy |=> $stable(addr)']);
  });

  test('is kept with the rule where no pattern can show the doubt', () => {
    const folder = project('If cs_n and valid, ready is high.');
    expect(svaloom(['decide', folder, 'R1', '--reading', '2']).status).toBe(0);
    expect(readFileSync(join(folder, 'decisions.yaml'), 'utf8')).toContain('cs_n && valid |-> ready');
  });

  test('what was set aside shows in the checker, the explanation and the report', () => {
    const folder = project('Check that ack is low when req is low (section 2.1). pop is low when empty is high.');
    svaloom(['generate', folder, '-o', join(folder, 'c.sv')]);
    svaloom(['report', folder, '-o', join(folder, 'r.html')]);
    expect(readFileSync(join(folder, 'c.sv'), 'utf8')).toContain('Set aside as citation: (section 2.1)');
    expect(readFileSync(join(folder, 'r.html'), 'utf8')).toMatch(/Set aside as framing:.*Check that/);
    expect(svaloom(['explain', folder, 'R1']).stdout).toMatch(/citation +\(section 2.1\)[^]*Statement 2: pop is low/);
  });
});

test('"even during reset" takes the disable away, and a parameter may not add a lane unseen', async () => {
  const table = 'name,kind,width,value\nclk,clock,1,\nrst_n,reset,1,\nN,parameter,,2\ng,signal,N,\nr,signal,N,\n';
  const { suite } = await translateSentences(['g is never X, even during reset.', 'g[i] implies r[i].'], {
    'signals.csv': table,
  });
  expect(suite.rules[0].checks[0].disable).toBeUndefined();
  expect(suite.rules[1].checks.map(({ body }) => printSva(body))).toEqual([
    'g[0] |-> r[0]',
    'g[1] |-> r[1]',
    '$bits(r) == 2',
    '$bits(g) == 2',
  ]);
});
