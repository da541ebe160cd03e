import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../model/diagnostic.js';

/** Runs the user's editor on the text. As in git, the variable is a shell command and may hold arguments. */
export function editOutside(text: string, name: string): string {
  const isWindows = process.platform === 'win32';
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? 'notepad' : 'vi');
  const folder = mkdtempSync(join(tmpdir(), 'svaloom-'));
  const path = join(folder, name);
  try {
    writeFileSync(path, text);
    const { status, signal } = spawnSync(`${editor} ${isWindows ? '"%SVALOOM_FILE%"' : '"$SVALOOM_FILE"'}`, {
      shell: true,
      stdio: 'inherit',
      env: { ...process.env, SVALOOM_FILE: path },
    });
    if (status === 0) return readFileSync(path, { encoding: 'utf8', flag: 'a+' });
    const ending = status === 127 ? 'was not found' : `ended with ${signal ?? `status ${status}`}`;
    throw new InputError('bad-usage', `the editor "${editor}" ${ending}, so the text is as it was`, {
      hint: '$VISUAL or $EDITOR names the editor.',
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
