import type { Node } from '../ast.js';
import { rewrite } from '../walk.js';
import type { Names } from '../widths.js';
import { EXPRESSION_STEPS } from './expressions.js';
import { plainestForm } from './sequences.js';

/** The same property, written more plainly. Without `names`, only its sequences change, since no width is known. */
export function simplify(property: Node, names?: Names): Node {
  const step = (node: Node): Node =>
    names ? EXPRESSION_STEPS.reduce((current, each) => each(current, names) ?? current, node) : plainestForm(node);
  return rewrite(property, step);
}
