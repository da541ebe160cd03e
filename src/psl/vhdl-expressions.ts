import type { BinaryOp, Node, UnaryOp } from '../sva/ast.js';
import { binary, call, literal, name, unary } from '../sva/build.js';
import { readLiteral } from '../sva/literal.js';
import { SvaError, type Token } from '../sva/tokens.js';
import type { VhdlTokens } from './tokens.js';

/** From the loosest to the tightest. Whether `and` is of bits or of truths is settled when the widths are known. */
// prettier-ignore
const LEVELS: readonly Readonly<Record<string, string>>[] = [
  { and: '&', or: '|', xor: '^', xnor: '~^', nand: '~&', nor: '~|' },
  { '=': '==', '/=': '!=', '<': '<', '<=': '<=', '>': '>', '>=': '>=', '?=': '==?', '?/=': '!=?', '?<': '<', '?<=': '<=', '?>': '>', '?>=': '>=' },
  { sll: '<<', srl: '>>', sra: '>>>' },
  { '+': '+', '-': '-', '&': '{}' },
  { '*': '*', '/': '/', rem: '%', mod: 'mod' },
  { '**': '**' },
];
const ATTRIBUTES: Readonly<Record<string, string>> = {
  length: '$size',
  left: '$left',
  right: '$right',
  high: '$high',
  low: '$low',
};
const BASES: Readonly<Record<string, [letter: string, bits: number]>> = { b: ['b', 1], o: ['o', 3], x: ['h', 4] };
const RESERVED =
  /^(?:and|or|xor|xnor|nand|nor|to|downto|then|is|generate|report|severity|when|else|of|range|loop|end)$/;

const cast = (type: Node, operand: Node): Node => ({ kind: 'cast', type, operand });
const same = (value: Node): Node => value;
/** The functions of the standard packages. */
const FUNCTIONS: Readonly<Record<string, (value: Node, more: Node) => Node>> = {
  std_logic_vector: same,
  std_ulogic_vector: same,
  to_stdlogicvector: same,
  to_x01: same,
  std_logic: same,
  integer: same,
  natural: same,
  unsigned: (value) => call('$unsigned', value),
  signed: (value) => call('$signed', value),
  to_integer: (value) => call('$signed', cast(literal(32), value)),
  to_unsigned: (value, size) => call('$unsigned', cast(size, value)),
  to_signed: (value, size) => call('$signed', cast(size, value)),
  resize: (value, size) => cast(size, value),
  shift_left: (value, count) => ({ kind: 'concat', parts: [binary('<<', value, count)] }),
  shift_right: (value, count) => binary('>>>', value, count),
  or_reduce: (value) => unary('|', value),
  and_reduce: (value) => unary('&', value),
  xor_reduce: (value) => unary('^', value),
  is_x: (value) => call('$isunknown', value),
  real: same,
};

const digitsOf = (text: string): string =>
  text.toLowerCase().replace(/[uw-]/g, 'x').replaceAll('l', '0').replaceAll('h', '1');

function literalOf(token: Token): Node {
  const text = token.text.replaceAll('_', '');
  const [, size, base = 'b', digits] = /^(\d*)[us]?([box])?["']([^"]*)["']$/.exec(text) ?? [];
  const [, radix, based] = /^(\d+)#(\w+)#$/.exec(text) ?? [];
  const [letter, bits] = BASES[base]!;
  const plain = digits
    ? `${size || digits.length * bits}'${letter}${base === 'x' ? digits.toUpperCase() : digitsOf(digits)}`
    : based
      ? String(parseInt(based, Number(radix)))
      : text;
  if (!readLiteral(plain)) throw new SvaError(`${token.text} is neither a whole number nor bits`, token);
  return literal(plain);
}

/** What the parser must know of the names that have been declared. */
export interface VhdlNames {
  /** The spelling of a name's declaration. */
  spell(lower: string, written: string): string;
  /** Whether brackets after it select, and do not call. */
  isObject(lower: string): boolean;
}

/** Parses VHDL's expressions into the trees of SystemVerilog's. */
export class VhdlExpressions {
  constructor(
    readonly tokens: VhdlTokens,
    private readonly names: VhdlNames,
    /** Reads a bracket's content, or a function's argument. PSL allows more there than VHDL does. */
    private readonly inner: () => Node = () => this.expression(),
  ) {}

  /** Level 1 stops before `and` and `or`, and level 2 before a comparison too. */
  expression(level = 0): Node {
    const { tokens } = this;
    if (level === LEVELS.length) return this.factor();
    let left = this.expression(level + 1);
    while (tokens.peek().kind !== 'string' && Object.hasOwn(LEVELS[level]!, tokens.peek().text)) {
      const [op, right] = [LEVELS[level]![tokens.next().text]!, this.expression(level + 1)];
      if (op === '{}') left = { kind: 'concat', parts: [left, right] };
      else if (op === 'mod') left = binary('%', binary('+', binary('%', left, right), right), right);
      else
        left =
          op === '~&' || op === '~|'
            ? unary('~', binary(op[1] as BinaryOp, left, right))
            : binary(op as BinaryOp, left, right);
    }
    return left;
  }

  /** `7 downto 0` or `data'range`, as its left and right bounds. Undefined, after `first`, if it is no range. */
  rangeFrom(first: Node): [Node, Node] | undefined {
    if (first.kind === 'call' && first.name === 'range')
      return [call('$left', ...first.args), call('$right', ...first.args)];
    return this.tokens.take('downto') || this.tokens.take('to') ? [first, this.expression()] : undefined;
  }

  private factor(): Node {
    const { tokens } = this;
    const { text } = tokens.peek();
    if (tokens.take('not')) return unary('~', this.factor());
    if (tokens.take('??') || tokens.take('+')) return this.factor();
    if (tokens.take('-')) return unary('-', this.expression(LEVELS.length - 1));
    if (Object.hasOwn(LEVELS[0]!, text)) return (tokens.next(), unary(LEVELS[0]![text] as UnaryOp, this.factor()));
    const token = tokens.peek();
    if (token.kind === 'literal' || token.kind === 'string') return literalOf(tokens.next());
    if (tokens.take('(')) return this.bracket();
    if (token.kind !== 'name' || RESERVED.test(text)) return tokens.fail('an expression');
    tokens.next();
    if (text === 'true' || text === 'false') return literal(text === 'true' ? "1'b1" : "1'b0");
    return this.suffixes(
      this.names.isObject(text) || tokens.peek().text !== '('
        ? name(this.names.spell(text, tokens.spelling(token)))
        : this.call(token),
    );
  }

  private bracket(): Node {
    const { tokens } = this;
    const fills = tokens.take('others') && tokens.take('=>');
    const node = fills ? literal(`'${digitsOf(tokens.next().text[1] ?? '')}`) : this.inner();
    if (node.kind === 'literal' && !readLiteral(node.text)) tokens.fail('a bit');
    tokens.expect(')');
    return node;
  }

  private call(token: Token): Node {
    const { tokens } = this;
    const args: Node[] = [];
    tokens.expect('(');
    do args.push(this.inner());
    while (tokens.take(','));
    tokens.expect(')');
    const [first, second = literal(0)] = args as [Node, Node?];
    if (token.text === 'ceil' && first.kind === 'call' && first.name === 'log2') return call('$clog2', ...first.args);
    return Object.hasOwn(FUNCTIONS, token.text)
      ? FUNCTIONS[token.text]!(first, second)
      : call(this.names.spell(token.text, token.text), ...args);
  }

  private suffixes(start: Node): Node {
    const { tokens } = this;
    for (let target = start; ;) {
      if (tokens.take('.')) {
        const member = tokens.next();
        target = { kind: 'member', target, name: this.names.spell(member.text, tokens.spelling(member)) };
      } else if (tokens.take("'")) {
        const attribute = tokens.next().text;
        target = attribute === '(' ? this.bracket() : call(ATTRIBUTES[attribute] ?? attribute, target);
      } else if (tokens.take('(')) {
        const index = this.expression();
        const [left, right] = this.rangeFrom(index) ?? [];
        target = left && right ? { kind: 'slice', target, mode: ':', left, right } : { kind: 'bit', target, index };
        tokens.expect(')');
      } else return target;
    }
  }
}
