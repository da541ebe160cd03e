import { PREFIX_POWER, SYSTEM_FUNCTIONS, TEMPORAL_POWER } from '../../sva/operators.js';
import type { TextBuffer } from './buffer.js';

export const SVA_WORDS: readonly string[] = [
  ...Object.keys(TEMPORAL_POWER),
  ...['##1', '##[', '[*', '[->', '[=', 'inside', 'first_match(', 'strong(', 'weak(', 'disable iff ('],
  ...Object.keys(PREFIX_POWER),
  ...Object.keys(SYSTEM_FUNCTIONS).map((name) => `${name}(`),
];

const PREFIX = /(?:\$\{?\w*|[A-Za-z_][\w:]*|(?<!\|)\|[-=]?|#[-=#]?|\[[-*=]?)?$/;

interface Offer {
  /** Where the word being completed starts. */
  from: number;
  words: string[];
  /** The word that Tab last put in, or -1. */
  chosen: number;
}

/** Completes the word before the cursor. Each further Tab puts the next candidate in its place. */
export class Completer {
  private cycle: (Offer & { text: string; cursor: number }) | undefined;

  constructor(
    private readonly buffer: TextBuffer,
    private readonly words: (text: string, cursor: number) => readonly string[],
  ) {}

  /** With nothing typed, the slots are offered. */
  offer(): Offer {
    const { text, cursor } = this.buffer;
    if (this.cycle?.text === text && this.cycle.cursor === cursor) return this.cycle;
    const typed = PREFIX.exec(text.slice(Math.max(0, cursor - 100), cursor))![0];
    const prefix = typed.toLowerCase();
    const matches = (word: string): boolean =>
      word.toLowerCase().startsWith(`\${${prefix}`) || (prefix !== '' && word.toLowerCase().startsWith(prefix));
    const words = this.words(text, cursor).filter((word) => word !== typed && matches(word));
    if (prefix) words.sort((a, b) => Number(b.startsWith('${')) - Number(a.startsWith('${')) || a.length - b.length);
    return { from: cursor - typed.length, words, chosen: -1 };
  }

  complete(step: 1 | -1): void {
    const { from, words, chosen: last } = this.offer();
    const chosen = (last < 0 && step < 0 ? words.length - 1 : last + step + words.length) % words.length;
    const { buffer } = this;
    const closed = last < 0 && buffer.text.startsWith('${', from) && buffer.text[buffer.cursor] === '}';
    buffer.replace(from, buffer.cursor + Number(closed), words[chosen]!, last >= 0);
    this.cycle = { from, words, chosen, text: buffer.text, cursor: buffer.cursor };
  }
}
