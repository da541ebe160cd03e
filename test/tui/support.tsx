import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { onTestFinished } from 'vitest';
import { contrastReadings } from '../../src/pipeline/contrast.js';
import { findExamples } from '../../src/solve/examples.js';
import { App } from '../../src/tui/app.js';
import { CreateScreen } from '../../src/tui/screens/create.js';
import { helpDialog } from '../../src/tui/screens/dialog.js';
import { showProject } from '../../src/tui/screens/home.js';
import { Ui } from '../../src/tui/ui.js';
import { Workspace } from '../../src/tui/workspace.js';
import { scratch } from '../support/tools.js';

export const RULES = `id,text
HOLD_DATA,data must remain stable while valid is high and ready is low.
HOLD_KIND,kind must remain stable while valid is high and ready is low.
HOLD_LAST,last must remain stable while valid is high and ready is low.
QUIET,last must be low when busy is high.
JAM,ready must be low during a traffic jam.
FAIR,The arbiter should treat its clients fairly during a traffic jam.
`;

const SIGNALS = `name,kind,width
clk,clock,1
rst,reset,1
valid,signal,1
ready,signal,1
last,signal,1
busy,signal,1
data,signal,8
kind,signal,2
`;

/** Not what the draft says, so that a test can tell the two apart. */
export const BODY = '${signal2} == ${active1} && ${signal3} == ${inactive1} |=> ${signal1} == $past(${signal1})';

export const project = (files = {}) =>
  scratch({ 'svaloom.yaml': 'version: 1\nname: bus\n', 'rules.csv': RULES, 'signals.csv': SIGNALS, ...files });
export const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) - 96);
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;
export const [ENTER, ESC, DOWN, PAGE_DOWN, F1] = ['\r', '\x1b', '\x1b[B', '\x1b[6~', '\x1bOP'];

/** The UI on a project, or on a `document`. `press` sends each argument as one chunk and returns the screen. */
export async function start(
  folder,
  { library = false, size = { width: 100, height: 40 }, document, editOutside } = {},
) {
  const ui = new Ui(helpDialog);
  const host = { findExamples, contrastReadings, editOutside };
  if (document) ui.open(new CreateScreen(ui, host, document, { library }));
  else showProject(ui, host, await Workspace.open(folder, { library }));
  const session = { ui, size, ended: false, cursor: undefined };
  let crash;
  ui.ended.then(
    () => (session.ended = true),
    (error) => (crash = error),
  );
  const app = render(<App ui={ui} size={() => size} colour={false} onCursor={(at) => (session.cursor = at)} />);
  onTestFinished(app.unmount);
  session.press = async (...chunks) => {
    for (const chunk of chunks) {
      app.stdin.write(chunk);
      if (chunk.endsWith(ESC)) await new Promise((resolve) => setTimeout(resolve, 40));
    }
    await ui.idle();
    if (crash) throw crash;
    return stripVTControlCharacters(app.lastFrame());
  };
  return session;
}
