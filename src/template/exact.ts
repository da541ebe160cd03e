import type { Node, NodeOf } from '../sva/ast.js';
import { binary, call, chain, literal } from '../sva/build.js';
import { bitLength } from '../sva/literal.js';
import { isComparison } from '../sva/operators.js';
import { findNode, mapChildren, namesIn } from '../sva/walk.js';
import { constantOf, widthOf, type Names } from '../sva/widths.js';

const EXACT = '$exact';

const isExact = (node: Node): node is NodeOf<'call'> => node.kind === 'call' && node.name === EXACT;
const isArithmetic = (node: Node): node is NodeOf<'binary'> => node.kind === 'binary' && /^[-+*]$/.test(node.op);

/** A sum or a product without the mark that it must not wrap. */
export function inexact(node: Node): Node {
  return isExact(node) ? inexact(node.args[0]!) : isArithmetic(node) ? mapChildren(node, inexact) : node;
}

/** Marks a sum or a product in a template as the true result, which never wraps. */
export const exact = (node: Node): Node => call(EXACT, inexact(node));

const leavesOf = (node: Node): Node[] =>
  isArithmetic(node) ? [...leavesOf(node.left), ...leavesOf(node.right)] : [node];
const subtracts = (node: Node): boolean =>
  isArithmetic(node) && (node.op === '-' || subtracts(node.left) || subtracts(node.right));

/** How many bits hold any result, sign aside. */
function bitsFor(node: Node, names: Names): number {
  if (!isArithmetic(node))
    return node.kind === 'literal' ? bitLength(constantOf(node, names) ?? 1n) : (widthOf(node, names) ?? 32);
  const [left, right] = [bitsFor(node.left, names), bitsFor(node.right, names)];
  return node.op === '*' ? left + right : Math.max(left, right) + 1;
}

/** The operands, widened so that no result among them wraps. */
function widened(operands: Node[], names: Names): Node[] {
  const leaves = operands.flatMap(leavesOf);
  const declared = leaves.flatMap(namesIn).flatMap((name) => names.get(name) ?? []);
  const isSigned = operands.some(subtracts) || declared.some(({ signed, kind }) => signed && kind === 'signal');
  const needed = Math.max(...operands.map((each) => bitsFor(each, names))) + Number(isSigned);
  const varies = declared.some(({ widthExpression }) => widthExpression);
  if (!isSigned && !varies && leaves.some((each) => (widthOf(each, names) ?? 0) >= needed)) return operands;
  const size = varies ? chain('+', [...leaves.map((each) => call('$bits', each)), literal(1)]) : literal(needed);
  const cast = (operand: Node): Node => ({ kind: 'cast', type: size, operand });
  const signed = (node: Node): Node =>
    isArithmetic(node)
      ? mapChildren(node, signed)
      : node.kind === 'literal' && /^\d+$/.test(node.text)
        ? node
        : call('$signed', cast(node));
  // One wide operand widens the whole of an unsigned expression.
  return operands.map((each) => (isSigned ? signed(each) : isArithmetic(each) ? cast(each) : each));
}

/** Writes each marked result of a filled template in plain SystemVerilog. */
export function resolveExact(node: Node, names: Names): Node {
  if (!findNode(node, isExact)) return node;
  const inner = (each: Node): Node => mapChildren(inexact(each), (part) => resolveExact(part, names));
  if (node.kind === 'binary' && isComparison(node.op) && [node.left, node.right].some(isExact)) {
    const [left, right] = widened([inner(node.left), inner(node.right)], names);
    return binary(node.op, left!, right!);
  }
  return isExact(node) ? widened([inner(node)], names)[0]! : mapChildren(node, (each) => resolveExact(each, names));
}
