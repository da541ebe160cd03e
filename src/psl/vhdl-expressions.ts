import type { BinaryOp, Node, UnaryOp } from '../sva/ast.js';
import { binary, call, literal, name, unary } from '../sva/build.js';
import { readLiteral } from '../sva/literal.js';
import { SOURCE_FORMS } from '../sva/operators.js';
import { numberOf } from '../sva/shapes.js';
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
  /^(?:and|or|xor|xnor|nand|nor|to|downto|then|is|generate|report|severity|when|else|of|range|loop|end|always|never|next|until_?|before_?|eventually|within|(?:a?sync_)?abort|inf)$/;

const BUILT_IN = /^(?:ceil|log2|(?:rising|falling)_edge|prev|stable|rose|fell|onehot0?|countones|isunknown|ended)$/;

const cast = (type: Node, operand: Node): Node => ({ kind: 'cast', type, operand });
/** Keeps an operator from widening to what is around it, which VHDL's never do. */
const alone = (value: Node): Node =>
  value.kind === 'unary' || value.kind === 'binary' || value.kind === 'conditional'
    ? { kind: 'concat', parts: [value] }
    : value;
const isSet = (flag: Node | undefined): boolean => numberOf(flag) === 1;
const signedIf = (flag: Node | undefined, value: Node): Node => (isSet(flag) ? call('$signed', value) : value);
const same = (value: Node): Node => value;
/** The functions of the standard packages. */
const FUNCTIONS: Readonly<Record<string, (value: Node, more: Node, ...rest: Node[]) => Node>> = {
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
  resize: (value, size) => cast(size, alone(value)),
  shift_left: (value, count) => ({ kind: 'concat', parts: [binary('<<', value, count)] }),
  shift_right: (value, count) => binary('>>>', value, count),
  or_reduce: (value) => unary('|', value),
  and_reduce: (value) => unary('&', value),
  xor_reduce: (value) => unary('^', value),
  is_x: (value) => call('$isunknown', value),
  real: same,
  // Those of a checker that svaloom wrote.
  sv_bits: (value) => ({ kind: 'concat', parts: [value] }),
  sv_low: (value) => cast(literal(1), value),
  sv_high: (value) => binary('===', value, literal("1'b1")),
  sv_equal: (a, b) => binary('==', a, b),
  sv_same: (a, b) => binary('===', a, b),
  sv_matches: (a, b) => binary('==?', a, b),
  sv_pick: (test, then, otherwise) => ({ kind: 'conditional', test, then, otherwise: otherwise! }),
  sv_choose: (test, then, otherwise) => ({ kind: 'conditional', test, then, otherwise: otherwise! }),
  sv_select: (value, index, signed, below, count) => ({
    kind: 'slice',
    target: { kind: 'concat', parts: [value] },
    mode: '+:',
    left: binary('-', signedIf(signed, alone(index)), below!),
    right: count!,
  }),
  sv_shift: (value, amount, leftward, arithmetic) => ({
    kind: 'concat',
    parts: [binary(isSet(leftward) ? '<<' : '>>>', signedIf(arithmetic, value), amount)],
  }),
  sv_divide: (a, b, remainder, signed) => ({
    kind: 'concat',
    parts: [binary(isSet(remainder) ? '%' : '/', signedIf(signed, a), signedIf(signed, b))],
  }),
  sv_power: (base, exponent) => alone(binary('**', base, exponent)),
  sv_repeat: (value, count) => ({ kind: 'concat', count, parts: [value] }),
  sv_count: (value, levels) =>
    call('$unsigned', call('$countbits', value, ...(levels.kind === 'concat' ? levels.parts : [levels]))),
  sv_known: (value) => cast(call('$bits', value), cast(name('longint'), value)),
  sv_log2: (value) => call('$clog2', value),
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
export interface DeclaredNames {
  /** The spelling of a name's declaration. */
  spell(lower: string, written: string): string;
  /** Whether brackets after it select, and do not call. */
  isObject(lower: string, isStandard: boolean): boolean;
}

/** Parses VHDL's expressions into the trees of SystemVerilog's. */
export class VhdlExpressions {
  constructor(
    readonly tokens: VhdlTokens,
    private readonly names: DeclaredNames,
  ) {}

  /** Stops before `and` and `or`; and unless it `joins`, before `&`, which PSL has a use for. */
  relation(joins: boolean): Node {
    return this.expression(1, joins);
  }

  expression(level = 0, joins = true): Node {
    const { tokens } = this;
    if (level === LEVELS.length) return this.factor();
    let left = this.expression(level + 1, joins);
    while ((joins || tokens.peek().text !== '&') && Object.hasOwn(LEVELS[level]!, tokens.peek().text)) {
      const [op, right] = [LEVELS[level]![tokens.next().text]!, this.expression(level + 1, joins)];
      if (op === '{}') left = { kind: 'concat', parts: [left, right] };
      else if (op === '+' || op === '-') left = call(SOURCE_FORMS.wrapping, binary(op, left, right));
      else if (op.endsWith('?') && right.kind !== 'literal') left = binary(op.slice(0, 2) as BinaryOp, left, right);
      else if (op === '*') left = call(SOURCE_FORMS.wrapping, binary(op, left, right));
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
      tokens.peek().text !== '(' || this.names.isObject(text, Object.hasOwn(FUNCTIONS, text) || BUILT_IN.test(text))
        ? name(this.names.spell(text, tokens.spelling(token)))
        : this.call(token),
    );
  }

  private bracket(): Node {
    const { tokens } = this;
    const fills = tokens.take('others') && tokens.take('=>');
    const node = fills ? literal(`'${digitsOf(tokens.next().text[1] ?? '')}`) : this.expression();
    if (node.kind === 'literal' && !readLiteral(node.text)) tokens.fail('a bit');
    tokens.expect(')');
    return node;
  }

  private call(token: Token): Node {
    const { tokens } = this;
    const args: Node[] = [];
    tokens.expect('(');
    do args.push(this.expression());
    while (tokens.take(','));
    tokens.expect(')');
    const [first, second = literal(0)] = args as [Node, Node?];
    if (token.text === 'ceil' && first.kind === 'call' && first.name === 'log2') return call('$clog2', ...first.args);
    return Object.hasOwn(FUNCTIONS, token.text)
      ? FUNCTIONS[token.text]!(first, second, ...args.slice(2))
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
