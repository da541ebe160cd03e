import { statSync } from 'node:fs';
import { InputError } from '../../model/diagnostic.js';
import { Workspace, type WorkspaceOptions } from '../../tui/workspace.js';
import { clearProgress, showProgress } from '../output.js';

/** React chooses its build as it loads, and the one for development is several times slower. */
async function loadUi(): Promise<typeof import('../../tui/terminal/run.js')> {
  const { env } = process;
  const given = env.NODE_ENV;
  env.NODE_ENV = 'production';
  try {
    return await import('../../tui/terminal/run.js');
  } finally {
    if (given === undefined) delete env.NODE_ENV;
    else env.NODE_ENV = given;
  }
}

export async function run(spec: string, flags: WorkspaceOptions & { json?: boolean }): Promise<void> {
  if (flags.json || !process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new InputError('no-terminal', `the editor needs a terminal${flags.json ? ', and prints no JSON' : ''}`, {
      hint: 'Without one, use "svaloom ingest", "cluster", "accept", "decide" and "generate".',
    });
  }
  showProgress('Reading the rules');
  const isDocument = statSync(spec, { throwIfNoEntry: false })?.isFile();
  const [{ runEditor }, opened] = await Promise.all([loadUi(), isDocument ? spec : Workspace.open(spec, flags)]);
  clearProgress();
  await runEditor(opened, flags);
  // A preview's query may still be running, and nobody waits for its answer.
  process.exit();
}
