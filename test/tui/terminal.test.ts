import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { BIN, svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { BODY, project, read } from './support.js';

it('names the batch commands when there is no terminal', () => {
  const { status, stderr } = svaloom(['edit', project()]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/needs a terminal[^]*"generate"/);
});

/** The built program in a tmux server of its own. The shell around it reports how it ended. */
function launch(folder, env = {}) {
  const socket = join(scratch(), 'tmux');
  const tmux = (...args) =>
    execFileSync('tmux', ['-S', socket, '-u', '-f', '/dev/null', ...args], { encoding: 'utf8' });
  const script = `trap : INT; sh -c 'echo $$ > pid; exec "$@"' sh "$@"; echo "ended $?"; stty -a; read -r _`;
  const variables = Object.entries({ VISUAL: '', ...env }).map((pair) => pair.join('='));
  const command = ['env', ...variables, 'sh', '-c', script, 'sh', process.execPath, BIN, 'edit', '.', '--no-library'];
  tmux('new', '-d', '-x', '80', '-y', '24', '-c', folder, ...command);
  onTestFinished(() => void spawnSync('tmux', ['-S', socket, 'kill-server']));
  const shows = (pattern) =>
    vi.waitFor(() => expect(tmux('capture-pane', '-p')).toMatch(pattern), { timeout: 15_000, interval: 100 });
  return { tmux, shows, keys: (...keys) => tmux('send-keys', ...keys) };
}

describe.skipIf(!hasTool('tmux'))('in a real terminal', () => {
  it("types a template, saves it, and generates the batch command's file", async () => {
    const folder = project();
    const { tmux, shows, keys } = launch(folder, { CI: 'true' });
    await shows(/2 templates to write/);
    keys('e', 'C-x');
    keys('-l', BODY.slice(0, 30));
    tmux('set-buffer', `${BODY.slice(30)}\n`);
    tmux('paste-buffer', '-p');
    await shows(/HOLD_DATA +valid && !ready \|=> data == \$past\(data\)/);
    tmux('resize-window', '-x', '160', '-y', '50');
    await shows(/Meaning.*Waveforms[^]*\^ fails/);
    keys('C-s', 'g');
    await shows(/Wrote bus_checker\.sv/);
    keys('q', 'q');
    await shows(/^ended 0[^]* icanon .* echo /);
    expect(tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{wrap_flag}')).toBe('0 1 1\n');

    const batch = join(scratch(), 'bus_checker.sv');
    expect(svaloom(['generate', folder, '--no-library', '-o', batch]).status).toBe(0);
    expect(read(folder, 'bus_checker.sv')).toBe(read(batch, ''));
    expect(read(batch, '')).toContain('last == $past(last)');
  });

  it.each([
    ['kill -9', (_, pid) => process.kill(pid, 'SIGKILL')],
    ['a closed terminal', ({ tmux }) => tmux('kill-server')],
  ])('offers the text again after %s', async (_, end) => {
    const folder = project();
    const first = launch(folder);
    await first.shows(/to write/);
    first.keys('e', 'C-x', 'precious');
    await first.shows(/precious/);
    end(first, Number(read(folder, 'pid')));
    await launch(folder).shows(/Unsaved text[^]*precious/);
  });

  it('comes back whole from $EDITOR, and has no colour under NO_COLOR', async () => {
    const editor = join(
      scratch({ 'editor.sh': 'clear; echo outside; read -r line; echo "// $line" >> "$1"' }),
      'editor.sh',
    );
    const { tmux, shows, keys } = launch(project(), { EDITOR: `sh ${editor}`, NO_COLOR: '1', FORCE_COLOR: '1' });
    await shows(/to write/);
    keys('e', 'C-o');
    await shows(/^outside/);
    keys('C-c');
    await shows(/ended with SIGINT/);
    keys('C-o');
    await shows(/^outside/);
    keys('typed there', 'Enter');
    await shows(/to write[^]*│ \/\/ typed there[^]*F1 keys/);
    const styles = tmux('capture-pane', '-p', '-e')
      .match(/(?<=\[)[\d;]+(?=m)/g)
      .join(';')
      .split(';');
    expect(styles).toContain('7');
    expect(styles.filter((code) => /^[349][0-8]$/.test(code))).toEqual([]);
  });
});
