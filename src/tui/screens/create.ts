import { ingestProject } from '../../project/ingest-project.js';
import { isProject, nameFrom } from '../../project/project.js';
import { plural } from '../../model/text.js';
import type { Host } from '../context.js';
import { editorRows } from '../draw/editor-text.js';
import { box, inside } from '../draw/layout.js';
import { paragraph, type Line, type Size } from '../draw/line.js';
import { explained } from '../draw/results.js';
import { bind, type Binding } from '../input/bindings.js';
import { TextBuffer } from '../input/buffer.js';
import type { Screen, Ui } from '../ui.js';
import { Workspace, type WorkspaceOptions } from '../workspace.js';
import { ask } from './dialog.js';
import { showProject } from './home.js';

/** Offers to make a project of a document. */
export class CreateScreen implements Screen {
  private readonly folder: TextBuffer;
  private renaming = false;

  constructor(
    private readonly ui: Ui,
    private readonly host: Host,
    private readonly document: string,
    private readonly options: WorkspaceOptions,
  ) {
    this.folder = new TextBuffer(nameFrom(document), true);
  }

  get type(): Screen['type'] {
    return this.renaming ? (text) => this.folder.insert(text) : undefined;
  }

  draw(size: Size): Line[] {
    const { width } = inside(size);
    const { text, cursor } = this.folder;
    const question = isProject(text)
      ? 'This folder is a project already. Open it as it is?'
      : 'Create the project in this folder?';
    const lines = [
      ...paragraph(
        `${this.document} is a document. Templates and decisions are kept in a project folder.\n\n${question}\n`,
        width,
      ),
      ...editorRows(text, this.renaming ? cursor : -1, undefined, width),
    ];
    return box('New project', lines, size);
  }

  private async create(): Promise<void> {
    const { ui, options } = this;
    const folder = this.folder.text.trim();
    await ui.announce('Reading the rules');
    const found = isProject(folder) ? undefined : await ingestProject([this.document], folder, options);
    showProject(ui, this.host, await Workspace.open(folder, options));
    if (!found) return;
    const done = `Wrote ${plural(found.rules.length, 'rule')} and ${plural(found.signals.length, 'name')} to ${folder}.`;
    if (found.diagnostics.length === 0) return ui.say(done);
    ask(ui, 'Created', [done, ...found.diagnostics.map((each) => `${each.severity}: ${explained(each)}`)].join('\n\n'));
  }

  bindings(): Binding[] {
    const { text } = this.folder;
    const create = bind(this.renaming ? 'enter' : 'enter y', 'create the project, or open it', () => this.create(), {
      hint: isProject(text) ? 'open' : 'create',
      unavailable: text.trim() === '' && 'Name a folder first.',
    });
    const rename = (renaming: boolean) => () => (this.renaming = renaming);
    return this.renaming
      ? [create, bind('esc', 'stop typing', rename(false), { hint: 'back' }), ...this.folder.bindings()]
      : [
          create,
          bind('e', 'choose another folder', rename(true), { hint: 'other folder' }),
          bind('q n esc', 'quit', () => this.ui.quit(), { hint: 'quit' }),
        ];
  }
}
