import { nearest, someOf } from '../model/text.js';
import type { Node, NodeOf } from './ast.js';
import { binary, call, literal, name } from './build.js';
import { parseSva } from './parse.js';
import { printSva } from './print.js';
import type { Declaration } from './scope.js';
import { numberOf } from './shapes.js';
import {
  BIT,
  bitsOf,
  difference,
  isAscending,
  isSignedType,
  lengthOf,
  product,
  sum,
  vectorOf,
  type ArrayType,
  type DataType,
} from './types.js';
import { Fault } from './validate.js';
import { mapChildren, namesIn } from './walk.js';
import { constantOf, widthOf, type Names } from './widths.js';

/** A member's name, or a select whose target does not matter. */
export type Select = string | NodeOf<'bit' | 'slice'>;

/** Some bits of a flat vector. */
export interface Part {
  type: DataType;
  offset: Node;
}

const [ZERO, ONE] = [literal(0), literal(1)];
const QUERIES = ['$low', '$high', '$left', '$right', '$size'];

/** A path of the design as one identifier: `bus.lane[2].valid` is `bus_lane_2_valid`. */
export const flatName = (path: string): string => path.replace(/\]$/, '').replace(/\W+/g, '_');

/** A reference as what it starts from and what is then selected. */
export function pathOf(node: Node): { root: Node; selects: Select[] } {
  if (node.spelt) return pathOf(parseSva(node.spelt));
  if (node.kind === 'name') {
    const [first, ...members] = node.name.split('.');
    return { root: { ...node, name: first! }, selects: members };
  }
  if (node.kind !== 'member' && node.kind !== 'bit' && node.kind !== 'slice') return { root: node, selects: [] };
  const { root, selects } = pathOf(node.target);
  return { root, selects: [...selects, ...(node.kind === 'member' ? node.name.split('.') : [node])] };
}

export function typeOfDeclaration({ type, width, widthExpression, lsb, signed }: Declaration): DataType {
  if (type || (width === 1 && !widthExpression && lsb === 0)) return type ?? BIT;
  const left = sum(widthExpression ?? literal(width), difference(literal(lsb), ONE));
  return { kind: 'array', packed: true, left, right: literal(lsb), element: BIT, signed };
}

function memberOf({ type, offset }: Part, member: string, fail: (message: string, hint?: string) => never): Part {
  if (type.kind !== 'struct' && type.kind !== 'union')
    fail(`has no member ${member}`, 'Take its type from the design with "ingest --rtl".');
  const at = type.members.findIndex((each) => each.name === member);
  const names = type.members.map((each) => each.name);
  const meant = at < 0 && nearest(member, names);
  if (at < 0) fail(`has no member ${member}`, meant ? `Did you mean ${meant}?` : `It has ${someOf(names)}.`);
  const below = type.kind === 'union' ? [] : type.members.slice(at + 1).map((each) => bitsOf(each.type)!);
  return { type: type.members[at]!.type, offset: below.reduce(sum, offset) };
}

/** An index keeps its own width, which the arithmetic around it would otherwise widen. */
function alone(index: Node, names: Names): Node {
  const widens = ['binary', 'unary', 'conditional'].includes(index.kind) && (widthOf(index, names) ?? 0) < 32;
  return widens ? { kind: 'concat', parts: [index] } : index;
}

function elementsOf(
  type: ArrayType,
  offset: Node,
  select: Exclude<Select, string>,
  names: Names,
  fail: (message: string) => never,
): Part {
  const ascending = isAscending(type);
  const [least, most] = ascending ? [type.left, type.right] : [type.right, type.left];
  const first = alone(select.kind === 'bit' ? select.index : select.left, names);
  const count =
    select.kind === 'bit'
      ? ONE
      : select.mode === ':'
        ? sum(ascending ? difference(select.right, first) : difference(first, select.right), ONE)
        : select.right;
  const startsLow = select.kind === 'bit' || (select.mode === ':' ? ascending : select.mode === '+:');
  const low = startsLow ? first : sum(difference(first, count), ONE);
  const high = difference(sum(low, count), ONE);
  const [from, to, lowest, highest] = [low, high, least, most].map((each) => constantOf(each, names));
  if (from !== undefined && to !== undefined && (to < from || from < (lowest ?? from) || to > (highest ?? to)))
    fail(`has only [${printSva(type.left)}:${printSva(type.right)}]`);
  // The flat vector of an unpacked array starts with its lowest index, whichever way it counts.
  const position = ascending && type.packed ? difference(most, high) : difference(low, least);
  const moved = sum(offset, product(position, bitsOf(type.element)!));
  const range = { left: difference(count, ONE), right: ZERO };
  return { type: select.kind === 'bit' ? type.element : { ...type, ...range, signed: false }, offset: moved };
}

/** Where the selects lead within a value of `type`. `shown` is blamed for a fault. */
export function partOf(type: DataType, selects: Select[], names: Names, shown: Node): Part {
  const fail = (message: string, hint?: string): never => {
    throw new Fault('does-not-fit', `${printSva(shown)} does not fit: what it selects from ${message}`, shown, hint);
  };
  const total = bitsOf(type);
  if (!total && selects.length > 0)
    fail('has a type that is not known', 'Give "ingest --rtl" the file that defines it.');
  let outside: Node | undefined;
  const part = selects.reduce<Part>(
    (whole, select, depth) => {
      if (typeof select === 'string') return memberOf(whole, select, fail);
      if (whole.type.kind === 'bit') fail('is a single bit');
      const array: ArrayType =
        whole.type.kind === 'array'
          ? whole.type
          : { kind: 'array', packed: true, left: difference(bitsOf(whole.type)!, ONE), right: ZERO, element: BIT };
      const test = depth > 0 && select.kind === 'bit' && missTest(array, alone(select.index, names), names);
      if (test) outside = outside ? binary('||', outside, test) : test;
      return elementsOf(array, whole.offset, select, names, fail);
    },
    { type, offset: ZERO },
  );
  return outside
    ? { ...part, offset: { kind: 'conditional', test: outside, then: total!, otherwise: part.offset } }
    : part;
}

/** True where an inner index misses its array. It must then read X, and not a neighbour's bits. */
function missTest(array: ArrayType, index: Node, names: Names): Node | undefined {
  if (constantOf(index, names) !== undefined) return undefined;
  const [least, most] = isAscending(array) ? [array.left, array.right] : [array.right, array.left];
  const above = binary('>', index, most);
  if (numberOf(least) !== 0) return binary('||', binary('<', index, least), above);
  return 2 ** (widthOf(index, names) ?? 32) <= (numberOf(most) ?? -1) + 1 ? undefined : above;
}

/** A part of the flat `vector`, as a select with the part's own sign. */
export function selectPart(vector: Node, { type, offset }: Part): Node {
  const width = bitsOf(type)!;
  const fixed = numberOf(offset) !== undefined && numberOf(width) !== undefined;
  const bits: Node =
    numberOf(width) === 1
      ? { kind: 'bit', target: vector, index: offset }
      : fixed
        ? { kind: 'slice', target: vector, mode: ':', left: difference(sum(offset, width), ONE), right: offset }
        : { kind: 'slice', target: vector, mode: '+:', left: offset, right: width };
  return isSignedType(type) ? call('$signed', bits) : bits;
}

/** The answer of `$size`, `$left` and the like. */
export function queryType(query: string, whole: DataType, dimension = 1): Node | undefined {
  if (dimension > 1) return whole.kind === 'array' ? queryType(query, whole.element, dimension - 1) : undefined;
  const bits = bitsOf(whole);
  if (whole.kind !== 'array')
    return bits && (query === '$size' ? bits : /low|right/.test(query) ? ZERO : difference(bits, ONE));
  if (query === '$size') return lengthOf(whole);
  return query === '$left' || (query !== '$right' && (query === '$low') === isAscending(whole))
    ? whole.left
    : whole.right;
}

/** The signal that a path names, and the selects that are left. A member of an interface is a signal of its own. */
function declarationAt(root: string, selects: Select[], names: Names): [Declaration | undefined, Select[]] {
  const words = selects.map((each) =>
    typeof each === 'string' ? each : each.kind === 'bit' ? numberOf(each.index) : undefined,
  );
  for (let count = selects.length; count > 0; count--) {
    const head = words.slice(0, count);
    const found = head.includes(undefined) ? undefined : names.get([root, ...head].join('_'));
    if (found?.rtl && /[.[]/.test(found.rtl) && flatName(found.rtl).endsWith(`_${head.join('_')}`))
      return [found, selects.slice(count)];
  }
  return [names.get(root), selects];
}

/** One reference resolved, with the type of what it gives. */
export function resolveReference(node: Node, names: Names): { node: Node; type: DataType } | undefined {
  const { root, selects: all } = pathOf(node);
  if (root.kind !== 'name') return undefined;
  const [declaration, rest] = declarationAt(root.name, all, names);
  if (!declaration) return undefined;
  const selects = rest.map((each) =>
    typeof each === 'string'
      ? each
      : (mapChildren({ ...each, target: ZERO }, (child) => resolveSelects(child, names)) as Select),
  );
  const [vector, type] = [{ ...name(declaration.name), span: node.span }, typeOfDeclaration(declaration)];
  const [only] = selects;
  if (!only) return { node: vector, type };
  if (!declaration.type && selects.length === 1 && typeof only !== 'string')
    return { node: { ...only, target: vector, span: node.span }, type: BIT };
  const part = partOf(type, selects, names, node);
  const offset = declaration.type ? part.offset : sum(part.offset, literal(declaration.lsb));
  const scalar = declaration.width === 1 && !declaration.widthExpression;
  const spelt = printSva(respelt(node));
  return {
    node: scalar ? vector : { ...selectPart(vector, { ...part, offset }), span: node.span, spelt },
    type: part.type,
  };
}

/** The tree with members and elements as they were written. */
export const respelt = (node: Node): Node => (node.spelt ? parseSva(node.spelt) : mapChildren(node, respelt));

/** Turns members and elements into selects of flat vectors, and answers `$size` and its kin. Throws a `Fault`. */
export function resolveSelects(node: Node, names: Names): Node {
  if (node.spelt || (node.kind === 'name' && !node.name.includes('.'))) return node;
  if (node.kind === 'call' && QUERIES.includes(node.name) && node.args[0]) {
    const [operand, dimension] = node.args as [Node, Node?];
    const reference = resolveReference(operand, names);
    const known = namesIn(operand).every((each) => names.get(each.split('.')[0]!));
    const type =
      reference && (reference.node.spelt || reference.node.kind === 'name')
        ? reference.type
        : known
          ? vectorOf(call('$bits', resolveSelects(operand, names)))
          : undefined;
    return (type && queryType(node.name, type, numberOf(dimension))) ?? node;
  }
  const isReference = ['name', 'member', 'bit', 'slice'].includes(node.kind);
  return (
    (isReference && resolveReference(node, names)?.node) || mapChildren(node, (child) => resolveSelects(child, names))
  );
}
