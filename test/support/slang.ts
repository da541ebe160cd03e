import { spawnSync } from 'node:child_process';
import { available, scratch } from './tools.js';

export function hasSlang() {
  const { stdout } = spawnSync('slang', ['--version'], { encoding: 'utf8' });
  return available('slang', /^slang version/.test(stdout ?? ''));
}

/** Compiles each `{files: {name: text}, flags?}` by itself and gives `{ok, log}` for each. */
export function slang(jobs) {
  return jobs.map(({ files, flags = '' }) => {
    // IEEE 1800 lets `restrict property` have a label, and slang 11 does not.
    const sources = Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, text.replace(/\w+: (?=restrict property)/g, '')]),
    );
    const words = ['--single-unit', ...flags.split(' ').filter(Boolean), ...Object.keys(files)];
    const { status, stdout, stderr } = spawnSync('slang', words, { cwd: scratch(sources), encoding: 'utf8' });
    return { ok: status === 0, log: stdout + stderr };
  });
}
