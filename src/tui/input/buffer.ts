import { printable } from '../../model/text.js';
import { characterAt, columnsOf, lengthWithin } from '../draw/line.js';
import { bind, type Binding } from './bindings.js';

interface Snapshot {
  text: string;
  cursor: number;
}

/** A text with a cursor and a history. */
export class TextBuffer {
  text: string;
  cursor: number;
  private readonly past: Snapshot[] = [];
  private future: Snapshot[] = [];
  /** Where the last typed character ended: typing on from there is one step of the history. */
  private typedTo: number | undefined;
  /** The column that moving up and down tries to keep. */
  private goal: number | undefined;

  constructor(
    text: string,
    readonly oneLine = false,
  ) {
    this.text = text.replace(/\r\n?/g, '\n');
    this.cursor = this.text.length;
  }

  private lineStart(at = this.cursor): number {
    return at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1;
  }

  private lineEnd(at = this.cursor): number {
    const end = this.text.indexOf('\n', at);
    return end < 0 ? this.text.length : end;
  }

  moveTo(offset: number): void {
    this.cursor = Math.max(0, Math.min(this.text.length, offset));
    this.typedTo = this.goal = undefined;
  }

  private moveLine(step: -1 | 1): void {
    const goal = this.goal ?? columnsOf(this.text.slice(this.lineStart(), this.cursor));
    const target = step < 0 ? this.lineStart() - 1 : this.lineEnd() + 1;
    if (target < 0 || target > this.text.length) return this.moveTo(target);
    const start = this.lineStart(target);
    this.moveTo(start + lengthWithin(this.text.slice(start, this.lineEnd(target)), goal));
    this.goal = goal;
  }

  replace(from: number, to: number, raw: string, continues = false): void {
    const lines = printable(raw.replace(/\r\n?/g, '\n').replaceAll('\t', '  '));
    const inserted = this.oneLine ? lines.replace(/\n+$/, '').replaceAll('\n', ' ') : lines;
    const text = this.text.slice(0, from) + inserted + this.text.slice(to);
    if (text !== this.text) {
      if (!continues) this.past.push({ text: this.text, cursor: this.cursor });
      this.future = [];
    }
    this.text = text;
    this.moveTo(from + inserted.length);
  }

  setText(text: string): void {
    this.replace(0, this.text.length, text);
  }

  /** Types a character, or pastes a text. */
  insert(text: string): void {
    const isLetter = text.length === 1 && /\S/.test(text);
    this.replace(this.cursor, this.cursor, text, isLetter && this.typedTo === this.cursor);
    if (text.length === 1) this.typedTo = this.cursor;
  }

  private travel(from: Snapshot[], to: Snapshot[]): void {
    const { text, cursor } = from.pop()!;
    to.push({ text: this.text, cursor: this.cursor });
    this.text = text;
    this.moveTo(cursor);
  }

  bindings(): Binding[] {
    const { text, cursor } = this;
    const left = (): number => (cursor === 0 ? 0 : characterAt(text, cursor - 1).start);
    const right = (): number => characterAt(text, cursor).end;
    const wordLeft = (): number => text.slice(0, cursor).search(/(?:[\p{L}\p{N}_${}]+|[^\p{L}\p{N}_${}\s]+)?\s*$/u);
    const wordRight = (): number =>
      cursor + /^\s*(?:[\p{L}\p{N}_${}]+|[^\p{L}\p{N}_${}\s]+)?/u.exec(text.slice(cursor))![0].length;
    const move = (target: () => number) => () => this.moveTo(target());
    const erase = (target: () => number) => () =>
      this.replace(Math.min(cursor, target()), Math.max(cursor, target()), '');
    const [start, end] = [(): number => this.lineStart(), (): number => this.lineEnd()];
    const lineKeys = [
      bind('enter', 'start a new line', () => this.insert('\n')),
      bind('up', 'go up a line', () => this.moveLine(-1)),
      bind('down', 'go down a line', () => this.moveLine(1)),
      bind('ctrl+home', 'go to the start of the text', () => this.moveTo(0)),
      bind('ctrl+end', 'go to the end of the text', () => this.moveTo(text.length)),
    ];
    return [
      bind('ctrl+z ctrl+_', 'undo', () => this.travel(this.past, this.future), {
        hint: 'undo',
        unavailable: this.past.length === 0 && 'There is nothing to undo.',
      }),
      bind('ctrl+y', 'redo', () => this.travel(this.future, this.past), {
        unavailable: this.future.length === 0 && 'There is nothing to redo.',
      }),
      ...(this.oneLine ? [] : lineKeys),
      bind('left ctrl+b', 'go left', move(left)),
      bind('right ctrl+f', 'go right', move(right)),
      bind('ctrl+left alt+left alt+b', 'go a word left', move(wordLeft)),
      bind('ctrl+right alt+right alt+f', 'go a word right', move(wordRight)),
      bind('home ctrl+a', 'go to the start of the line', move(start)),
      bind('end ctrl+e', 'go to the end of the line', move(end)),
      bind('backspace', 'delete the character before', erase(left)),
      bind('delete ctrl+d', 'delete the character here', erase(right)),
      bind('ctrl+w alt+backspace', 'delete the word before', erase(wordLeft)),
      bind('alt+d ctrl+delete', 'delete the word after', erase(wordRight)),
      bind('ctrl+u', 'delete to the start of the line', erase(start)),
      bind(
        'ctrl+k',
        'delete to the end of the line',
        erase(() => Math.max(end(), right())),
      ),
    ];
  }
}
