import type { Node, NodeOf } from '../ast.js';
import { allOf, call, chain, literal, not, operandsOf, sizedIfWide, unary } from '../build.js';
import { isComparison } from '../operators.js';
import { printSva } from '../print.js';
import { isSigned } from '../signs.js';
import { childrenOf, namesIn } from '../walk.js';
import { constantOf, widthOf, type Names } from '../widths.js';
import { type Step, type Steps, plainNumber } from './step.js';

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

const dropNegation: Step = (node, _, use) => {
  if (!isNot(node)) return undefined;
  return isNot(node.operand) && use === 'value' ? undefined : not(node.operand);
};

const compareBit: Step = (node, names, use) => {
  if (use === 'value' || node.kind !== 'binary' || (node.op !== '==' && node.op !== '!=')) return undefined;
  const value = plainNumber(node.right);
  if ((value !== 0n && value !== 1n) || !isBit(node.left, names)) return undefined;
  return (value === 1n) === (node.op === '==') ? node.left : not(node.left);
};

const isInversion = (node: Node): node is NodeOf<'concat'> & { parts: [NodeOf<'unary'>] } =>
  node.kind === 'concat' &&
  !node.count &&
  node.parts.length === 1 &&
  node.parts[0]!.kind === 'unary' &&
  node.parts[0]!.op === '~';

const invertBit: Step = (node, names) => {
  if (isInversion(node) && isBit(node.parts[0].operand, names)) return unary('!', node.parts[0].operand);
  if (node.kind !== 'binary' || !isComparison(node.op) || !isInversion(node.right)) return undefined;
  const width = fixedWidth(node.left, names);
  return width !== undefined && !isSigned(node.left, names) && width === fixedWidth(node.right, names)
    ? { ...node, right: node.right.parts[0] }
    : undefined;
};

const OPPOSITE_CALL: Readonly<Record<string, string>> = {
  $rose: '$fell',
  $fell: '$rose',

  $isunknown: '$isunknown',
};

const callOfNegation: Step = (node, names) => {
  if (node.kind !== 'call') return undefined;
  const [argument, cycles] = node.args;
  if (node.name === '$past' && node.args.length === 2 && plainNumber(cycles) === 1n) return call('$past', argument!);
  const opposite = OPPOSITE_CALL[node.name];
  return opposite && argument && isNot(argument) && fixedWidth(argument.operand, names) === 1
    ? call(opposite, argument.operand)
    : undefined;
};

const joinConjuncts: Step = (node, _, use) => {
  if (node.kind !== 'binary' || node.op !== '&&') return undefined;
  const parts = operandsOf('&&', node);
  const texts = parts.map((part) => printSva(part));
  const kept = parts.filter(
    (part, at) =>
      (isNot(part) ? plainNumber(part.operand) !== 0n : plainNumber(part) !== 1n) && texts.indexOf(texts[at]!) === at,
  );
  return kept.length < parts.length && kept.length > Number(use === 'value') ? allOf(...kept) : undefined;
};

// prettier-ignore
const COUNTS: Readonly<Record<string, (vector: Node) => Node>> = {
  '== 1': (vector) => call('$onehot', vector), '!= 1': (vector) => not(call('$onehot', vector)),
  '<= 1': (vector) => call('$onehot0', vector), '> 1': (vector) => not(call('$onehot0', vector)),
  '>= 1': (vector) => (vector.kind === 'concat' && !vector.count ? chain('||', vector.parts) : unary('|', vector)),
};

// A count is never X, and an OR of bits can be.
const nameCount: Step = (node, _, use) =>
  node.kind === 'binary' && isCall(node.left, '$countones') && (node.op !== '>=' || use === 'holds')
    ? COUNTS[`${node.op} ${plainNumber(node.right)}`]?.(node.left.args[0]!)
    : undefined;

const countOnes: Step = (node) => {
  if (!isCall(node, '$countbits')) return undefined;
  const [operand, bit, more] = node.args;
  const level = bit?.kind === 'literal' && !more ? /^(?:1?'b?)?([01])$/.exec(bit.text)?.[1] : undefined;
  return level === undefined ? undefined : call('$countones', level === '1' ? operand! : unary('~', operand!));
};

/** `$past(d)[0]` as `$past(d[0])`. */
const selectFirst: Step = (node, names) => {
  if ((node.kind !== 'bit' && node.kind !== 'slice') || !isCall(node.target, '$past')) return undefined;
  const [vector, ...rest] = node.target.args;
  const fixed = childrenOf(node)
    .slice(1)
    .every((index) => plainNumber(index) !== undefined);
  return fixed && vector?.kind === 'name' && names.get(vector.name)?.lsb === 0
    ? call('$past', { ...node, target: vector }, ...rest)
    : undefined;
};

/** `a == $bits(a)'($past(a) + 1)` wraps without the cast once the literal is no wider than `a`. */
const dropWrappingCast: Step = (node, names) => {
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
  const [step, width] = [plainNumber(sum.right), fixedWidth(node.left, names)];
  if (width !== undefined && (fixedWidth(sum.right, names) ?? Infinity) <= width) return { ...node, right: sum };
  const size = width ?? 1;
  return step !== undefined && step >= 0n && step < 1n << BigInt(size)
    ? { ...node, right: { ...sum, right: literal(`${size}'d${step}`) } }
    : undefined;
};

const foldIndexes: Step = (node) => {
  if (node.kind !== 'slice') return undefined;
  const [left, right] = [node.left, node.right].map((bound) => constantOf(bound, { get: () => undefined }));
  if (left === undefined || right === undefined || right < 0n) return undefined;
  const [high, low] =
    node.mode === ':' ? [left, right] : node.mode === '+:' ? [left + right - 1n, left] : [left, left - right + 1n];
  return low < 0n || high < 0n ? undefined : { ...node, mode: ':', left: literal(high), right: literal(low) };
};

export const EXPRESSION_STEPS: Steps = {
  unary: [dropNegation],
  binary: [invertBit, compareBit, joinConjuncts, nameCount, dropWrappingCast],
  concat: [invertBit],
  call: [callOfNegation, countOnes],
  bit: [selectFirst],
  slice: [selectFirst, foldIndexes],
  literal: [sizedIfWide],
};
