import type { BinaryOp, Node, NodeOf } from '../sva/ast.js';
import { operandsOf } from '../sva/build.js';
import { readLiteral } from '../sva/literal.js';
import { printSva } from '../sva/print.js';
import { widthOf, type Names } from '../sva/widths.js';

// prettier-ignore
const OPERATORS: Partial<Record<BinaryOp, string>> = {
  // In words these would be the true results, and Verilog's wrap.
  '+': '+', '-': '-', '*': '*', '/': 'divided by', '%': 'modulo', '**': 'to the power of',
  '<<': 'shifted left by', '>>': 'shifted right by', '&': 'bitwise-AND', '|': 'bitwise-OR', '^': 'XOR', '~^': 'XNOR',
};
// prettier-ignore
const UNARY_VALUES: Readonly<Record<string, string>> = {
  '~': 'the bitwise inverse of', '!': 'the logical negation of', '&': 'the reduction AND of', '|': 'the reduction OR of',
  '^': 'the reduction XOR of', '~&': 'the reduction NAND of', '~|': 'the reduction NOR of', '~^': 'the reduction XNOR of',
  $countones: 'the number of ones in', $bits: 'the width of',
};

/** What each form says when it is true and when it is false. `%` is its operand. */
// prettier-ignore
const CLAUSES: Readonly<Record<string, readonly [string, string]>> = {
  '&': ['all bits of % are high', 'not all bits of % are high'],
  '~&': ['not all bits of % are high', 'all bits of % are high'],
  '|': ['any bit of % is high', 'no bit of % is high'],
  '~|': ['no bit of % is high', 'any bit of % is high'],
  '^': ['an odd number of bits of % are high', 'an even number of bits of % are high'],
  '~^': ['an even number of bits of % are high', 'an odd number of bits of % are high'],
  $stable: ['% is stable', '% changes'],
  $changed: ['% changes', '% is stable'],
  $isunknown: ['% is X or Z', '% is known'],
  $onehot: ['% is one-hot', 'the number of ones in % is different from 1'],
  $onehot0: ['at most one bit of % is high', 'more than one bit of % is high'],
  $rose: ['% changes from low to high', '% does not change from low to high'],
  $fell: ['% changes from high to low', '% does not change from high to low'],
};
// prettier-ignore
const COMPARISONS: Partial<Record<BinaryOp, readonly [string, string]>> = {
  '==': ['equal to', 'different from'], '!=': ['different from', 'equal to'],
  '===': ['identical to', 'not identical to'], '!==': ['not identical to', 'identical to'],
  '==?': ['matched by the wildcard pattern', 'not matched by the wildcard pattern'], '!=?': ['not matched by the wildcard pattern', 'matched by the wildcard pattern'],
  '<': ['less than', 'at least'], '<=': ['at most', 'greater than'], '>': ['greater than', 'at most'], '>=': ['at least', 'less than'],
};

export function cycles(count: Node): string {
  const text = printSva(count);
  return `${count.kind === 'binary' ? `(${text})` : text} ${text === '1' ? 'cycle' : 'cycles'}`;
}

const earlier = (count: Node | undefined): string => (count ? `${cycles(count)} earlier` : 'in the previous cycle');

function listed(items: string[], conjunction: string): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}` : items.join();
}

/** Plain English for expressions, in wordings that svaloom itself reads back to the same meaning. */
export class ValueDescriber {
  constructor(private readonly names: Names) {}

  private operand(node: Node): string {
    const text = this.value(node);
    return /^\(.*\)$/.test(text) && node.kind !== 'binary' ? text : /\s/.test(text) ? `(${text})` : text;
  }

  value(node: Node): string {
    const [argument, count] = node.kind === 'call' ? node.args : [];
    const unary = UNARY_VALUES[node.kind === 'unary' ? node.op : node.kind === 'call' ? node.name : ''];
    if (unary) return `${unary} ${this.operand(node.kind === 'unary' ? node.operand : argument!)}`;
    if (node.kind === 'call' && node.name === '$past' && node.args.length < 3)
      return count
        ? `(${this.operand(argument!)} ${earlier(count)})`
        : `the previous value of ${this.operand(argument!)}`;
    if (node.kind === 'binary' && OPERATORS[node.op])
      return `${this.operand(node.left)} ${OPERATORS[node.op]} ${this.operand(node.right)}`;
    if (node.kind === 'conditional')
      return `(${this.value(node.then)} if ${this.truth(node.test)}, otherwise ${this.value(node.otherwise)})`;
    if (node.kind === 'concat' && node.parts.length === 1 && !node.count) return this.value(node.parts[0]!);
    if (node.kind === 'cast' && node.type.kind !== 'name')
      return `${this.value(node.operand)}, cut to ${this.value(node.type)} bits,`;
    const isClause =
      node.kind === 'binary'
        ? !/<<<|>>>/.test(node.op)
        : node.kind === 'inside' || (node.kind === 'call' && Object.hasOwn(CLAUSES, node.name));
    return isClause
      ? `(${this.truth(node)})`
      : node.kind === 'name'
        ? node.name
        : printSva(node).replace(/^\d+'d(?=\d+$)/, '');
  }

  private junction(node: NodeOf<'binary'>, holds: boolean, when?: string): string {
    const parts = operandsOf(node.op, node).map((part) => this.nested(part, holds, when));
    return parts.join((node.op === '&&') === holds ? ' and ' : ' or ');
  }

  /** A clause that can stand in a list of clauses. */
  nested(node: Node, holds = true, when?: string): string {
    const text = this.truth(node, holds, when);
    let core = node;
    while (core.kind === 'unary' && core.op === '!') core = core.operand;
    const isCompound =
      (core.kind === 'binary' && /^(?:&&|\|\||<?->)$/.test(core.op)) ||
      (core.kind === 'call' && core.name === '$past') ||
      core.kind === 'conditional' ||
      core.kind === 'inside';
    return isCompound || when ? `(${text})` : text;
  }

  private atom(node: Node, holds: boolean): string {
    const side = Number(!holds);
    const form = CLAUSES[node.kind === 'unary' ? node.op : node.kind === 'call' ? node.name : ''];
    const argument = node.kind === 'unary' ? node.operand : node.kind === 'call' ? node.args[0] : undefined;
    const lowestBit =
      node.kind === 'call' && /rose|fell/.test(node.name) && argument && widthOf(argument, this.names) !== 1;
    if (form && argument)
      return form[side]!.replace('%', () => (lowestBit ? 'the lowest bit of ' : '') + this.operand(argument));
    if (node.kind === 'binary' && COMPARISONS[node.op])
      return `${this.value(node.left)} is ${COMPARISONS[node.op]![side]} ${this.value(node.right)}`;
    if (node.kind === 'inside') {
      const items = node.items.map(({ low, high }) =>
        high ? `in the range ${this.value(low)} to ${this.value(high)}` : this.value(low),
      );
      return `${this.value(node.operand)} is ${holds ? listed(items, 'or') : items.length > 1 ? `neither ${items.join(' nor ')}` : `not ${items[0]}`}`;
    }
    if (node.kind === 'literal')
      return Boolean(readLiteral(node.text)?.bits) === holds ? 'anything happens' : 'the impossible happens';
    return `${this.operand(node)} is ${widthOf(node, this.names) === 1 ? ['high', 'low'][side] : ['non-zero', 'zero'][side]}`;
  }

  /** The clause that says that `node` is true, or that it is false. */
  truth(node: Node, holds = true, when?: string): string {
    if (node.kind === 'unary' && node.op === '!') return this.truth(node.operand, !holds, when);
    if (node.kind === 'binary' && (node.op === '&&' || node.op === '||')) return this.junction(node, holds, when);
    if (node.kind === 'binary' && node.op === '->')
      return this.truth({ ...node, op: '||', left: { kind: 'unary', op: '!', operand: node.left } }, holds, when);
    if (node.kind === 'binary' && node.op === '<->')
      return `${this.nested(node.left, true, when)} exactly when ${this.nested(node.right, holds, when)}`;
    if (node.kind === 'call' && node.name === '$past' && node.args.length < 3 && !when)
      return this.truth(node.args[0]!, holds, earlier(node.args[1]));
    const clause = this.atom(node, holds);
    if (!when) return clause;
    // Only the clause's own verb goes into the past, and that is the first one outside brackets.
    const bare = clause.replace(/\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g, (inner) => '#'.repeat(inner.length));
    const verb = / (is|are|changes|does) /.exec(`${bare} `);
    const past = { is: 'was', are: 'were', changes: 'changed', does: 'did' }[verb?.[1] ?? ''];
    return `${verb && past ? clause.slice(0, verb.index + 1) + past + clause.slice(verb.index + 1 + verb[1]!.length) : clause} ${when}`;
  }
}
