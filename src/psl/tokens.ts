import { SvaError, TokenStream, type Token } from '../sva/tokens.js';

const SPACE = /(?:\s+|--[^\n]*|\/\*[^]*?\*\/)+/y;
const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['literal', /\d*[us]?[box]"[^"\n]*"|\d+#\w+#|\d[\d_]*(?:\.\d+)?|(?<![\w)])'.'/iy],
  ['name', /[a-z]\w*/iy],
  ['string', /"(?:[^"\n]|"")*"/y],
  ['symbol', /\|->|\|=>|<->|->|\[\*|\[=|\[->|\[\+\]|&&|:=|=>|\?\?|\??[/<>]=|\?[=<>]|<>|\*\*|[^]/y],
];

/** The tokens of VHDL, with those of PSL. Words come in lower case, since VHDL knows no other. */
export class VhdlTokens extends TokenStream {
  protected override scan(from: number): Token {
    SPACE.lastIndex = from;
    const start = from + (SPACE.exec(this.text)?.[0].length ?? 0);
    if (start >= this.text.length) return { kind: 'end', text: '', start: from, end: from };
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = start;
      const found = pattern.exec(this.text)?.[0];
      if (found)
        return { kind, text: kind === 'string' ? found : found.toLowerCase(), start, end: start + found.length };
    }
    throw new SvaError('unexpected character', { start, end: start + 1 });
  }

  /** A token as it was written. */
  spelling({ start, end }: Token): string {
    return this.text.slice(start, end);
  }
}
