import type { Node } from '../../sva/ast.js';
import { binary, literal } from '../../sva/build.js';
import { isComparison, isLogical } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import type { Scope } from '../../sva/scope.js';
import { isTypeName, namesIn } from '../../sva/walk.js';
import { sizeOf } from '../../sva/constants.js';
import { LEFT_TYPED, TYPE_KEEPING } from '../../sva/signs.js';

const WIDTH_KEEPING = ['$past', '$sampled', '$signed', '$unsigned', 'signed', 'unsigned'];

function wider(a: Node, b: Node): Node {
  return printSva(a) === printSva(b) ? a : { kind: 'conditional', test: binary('>', a, b), then: a, otherwise: b };
}

function symbolic(node: Node, scope: Scope): Node | undefined {
  const of = (each: Node): Node => widthExpressionOf(each, scope);
  switch (node.kind) {
    case 'name':
      return scope.get(node.name)?.widthExpression;
    case 'unary':
      return TYPE_KEEPING.includes(node.op) ? of(node.operand) : undefined;
    case 'binary':
      if (isComparison(node.op) || isLogical(node.op)) return undefined;
      return LEFT_TYPED.includes(node.op) ? of(node.left) : wider(of(node.left), of(node.right));
    case 'conditional':
      return wider(of(node.then), of(node.otherwise));
    case 'slice':
      return node.mode === ':' ? binary('+', binary('-', node.left, node.right), literal(1)) : node.right;
    case 'concat': {
      const sum = node.parts.map(of).reduce((a, b) => binary('+', a, b));
      return node.count ? binary('*', node.count, sum) : sum;
    }
    case 'cast':
      return !isTypeName(node.type) ? node.type : WIDTH_KEEPING.includes(node.type.name) ? of(node.operand) : undefined;
    case 'call':
      return WIDTH_KEEPING.includes(node.name) ? of(node.args[0]!) : undefined;
    default:
      return undefined;
  }
}

/** An expression's own width, in terms of the parameters where it depends on them. */
export function widthExpressionOf(node: Node, scope: Scope): Node {
  const width = symbolic(node, scope);
  return width && namesIn(width).length > 0 ? width : literal(sizeOf(node, scope));
}
