import type { Node, PrefixOp, Range, TemporalOp } from '../sva/ast.js';
import { binary, call, delay, literal, not, temporal, unary } from '../sva/build.js';
import { SOURCE_FORMS } from '../sva/operators.js';
import { exactly, isSequence, TRUE } from '../sva/shapes.js';
import { isExpression } from '../sva/tiers.js';
import { ifWellFormed, SvaError, type TokenStream } from '../sva/tokens.js';
import { rewrite } from '../sva/walk.js';
import type { Flavour } from './flavours.js';

/** How tightly PSL's operators bind (IEEE 1850, table 2), loosest first. */
const LEVEL = { implication: 1, suffix: 2, bounding: 3, occurrence: 4, abort: 5, or: 6, and: 7, not: 8 } as const;
const TEMPORAL =
  /^(?:always|never|next(?:_[ae]|_event(?:_[ae])?)?|eventually|until_?|before_?|(?:a?sync_)?abort|<?->|\|[-=]>|\[(?:\*|=|->|\+\])|;|@|ended)$/;
const FUNCTIONS: Readonly<Record<string, string>> = {
  prev: '$past',
  stable: '$stable',
  rose: '$rose',
  fell: '$fell',
  onehot: '$onehot',
  onehot0: '$onehot0',
  countones: '$countones',
  isunknown: '$isunknown',
  ended: SOURCE_FORMS.ended,
};
/** Inside braces, loosest first. */
const SERE_LEVELS = [[';'], [':'], ['|'], ['&', '&&'], ['within']];
const SERE_OPS: Readonly<Record<string, TemporalOp>> = { '|': 'or', '&': 'and', '&&': 'intersect', within: 'within' };
const DEEPEST = 200;

const prefix = (op: PrefixOp, operand: Node, range?: Range): Node => ({
  kind: 'prefix',
  op,
  ...(range && { range }),
  operand,
});
const negation = (node: Node): Node => (isExpression(node) ? unary('!', node) : prefix('not', node));
const strong = (operand: Node): Node => ({ kind: 'wrap', op: 'strong', operand });
/** A name or a call may stand for a sequence or a property, which only its declaration tells. */
type IsAbbreviation = (name: string) => boolean;

/** Parses the properties of PSL into the trees that mean the same in SVA. An outer `always` stays. */
export class PslParser {
  private readonly tokens: TokenStream;
  private depth = 0;

  constructor(
    private readonly flavour: Flavour,
    private readonly isAbbreviation: IsAbbreviation = () => false,
  ) {
    this.tokens = flavour.tokens;
  }

  property(least = 0): Node {
    if (++this.depth > DEEPEST) throw new SvaError(`nested more than ${DEEPEST} deep`, this.tokens.peek());
    try {
      let node = this.operand();
      for (let longer; (longer = this.extend(node, least));) node = longer;
      return node;
    } finally {
      this.depth--;
    }
  }

  private isBoolean(node: Node): boolean {
    return isExpression(node) && !((node.kind === 'name' || node.kind === 'call') && this.isAbbreviation(node.name));
  }

  /** Takes `text` if it follows the last token with no space, as the `!` of `next!` does. */
  private attached(text: string): boolean {
    return this.tokens.peek().start === this.tokens.offset && this.tokens.take(text);
  }

  private extend(left: Node, least: number): Node | undefined {
    const { tokens, flavour } = this;
    const { text } = tokens.peek();
    const at = (level: number, ...words: string[]): boolean =>
      level >= least && words.includes(text) && Boolean(tokens.next());
    if (at(LEVEL.not, '@')) return { kind: 'clocked', event: flavour.clock(), operand: left };
    if (at(LEVEL.and, flavour.words.and) || at(LEVEL.or, flavour.words.or)) {
      const [op, right] = [
        text === flavour.words.and ? 'and' : 'or',
        this.property((text === flavour.words.and ? LEVEL.and : LEVEL.or) + 1),
      ] as const;
      return this.isBoolean(left) && this.isBoolean(right)
        ? binary(op === 'and' ? '&&' : '||', left, right)
        : temporal(op, left, right);
    }
    if (at(LEVEL.or, 'xor')) return binary('^', left, this.property(LEVEL.or + 1));
    if (at(LEVEL.abort, 'abort', 'async_abort', 'sync_abort'))
      return {
        kind: 'abort',
        op: text === 'sync_abort' ? 'sync_accept_on' : 'accept_on',
        condition: this.property(LEVEL.or),
        operand: left,
      };
    if (at(LEVEL.bounding, 'until', 'until_', 'before', 'before_')) {
      const must = this.attached('!');
      const [inclusive, right] = [text.endsWith('_') || (must && this.attached('_')), this.property(LEVEL.bounding)];
      if (text.startsWith('until')) return temporal(`${must ? 's_' : ''}until${inclusive ? '_with' : ''}`, left, right);
      return temporal(must ? 's_until' : 'until', not(right), inclusive ? left : binary('&&', left, not(right)));
    }
    if (at(LEVEL.suffix, '|->', '|=>')) return temporal(text as TemporalOp, left, this.property(LEVEL.suffix));
    if (!at(LEVEL.implication, '->', '<->')) return undefined;
    const right = this.property(LEVEL.implication);
    if (text === '->') return temporal(this.isBoolean(left) ? '|->' : 'implies', left, right);
    return this.isBoolean(left) && this.isBoolean(right) ? binary('<->', left, right) : temporal('iff', left, right);
  }

  private operand(): Node {
    const { tokens } = this;
    const { text } = tokens.peek();
    if (tokens.take('always')) return prefix('always', this.property());
    if (tokens.take('never'))
      return prefix(
        'always',
        ((node) => (this.isBoolean(node) ? negation(node) : prefix('not', node)))(this.property()),
      );
    if (tokens.take('eventually'))
      return (
        tokens.expect('!'),
        prefix(
          's_eventually',
          ((node) => (this.isBoolean(node) ? node : strong(node)))(this.property(LEVEL.occurrence)),
        )
      );
    if (/^next(?:_[ae]|_event(?:_[ae])?)?$/.test(text)) return this.next(tokens.next().text, this.attached('!'));
    const plain = this.boolean(false);
    if (plain) return this.repeated(plain);
    if (tokens.take(this.flavour.words.not))
      return ((node) => (this.isBoolean(node) ? negation(node) : prefix('not', node)))(this.property(LEVEL.not));
    if (tokens.take('(')) return [this.property(), tokens.expect(')')][0]!;
    const sequence = this.sere(SERE_LEVELS.length);
    return this.attached('!') ? strong(sequence) : sequence;
  }

  /** An expression of the design's language, unless what comes next holds something of PSL's. */
  private boolean(inBraces: boolean): Node | undefined {
    const { tokens } = this;
    const start = tokens.offset;
    if (tokens.take('ended'))
      return call(SOURCE_FORMS.ended, [tokens.expect('('), this.property(), tokens.expect(')')][1]!);
    const node =
      tokens.peek().text === '{' && !/^\s*\{[^{};]*,/.test(tokens.text.slice(start, start + 200))
        ? undefined
        : ifWellFormed(() => this.flavour.operand(inBraces));
    const end = tokens.offset;
    let isPlain = node !== undefined && !(node.kind === 'unary' && !this.isBoolean(node.operand));
    for (tokens.seek(start); isPlain && tokens.offset < end;) isPlain = !TEMPORAL.test(tokens.next().text);
    tokens.seek(isPlain ? end : start);
    if (!node || !isPlain) return undefined;
    return rewrite(node, (each) => {
      if (each.kind === 'name' && /^(?:true|false)$/.test(each.name))
        return literal(each.name === 'true' ? "1'b1" : "1'b0");
      return each.kind === 'call' && Object.hasOwn(FUNCTIONS, each.name)
        ? call(FUNCTIONS[each.name]!, ...each.args)
        : each;
    });
  }

  private next(word: string, must: boolean): Node {
    const { tokens } = this;
    const event = word.includes('event') ? [tokens.expect('('), this.property(), tokens.expect(')')][1]! : undefined;
    const range = tokens.take('[') ? this.range() : undefined;
    const operand =
      (event ?? range) && tokens.take('(')
        ? [this.property(), tokens.expect(')')][0]!
        : this.property(LEVEL.occurrence);
    if (!event) {
      const op = word === 'next' ? 'nexttime' : word === 'next_a' ? 'always' : 'eventually';
      return prefix(
        must ? `s_${op}` : op,
        operand,
        word === 'next' || !range ? range : { min: range.min, max: range.max ?? range.min },
      );
    }
    const arrivals = (count: Range): Node => ({ kind: 'repeat', mode: '->', operand: event, range: count });
    const counts = range ?? exactly(1);
    if (word.endsWith('_e')) {
      const some = isSequence(operand)
        ? delay(exactly(0), operand, arrivals(counts))
        : tokens.fail('a Boolean after next_event_e');
      return must ? strong(some) : some;
    }
    const each = temporal('|->', arrivals(counts), operand);
    return must
      ? temporal('and', each, strong(arrivals({ min: counts.max === '$' ? counts.min : (counts.max ?? counts.min) })))
      : each;
  }

  /** What follows an opening bracket, with the closing one. */
  private range(): Range {
    const { tokens, flavour } = this;
    const range: Range = { min: flavour.count() };
    if (tokens.take(flavour.words.range)) range.max = tokens.take('inf') ? '$' : flavour.count();
    tokens.expect(']');
    return range;
  }

  private repeated(start: Node): Node {
    const { tokens } = this;
    for (let operand = start; ;) {
      const opening = ['[*', '[=', '[->', '[+]'].find((each) => tokens.take(each));
      if (!opening) return operand;
      const bare: Range = opening === '[->' ? exactly(1) : { min: literal(Number(opening === '[+]')), max: '$' };
      const range = opening === '[+]' || tokens.take(']') ? bare : this.range();
      operand = {
        kind: 'repeat',
        mode: opening === '[+]' ? '*' : (opening.slice(1) as '*' | '=' | '->'),
        operand,
        range,
      };
    }
  }

  private sere(level: number, inBraces = false): Node {
    const { tokens } = this;
    if (level === SERE_LEVELS.length) {
      if (tokens.take('{')) return this.repeated([this.sere(0, true), tokens.expect('}')][0]!);
      if (/^\[[*+]/.test(tokens.peek().text)) return this.repeated(TRUE);
      return inBraces ? this.repeated(this.condition()) : (this.flavour.operand(false), tokens.fail('a property'));
    }
    let left = this.sere(level + 1, true);
    while (SERE_LEVELS[level]!.includes(tokens.peek().text)) {
      const [op, right] = [tokens.next().text, this.sere(level + 1, true)];
      left =
        op === ';' || op === ':'
          ? delay(exactly(Number(op === ';')), right, left)
          : temporal(SERE_OPS[op]!, left, right);
    }
    return left;
  }

  /** A Boolean inside braces. Verilog's `&&` joins sequences there too, so it is taken only before another Boolean. */
  private condition(): Node {
    const { tokens } = this;
    const { and, or } = this.flavour.words;
    const chain = (word: string, op: '&&' | '||', part: () => Node): Node => {
      let left = part();
      while (
        tokens.peek().text === word &&
        !/^\s*[{[]/.test(tokens.text.slice(tokens.peek().end, tokens.peek().end + 80)) &&
        this.isBoolean(left)
      )
        left = binary(op, left, (tokens.next(), part()));
      return left;
    };
    const atom = (): Node =>
      this.boolean(true) ??
      (tokens.take('(')
        ? [this.property(), tokens.expect(')')][0]!
        : (this.flavour.operand(true), tokens.fail('a Boolean')));
    return chain(or, '||', () => chain(and, '&&', atom));
  }
}
