import { InputError } from '../model/diagnostic.js';
import { locate, type Span } from '../model/place.js';
import type { MarchTest } from './notation.js';

export function refuseAt({ file, text }: MarchTest['source'], span: Span, message: string, hint?: string): never {
  throw new InputError('bad-notation', message, { ...locate(file, text, span), hint });
}

/** Space, comments, and the selectors that make an arrow an emoji. */
const GAP = /(?:[\s\ufe0e\ufe0f]|(?:#|\/\/).*)*/y;

export class Scanner {
  /** The end of what was last taken. */
  end = 0;

  constructor(readonly source: MarchTest['source']) {}

  get start(): number {
    GAP.lastIndex = this.end;
    return this.end + GAP.exec(this.source.text)![0].length;
  }

  get isDone(): boolean {
    return this.start === this.source.text.length;
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.start;
    return pattern.exec(this.source.text) ?? undefined;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const found = this.peek(pattern);
    if (found) this.end = found.index + found[0].length;
    return found;
  }

  expect(pattern: RegExp, wanted: string, hint?: string): RegExpExecArray {
    const found = this.take(pattern);
    if (found) return found;
    const [word] = this.peek(/\w+|[^]/uy) ?? [];
    const start = word ? this.start : this.end;
    const message = `Expected ${wanted}, and found ${word ? `"${word}"` : 'the end of the file'}.`;
    return refuseAt(this.source, { start, end: start + (word?.length ?? 1) }, message, hint);
  }

  /** Refuses all that was taken since `start`. */
  refuse(start: number, message: string, hint?: string): never {
    return refuseAt(this.source, { start, end: this.end }, message, hint);
  }
}
