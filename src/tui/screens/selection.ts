import { fit, span, type Line, type Size } from '../draw/line.js';

/** A place in a list, and the part of the list that is in view. */
export class Selection {
  index = 0;
  private top = 0;
  /** How many rows were last in view. */
  page = 1;

  /** Keeps the place inside a list that may have shrunk. */
  within(count: number): number {
    return (this.index = Math.max(0, Math.min(count - 1, this.index)));
  }

  /** Only the rows in view are made. */
  rows(count: number, { width, height }: Size, row: (index: number, width: number) => Line): Line[] {
    const index = this.within(count);
    this.page = Math.max(1, height);
    this.top = Math.max(0, Math.min(this.top, index, count - height), index - this.page + 1);
    return Array.from({ length: Math.max(0, Math.min(height, count - this.top)) }, (_, offset) => {
      const selected = this.top + offset === index;
      const line = [span(selected ? '› ' : '  '), ...row(this.top + offset, width - 2)];
      return selected ? fit(line, width).map((each) => ({ ...each, selected })) : line;
    });
  }

  position(count: number): string {
    return count === 0 ? '' : `${this.index + 1} of ${count}`;
  }
}
