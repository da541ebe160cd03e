import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { KeyDecoder } from '../../src/tui/input/decode.js';
import { showProject } from '../../src/tui/screens/home.js';
import { Ui } from '../../src/tui/ui.js';
import { Workspace } from '../../src/tui/workspace.js';
import { ctrl, DOWN, ENTER, ESC, PAGE_DOWN, paste, project, read, RULES, start } from './support.js';

const TEMPLATE = 'pattern: ${a:signal} must be low when ${b:signal} is high\n\n${b} |-> !${a};\n';

describe('unsaved text', () => {
  it('is on disk after each key, with no screen involved', async () => {
    const folder = project();
    const [ui, workspace] = [new Ui(), await Workspace.open(folder, {})];
    showProject(ui, {}, workspace);
    ui.press(new KeyDecoder().read('2wNot no'));
    expect(workspace.unsaved.all()).toMatchObject([{ subject: { kind: 'waived', id: 'HOLD_DATA' }, text: 'Not no' }]);
    expect(read(folder, '.svaloom/.gitignore')).toBe('*\n');
    ui.press(new KeyDecoder().read('w.\r'));
    await ui.idle();
    expect(workspace.outcomeOf('HOLD_DATA').rule).toMatchObject({ status: 'waived', reason: 'Not now.' });
    expect(readdirSync(join(folder, '.svaloom'))).toEqual(['.gitignore']);
  });

  it('is offered again after Ctrl-C, until it is discarded', async () => {
    const folder = project();
    const first = await start(folder);
    await first.press(`e${ctrl('x')}half done${ctrl('c')}`);
    expect(first.ended).toBe(true);
    const { press } = await start(folder);
    expect(await press()).toMatch(/Unsaved text: templates[^]*half done/);
    expect(await press('r')).toMatch(/\(unsaved\)[^]*half done[^]*HOLD_KIND/);
    await press(ESC);
    await press('d');
    expect(await (await start(folder)).press()).not.toContain('Unsaved');
  });

  it('makes quitting ask first', async () => {
    const session = await start(project());
    expect(await session.press(`2pbusy${ctrl('q')}`)).toContain('Quit with unsaved text?');
    expect(await session.press('n', ESC, 'l', 'q')).toContain('The property of HOLD_DATA');
    expect(await session.press('n', 'p')).toContain('This is the text that was left unsaved.');
    expect(session.ended).toBe(false);
    await session.press(ctrl('q'), 'y');
    expect(session.ended).toBe(true);
  });

  it('is still shown when its rule is gone', async () => {
    const folder = project();
    await (await start(folder)).press('2GwA long reason');
    writeFileSync(join(folder, 'rules.csv'), RULES.replace(/FAIR.*\n/, ''));
    expect(await (await start(folder)).press('r')).toMatch(/A long reason[^]*Its rule no longer exists\./);
  });
});

describe('a file that changed on disk', () => {
  it('is overwritten only on request, also after a restart', async () => {
    const folder = project({ 'templates/t.svt': TEMPLATE });
    await (await start(folder)).press('5e// mine');
    writeFileSync(join(folder, 'templates/t.svt'), `# theirs\n${TEMPLATE}`);
    const { press } = await start(folder);
    expect(await press('r', ctrl('s'))).toMatch(/changed on disk[^]*# theirs/);
    expect(read(folder, 'templates/t.svt')).toContain('theirs');
    await press('o');
    expect(read(folder, 'templates/t.svt')).toBe(`${TEMPLATE}// mine\n`);
  });

  it("keeps other rules' decisions, and asks about the same rule's", async () => {
    const folder = project();
    const { press } = await start(folder);
    await press('2wMine.');
    writeFileSync(join(folder, 'decisions.yaml'), 'FAIR: { waived: Theirs. }\n');
    expect(await press(ENTER)).toContain('2 waived');
    await press('jwAlso mine.');
    writeFileSync(join(folder, 'decisions.yaml'), 'HOLD_KIND: { waived: Also theirs. }\n');
    expect(await press(ENTER)).toMatch(/changed on disk[^]*Also theirs\./);
    expect(await press('l', ctrl('z'))).toContain('Also mine.');
    await press(ESC);
    expect(await press('d', 'm')).toContain('has changed on disk since it was read');
    expect(read(folder, 'decisions.yaml')).toBe('HOLD_KIND: { waived: Also theirs. }\n');
  });

  it('is not replaced by a checker without a question', async () => {
    const folder = project({ 'bus_checker.sv': 'module mine; endmodule\n' });
    const { press } = await start(folder);
    expect(await press('g')).toContain('not written by svaloom');
    expect(read(folder, 'bus_checker.sv')).toContain('module mine');
    expect(await press('o')).toContain('Wrote ');
  });

  it('leaves the last reading in use if it cannot be read', async () => {
    const folder = project();
    const { press } = await start(folder);
    writeFileSync(join(folder, 'glossary.yaml'), 'conditions: [');
    expect(await press('R')).toMatch(/6 open[^]*! glossary\.yaml:1/);
  });
});

it('takes no pasted text for keys', async () => {
  const session = await start(project());
  expect(await session.press(paste('aq'))).toMatch(/0 translated[^]*nowhere to paste/);
  expect(session.ended).toBe(false);
});

it('survives any keys, and leaves a project that opens', async () => {
  const letters = [...'12345aAcdefghjlmnprsvwxyoJKRG/?'];
  const others = [
    ENTER,
    ENTER,
    `${ESC}${ESC}[A`,
    DOWN,
    PAGE_DOWN,
    '\t',
    '\x7f',
    paste('${'),
    ...[...'sssxrtzyuw'].map(ctrl),
  ];
  for (const keys of fc.sample(fc.array(fc.constantFrom(...letters, ...others), { minLength: 150 }), {
    seed: 5,
    numRuns: 4,
  })) {
    const folder = project();
    const { press } = await start(folder, { size: { width: 60, height: 16 } });
    for (let at = 0; at < keys.length; at += 3)
      expect((await press(keys.slice(at, at + 3).join(''))).split('\n')).toHaveLength(16);
    expect((await Workspace.open(folder, {})).translation.outcomes).toHaveLength(6);
  }
});
