import type { Span } from '../model/place.js';
import { isKeyword } from './keywords.js';

/** A fault in SVA text. Whoever knows the file turns the span into a place. */
export class SvaError extends Error {
  constructor(
    message: string,
    readonly span: Span | undefined,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export interface Token extends Span {
  kind: 'name' | 'keyword' | 'system' | 'slot' | 'literal' | 'string' | 'symbol' | 'end';
  text: string;
}

const SPACE = /(?:\s+|\/\/[^\n]*|\/\*[^]*?\*\/)/y;
const PATTERNS: readonly [Token['kind'], RegExp][] = [
  // A name with a slot inside, such as `${signal1}_seen`, lets a template give each member its own helper.
  ['name', /(?:[A-Za-z_]\w*\$\{\w+\}|\$\{\w+\}\w)(?:\w|\$\{\w+\})*/y],
  ['slot', /\$\{[^{}\n]*\}/y],
  ['system', /\$[a-z]\w*/y],
  ['literal', /(?:\d[\d_]*[ \t]*)?'[sS]?(?:[bBoOhH][ \t]*[\w?]+|[dD][ \t]*(?:\w+|\?))|'[01xXzZ](?!\w)|\d\w*/y],
  ['name', /[A-Za-z_]\w*(?:(?:\.|::)[A-Za-z_]\w*)*|\\\w+/y],
  ['string', /"(?:[^"\\\n]|\\.)*"/y],
  [
    'symbol',
    /\|->|\|=>|#-#|#=#|##|\[\*|\[=|\[->|\[\+\]|<->|->|[=!]==|[=!]=\?|<<<?|>>>?|[=!<>+*-]=|&&|\|\||\*\*|\+\+|~[&|^]|\^~|[+-]:|[-+*/%&|^~!<>?:;,.()[\]{}@$'=#]/y,
  ],
];

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function tokenAt(text: string, from: number, lenient: boolean): Token {
  let start = from;
  for (let space; (space = matchAt(SPACE, text, start));) start += space.length;
  if (start >= text.length) return { kind: 'end', text: '', start: from, end: from };
  for (const [kind, pattern] of PATTERNS) {
    const found = matchAt(pattern, text, start);
    if (!found) continue;
    const keyword = kind === 'name' && isKeyword(found);
    return {
      kind: keyword ? 'keyword' : kind,
      text: found === '^~' ? '~^' : kind === 'literal' ? found.replace(/\s/g, '') : found,
      start,
      end: start + found.length,
    };
  }
  if (lenient) return { kind: 'symbol', text: text[start]!, start, end: start + 1 };
  throw new SvaError(`unexpected character "${text[start]}"`, { start, end: start + 1 });
}

/** Reads tokens on demand, so that a caller can step over text that is not SVA. */
export class TokenStream {
  private ahead: Token | undefined;

  constructor(
    readonly text: string,
    /** The end of the last token taken. */
    public offset = 0,
    /** The text is a design's source, which has more forms than a property of a project may. */
    readonly isSource = false,
  ) {}

  peek(): Token {
    return (this.ahead ??= this.scan(this.offset));
  }

  protected scan(from: number): Token {
    return tokenAt(this.text, from, this.isSource);
  }

  next(): Token {
    const token = this.peek();
    this.seek(token.end);
    return token;
  }

  seek(offset: number): void {
    this.offset = offset;
    this.ahead = undefined;
  }

  take(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.fail(`"${text}"`);
  }

  fail(expected: string): never {
    const { kind, text, start, end } = this.peek();
    throw new SvaError(`expected ${expected}, found ${kind === 'end' ? 'the end' : `"${text}"`}`, { start, end });
  }
}

/** What `parse` gives, or undefined if its text is malformed. */
export function ifWellFormed<Result>(parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SvaError) return undefined;
    throw error;
  }
}
