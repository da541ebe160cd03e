import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { svaloomProcess } from '../support/cli.js';
import { HOSTILE, HOSTILE_ID, project, RULES } from './project.js';

const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));

describe('the traceability table', () => {
  it('has every rule, with its assertion, its meaning and its result', () => {
    const { report, table } = project();
    const { status, json } = report('--drafts', '--waveform', 'run.vcd', '--json');
    expect(status).toBe(0);
    expect(json).toMatchObject({ translated: 5, drafted: 1, waived: 1, open: 2, failed: ['ACK_NEXT'] });
    expect(table().map(({ id }) => id)).toEqual(RULES.map(([id]) => id));
    const rows = byId(table());
    expect(rows.ACK_NEXT).toMatchObject({
      source: 'rules.csv:2',
      status: 'translated',
      draft: 'no',
      label: 'ACK_NEXT',
      assertion: "'@(posedge clk) disable iff (rst_n !== 1'b1) req |=> ack",
      back_translation: 'If req is high, then in the next cycle ack is high.',
      notes: 'The same cycle is too early.',
      verdict: 'failed',
      first_failure_cycle: '3',
    });
    expect(rows['R-3.1']).toMatchObject({ draft: 'yes', severity: 'warning', verdict: 'passed' });
    expect(rows.REWORDED).toMatchObject({ text: RULES[3][1], reworded: expect.stringContaining('If ack is high') });
    expect(rows.WAIVED).toMatchObject({ status: 'waived', reason: HOSTILE, assertion: '' });
    expect(rows[HOSTILE_ID]).toMatchObject({ status: 'open', text: HOSTILE });
    expect(rows.FORMULA.text).toBe(`'${RULES[7][1]}`);
  });

  it.each([
    ['{ profile: formal, role: environment, covers: true }', 'ACK_NEXT', /^It is assumed that if req is high/],
    ['{ profile: formal, maxWait: 7 }', 'BY_HAND', /between 0 and MAX_WAIT cycles later ack is high/],
    ['{ target: monitor }', 'BY_HAND', /^$/],
  ])('holds what generate writes under %s', (settings, id, meaning) => {
    const { report, run, table } = project({ 'svaloom.yaml': `name: bus\nlibrary: false\ngenerate: ${settings}\n` });
    const generated = run('generate', '--drafts', '--json').json;
    expect(report('--drafts', '--json').json).toMatchObject({ translated: generated.translated, open: generated.open });
    expect(table().map((row) => [row.status, row.label, row.directive, row.assertion.replace(/^'/, '')])).toEqual(
      generated.rules.map(({ status, assertions }) => [
        status,
        ...['label', 'directive', 'property'].map((field) => assertions.map((each) => each[field]).join('\n')),
      ]),
    );
    expect(byId(table())[id].back_translation).toMatch(meaning);
  });

  it('says so when a property is switched off by more than the reset', () => {
    const { report, table } = project({ 'decisions.yaml': 'BY_HAND:\n  property: disable iff (err) req |=> ack\n' });
    report();
    expect(byId(table()).BY_HAND.back_translation).toMatch(/unless meanwhile .*err is high/);
  });
});

describe('the files', () => {
  it('are the same bytes wherever the project is, and are not written twice', () => {
    const [here, there] = [project(), project()];
    const flags = ['--drafts', '--json', '--waveform'];
    expect(here.report(...flags, 'run.vcd').json.written).toEqual(['bus_report.html', 'bus_report.csv']);
    svaloomProcess(['report', there.folder, ...flags, join(there.folder, 'run.vcd')], { env: { TZ: 'Asia/Tokyo' } });
    for (const name of ['bus_report.html', 'bus_report.csv']) expect(there.read(name)).toBe(here.read(name));
    expect(here.report(...flags, 'run.vcd').json.written).toEqual([]);
    expect(here.report('--json').json.written).toHaveLength(2);
  });

  it('go where -o and --csv say', () => {
    const { report } = project();
    expect(report('-o', 'out/a.b.html', '--json').json.written).toEqual(['out/a.b.html', 'out/a.b.csv']);
    expect(report('-o', 'out', '--csv', 't.csv', '--json').json.written).toEqual(['out/bus_report.html', 't.csv']);
  });

  it.each([
    ['mine.html', 'mine.csv'],
    ['mine.csv', 'mine.html'],
  ])('replace a foreign %s only by force', (foreign, other) => {
    const text = '<!doctype html>\n<html lang="en">\n';
    const { report, read, folder } = project({ [foreign]: text });
    expect(report('-o', 'mine.html')).toMatchObject({ status: 2, stderr: expect.stringContaining('protected-output') });
    expect([read(foreign), existsSync(join(folder, other))]).toEqual([text, false]);
    expect(report('-o', 'mine.html', '--force').status).toBe(0);
    expect(read(foreign)).toContain('ACK_NEXT');
  });

  it.each([
    [['-o', 'rules.html', '--force'], 'is an input'],
    [['-o', 'both.csv'], 'this one file'],
    [['--scope', 'tb'], '--waveform'],
    [['--waveform', 'absent.vcd'], 'absent.vcd'],
    [['--labels', 'strays.csv'], 'no-labels'],
  ])('are not written for %j', (args, message) => {
    const { report, read, folder } = project({ 'strays.csv': 'id,level\nNOBODY,low\n' });
    const rules = read('rules.csv');
    expect(report(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect([read('rules.csv'), existsSync(join(folder, 'bus_report.html'))]).toEqual([rules, false]);
  });
});
