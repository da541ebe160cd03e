import type { Node, NodeOf, Range } from '../sva/ast.js';
import { binary, not } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { Unsupported } from '../sva/unsupported.js';
import { nodesOf } from '../sva/walk.js';

/** PSL can say it, but only with an operator that GHDL gets wrong or lacks. */
export class BeyondGhdl extends Unsupported {}

/** How many alternatives a range may be written out to. */
const MOST_CHOICES = 16;

/** The first thing in a property that PSL has no counterpart of. */
export function lackedByPsl(property: Node): string | undefined {
  const nameOf = (node: Node): string | false =>
    node.kind === 'match'
      ? 'a local variable'
      : node.kind === 'clocked'
        ? 'a change of clock'
        : (node.kind === 'wrap' && node.op === 'first_match') || (node.kind === 'abort' && node.op.includes('reject'))
          ? node.op
          : false;
  return nodesOf(property)
    .map(nameOf)
    .find((each) => each !== false);
}

/** Prints properties in the VHDL flavour of PSL's simple subset, using only the operators that GHDL runs rightly. */
export class PslPrinter {
  constructor(
    /** A `boolean` of VHDL that is true where the expression is; or with `negated`, wherever it is not. */
    private readonly boolean: (node: Node, negated?: boolean) => string,
    private readonly bounds: (range: Range) => [number, number],
  ) {}

  property(node: Node): string {
    if (isExpression(node)) return this.boolean(node);
    switch (node.kind) {
      case 'delay':
        return node.left ? `{${this.sere(node, false)}}` : this.later(node.range, node.right);
      case 'repeat':
        return `{${this.sere(node, false)}}`;
      case 'temporal':
        return this.infix(node);
      case 'prefix':
        return this.prefix(node);
      case 'wrap': {
        const { operand } = node;
        if (node.op === 'weak') return this.property(operand);
        const isWait = operand.kind === 'delay' && !operand.left && operand.range.max === '$';
        return isWait
          ? this.prefix({ kind: 'prefix', op: 's_eventually', range: operand.range, operand: operand.right })
          : this.beyond('a strong sequence');
      }
      default:
        return this.beyond(`"${node.kind}"`);
    }
  }

  /** `branching` allows a choice of matches, which only a cover can have: GHDL fails an obligation too early, and a trigger's attempt more than once. */
  sere(node: Node, branching: boolean): string {
    if (isExpression(node)) return this.boolean(node);
    const part = (each: Node): string => (isExpression(each) ? this.boolean(each) : `{${this.sere(each, branching)}}`);
    const choices = (range: Range, one: (count: number) => string, rest: (count: number) => string): string => {
      const [least, most] = this.bounds(range);
      if (least === most) return one(least);
      if (!branching || (most !== Infinity && most - least > MOST_CHOICES)) this.beyond('a range of cycles');
      return most === Infinity
        ? rest(least)
        : Array.from({ length: most - least + 1 }, (_, more) => `{${one(least + more)}}`).join(' | ');
    };
    if (node.kind === 'delay') {
      const [left, right] = [node.left ? part(node.left) : 'true', part(node.right)];
      const one = (count: number): string =>
        count === 0 ? `{${left}} : {${right}}` : [left, ...(count > 1 ? [`[*${count - 1}]`] : []), right].join('; ');
      const rest = (count: number): string =>
        count === 0
          ? `{${one(0)}} | {${rest(1)}}`
          : [left, ...(count > 1 ? [`[*${count - 1}]`] : []), '[*]', right].join('; ');
      return choices(node.range, one, rest);
    }
    if (node.kind === 'repeat' && node.mode !== '=' && this.bounds(node.range)[0] > 0) {
      // GHDL takes `[->n]` only after a bare name.
      const operand =
        node.mode === '*' ? part(node.operand) : `{${this.boolean(not(node.operand))}[*]; ${part(node.operand)}}`;
      const one = (count: number): string => `${operand}[*${count}]`;
      return choices(node.range, one, (count) =>
        node.mode === '*' ? `${one(count)}; ${operand}[*]` : this.beyond('a range of arrivals'),
      );
    }
    return node.kind === 'temporal' && node.op === 'or' && branching
      ? `{${part(node.left)}} | {${part(node.right)}}`
      : this.beyond('this sequence');
  }

  private beyond(what: string): never {
    throw new BeyondGhdl(`GHDL does not run ${what} rightly`);
  }

  private next(count: number, text: string): string {
    return count === 0 ? text : `next${count > 1 ? `[${count}]` : ''} (${text})`;
  }

  /** `##[m:n] b`, as a chain of "if not now, then from the next cycle". */
  private later(range: Range, operand: Node): string {
    const [least, most] = this.bounds(range);
    if (least === most) return this.next(least, this.property(operand));
    if (!isExpression(operand) || (most !== Infinity && most - least > 4 * MOST_CHOICES))
      this.beyond('a range of cycles');
    const arrives = this.boolean(operand);
    let text = most === Infinity ? `true until_ ${arrives}` : arrives;
    for (let left = most === Infinity ? 0 : most - least; left > 0; left--)
      text = `${this.boolean(operand, true)} -> ${this.next(1, text)}`;
    return this.next(least, text);
  }

  private infix(node: NodeOf<'temporal'>): string {
    const { op, left, right } = node;
    if (op === '|->' || op === '|=>') {
      const then = this.next(Number(op === '|=>'), this.property(right));
      return isExpression(left) ? `${this.boolean(left)} -> (${then})` : `{${this.sere(left, false)}} |-> (${then})`;
    }
    if (!op.includes('until') || !isExpression(left) || !isExpression(right)) return this.beyond(`"${op}" here`);
    // GHDL's `until` lasts a cycle too long.
    const held = op.endsWith('with') ? this.boolean(left) : this.boolean(binary('||', left, right));
    return `${held} until${op.startsWith('s_') ? '!' : ''}_ ${this.boolean(right)}`;
  }

  private prefix({ op, range, operand }: NodeOf<'prefix'>): string {
    if (op === 'nexttime') return this.next(range ? this.bounds(range)[0] : 1, this.property(operand));
    if (op === 'eventually') return this.later(range!, operand);
    if (!isExpression(operand)) return this.beyond(`"${op}" here`);
    const [least, most] = range ? this.bounds(range) : [0, Infinity];
    if (op === 's_eventually' && most === Infinity) return this.next(least, `eventually! ${this.boolean(operand)}`);
    if (op !== 'always') return this.beyond(`"${op}" here`);
    return this.next(
      least,
      most === Infinity ? `${this.boolean(operand)} until_ false` : `{${this.boolean(operand)}[*${most - least + 1}]}`,
    );
  }
}
