import { beside, box, inside } from '../draw/layout.js';
import { span, type Line, type Size } from '../draw/line.js';
import { bind, keyLabel, type Binding } from '../input/bindings.js';

export interface Pane {
  title: string;
  /** It offers a choice, which should not be made from half of it. */
  isChoice?: boolean;
  /** Called only if the pane is in view. */
  lines(width: number): Line[];
}

const PANE_WIDTH = 60;
const MOST_PANES = 2;
const LOW_WINDOW = 32;

const countOf = (panes: readonly Pane[], { width }: Size): number =>
  Math.max(1, Math.min(panes.length, MOST_PANES, Math.floor(width / PANE_WIDTH)));

/** The panes under a list: side by side where there is room, and else one at a time. */
export class Details {
  private first = 0;
  private top = 0;
  /** What the last drawing found. Keys that were typed ahead may come before the first. */
  private seen = { shown: 1, all: Infinity, page: 1 };

  constructor(private readonly keys: Record<'next' | 'up' | 'down', string>) {}

  /** The user has turned to a later pane, which then deserves the room in a low window. */
  wantsRoom({ height }: Size): boolean {
    return this.first > 0 && height < LOW_WINDOW;
  }

  /** How many rows a pane that offers a choice needs. */
  rowsWanted(panes: readonly Pane[], size: Size): number {
    const width = Math.floor(size.width / countOf(panes, size));
    return panes[0]?.isChoice ? panes[0].lines(inside({ ...size, width }).width).length + 2 : 0;
  }

  rewind(): void {
    this.top = 0;
  }

  draw(panes: readonly Pane[], size: Size): Line[] {
    if (panes.length === 0) return box([], [], size);
    const count = countOf(panes, size);
    if (this.first >= panes.length || count === panes.length) this.first = 0;
    const start = Math.min(this.first, panes.length - count);
    const shown = panes.slice(start, start + count).map((pane, at) => {
      const width = Math.floor((size.width + at) / count);
      return { pane, width, lines: pane.lines(inside({ ...size, width }).width) };
    });
    const { height } = inside(size);
    const overflow = Math.max(0, ...shown.map(({ lines }) => lines.length - height));
    this.seen = { shown: count, all: panes.length, page: Math.max(1, height - 1) };
    this.top = Math.min(this.top, overflow);
    const others = (list: readonly Pane[]): Line => list.flatMap(({ title }) => span(` ${title} `, 'dim'));
    return beside(
      shown.map(({ pane, width, lines }, at) => {
        const top = Math.min(this.top, Math.max(0, lines.length - height));
        const below = lines.length - top - height;
        const title = [
          ...others(at === 0 ? panes.slice(0, start) : []),
          span(count < panes.length ? `[${pane.title}]` : pane.title, 'bold'),
          ...others(at === count - 1 ? panes.slice(start + count) : []),
          ...(at === count - 1 && count < panes.length
            ? [span(` ${keyLabel(this.keys.next)}`, 'key'), span(' turns', 'dim')]
            : []),
        ];
        const note =
          below > 0 ? `${below} more: ${keyLabel(this.keys.down)}` : top > 0 ? `back: ${keyLabel(this.keys.up)}` : '';
        return box(title, lines.slice(top, top + height), { ...size, width }, note);
      }),
    );
  }

  bindings(): Binding[] {
    const { shown, all, page } = this.seen;
    const next = (): void => {
      this.first = this.first + shown < all ? this.first + shown : 0;
      this.rewind();
    };
    return [
      bind(this.keys.next, 'show the next of the lower panes', next, {
        unavailable: shown >= all && 'Every pane is in view.',
      }),
      bind(this.keys.down, 'scroll the lower pane down', () => (this.top += page)),
      bind(this.keys.up, 'scroll the lower pane up', () => (this.top = Math.max(0, this.top - page))),
    ];
  }
}
