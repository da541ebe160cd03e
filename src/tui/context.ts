import type { Contrast, contrastReadings } from '../pipeline/contrast.js';
import type { Check, Suite } from '../sva/suite.js';
import type { Examples } from '../solve/examples.js';
import type { Binding } from './input/bindings.js';
import type { Later } from './later.js';
import type { Ui } from './ui.js';
import type { Workspace } from './workspace.js';

/** What the screens need from the world around them. */
export interface Host {
  /** Lets the user change the text in their own editor, as a file of this name. */
  editOutside(text: string, name: string): Promise<string>;
  findExamples(check: Check, suite: Pick<Suite, 'scope' | 'registers'>): Promise<Examples>;
  contrastReadings: typeof contrastReadings;
}

export interface Context {
  ui: Ui;
  host: Host;
  workspace: Workspace;
  examples: Later<Examples>;
  contrasts: Later<Contrast[]>;
  /** The keys that every list has. */
  listKeys(): Binding[];
}

/** Writes to the project, reads it again, and says what `write` returned and what came of it. */
export async function change({ ui, workspace }: Context, write: () => string | Promise<string>): Promise<void> {
  await ui.announce('Working');
  const before = workspace.progress.translated;
  const done = await write();
  await workspace.reload();
  const gain = workspace.progress.translated - before;
  ui.say(gain === 0 ? done : `${done} Translated: ${Math.abs(gain)} ${gain > 0 ? 'more' : 'fewer'}.`);
}
