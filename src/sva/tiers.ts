import type { Node } from './ast.js';
import { chain, not } from './build.js';
import { SvaError } from './tokens.js';
import { childrenOf } from './walk.js';

/** Each tier may stand wherever a later one may. */
const TIERS = ['expression', 'sequence', 'property'] as const;
export type Tier = (typeof TIERS)[number];

const SEQUENCE_OPS = ['intersect', 'within', 'throughout'];
const IMPLICATION_OPS = ['|->', '|=>', '#-#', '#=#'];

export function tierOf(node: Node): Tier {
  switch (node.kind) {
    case 'delay':
    case 'repeat':
    case 'match':
      return 'sequence';
    case 'wrap':
      return node.op === 'first_match' ? 'sequence' : 'property';
    case 'clocked':
      return tierOf(node.operand) === 'property' ? 'property' : 'sequence';
    case 'temporal':
      if (node.op !== 'and' && node.op !== 'or') return SEQUENCE_OPS.includes(node.op) ? 'sequence' : 'property';
      return tierOf(node.left) === 'property' || tierOf(node.right) === 'property' ? 'property' : 'sequence';
    case 'prefix':
    case 'if':
    case 'case':
    case 'abort':
    case 'disable':
      return 'property';
    default:
      return 'expression';
  }
}

export function isExpression(node: Node): boolean {
  return tierOf(node) === 'expression';
}

/** The highest tier that `child` may have in its place under `parent`. */
function allowedTier(parent: Node, child: Node): Tier {
  switch (parent.kind) {
    case 'delay':
      return child === parent.left || child === parent.right ? 'sequence' : 'expression';
    case 'repeat':
      return child === parent.operand && parent.mode === '*' ? 'sequence' : 'expression';
    case 'match':
    case 'wrap':
      return child === parent.operand ? 'sequence' : 'expression';
    case 'temporal':
      if (parent.op === 'throughout' && child === parent.left) return 'expression';
      if (SEQUENCE_OPS.includes(parent.op)) return 'sequence';
      return IMPLICATION_OPS.includes(parent.op) && child === parent.left ? 'sequence' : 'property';
    case 'prefix':
    case 'abort':
    case 'disable':
    case 'clocked':
      return child === parent.operand ? 'property' : 'expression';
    case 'if':
      return child === parent.test ? 'expression' : 'property';
    case 'case':
      return parent.arms.some((arm) => arm.body === child) ? 'property' : 'expression';
    case 'call':
      return parent.name.startsWith('$') ? 'expression' : 'property';
    default:
      return 'expression';
  }
}

/** Rejects what the grammar of IEEE 1800 does, such as `(a |-> b) && c`. */
export function checkTiers(node: Node, atTop = true): void {
  if (node.kind === 'disable' && !atTop) throw new SvaError('"disable iff" must come first', node.span);
  for (const child of childrenOf(node)) {
    const [tier, allowed] = [tierOf(child), allowedTier(node, child)];
    if (TIERS.indexOf(tier) > TIERS.indexOf(allowed)) {
      const hint =
        allowed === 'expression' ? 'Sequences and properties combine with "and", "or" and "not".' : undefined;
      throw new SvaError(
        `a ${tier} cannot stand where ${allowed === 'expression' ? 'an' : 'a'} ${allowed} is needed`,
        child.span,
        hint,
      );
    }
    checkTiers(child, atTop && node.kind === 'clocked');
  }
}

/** Of parameters alone, an implication is a plain condition. */
export function asCondition(node: Node): Node | undefined {
  if (isExpression(node)) return node;
  return node.kind === 'temporal' && node.op === '|->' && isExpression(node.left) && isExpression(node.right)
    ? chain('||', [not(node.left), node.right])
    : undefined;
}
