import { change, type Context } from '../context.js';
import { editorRows } from '../draw/editor-text.js';
import { box, inside } from '../draw/layout.js';
import { paragraph, span, type Line, type Size } from '../draw/line.js';
import { explained } from '../draw/results.js';
import { bind, unless, type Binding } from '../input/bindings.js';
import { TextBuffer } from '../input/buffer.js';
import { Completer } from '../input/completion.js';
import type { Review, Task } from '../tasks/task.js';
import type { Screen } from '../ui.js';
import type { UnsavedText } from '../unsaved.js';
import { Details } from './details.js';
import { ask, choice } from './dialog.js';
import { quitKey } from './project-keys.js';
import { Selection } from './selection.js';

const MOST_OFFERS_SHOWN = 12;
const STATUS_ROWS = 2;

/** Edits a task's text, over a preview of what it would do. */
class Editor implements Screen {
  private readonly buffer: TextBuffer;
  private readonly completer: Completer;
  private readonly selection = new Selection();
  private readonly details = new Details({ next: 'ctrl+t', up: 'shift+up', down: 'shift+down' });
  private readonly initial: string;
  /** What was on disk when the editing began. */
  private version: string;
  /** The text as the store of unsaved text last had it. */
  private kept: string;
  private top = 0;
  /** The text's box only grows, so that the preview does not jump as faults come and go. */
  private rows = 0;

  constructor(
    private readonly context: Context,
    private readonly task: Task,
    restored?: UnsavedText,
  ) {
    const stored = task.stored();
    this.buffer = new TextBuffer(stored.text ?? task.proposal, task.oneLine);
    this.kept = this.initial = this.buffer.text;
    this.version = restored?.version ?? stored.version;
    if (restored) this.buffer.setText(restored.text);
    this.completer = new Completer(this.buffer, task.words);
  }

  readonly type = (text: string): void => this.buffer.insert(text);

  settle(): void {
    const { subject, title } = this.task;
    const { text } = this.buffer;
    if (text === this.kept) return;
    if (text === this.initial) this.context.workspace.unsaved.drop(subject);
    else this.context.workspace.unsaved.keep({ subject, title, text, version: this.version });
    this.kept = text;
  }

  private offers(): Line {
    const { words, chosen } = this.completer.offer();
    const from = Math.max(0, chosen - 2);
    const shown = words.slice(from, from + MOST_OFFERS_SHOWN);
    return shown.length === 0
      ? []
      : [
          span('Tab', 'key'),
          ...shown.map((word, at) => (from + at === chosen ? span(` ›${word}`, 'bold') : span(`  ${word}`, 'dim'))),
        ];
  }

  private drawText({ fault, verdict }: Review, size: Size): Line[] {
    const { text, cursor } = this.buffer;
    const { width } = inside(size);
    const all = editorRows(text, cursor, fault, width);
    const said = fault ? paragraph(`! ${explained(fault)}`, width, 'bad') : paragraph(verdict ?? '', width, 'good');
    const status = [this.offers(), ...said].filter((line) => line.length > 0).slice(0, STATUS_ROWS + 1);
    this.rows = Math.max(this.rows, all.length + STATUS_ROWS, Math.floor(size.height / (this.task.oneLine ? 10 : 5)));
    const height = Math.min(Math.max(this.rows, all.length + status.length), Math.floor(size.height / 2) - 2);
    const room = Math.max(1, height - status.length);
    const at = all.findIndex((row) => row.some((each) => each.cursor));
    this.top = Math.max(
      0,
      Math.min(this.top, at, all.length - room),
      Math.min(at + 1, all.length - 1, at + room - 1) - room + 1,
    );
    const shown = Array.from({ length: room }, (_, row) => all[this.top + row] ?? []);
    const title = [span(this.task.title, 'bold'), span(text === this.initial ? '' : ' (unsaved)', 'warn')];
    const note = all.length > room ? `row ${at + 1} of ${all.length}` : '';
    return box(title, [...shown, ...status], { ...size, height: height + 2 }, note);
  }

  draw(size: Size): Line[] {
    const review = this.task.review(this.buffer.text);
    const text = this.drawText(review, size);
    const left = size.height - text.length;
    const list = this.details.wantsRoom(size) ? undefined : review.list;
    this.selection.within(review.list?.count ?? 0);
    const listSize = {
      ...size,
      height: list ? Math.min(Math.max(1, list.count) + 2, Math.max(3, Math.floor(left * 0.42))) : 0,
    };
    const rows = list
      ? box(
          list.title,
          this.selection.rows(list.count, inside(listSize), list.row),
          listSize,
          this.selection.position(list.count),
        )
      : [];
    return [
      ...text,
      ...rows,
      ...this.details.draw(review.panes(this.selection.index), { ...size, height: left - rows.length }),
    ];
  }

  private discard(): void {
    this.context.workspace.unsaved.drop(this.task.subject);
    this.context.ui.close(this);
  }

  private write(): Promise<void> | void {
    const { task, buffer, context } = this;
    const stored = task.stored();
    if (stored.version === this.version)
      return change(context, () => {
        const done = task.save(buffer.text);
        this.discard();
        return done;
      });
    const adopt = (then: () => unknown) => () => ((this.version = stored.version), then());
    ask(
      context.ui,
      'It has changed on disk meanwhile',
      `The disk now has:\n${(stored.text ?? stored.version).trimEnd() || 'nothing'}`,
      [
        choice(
          'o',
          'overwrite that with my text',
          adopt(() => this.write()),
        ),
        choice(
          'l',
          'load that; undo brings my text back',
          adopt(() => buffer.setText(stored.text ?? '')),
        ),
        choice('esc', 'continue editing'),
      ],
    );
  }

  private async save(): Promise<void> {
    const { ui } = this.context;
    await ui.announce('Checking');
    const doubt = await this.task.verify(this.buffer.text);
    if (doubt === undefined) return this.write();
    ask(ui, 'Save it as it is?', doubt, [
      choice('s', 'save it anyway', () => this.write()),
      choice('esc', 'continue editing'),
    ]);
  }

  private leave(): void {
    const { ui } = this.context;
    this.settle();
    if (this.buffer.text === this.initial) return this.discard();
    ask(ui, 'The text is not saved', this.task.title, [
      choice('s', 'save it', () => this.save()),
      choice('d', 'discard it', () => this.discard()),
      choice('l', 'leave it for later', () => ui.close(this)),
      choice('esc', 'continue editing'),
    ]);
  }

  private async editOutside(): Promise<void> {
    this.settle();
    const text = await this.context.host.editOutside(this.buffer.text, this.task.fileName);
    if (text !== this.buffer.text) this.buffer.setText(text);
  }

  bindings(): Binding[] {
    const { task, buffer, completer, selection, details } = this;
    const step = (by: number) => () => ((selection.index += by), details.rewind());
    const accepts = task.isDraft && buffer.text === this.initial;

    return [
      bind(task.oneLine ? 'enter ctrl+s' : 'ctrl+s', 'save, or accept the draft', () => this.save(), {
        hint: accepts ? 'accept' : 'save',
      }),

      ...(task.bindings?.(buffer) ?? []),
      bind('ctrl+o', 'edit the text in $VISUAL or $EDITOR', () => this.editOutside(), { hint: '$EDITOR' }),
      bind('pagedown ctrl+n', 'preview the next rule', step(1), {
        hint: task.subject.kind === 'template' ? 'next rule' : undefined,
      }),
      bind('pageup ctrl+p', 'preview the rule before', step(-1)),
      ...unless(completer.offer().words.length === 0 && 'Nothing completes this.', [
        bind('tab', 'complete a slot, a name or an operator; again for the next', () => completer.complete(1), {
          hint: 'complete',
        }),
        bind('shift+tab', 'go back to the completion before', () => completer.complete(-1)),
      ]),
      bind('esc', 'leave the editor', () => this.leave(), { hint: 'back', pinned: true }),
      quitKey(this.context, 'ctrl+q'),
      ...details.bindings(),
      ...buffer.bindings(),
    ];
  }
}

/** Opens the editor, with the text that was left unsaved there if there is any. */
export function openEditor(context: Context, task: Task): void {
  const restored = context.workspace.unsaved.find(task.subject);
  context.ui.open(new Editor(context, task, restored));
  if (restored) context.ui.say('This is the text that was left unsaved. Undo takes it away.', 'warn');
}
