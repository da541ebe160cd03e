import type { Code } from '../model/diagnostic.js';
import { nearest, plural } from '../model/text.js';
import type { Node, NodeOf, Range } from './ast.js';
import { bitLength, readLiteral } from './literal.js';
import { isComparison, SYSTEM_FUNCTIONS } from './operators.js';
import { printSva } from './print.js';
import { isFixed, type Declaration } from './scope.js';
import { childrenOf, namesIn, nodesOf } from './walk.js';
import { constantOf, widthOf, type Names } from './widths.js';

/** Something wrong with a well-formed property. `node` is the part at fault. */
export class Fault {
  constructor(
    readonly code: Code,
    readonly message: string,
    readonly node: Node,
    readonly hint?: string,
  ) {}
}

export interface Environment extends Names {
  /** Every name that a misspelling might have meant. */
  keys(): Iterable<string>;
  /** Names that helper code declares, of which nothing more is known. */
  opaque?: ReadonlySet<string>;
}

const SIZE_FUNCTIONS = ['$bits', '$low', '$high'];

/** Whether the value is settled at elaboration. */
export function isStatic(node: Node, names: Names): boolean {
  if (node.kind === 'name') return names.get(node.name) !== undefined && isFixed(names.get(node.name)!);
  if (node.kind === 'call' && SIZE_FUNCTIONS.includes(node.name)) return true;
  if (node.kind === 'call' && !/^\$(?:clog2|onehot0?|countones|signed|unsigned)$/.test(node.name)) return false;
  return childrenOf(node).every((each) => isStatic(each, names));
}

function checkName(node: NodeOf<'name'>, names: Environment): void {
  const declared = names.get(node.name);
  if (declared || names.opaque?.has(node.name.split(/\.|::/)[0]!)) return;
  const meant = nearest(node.name, names.keys());
  throw new Fault(
    'unknown-name',
    `${node.name} is not in the signal table`,
    node,
    meant ? `Did you mean ${meant}?` : 'Add it to signals.csv.',
  );
}

function checkCall(node: NodeOf<'call'>, names: Environment): void {
  const arity = SYSTEM_FUNCTIONS[node.name];
  if (!arity && !names.opaque?.has(node.name)) {
    const meant = nearest(node.name, Object.keys(SYSTEM_FUNCTIONS));
    throw new Fault('unknown-name', `there is no function ${node.name}`, node, meant && `Did you mean ${meant}?`);
  }
  if (arity && (node.args.length < arity[0] || node.args.length > arity[1])) {
    throw new Fault('bad-property', `${node.name} cannot take ${plural(node.args.length, 'argument')}`, node);
  }
  if (node.name === '$past' && node.args[1]) checkCount(node.args[1], 1n, names);
}

function checkCount(count: Node, least: bigint, names: Environment, unit = 'cycles'): bigint | undefined {
  if (!isStatic(count, names) && !namesIn(count).some((name) => names.opaque?.has(name))) {
    throw new Fault('bad-property', `${printSva(count)} is not a constant, so it cannot count ${unit}`, count);
  }
  const value = namesIn(count).some((name) => names.get(name)?.valueGuessed) ? undefined : constantOf(count, names);
  if (value !== undefined && value < least)
    throw new Fault('bad-property', `${printSva(count)} is too few ${unit}`, count);
  return value;
}

function checkRange({ min, max }: Range, names: Environment): void {
  const [from, to] = [checkCount(min, 0n, names), max && max !== '$' ? checkCount(max, 0n, names) : undefined];
  if (from !== undefined && to !== undefined && to < from)
    throw new Fault('bad-property', `the range ${from} to ${to} runs backwards`, max as Node);
}

function checkSelect(node: NodeOf<'bit' | 'slice'>, names: Environment): void {
  const { target } = node;
  if (target.kind !== 'name' && target.kind !== 'concat' && !namesIn(target).some((name) => names.opaque?.has(name))) {
    throw new Fault(
      'bad-property',
      `bits can be selected only from a signal, and not from ${printSva(target)}`,
      target,
    );
  }
  const declared = target.kind === 'name' ? names.get(target.name) : undefined;
  if (declared?.ascending) {
    const message = `${declared.name} counts its bits upwards, so it can be read only as a whole`;
    throw new Fault('does-not-fit', message, node, 'Use a mask or a shift.');
  }
  if (node.kind === 'slice' && node.mode === ':')
    [node.left, node.right].forEach((bound) => checkCount(bound, 0n, names, 'bits'));
  const first = constantOf(node.kind === 'bit' ? node.index : node.left, names);
  const count = node.kind === 'bit' ? first : constantOf(node.right, names);
  if (!declared || first === undefined || count === undefined) return;
  const [high, low] =
    node.kind === 'bit' || node.mode === ':'
      ? [first, count]
      : node.mode === '+:'
        ? [first + count - 1n, first]
        : [first, first - count + 1n];
  const scalar = declared.width === 1 && !declared.widthExpression && !declared.widthGuessed;
  if (high < low || low < declared.lsb || scalar || (!declared.widthGuessed && high >= declared.lsb + declared.width)) {
    const culprit =
      childrenOf(node)
        .slice(1)
        .find((each) => !each.span) ?? node;
    throw new Fault('does-not-fit', `${printSva(node)} does not fit ${describe(declared)}`, culprit);
  }
}

function describe({ name, width, lsb }: Declaration): string {
  return width === 1 ? `${name}, which is a single bit` : `${name}[${lsb + width - 1}:${lsb}]`;
}

/** Arithmetic widens to its context, so only these have a width that a literal can overflow. */
function hasOwnWidth(node: Node): boolean {
  if (node.kind === 'call' && node.name === '$past') return hasOwnWidth(node.args[0]!);
  return node.kind === 'binary'
    ? ['&', '|', '^'].includes(node.op) || isComparison(node.op)
    : ['name', 'bit', 'slice', 'concat'].includes(node.kind);
}

function checkFit(signal: Node, other: Node, names: Environment): void {
  const isNumber =
    other.kind !== 'binary' &&
    other.kind !== 'call' &&
    namesIn(other).every((name) => names.get(name)?.kind === 'constant');
  const value = isNumber ? constantOf(other, names) : undefined;
  if (value === undefined || isStatic(signal, names) || !hasOwnWidth(signal)) return;
  const declared = namesIn(signal).map((name) => names.get(name));
  if (value < 0n && !declared.every((each) => each?.signed)) {
    throw new Fault(
      'negative-unsigned',
      `${printSva(signal)} is unsigned, so it is never ${value}`,
      other,
      'Write the bit pattern, or mark the signal as signed.',
    );
  }
  const width =
    signal.kind !== 'bit' && signal.kind !== 'slice' && declared.some((each) => each?.widthGuessed)
      ? undefined
      : widthOf(signal, names);
  if (width !== undefined && bitLength(value < 0n ? -value - 1n : value) > width) {
    throw new Fault(
      'does-not-fit',
      `${printSva(other)} does not fit ${printSva(signal)}, which has ${plural(width, 'bit')}`,
      other,
    );
  }
}

/** "between 8 and 2" is a slip, and as a check it could never hold. */
function checkBounds({ left, right }: NodeOf<'binary'>, names: Environment): void {
  if (left.kind !== 'binary' || right.kind !== 'binary' || left.op !== '>=' || right.op !== '<=') return;
  if (left.right.kind !== 'literal' || right.right.kind !== 'literal' || printSva(left.left) !== printSva(right.left))
    return;
  const [from, to] = [constantOf(left.right, names), constantOf(right.right, names)];
  if (from !== undefined && to !== undefined && to < from)
    throw new Fault('bad-property', `the range ${from} to ${to} runs backwards`, right.right);
}

function canBeEmpty(node: Node): boolean {
  if (node.kind === 'temporal' && node.op === 'or') return canBeEmpty(node.left) || canBeEmpty(node.right);
  return node.kind === 'repeat' && (printSva(node.range.min) === '0' || canBeEmpty(node.operand));
}

function checkNotEmpty(property: Node): void {
  if (canBeEmpty(property))
    throw new Fault('bad-property', `${printSva(property)} can match in no cycles, which a property may not`, property);
}

function checkNode(node: Node, names: Environment): void {
  if (node.kind === 'call') checkCall(node, names);
  if (node.kind === 'member' && !namesIn(node).some((name) => names.opaque?.has(name)))
    throw new Fault('does-not-fit', `${printSva(node.target)} has no members`, node);
  if (node.kind === 'bit' || node.kind === 'slice') checkSelect(node, names);
  if (node.kind === 'binary' && node.op === '&&') checkBounds(node, names);
  if (node.kind === 'concat' && node.count) checkCount(node.count, 0n, names, 'copies');
  if (node.kind === 'temporal' && node.op.startsWith('|')) checkNotEmpty(node.right);
  if ('range' in node && node.range) checkRange(node.range, names);
  if (node.kind === 'inside')
    node.items
      .flatMap(({ low, high }) => (high ? [low, high] : [low]))
      .forEach((item) => checkFit(node.operand, item, names));
  if (node.kind === 'binary' && isComparison(node.op)) {
    checkFit(node.left, node.right, names);
    checkFit(node.right, node.left, names);
    const unknown = [node.left, node.right].find((each) => each.kind === 'literal' && readLiteral(each.text)?.unknown);
    if (unknown && node.op.length < 3)
      throw new Fault(
        'bad-property',
        `"${node.op}" with ${printSva(unknown)} is never true`,
        unknown,
        'Use $isunknown, "===" or "==?".',
      );
  }
  const number = node.kind === 'literal' ? readLiteral(node.text) : undefined;
  if (number?.size && bitLength(number.bits & ~number.unknown) > number.size)
    throw new Fault('does-not-fit', `${printSva(node)} has more bits than its size`, node);
  if (
    node.kind === 'prefix' &&
    /^(?:s_always|eventually)$/.test(node.op) &&
    (!node.range?.max || node.range.max === '$')
  ) {
    throw new Fault('bad-property', `${node.op} needs a bounded range`, node);
  }
  if (node.kind === 'match') {
    const stray = node.items.find(({ target }) => target && names.get(target)?.kind !== 'local');
    if (stray)
      throw new Fault(
        'unknown-name',
        `${stray.target} is not a local variable`,
        node,
        'Declare it first, as in "local logic [7:0] name;".',
      );
  }
}

/** Checks names, widths and counts, innermost first. Throws the first `Fault`. */
export function validate(property: Node, names: Environment): void {
  const nodes = nodesOf(property);
  for (const node of nodes) if (node.kind === 'name') checkName(node, names);
  for (const node of nodes.reverse()) if (node.kind !== 'name') checkNode(node, names);
  checkNotEmpty(property);
}
