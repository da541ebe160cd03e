import type { AbortOp, BinaryOp, MatchItem, Node, NodeOf, PrefixOp, TemporalOp, UnaryOp } from './ast.js';
import { binary, call, literal, name } from './build.js';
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
import { PartParser, slotOf } from './parse-parts.js';
import { checkTiers } from './tiers.js';
import { SvaError, TokenStream } from './tokens.js';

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

class Parser extends PartParser {
  private depth = 0;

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
