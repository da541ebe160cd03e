import type { Direction } from '../../model/model.js';
import type { Node } from '../../sva/ast.js';
import { parseExpression, parseFrom } from '../../sva/parse.js';
import { parseTypeFrom, startsBuiltInType, takeName, withDimensions } from '../../sva/parse-type.js';
import { SvaError, TokenStream } from '../../sva/tokens.js';
import { BIT, UNKNOWN_TYPE, type DataType } from '../../sva/types.js';
import type { Source } from './preprocess.js';
import { unreadable, type Declared } from './syntax.js';

const NETS = /^(?:wire|tri[01]?|triand|trior|uwire|wand|wor|supply[01])$/;
const QUALIFIERS =
  /^(?:input|output|inout|ref|var|const|static|automatic|local|rand|parameter|localparam|genvar|typedef|type|vectored|scalared)$/;
const TYPE_THEN_NAME =
  /\s*[A-Za-z_](?:[\w.]|::)*(?:\s*\[(?:[^[\];]|\[[^[\];]*\])*\])*\s*(?<![\w.:])(?!(?:inside|iff|or|and|until\w*|s_until\w*|implies|within|throughout|intersect|dist)\b)[A-Za-z_\\]/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '[*': ']', '[=': ']', '[->': ']' };

/** What the parsers of items and statements share. Text that cannot be read is stepped over, and the rest goes on. */
export class Reader {
  readonly tokens: TokenStream;

  constructor(readonly source: Source) {
    this.tokens = new TokenStream(source.text, 0, true);
  }

  get word(): string {
    return this.tokens.peek().text;
  }

  get ended(): boolean {
    return this.tokens.peek().kind === 'end';
  }

  /** Whether the text from here matches a sticky pattern. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.tokens.offset;
    return pattern.test(this.source.text);
  }

  /** Steps over one token, or over a whole bracket. */
  skipOne(): void {
    const closer = CLOSERS[this.tokens.next().text];
    if (typeof closer === 'string') this.skipPast(closer);
  }

  /** Stops before one of `words`, or before a word that ends a design unit. */
  skipTo(...words: string[]): void {
    while (
      !this.ended &&
      !words.includes(this.word) &&
      !/^end(?:module|interface|package|checker|program)$/.test(this.word)
    )
      this.skipOne();
  }

  skipPast(word: string): void {
    this.skipTo(word);
    this.tokens.take(word);
  }

  /** The name after a colon, as in `begin : name`. */
  suffixLabel(): string | undefined {
    return this.tokens.take(':') ? this.tokens.next().text : undefined;
  }

  /** What `parse` gives, or else what `recover` does from the same place. */
  attempt<Result>(parse: () => Result, recover: (reason: string) => Result): Result {
    const { offset } = this.tokens;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof SvaError)) throw error;
      const macro = /^`\w+/.exec(this.source.text.slice(error.span?.start ?? 0, (error.span?.start ?? 0) + 100));
      this.tokens.seek(offset);
      return recover(macro ? `the macro ${macro[0]} is not defined` : `it cannot be parsed: ${error.message}`);
    }
  }

  /** An expression, or with `whole` a property, that must be followed by one of `ends`. */
  until(ends: string[], whole = false): Node {
    return this.attempt(
      () => {
        const node = whole ? parseFrom(this.tokens) : parseExpression(this.tokens);
        return ends.includes(this.word) ? node : this.tokens.fail(`"${ends[0]}"`);
      },
      (reason) => (this.skipTo(...ends), unreadable(reason)),
    );
  }

  bracketed(whole = false): Node {
    this.tokens.expect('(');
    const node = this.until([')'], whole);
    this.tokens.take(')');
    return node;
  }

  startsDeclaration(): boolean {
    const { word } = this;
    if (QUALIFIERS.test(word) || NETS.test(word)) return true;
    return (
      (startsBuiltInType(word) && !/^(?:\[|sequence|property)$/.test(word) && !this.sees(/\s*\w+\s*'/y)) ||
      (this.tokens.peek().kind === 'name' && this.sees(TYPE_THEN_NAME))
    );
  }

  /** A type, if the text has one before the next name. */
  type(): DataType | undefined {
    const typed = startsBuiltInType(this.word) || (this.tokens.peek().kind === 'name' && this.sees(TYPE_THEN_NAME));
    if (this.tokens.take('interface')) return { kind: 'named', name: 'interface' };
    return typed ? parseTypeFrom(this.tokens) : undefined;
  }

  /** Reads `input logic [3:0] a, b, output c` up to `end`, where `b` takes what `a` has. */
  declarations(end: string, kind: Declared['kind'] = 'variable'): Declared[] {
    const found: Declared[] = [];
    let shared: Omit<Declared, 'name'> & { isType?: boolean } = { kind };
    const one = (): void => {
      const words: string[] = [];
      // A macro that is not defined may stand for an attribute.
      if (this.sees(/\s*`\w+\s+(?:input|output|inout)\b/y)) this.skipTo('input', 'output', 'inout');
      while (QUALIFIERS.test(this.word) || NETS.test(this.word)) words.push(this.tokens.next().text);
      const type = this.type();
      if (words.length > 0 || type) {
        const direction = words.find((word): word is Direction => /^(?:input|output|inout)$/.test(word));
        const own = words.find((word): word is Declared['kind'] => /^(?:parameter|localparam|typedef)$/.test(word));
        const isInterface = type?.kind === 'named' && type.name.includes('.');
        shared = {
          kind: own ?? shared.kind,
          type,
          isType: words.includes('type'),
          isNet: words.some((word) => NETS.test(word)),
          direction: direction ?? (isInterface ? undefined : shared.direction),
        };
      }
      const { isType, ...facts } = shared;
      const name = takeName(this.tokens);
      const declared: Declared = {
        ...facts,
        name,
        type: this.word === '[' ? withDimensions(this.tokens, shared.type ?? BIT, false) : shared.type,
      };
      if (isType)
        Object.assign(declared, {
          kind: 'typedef',
          type: this.tokens.take('=') ? parseTypeFrom(this.tokens) : undefined,
        });
      else if (this.tokens.take('=')) declared.value = this.until([',', end], end === ')');
      if (this.word !== ',' && this.word !== end) this.tokens.fail(`"${end}"`);
      found.push(declared);
    };
    while (this.word !== end && !this.ended) {
      this.attempt(one, () => {
        const start = this.tokens.offset;
        this.skipTo(',', end);
        const name = /(\w+)\s*(?:\[[^\]]*\]\s*)*(?:=[^]*)?$/.exec(
          this.source.text.slice(start, this.tokens.offset).replace(/\{[^]*\}/, ''),
        )?.[1];
        const direction = /\b(input|output|inout)\b/.exec(this.source.text.slice(start, this.tokens.offset))?.[1] as
          Direction | undefined;
        shared = {
          kind: /^\s*typedef/.test(this.source.text.slice(start, start + 200)) ? 'typedef' : shared.kind,
          direction,
          type: UNKNOWN_TYPE,
        };
        if (name) found.push({ ...shared, name });
      });
      if (!this.tokens.take(',')) break;
    }
    this.tokens.expect(end);
    return found;
  }
}
