import type {
  AbortOp,
  BinaryOp,
  ClockEvent,
  MatchItem,
  Node,
  NodeOf,
  PrefixOp,
  Range,
  TemporalOp,
  UnaryOp,
} from './ast.js';
import { binary, call, literal, name } from './build.js';
import { readLiteral } from './literal.js';
import {
  ABORT_OPS,
  BINARY_POWER,
  CAST_TYPES,
  EXPRESSION_POWER,
  groupsRightward,
  POWER,
  PREFIX_POWER,
  SOURCE_FORMS,
  TEMPORAL_POWER,
  UNARY_OPS,
} from './operators.js';
import { checkTiers } from './tiers.js';
import { SvaError, TokenStream, type Token } from './tokens.js';

/** Bounds the depth of a tree, since everything that reads one recurses. */
const MAX_DEPTH = 400;

/** Parses one expression, sequence or property. Throws `SvaError`. */
export function parseSva(text: string): Node {
  const tokens = new TokenStream(text);
  const node = parseFrom(tokens);
  if (tokens.peek().kind !== 'end') tokens.fail('an operator or the end');
  return node;
}

/** Parses as far as the tokens form one property. */
export function parseFrom(tokens: TokenStream): Node {
  const node = new Parser(tokens).above(0);
  checkTiers(node);
  return node;
}

/** Parses as far as the tokens form one expression; it stops before an operator that binds less than `least`. */
export function parseExpression(tokens: TokenStream, least: number = EXPRESSION_POWER): Node {
  return new Parser(tokens).above(least);
}

function slotOf({ text, start, end }: Token): NodeOf<'slot'> {
  const [, slot, table] = /^\$\{\s*(\w+)\s*(?:\|\s*(\w+)\s*)?\}$/.exec(text) ?? [];
  if (!slot) throw new SvaError('a slot is written ${name} or ${name|table}', { start, end });
  return { kind: 'slot', name: slot, ...(table && { table }) };
}

class Parser {
  private depth = 0;

  constructor(private readonly tokens: TokenStream) {}

  /** The longest form whose operators bind at least as tightly as `least`. */
  above(least: number): Node {
    const { start } = this.tokens.peek();
    const outerDepth = this.depth;
    let node = this.operand();
    for (;;) {
      node.span = { start, end: this.tokens.offset };
      this.deepen();
      const extended = this.extend(node, least);
      if (!extended) break;
      node = extended;
    }
    this.depth = outerDepth;
    return node;
  }

  private deepen(): void {
    if (++this.depth > MAX_DEPTH) throw new SvaError(`nested more than ${MAX_DEPTH} deep`, this.tokens.peek());
  }

  private expression(): Node {
    return this.above(EXPRESSION_POWER);
  }

  private list<Item>(item: () => Item, close: string): Item[] {
    const items = [item()];
    while (this.tokens.take(',')) items.push(item());
    this.tokens.expect(close);
    return items;
  }

  private bracketed(least = EXPRESSION_POWER): Node {
    this.tokens.expect('(');
    const inner = this.above(least);
    this.tokens.expect(')');
    return inner;
  }

  private extend(left: Node, least: number): Node | undefined {
    const { tokens } = this;
    const token = tokens.peek();
    const accept = (power: number, ...texts: string[]): boolean =>
      power >= least && texts.includes(token.text) && Boolean(tokens.next());
    const rightOf = (power: number): Node => this.above(groupsRightward(power) ? power : power + 1);

    if (Object.hasOwn(BINARY_POWER, token.text)) {
      const op = token.text as BinaryOp;
      return accept(BINARY_POWER[op], op) ? binary(op, left, rightOf(BINARY_POWER[op])) : undefined;
    }
    if (Object.hasOwn(TEMPORAL_POWER, token.text)) {
      const op = token.text as TemporalOp;
      return accept(TEMPORAL_POWER[op], op)
        ? { kind: 'temporal', op, left, right: rightOf(TEMPORAL_POWER[op]) }
        : undefined;
    }
    if (token.kind === 'slot' && accept(POWER.relation, token.text)) {
      return { kind: 'compare', slot: slotOf(token).name, left, right: rightOf(POWER.relation) };
    }
    if (accept(POWER.primary, '[')) return this.select(left);
    if (accept(POWER.primary, '.')) {
      if (tokens.peek().kind !== 'name') tokens.fail("a member's name");
      return { kind: 'member', target: left, name: tokens.next().text };
    }
    if (accept(POWER.primary, "'"))
      return {
        kind: 'cast',
        type: left,
        operand: tokens.isSource && tokens.take('{') ? this.pattern() : this.bracketed(),
      };
    if (accept(POWER.delay, '##'))
      return { kind: 'delay', left, range: this.delayRange(), right: rightOf(POWER.delay) };
    if (accept(POWER.repeat, '[*', '[=', '[->', '[+]')) {
      const mode = token.text === '[+]' ? '*' : (token.text.slice(1) as '*' | '=' | '->');
      return { kind: 'repeat', mode, operand: left, range: this.shorthandRange(token.text) ?? this.range() };
    }
    if (accept(POWER.relation, 'inside')) {
      tokens.expect('{');
      return { kind: 'inside', operand: left, items: this.list(() => this.setItem(), '}') };
    }
    if (accept(POWER.conditional, '?')) {
      const then = this.expression();
      tokens.expect(':');
      return { kind: 'conditional', test: left, then, otherwise: this.above(POWER.conditional) };
    }
    return undefined;
  }

  private select(target: Node): Node {
    const left = this.expression();
    const mode = ([':', '+:', '-:'] as const).find((text) => this.tokens.take(text));
    const node: Node = mode
      ? { kind: 'slice', target, mode, left, right: this.expression() }
      : { kind: 'bit', target, index: left };
    this.tokens.expect(']');
    return node;
  }

  private setItem(): { low: Node; high?: Node } {
    if (!this.tokens.take('[')) return { low: this.expression() };
    const low = this.expression();
    this.tokens.expect(':');
    const high = this.expression();
    this.tokens.expect(']');
    return { low, high };
  }

  /** What follows an opening bracket, up to and with the closing one. */
  private range(): Range {
    const range: Range = { min: this.expression() };
    if (this.tokens.take(':')) range.max = this.tokens.take('$') ? '$' : this.expression();
    this.tokens.expect(']');
    return range;
  }

  private shorthandRange(opening: string): Range | undefined {
    if (opening === '[+]') return { min: literal(1), max: '$' };
    return opening === '[*' && this.tokens.take(']') ? { min: literal(0), max: '$' } : undefined;
  }

  private delayRange(): Range {
    const token = this.tokens.peek();
    if (token.text === '(') return { min: this.bracketed() };
    if (!['literal', 'name', 'slot'].includes(token.kind) && !token.text.startsWith('['))
      this.tokens.fail('a number of cycles');
    this.tokens.next();
    if (token.text === '[') return this.range();
    if (token.kind === 'symbol') return this.shorthandRange(token.text) ?? this.tokens.fail('"]"');
    return { min: { ...this.atom(token), span: { start: token.start, end: token.end } } };
  }

  private atom(token: Token): Node {
    if (token.kind === 'slot') return slotOf(token);
    if (token.kind === 'string') return { kind: 'string', text: token.text };
    if (token.kind !== 'literal') return name(token.text.replace(/^\\/, ''));
    if (!readLiteral(token.text))
      throw new SvaError(`${token.text} is not a Verilog number`, token, "Write it as 15, 4'hF or 'b1111.");
    return literal(token.text);
  }

  private operand(): Node {
    const { tokens } = this;
    this.deepen();
    const token = tokens.peek();
    if (token.kind === 'keyword' || token.kind === 'symbol' || token.kind === 'end') {
      tokens.next();
      const node = this.prefixed(token.text);
      if (node) return node;
      tokens.seek(token.start);
      return tokens.fail('an expression');
    }
    tokens.next();
    if (token.kind !== 'system' && !(token.kind === 'name' && tokens.peek().text === '(')) return this.atom(token);
    const args = tokens.take('(') && !tokens.take(')') ? this.list(() => this.argument(), ')') : [];
    return { kind: 'call', name: token.text, args };
  }

  private argument(): Node {
    const { tokens } = this;
    if (!tokens.isSource) return this.above(0);
    if ([',', ')'].includes(tokens.peek().text)) return call(SOURCE_FORMS.omitted);
    const edge = ['posedge', 'negedge'].find((word) => tokens.take(word));
    if (edge) return call(edge, this.expression());
    if (/^@\s*\([^()]*\)\s*\)/.test(tokens.text.slice(tokens.peek().start, tokens.peek().start + 200))) {
      tokens.next();
      return { kind: 'clocked', event: this.event(), operand: call(SOURCE_FORMS.omitted) };
    }
    if (!tokens.take('.')) return this.above(0);
    const formal = name(tokens.next().text);
    tokens.expect('(');
    const actual = this.argument();
    tokens.expect(')');
    return call(SOURCE_FORMS.keyed, formal, actual);
  }

  /** What follows `'{`. */
  private pattern(): Node {
    const { tokens } = this;
    const item = (): Node => {
      const key = tokens.take('default') ? name('default') : this.expression();
      if (tokens.take('{')) return call(SOURCE_FORMS.repeated, key, ...this.list(() => this.expression(), '}'));
      return tokens.take(':') ? call(SOURCE_FORMS.keyed, key, this.expression()) : key;
    };
    return call(SOURCE_FORMS.pattern, ...this.list(item, '}'));
  }

  private stream(direction: string): Node {
    const { tokens } = this;
    const size = tokens.peek().text === '{' ? literal(1) : tokens.take('byte') ? literal(8) : this.above(POWER.unary);
    tokens.expect('{');
    const parts = this.list(() => this.expression(), '}');
    tokens.expect('}');
    return direction === '>>'
      ? { kind: 'concat', parts }
      : call(SOURCE_FORMS.reversed, size, { kind: 'concat', parts });
  }

  private prefixed(word: string): Node | undefined {
    const { tokens } = this;
    if (tokens.isSource && word === "'" && tokens.take('{')) return this.pattern();
    if (tokens.isSource && word === '{' && /^(?:<<|>>)$/.test(tokens.peek().text))
      return this.stream(tokens.next().text);
    if (tokens.isSource && word === '$') return name(word);
    if (UNARY_OPS.includes(word as UnaryOp))
      return { kind: 'unary', op: word as UnaryOp, operand: this.above(POWER.unary) };
    if (ABORT_OPS.includes(word as AbortOp)) {
      return { kind: 'abort', op: word as AbortOp, condition: this.bracketed(), operand: this.above(0) };
    }
    if (Object.hasOwn(PREFIX_POWER, word)) {
      const op = word as PrefixOp;
      const range = op !== 'not' && tokens.take('[') ? { range: this.range() } : {};
      return { kind: 'prefix', op, ...range, operand: this.above(PREFIX_POWER[op]) };
    }
    if (Object.hasOwn(CAST_TYPES, word) && tokens.take("'"))
      return { kind: 'cast', type: name(word), operand: this.bracketed() };
    switch (word) {
      case '(':
        return this.group();
      case '{':
        return this.concat();
      case '##':
        return { kind: 'delay', range: this.delayRange(), right: this.above(POWER.delay + 1) };
      case '@':
        return { kind: 'clocked', event: this.event(), operand: this.above(0) };
      case 'first_match':
      case 'strong':
      case 'weak':
        tokens.expect('(');
        return { kind: 'wrap', op: word, operand: this.group() };
      case 'disable':
        tokens.expect('iff');
        return { kind: 'disable', condition: this.bracketed(), operand: this.above(0) };
      case 'if':
        return {
          kind: 'if',
          test: this.bracketed(),
          then: this.above(0),
          ...(tokens.take('else') && { otherwise: this.above(0) }),
        };
      case 'case':
        return this.caseProperty();
    }
    return undefined;
  }

  private group(): Node {
    const operand = this.above(0);
    if (this.tokens.take(',')) return { kind: 'match', operand, items: this.list(() => this.matchItem(), ')') };
    this.tokens.expect(')');
    return operand;
  }

  private matchItem(): MatchItem {
    const { tokens } = this;
    const first = this.expression();
    if (first.kind === 'call') return { value: first };
    if (first.kind !== 'name') throw new SvaError('expected an assignment to a local variable', first.span);
    const target = first.name;
    if (tokens.take('++')) return { target, value: binary('+', first, literal(1)) };
    const op = (['+', '-', '*'] as const).find((text) => tokens.take(`${text}=`));
    if (op) return { target, value: binary(op, first, this.expression()) };
    tokens.expect('=');
    return { target, value: this.expression() };
  }

  private concat(): Node {
    const first = this.expression();
    const repeated = this.tokens.take('{');
    const rest = repeated || this.tokens.take(',') ? this.list(() => this.expression(), '}') : [];
    if (repeated || rest.length === 0) this.tokens.expect('}');
    return repeated ? { kind: 'concat', count: first, parts: rest } : { kind: 'concat', parts: [first, ...rest] };
  }

  private event(): ClockEvent {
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

  private caseProperty(): Node {
    const node: NodeOf<'case'> = { kind: 'case', test: this.bracketed(), arms: [] };
    do {
      const isDefault = this.tokens.take('default');
      if (isDefault) this.tokens.take(':');
      node.arms.push({ labels: isDefault ? [] : this.list(() => this.expression(), ':'), body: this.above(0) });
      this.tokens.expect(';');
    } while (!this.tokens.take('endcase'));
    return node;
  }
}
