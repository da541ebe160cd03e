import type { Node, NodeOf, Range } from '../ast.js';
import { allOf, binary, call, chain, literal, not, operandsOf, sizedIfWide, temporal, unary } from '../build.js';
import { isComparison } from '../operators.js';
import { printSva } from '../print.js';
import { namesIn } from '../walk.js';
import { constantOf, widthOf, type Names } from '../widths.js';

/** Gives a simpler node of the same meaning, or nothing. */
export type Simplification = (node: Node, names: Names) => Node | undefined;

const NO_NAMES: Names = { get: () => undefined };
const numberIn = (node: Node | undefined): bigint | undefined => node && constantOf(node, NO_NAMES);
const isCall = (node: Node, ...callees: string[]): node is NodeOf<'call'> =>
  node.kind === 'call' && callees.includes(node.name);
const isNot = (node: Node): node is NodeOf<'unary'> => node.kind === 'unary' && node.op === '!';
const same = (a: Node, b: Node): boolean => printSva(a) === printSva(b);

/** A width that no parameter can change. */
function fixedWidth(node: Node, names: Names): number | undefined {
  const steady: Names = {
    get: (name) => (names.get(name)?.widthExpression || names.get(name)?.widthGuessed ? undefined : names.get(name)),
  };
  return widthOf(node, steady);
}

/** One bit, whatever width its context has. */
function isBit(node: Node, names: Names): boolean {
  if (node.kind === 'binary' && ['&', '|', '^'].includes(node.op))
    return isBit(node.left, names) && isBit(node.right, names);
  const widens =
    (node.kind === 'unary' && ['~', '-', '+'].includes(node.op)) ||
    node.kind === 'conditional' ||
    node.kind === 'literal';
  const arithmetic = node.kind === 'binary' && !isComparison(node.op) && node.op !== '&&' && node.op !== '||';
  return (
    !widens && !arithmetic && fixedWidth(node, names) === 1 && !namesIn(node).some((name) => names.get(name)?.signed)
  );
}

const dropDoubleNegation: Simplification = (node, names) => {
  if (!isNot(node)) return undefined;
  return isNot(node.operand)
    ? widthOf(node.operand.operand, names) === 1
      ? node.operand.operand
      : undefined
    : not(node.operand);
};

const compareBit: Simplification = (node, names) => {
  if (node.kind !== 'binary' || (node.op !== '==' && node.op !== '!=') || !isBit(node.left, names)) return undefined;
  const value = numberIn(node.right);
  return value === 0n || value === 1n
    ? (value === 1n) === (node.op === '==')
      ? node.left
      : not(node.left)
    : undefined;
};

const isInversion = (node: Node): node is NodeOf<'concat'> & { parts: [NodeOf<'unary'>] } =>
  node.kind === 'concat' &&
  !node.count &&
  node.parts.length === 1 &&
  node.parts[0]!.kind === 'unary' &&
  node.parts[0]!.op === '~';

const invertBit: Simplification = (node, names) => {
  if (isInversion(node) && isBit(node.parts[0].operand, names)) return not(node.parts[0].operand);
  if (node.kind !== 'binary' || !isComparison(node.op) || !isInversion(node.right)) return undefined;
  const width = fixedWidth(node.left, names);
  return width !== undefined && width === fixedWidth(node.right, names)
    ? { ...node, right: node.right.parts[0] }
    : undefined;
};

const OPPOSITE_CALL: Readonly<Record<string, string>> = {
  $rose: '$fell',
  $fell: '$rose',
  $stable: '$stable',
  $isunknown: '$isunknown',
};

const callOfNegation: Simplification = (node, names) => {
  if (node.kind !== 'call') return undefined;
  const [argument, cycles] = node.args;
  if (node.name === '$past' && node.args.length === 2 && numberIn(cycles) === 1n) return call('$past', argument!);
  const opposite = OPPOSITE_CALL[node.name];
  return opposite && argument && isNot(argument) && widthOf(argument.operand, names) === 1
    ? call(opposite, argument.operand)
    : undefined;
};

const joinConjuncts: Simplification = (node, names) => {
  if (node.kind !== 'binary' || node.op !== '&&') return undefined;
  const parts = operandsOf('&&', node);
  const kept = parts.filter(
    (part, at) => numberIn(part) !== 1n && !parts.slice(0, at).some((earlier) => same(earlier, part)),
  );
  if (kept.length < parts.length && kept.length > 0 && widthOf(allOf(...kept), names) === 1) return allOf(...kept);
  const before = parts.find(
    (part) => isCall(part, '$past') && part.args.length === 1 && parts.some((now) => same(not(part.args[0]!), now)),
  );
  if (!before || !isCall(before, '$past')) return undefined;
  const now = not(before.args[0]!);
  const signal = isNot(now) ? now.operand : now;
  if (signal.kind === 'binary' || widthOf(signal, names) !== 1) return undefined;
  return allOf(
    ...parts
      .filter((part) => part !== before)
      .map((part) => (same(part, now) ? call(isNot(now) ? '$fell' : '$rose', signal) : part)),
  );
};

// prettier-ignore
const COUNTS: Readonly<Record<string, (vector: Node) => Node>> = {
  '== 1': (vector) => call('$onehot', vector), '!= 1': (vector) => not(call('$onehot', vector)),
  '<= 1': (vector) => call('$onehot0', vector), '> 1': (vector) => not(call('$onehot0', vector)),
  '>= 1': (vector) => (vector.kind === 'concat' && !vector.count ? chain('||', vector.parts) : unary('|', vector)),
};

const nameCount: Simplification = (node) =>
  node.kind === 'binary' && isCall(node.left, '$countones')
    ? COUNTS[`${node.op} ${numberIn(node.right)}`]?.(node.left.args[0]!)
    : undefined;

/** `a == $bits(a)'($past(a) + 1)` wraps without the cast once the literal is no wider than `a`. */
const dropWrappingCast: Simplification = (node, names) => {
  if (
    node.kind !== 'binary' ||
    (node.op !== '==' && node.op !== '!=') ||
    node.right.kind !== 'cast' ||
    !same(node.right.type, call('$bits', node.left))
  )
    return undefined;
  const sum = node.right.operand;
  if (sum.kind !== 'binary' || (sum.op !== '+' && sum.op !== '-') || !same(sum.left, call('$past', node.left)))
    return undefined;
  const [step, width] = [numberIn(sum.right), fixedWidth(node.left, names)];
  if (width !== undefined && (fixedWidth(sum.right, names) ?? Infinity) <= width) return { ...node, right: sum };
  const size = width ?? 1;
  return step !== undefined && step >= 0n && step < 1n << BigInt(size)
    ? { ...node, right: { ...sum, right: literal(`${size}'d${step}`) } }
    : undefined;
};

const folded = (node: Node): Node => {
  const value = node.kind === 'literal' ? undefined : numberIn(node);
  if (value !== undefined && value >= 0n) return literal(value);
  if (node.kind !== 'binary' || (node.op !== '+' && node.op !== '-')) return node;
  const left = folded(node.left);
  if (numberIn(node.right) === 0n) return left;
  return left.kind === 'binary' && left.op === '-' && node.op === '+' && same(left.right, node.right)
    ? left.left
    : { ...node, left };
};
const foldRange = ({ min, max }: Range): Range => ({
  min: folded(min),
  ...(max && { max: max === '$' ? max : folded(max) }),
});
const exactly = ({ min, max }: Range): bigint | undefined => (max ? undefined : numberIn(min));

const foldCycles: Simplification = (node) => {
  if (node.kind === 'delay') return { ...node, range: foldRange(node.range) };
  if (node.kind === 'repeat')
    return node.mode === '*' && exactly(node.range) === 1n ? node.operand : { ...node, range: foldRange(node.range) };
  if (node.kind !== 'temporal' || node.op !== '|->' || node.right.kind !== 'delay' || node.right.left) return undefined;
  const cycles = exactly(node.right.range);
  return cycles === 0n || cycles === 1n ? temporal(cycles ? '|=>' : '|->', node.left, node.right.right) : undefined;
};

const foldIndexes: Simplification = (node, names) => {
  if (isCall(node, '$low', '$high')) {
    const [vector] = node.args;
    const declared = vector?.kind === 'name' ? names.get(vector.name) : undefined;
    const width = vector && fixedWidth(vector, names);
    if (!declared || node.name === '$low') return declared && literal(declared.lsb);
    return width === undefined ? binary('-', call('$bits', vector!), literal(1)) : literal(declared.lsb + width - 1);
  }
  if (node.kind !== 'slice') return undefined;
  const [left, right] = [numberIn(node.left), numberIn(node.right)];
  if (left === undefined || right === undefined || right < 0n) return undefined;
  const [high, low] =
    node.mode === ':' ? [left, right] : node.mode === '+:' ? [left + right - 1n, left] : [left, left - right + 1n];
  return low < 0n || high < 0n ? undefined : { ...node, mode: ':', left: literal(high), right: literal(low) };
};

export const EXPRESSION_STEPS: readonly Simplification[] = [
  dropDoubleNegation,
  invertBit,
  compareBit,
  callOfNegation,
  joinConjuncts,
  nameCount,
  dropWrappingCast,
  foldCycles,
  foldIndexes,
  sizedIfWide,
];
