import type { ClockEvent, Node, NodeOf, Range } from './ast.js';
import { call, literal, name } from './build.js';
import { readLiteral } from './literal.js';
import { EXPRESSION_POWER, POWER, SOURCE_FORMS } from './operators.js';
import { SvaError, TokenStream, type Token } from './tokens.js';

export function slotOf({ text, start, end }: Token): NodeOf<'slot'> {
  const [, slot, table] = /^\$\{\s*(\w+)\s*(?:\|\s*(\w+)\s*)?\}$/.exec(text) ?? [];
  if (!slot) throw new SvaError('a slot is written ${name} or ${name|table}', { start, end });
  return { kind: 'slot', name: slot, ...(table && { table }) };
}

/** The parts of the grammar that have no operators of their own: lists, ranges, selects, events and atoms. */
export abstract class PartParser {
  constructor(protected readonly tokens: TokenStream) {}

  abstract above(least: number): Node;

  protected expression(): Node {
    return this.above(EXPRESSION_POWER);
  }

  protected list<Item>(item: () => Item, close: string): Item[] {
    const items = [item()];
    while (this.tokens.take(',')) items.push(item());
    this.tokens.expect(close);
    return items;
  }

  protected bracketed(least = EXPRESSION_POWER): Node {
    this.tokens.expect('(');
    const inner = this.above(least);
    this.tokens.expect(')');
    return inner;
  }

  protected select(target: Node): Node {
    const left = this.expression();
    const mode = ([':', '+:', '-:'] as const).find((text) => this.tokens.take(text));
    const node: Node = mode
      ? { kind: 'slice', target, mode, left, right: this.expression() }
      : { kind: 'bit', target, index: left };
    this.tokens.expect(']');
    return node;
  }

  protected setItem(): { low: Node; high?: Node } {
    if (!this.tokens.take('[')) return { low: this.expression() };
    const low = this.expression();
    this.tokens.expect(':');
    const high = this.expression();
    this.tokens.expect(']');
    return { low, high };
  }

  /** What follows an opening bracket, up to and with the closing one. */
  protected range(): Range {
    const range: Range = { min: this.expression() };
    if (this.tokens.take(':')) range.max = this.tokens.take('$') ? '$' : this.expression();
    this.tokens.expect(']');
    return range;
  }

  protected shorthandRange(opening: string): Range | undefined {
    if (opening === '[+]') return { min: literal(1), max: '$' };
    return opening === '[*' && this.tokens.take(']') ? { min: literal(0), max: '$' } : undefined;
  }

  protected delayRange(): Range {
    const token = this.tokens.peek();
    if (token.text === '(') return { min: this.bracketed() };
    if (!['literal', 'name', 'slot'].includes(token.kind) && !token.text.startsWith('['))
      this.tokens.fail('a number of cycles');
    this.tokens.next();
    if (token.text === '[') return this.range();
    if (token.kind === 'symbol') return this.shorthandRange(token.text) ?? this.tokens.fail('"]"');
    return { min: { ...this.atom(token), span: { start: token.start, end: token.end } } };
  }

  protected atom(token: Token): Node {
    if (token.kind === 'slot') return slotOf(token);
    if (token.kind === 'string') return { kind: 'string', text: token.text };
    if (token.kind !== 'literal') return name(token.text.replace(/^\\/, ''));
    if (!readLiteral(token.text))
      throw new SvaError(`${token.text} is not a Verilog number`, token, "Write it as 15, 4'hF or 'b1111.");
    return literal(token.text);
  }

  /** What follows `'{`. */
  protected pattern(): Node {
    const { tokens } = this;
    const item = (): Node => {
      const key = tokens.take('default') ? name('default') : this.expression();
      if (tokens.take('{')) return call(SOURCE_FORMS.repeated, key, ...this.list(() => this.expression(), '}'));
      return tokens.take(':') ? call(SOURCE_FORMS.keyed, key, this.expression()) : key;
    };
    return call(SOURCE_FORMS.pattern, ...this.list(item, '}'));
  }

  protected stream(direction: string): Node {
    const { tokens } = this;
    const size = tokens.peek().text === '{' ? literal(1) : tokens.take('byte') ? literal(8) : this.above(POWER.unary);
    tokens.expect('{');
    const parts = this.list(() => this.expression(), '}');
    tokens.expect('}');
    return direction === '>>'
      ? { kind: 'concat', parts }
      : call(SOURCE_FORMS.reversed, size, { kind: 'concat', parts });
  }

  protected concat(): Node {
    const first = this.expression();
    const repeated = this.tokens.take('{');
    const rest = repeated || this.tokens.take(',') ? this.list(() => this.expression(), '}') : [];
    if (repeated || rest.length === 0) this.tokens.expect('}');
    return repeated ? { kind: 'concat', count: first, parts: rest } : { kind: 'concat', parts: [first, ...rest] };
  }

  protected event(): ClockEvent {
    if (this.tokens.isSource && this.tokens.peek().kind === 'name') return { signal: name(this.tokens.next().text) };
    this.tokens.expect('(');
    const edge = (['posedge', 'negedge', 'edge'] as const).find((text) => this.tokens.take(text));
    const event = {
      ...(edge && { edge }),
      signal: this.expression(),
      ...(this.tokens.take('iff') && { iff: this.expression() }),
    };
    this.tokens.expect(')');
    return event;
  }
}
