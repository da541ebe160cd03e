import { constants } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { render } from 'ink';
import { App } from '../app.js';
import type { Host } from '../context.js';
import { CreateScreen } from '../screens/create.js';
import { helpDialog } from '../screens/dialog.js';
import { showProject } from '../screens/home.js';
import { Ui } from '../ui.js';
import type { Workspace, WorkspaceOptions } from '../workspace.js';
import { editOutside } from './outside-editor.js';
import { Terminal } from './terminal.js';

const SIGNAL_WAIT_MS = 10;
const ignore = (): void => undefined;

/** Runs the UI on a project, or on a document of which it offers to make one, until the user quits. */
export async function runEditor(spec: Workspace | string, options: WorkspaceOptions): Promise<void> {
  const { SEARCHES_ASIDE } = await import('./example-thread.js');
  const terminal = new Terminal();
  const ui = new Ui(helpDialog);
  const interrupt = (): void => ui.quit();
  const host: Host = {
    ...SEARCHES_ASIDE,
    async editOutside(text, name) {
      terminal.leave();
      // A Ctrl-C that was meant for the user's editor reaches this process too, and is delivered after it returns.
      process.on('SIGINT', ignore).off('SIGINT', interrupt);
      try {
        return editOutside(text, name);
      } finally {
        terminal.enter();
        await pause(SIGNAL_WAIT_MS);
        process.on('SIGINT', interrupt).off('SIGINT', ignore);
      }
    },
  };
  if (typeof spec === 'string') ui.open(new CreateScreen(ui, host, spec, options));
  else showProject(ui, host, spec);

  process.on('exit', terminal.leave);
  for (const signal of ['SIGHUP', 'SIGTERM'] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  process.on('SIGINT', interrupt);
  process.stdin.on('end', interrupt).on('error', interrupt);
  process.stdout.on('resize', () => (terminal.forget(), ui.changed()));
  terminal.enter();
  const app = render(
    <App ui={ui} size={terminal.size} colour={!process.env.NO_COLOR} onCursor={terminal.placeCursor} />,
    {
      stdout: terminal.frames,
      // Every frame at once and whole, also where CI is set, under which Ink would write only the last.
      debug: true,
      // Ink then joins the rows as they are. Its grid of cells takes longer than a keystroke may on a large window.
      isScreenReaderEnabled: true,
      exitOnCtrlC: false,
      patchConsole: false,
    },
  );
  try {
    await Promise.race([ui.ended, app.waitUntilExit()]);
  } finally {
    terminal.leave();
    app.unmount();
  }
}
