import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/tools.js';
import { BODY, ctrl, DOWN, ENTER, ESC, F1, PAGE_DOWN, paste, project, read, RULES, start } from './support.js';

const selected = (screen) => screen.split('\n').find((row) => row.startsWith('│ ›'));
const templates = (folder) => readdirSync(join(folder, 'templates')).map((name) => read(folder, `templates/${name}`));

describe('the overview', () => {
  it('shows the progress, and the largest open cluster first', async () => {
    const { press } = await start(project());
    const screen = await press();
    expect(screen).toContain('0 translated  0 waived  6 open  2 templates to write');
    expect(selected(screen)).toMatch(/\+ draft +3 +\$\{signal1\} must remain stable/);
    const next = await press('a');
    expect(next).toContain('3 translated  0 waived  3 open  1 template to write');
    expect(selected(next)).toMatch(/\+ draft +1 /);
  });

  it('searches, filters and finds the next open cluster', async () => {
    const { press } = await start(project());
    expect(await press('/quiet', ENTER)).toMatch(/\/quiet[^]*› \+ draft +1 [^]*1 of 1/);
    expect(selected(await press(ESC, 'a', DOWN, 'n'))).toMatch(/draft +3 /);
    expect(await press('fff')).toMatch(/Clusters: done[^]*› ✓ done +1 [^]*1 of 1/);
    expect(await press('n')).toContain('Nothing in this list is open.');
    expect(await press('a')).toContain('No draft is waiting for this cluster.');
  });

  it('accepts every draft after asking', async () => {
    const { press } = await start(project());
    expect(await press('A')).toContain('This saves 2 drafts');
    expect(await press('y')).toContain('4 translated');
  });

  it('lists every key of the footer in the help', async () => {
    const { press } = await start(project());
    const hinted = [
      ...(await press())
        .split('\n')
        .slice(-2)
        .join('  ')
        .matchAll(/(?:^| ) (\S+) \S/g),
    ].map((found) => found[1]);
    const help = await press('?');
    expect(hinted).toEqual(expect.arrayContaining(['Enter', 'e', 'a', 'n', '/', 'f', 'g', 'q']));
    for (const key of hinted) expect(help).toContain(`│ ${key} `);
  });
});

describe('a cluster', () => {
  it('shows its members with their slots, its tree and its query', async () => {
    const { press } = await start(project());
    const screen = await press(ENTER, DOWN);
    expect(screen).toMatch(/rule +signal1 +signal2/);
    expect(selected(screen)).toMatch(/HOLD_KIND +kind +valid +high +ready +low/);
    expect(screen).toMatch(/Rule +kind must remain.*\n.*Says +If valid is high/);
    expect(await press('vv')).toContain('nsubj: ${signal1} = kind');
    expect(await press('v')).toContain('SELECT ?id');
  });
});

describe('the template editor', () => {
  it('starts from the draft, which one key accepts', async () => {
    const folder = project();
    const { press } = await start(folder);
    expect(await press('e')).toMatch(/a draft[^]*HOLD_LAST +valid && !ready \|=> \$stable\(last\)[^]*\^S accept/);
    expect(await press(ctrl('s'))).toContain('Translated: 3 more.');
    expect(templates(folder)).toEqual([expect.stringContaining('$stable(${signal1})')]);
  });

  it('marks a fault, then shows assertions and waveforms', async () => {
    const session = await start(project());
    const screen = await session.press(`e${ctrl('x')}valid && redy`);
    expect(screen).toMatch(/│ valid && redy +│\n│ {10}\^{4} [^]*Did you mean ready\?/);
    expect(session.cursor).toEqual({ row: screen.split('\n').findIndex((row) => row.includes('&& redy')), column: 15 });
    const mended = await session.press(ctrl('u'), paste(BODY), PAGE_DOWN);
    expect(selected(mended)).toContain('valid && !ready |=> kind == $past(kind)');
    expect(await session.press(ctrl('t'))).toMatch(/Passes +Fails[^]*kind +│[^]*\^ fails/);
  });

  it('keeps the order of keys that are typed ahead of a save', async () => {
    const folder = project();
    const { press } = await start(folder);
    expect(await press(`e${ctrl('x')}${BODY}${ctrl('s')}ag`)).toContain('6 rules: 4 translated, 0 waived, 2 open.');
    expect(read(folder, 'bus_checker.sv')).toContain('data == $past(data)');
  });

  it("takes over a library template, and the user's editor may change it", async () => {
    const folder = project();
    const editOutside = async (text) => text.replace('|=>', '|-> ##2');
    const { press } = await start(folder, { library: true, editOutside });
    expect(await press('e')).toContain('taken over from the library');
    expect(await press(ctrl('o'), ctrl('s'))).toMatch(/##2 \$stable\(data\)[^]*project template/);
    expect(templates(folder)).toHaveLength(1);
  });

  it('opens a project with a faulty template, and mends it', async () => {
    const folder = project({
      'templates/t.svt': 'pattern: ${a:signal} must be low when ${b:signal} is high\n\n${b} |-> !',
    });
    const { press } = await start(folder);
    expect(await press()).toMatch(/! 1 fault[^]*› ! fault +0 +t\.svt/);
    expect(await press('g')).toContain('! t.svt:3: expected an expression');
    expect(await press('e', ctrl('s'))).toContain('Save it as it is?');
    expect(await press(ESC, '${a}')).toMatch(/QUIET +busy \|-> !last/);
    expect(await press(ctrl('s'))).toMatch(/1 translated(?!.*fault)/);
    await press('dy');
    expect(templates(folder)).toEqual([]);
  });
});

describe('rules in no cluster', () => {
  const atFair = async (folder) => {
    const session = await start(folder);
    expect(selected(await session.press('2ffG'))).toContain('FAIR');
    return session;
  };

  it('get a waiver, which needs a reason, or a property', async () => {
    const folder = project();
    const { press } = await atFair(folder);
    expect(await press('w', ENTER)).toContain('cannot be empty');
    expect(await press('Reviewed.', ENTER)).toContain('1 waived');
    expect(await press('pbusy |=> ready')).toContain('If busy is high, then in the next cycle ready is high.');
    expect(await press(ctrl('s'))).toContain('It takes the place of the reason for the waiver: Reviewed.');
    expect(await press('s')).toContain('1 translated  0 waived');
    expect(read(folder, 'decisions.yaml')).toContain('property: busy |=> ready');
    expect(await press('xy')).toContain('0 translated');
  });

  it('join a cluster when reworded, and keep the original', async () => {
    const { press } = await atFair(project());
    const screen = await press('r', ctrl('u'), 'busy must remain stable while valid is high and ready is low.');
    expect(screen).toMatch(/It joins cluster c\w+, of 3 rules/);
    expect(await press(ENTER, 'fffffG')).toMatch(/Original +The arbiter should.*\n.*Reworded +busy must remain/);
    expect(selected(await press('1'))).toMatch(/draft +4 /);
  });

  it('move to the other level and back', async () => {
    const folder = project();
    const { press } = await start(folder);
    expect(await press('2Ge')).toContain('A high-level rule is in no cluster.');
    expect(await press('m')).toContain('3 templates to write');
    await press('m');
    expect(read(folder, 'decisions.yaml')).not.toContain('FAIR');
  });

  it('have a stale decision confirmed', async () => {
    const { press } = await atFair(project({ 'decisions.yaml': 'FAIR: { waived: Vague., sentence: Be fair. }' }));
    expect(await press()).toMatch(/! stale[^]*Was +Be fair\.[^]*c confirm/);
    expect(await press('c')).toContain('1 waived');
  });
});

describe('phrases', () => {
  it('are ranked, and defined on the spot', async () => {
    const folder = project();
    const { press } = await start(folder);
    expect(selected(await press('3'))).toMatch(/2 +traffic jam/);
    expect(await press(ENTER, 'c', 'bsy', ENTER)).toContain('Did you mean busy?');
    expect(existsSync(join(folder, 'glossary.yaml'))).toBe(false);
    expect(await press(ctrl('w'), 'busy && valid')).toMatch(/JAM +busy && valid \|-> !ready/);
    expect(await press(ENTER)).toContain('3 templates to write');
    expect(await press('e')).toContain('traffic jam: busy && valid');
  });
});

describe('the classifier', () => {
  it('takes labels, and shows what another query would change', async () => {
    const folder = project();
    const { press } = await start(folder, { size: { width: 100, height: 50 } });
    expect(await press('4ljhGl')).toContain('4 low, 2 high; precision 0.5000, recall 0.5000 on 3 labels');
    expect(read(folder, 'rules.csv')).toMatch(/HOLD_KIND,.*high/);
    expect(await press('e}', ctrl('s'))).toContain('the query cannot have "}" here');
    expect(existsSync(join(folder, 'classify.rq'))).toBe(false);
    const screen = await press('\x1b[1;5H', ctrl('k').repeat(60), 'ASK {}');
    expect(screen).toMatch(
      /precision 0.6667, recall 1.0000[^]*2 rules would change level[^]*high to low +✓ right +FAIR/,
    );
    expect(await press(ctrl('s'))).toContain('6 low, 0 high');
    expect(read(folder, 'classify.rq')).toBe('ASK {}');
  });
});

describe('a document', () => {
  it('becomes a project only if the user agrees', async () => {
    const parent = scratch({ 'guide.csv': RULES });
    const { press } = await start(undefined, { document: join(parent, 'guide.csv') });
    expect(await press()).toContain('Create the project in this folder?');
    expect(await press('e', ctrl('u'), join(parent, 'mine'), ENTER)).toContain('Wrote 6 rules');
    expect(read(parent, 'mine/rules.csv')).toContain('HOLD_DATA');
  });
});

describe('the window', () => {
  it.each([
    [80, 24],
    [40, 14],
  ])('is filled exactly at %ix%i, whatever the rules hold', async (width, height) => {
    const odd = `信号,"有效 \x1b[2J\x07\u202e😀 valid ${'很长的句子'.repeat(40)}\nend"\n`;
    const { press } = await start(project({ 'rules.csv': RULES + odd }), { size: { width, height } });
    for (const keys of ['', ENTER, 'v', 'e', ctrl('t'), F1, `q${ESC}`, '2G', 'r', ESC, '3', '4G', 'e', ESC, '5', 'g']) {
      const screen = await press(keys);
      expect(screen.split('\n')).toHaveLength(height);
      expect(screen).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
      for (const row of screen.split('\n').filter((each) => /^[│╭╰]/.test(each))) expect(stringWidth(row)).toBe(width);
    }
    expect(await press('q2GJJJJJJJJJJJJK')).toMatch(/Level|Open/);
  });
});
