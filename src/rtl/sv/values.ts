import type { Node } from '../../sva/ast.js';
import { binary, call, literal, unary } from '../../sva/build.js';
import { readLiteral } from '../../sva/literal.js';
import { isComparison, isLogical } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import { partOf, selectPart, type Select } from '../../sva/selects.js';
import { numberOf } from '../../sva/shapes.js';
import { isSigned, TYPE_KEEPING } from '../../sva/signs.js';
import { bitsOf, isSignedType, printType, vectorOf, type DataType } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import { childrenOf, namesIn } from '../../sva/walk.js';
import { widthOf } from '../../sva/widths.js';
import { sizedNumber, type Table } from '../table.js';
import type { Value } from './environment.js';

const LARGEST_TREE = 8000;
const sizes = new WeakMap<Node, number>();

/** How many nodes it has when written out. Shared parts are counted often, but visited once. */
export function sizeOfTree(node: Node): number {
  if (!sizes.has(node))
    sizes.set(
      node,
      childrenOf(node).reduce((sum, child) => sum + sizeOfTree(child), 1),
    );
  if (sizes.get(node)! > LARGEST_TREE) throw new Unsupported('it is too large when its functions are written out');
  return sizes.get(node)!;
}

export const unknownBits = (width: number): Node => literal(`${width}'bx`);
const concat = (parts: Node[]): Node => ({
  kind: 'concat',
  parts: parts.flatMap((part) => (part.kind === 'concat' && !part.count ? part.parts : part)),
});

/** Assigning to, and selecting from, values that are no names. */
export class Values {
  constructor(private readonly table: Table) {}

  width(node: Node): number {
    const { scope } = this.table;
    const width = widthOf(node, scope);
    const guessed =
      width !==
      widthOf(node, {
        get: (each) => scope.get(each) && { ...scope.get(each)!, ...(scope.get(each)!.widthGuessed && { width: 7 }) },
      });
    if (width === undefined || guessed)
      throw new Unsupported(`the width of ${printSva(node).slice(0, 60)} is not known`);
    return width;
  }

  bits(type: DataType): Node {
    const bits = bitsOf(type);
    if (!bits)
      throw new Unsupported(`the type ${printType(type).slice(0, 60)} is not defined in the files that were read`);
    return bits;
  }

  /** A number in place of an expression that names nothing. */
  folded(node: Node): Node {
    const value =
      node.kind === 'literal' || sizeOfTree(node) > 2000 || namesIn(node).length > 0
        ? undefined
        : this.table.peek(node);
    return value === undefined ? node : sizedNumber(value, this.width(node), isSigned(node, this.table.scope));
  }

  /** What a variable of `type` holds after it is assigned `node`. */
  converted(node: Node, type: DataType): Value {
    const { table } = this;
    const [bits, signed] = [this.bits(type), isSignedType(type)];
    sizeOfTree(node);
    const value = table.peek(node, Number(table.peek(bits) ?? 0), signed);
    if (value !== undefined && node.kind !== 'name')
      return { node: sizedNumber(table.settle(node, table.count(bits), signed)!, table.count(bits), signed), type };
    const own = node.kind === 'name' ? table.scope.get(node.name) : undefined;
    const fits = own
      ? !own.widthGuessed && printSva(own.widthExpression ?? literal(own.width)) === printSva(bits)
      : (node.kind === 'cast' || /^(?:bit|slice|concat)$/.test(node.kind) || isTest(node)) &&
        widthOf(node, table.scope) === numberOf(bits) &&
        namesIn(node).every((each) => isTest(node) || !table.scope.get(each)?.widthGuessed);
    const sized: Node = fits ? node : { kind: 'cast', type: bits, operand: node };
    return {
      node: isSigned(sized, table.scope) === signed ? sized : call(signed ? '$signed' : '$unsigned', sized),
      type,
    };
  }

  selected(whole: Value, selects: Select[], shown: Node): Value {
    if (selects.length === 0) return whole;
    const part = partOf(whole.type ?? vectorOf(literal(this.width(whole.node))), selects, this.table.scope, shown);
    const [offset, width] = [this.table.settle(part.offset), this.table.count(this.bits(part.type))];
    const bits = offset === undefined ? undefined : this.slice(whole.node, Number(offset), width);
    const node = bits
      ? isSignedType(part.type)
        ? call('$signed', bits)
        : bits
      : selectPart(concat([whole.node]), part);
    return { node: this.folded(node), type: part.type };
  }

  /** `whole` after `node` is assigned to the part of it that the selects name. */
  replaced(whole: Required<Value>, selects: Select[], node: Node, shown: Node): Value {
    if (selects.length === 0) return this.converted(node, whole.type);
    const { table } = this;
    const part = partOf(whole.type, selects, table.scope, shown);
    const [total, width, offset] = [
      table.count(this.bits(whole.type)),
      table.count(this.bits(part.type)),
      table.settle(part.offset),
    ];
    const fresh = this.converted(node, vectorOf(literal(width))).node;
    if (offset === undefined) {
      const moved = (bits: Node): Node =>
        binary('<<', { kind: 'cast', type: literal(total), operand: concat([bits]) }, part.offset);
      const kept = binary('&', whole.node, unary('~', moved(sizedNumber(-1n, width, false))));
      return this.converted(binary('|', kept, moved(fresh)), whole.type);
    }
    const [low, above] = [Number(offset), Number(offset) + width];
    const parts = [
      above < total ? this.slice(whole.node, above, total - above) : [],
      fresh,
      low > 0 ? this.slice(whole.node, 0, low) : [],
    ];
    return this.converted(concat(parts.flat()), whole.type);
  }

  /** One bit that is 1 if the condition is true, and 0 if it is false or unknown, as `if` has it. */
  decision(test: Node): Node {
    if (test.kind === 'binary' && /^[=!]==$/.test(test.op)) return test;
    return binary('===', isTest(test) || this.isBit(test) ? test : unary('|', test), literal("1'b1"));
  }

  private isBit(node: Node): boolean {
    const own = node.kind === 'name' ? this.table.scope.get(node.name) : undefined;
    return node.kind === 'bit' || (own?.width === 1 && !own.widthExpression && !own.signed);
  }

  slice(node: Node, low: number, width: number): Node {
    const total = this.width(node);
    if (low === 0 && width === total) return isSigned(node, this.table.scope) ? concat([node]) : node;
    const number = node.kind === 'literal' ? readLiteral(node.text) : undefined;
    if (number?.unknown && number.written === 1) return unknownBits(width);
    const value = this.table.settle(node, total, false);
    if (value !== undefined) return sizedNumber(value >> BigInt(low), width, false);
    if (node.kind === 'concat' && !node.count && node.parts.length > 1) {
      let top = total;
      return concat(
        node.parts.flatMap((part) => {
          const [high, bottom] = [top, (top -= this.width(part))];
          const [from, to] = [Math.max(low, bottom), Math.min(low + width, high)];
          return from < to ? this.slice(part, from - bottom, to - from) : [];
        }),
      );
    }
    const own = node.kind === 'name' ? this.table.scope.get(node.name) : undefined;
    const target = own && !own.type ? node : concat([node]);
    return selectPart(target, {
      type: vectorOf(literal(width)),
      offset: literal(low + (target === node && own ? own.lsb : 0)),
    });
  }
}

function isTest(node: Node): boolean {
  if (node.kind === 'binary') return isComparison(node.op) || isLogical(node.op);
  return node.kind === 'inside' || (node.kind === 'unary' && !TYPE_KEEPING.includes(node.op));
}
