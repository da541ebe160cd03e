import { box, cells, inside, widest } from '../draw/layout.js';
import { paragraph, span, wrap, blank, type Line, type Size } from '../draw/line.js';
import { bind, keyLabel, type Binding } from '../input/bindings.js';
import type { Screen, Ui } from '../ui.js';

type Content = string | ((width: number) => Line[]);

/** A box over the screen beneath. Any choice closes it, and so does Esc unless a choice has that key. */
export class Dialog implements Screen {
  private top = 0;
  private page = 1;

  constructor(
    private readonly ui: Ui,
    private readonly title: string,
    private readonly content: Content,
    private readonly choices: Binding[] = [],
  ) {}

  draw(size: Size, beneath: () => Line[]): Line[] {
    const { width, height } = inside(size);
    const text = typeof this.content === 'string' ? paragraph(this.content, width) : this.content(width);
    const choices = this.choices.length > 0 ? [[], ...keyTable(this.choices, width)] : [];
    this.page = Math.max(1, Math.min(text.length, height - choices.length));
    this.top = Math.max(0, Math.min(this.top, text.length - this.page));
    const below = text.length - this.top - this.page;
    const lines = [...text.slice(this.top, this.top + this.page), ...choices].slice(0, height);
    const rows = box(this.title, lines, { ...size, height: lines.length + 2 }, below > 0 ? `${below} more: ↓` : '');
    const faded = beneath().map((line): Line => line.map(({ text }) => span(text, 'dim')));
    return faded.toSpliced(Math.floor((size.height - rows.length) / 2), rows.length, ...rows);
  }

  bindings(): Binding[] {
    const close = (): void => this.ui.close(this);
    const scroll = (rows: number) => () => (this.top = Math.max(0, this.top + rows));
    const hasExit = this.choices.some(({ keys }) => keys.includes('esc'));
    const exitKeys = this.choices.length > 0 ? 'esc q' : 'esc q enter';
    return [
      ...this.choices.map((choice) => ({ ...choice, run: () => (close(), choice.run()) })),
      ...(hasExit ? [] : [bind(exitKeys, 'close this', close, { hint: 'close', pinned: true })]),
      bind('down j', 'scroll down', scroll(1)),
      bind('up k', 'scroll up', scroll(-1)),
      bind('pagedown', 'scroll a page down', scroll(this.page)),
      bind('pageup', 'scroll a page up', scroll(-this.page)),
    ];
  }
}

function keyTable(bindings: readonly Binding[], width: number): Line[] {
  const labels = bindings.map(({ keys }) => keys.map(keyLabel).join(' '));
  const margin = widest(labels, width / 2);
  return bindings.flatMap(({ help, unavailable }, index) =>
    wrap([span(help), span(unavailable ? ` (${unavailable})` : '', 'dim')], width - margin - 2).map((row, at) =>
      cells([[at === 0 ? span(labels[index]!, 'key') : blank(0)], row], [margin]),
    ),
  );
}

export function helpDialog(ui: Ui, bindings: readonly Binding[]): Screen {
  return new Dialog(ui, 'Keys', (width) => keyTable(bindings, width));
}

export function ask(ui: Ui, title: string, content: Content, choices?: Binding[]): void {
  ui.open(new Dialog(ui, title, content, choices));
}

/** A choice of a dialog, whose hint is the first word of its help. */
export function choice(keys: string, help: string, run: Binding['run'] = () => undefined): Binding {
  return bind(keys, help, run, { hint: /\w+/.exec(help)![0] });
}
