import type { Node } from './ast.js';
import { binary, literal } from './build.js';
import { printSva } from './print.js';
import { numberOf } from './shapes.js';

export interface Member {
  name: string;
  type: DataType;
}

/** Bounds are constant expressions, which may name parameters. A `named` type is one whose definition is not at hand. */
export type DataType = { signed?: boolean } & (
  | { kind: 'bit'; twoState?: boolean }
  | { kind: 'array'; packed: boolean; left: Node; right: Node; element: DataType }
  | { kind: 'struct' | 'union'; packed: boolean; members: Member[] }
  | { kind: 'enum'; base: DataType; members: { name: string; value?: Node }[] }
  | { kind: 'named'; name: string }
);

export type ArrayType = Extract<DataType, { kind: 'array' }>;

export const BIT: DataType = { kind: 'bit' };
export const UNKNOWN_TYPE: DataType = { kind: 'named', name: 'unknown' };

const numeric = (value: number): Node =>
  value < 0 ? { kind: 'unary', op: '-', operand: literal(-value) } : literal(value);

/** `node` as what varies in it, and a number that is added to that. */
function split(node: Node): [Node | undefined, number] {
  const negated = node.kind === 'unary' && node.op === '-' ? numberOf(node.operand) : undefined;
  const number = negated === undefined ? numberOf(node) : -negated;
  if (number !== undefined) return [undefined, number];
  const tail = node.kind === 'binary' && /^[+-]$/.test(node.op) ? numberOf(node.right) : undefined;
  return node.kind === 'binary' && tail !== undefined ? [node.left, node.op === '+' ? tail : -tail] : [node, 0];
}

function rejoin(varying: Node | undefined, number: number): Node {
  if (!varying) return numeric(number);
  return number === 0 ? varying : binary(number < 0 ? '-' : '+', varying, literal(Math.abs(number)));
}

/** These three fold what they can, so that sizes read as a person would write them. */
export function sum(a: Node, b: Node): Node {
  const [[x, m], [y, n]] = [split(a), split(b)];
  return rejoin(x && y ? binary('+', x, y) : (x ?? y), m + n);
}

export function difference(a: Node, b: Node): Node {
  const [[x, m], [y, n]] = [split(a), split(b)];
  if (y && !x) return binary('-', numeric(m - n), y);
  return rejoin(x && y ? (printSva(x) === printSva(y) ? undefined : binary('-', x, y)) : x, m - n);
}

export function product(a: Node, b: Node): Node {
  const [m, n] = [numberOf(a), numberOf(b)];
  if (m === 0 || n === 0 || (m && n)) return literal((m ?? 0) * (n ?? 0));
  return m === 1 ? b : n === 1 ? a : binary('*', a, b);
}

export function vectorOf(width: Node, signed = false, element = BIT): ArrayType {
  return {
    kind: 'array',
    packed: true,
    left: difference(width, literal(1)),
    right: literal(0),
    element,
    ...(signed && { signed }),
  };
}

/** Bounds that name parameters are taken to keep the direction that their form suggests. */
export function isAscending({ left, right }: ArrayType): boolean {
  const [[x, m], [y, n]] = [split(left), split(right)];
  return x || y ? !x || (y !== undefined && printSva(x) === printSva(y) && m < n) : m < n;
}

export function lengthOf(type: ArrayType): Node {
  const [high, low] = isAscending(type) ? [type.right, type.left] : [type.left, type.right];
  return sum(difference(high, low), literal(1));
}

/** The number of bits, if every part of the type is known. */
export function bitsOf(type: DataType): Node | undefined {
  switch (type.kind) {
    case 'bit':
      return literal(1);
    case 'enum':
      return bitsOf(type.base);
    case 'array': {
      const each = bitsOf(type.element);
      return each && product(lengthOf(type), each);
    }
    case 'named':
      return undefined;
    default: {
      const parts = type.members.map((member) => bitsOf(member.type));
      if (parts.length === 0 || parts.includes(undefined)) return undefined;
      return type.kind === 'union' ? parts[0] : (parts as Node[]).reduce(sum);
    }
  }
}

export const isSignedType = (type: DataType): boolean => Boolean(type.kind === 'enum' ? type.base.signed : type.signed);

/** A bit or a vector of bits, which a width describes in full. */
export function isPlain(type: DataType): boolean {
  return type.kind === 'bit' || (type.kind === 'array' && type.packed && type.element.kind === 'bit');
}

/** Whether it holds an unpacked struct, whose members are signals of their own. */
export function isBundle(type: DataType): boolean {
  return type.kind === 'array' ? isBundle(type.element) : type.kind === 'struct' && !type.packed;
}

/** The text that `parseType` reads back. As in `$typename`, unpacked dimensions follow a `$`. */
export function printType(type: DataType): string {
  const signing = type.signed ? ' signed' : '';
  switch (type.kind) {
    case 'bit':
      return `logic${signing}`;
    case 'named':
      return type.name;
    case 'enum': {
      const members = type.members.map(({ name, value }) => (value ? `${name} = ${printSva(value)}` : name));
      return `enum ${printType(type.base)} {${members.join(', ')}}`;
    }
    case 'array': {
      let [inner, dimensions]: [DataType, string] = [type, ''];
      // A signed element keeps its own dimensions, inside brackets.
      for (
        ;
        inner.kind === 'array' && inner.packed === type.packed && (inner === type || !inner.signed);
        inner = inner.element
      )
        dimensions += `[${printSva(inner.left)}:${printSva(inner.right)}]`;
      if (!type.packed) return `${printType(inner)} $${dimensions}`;
      return `${inner.kind === 'array' ? `(${printType(inner)})` : printType(inner)}${signing} ${dimensions}`;
    }
    default: {
      const members = type.members.map((member) => `${printType(member.type)} ${member.name};`);
      return `${type.kind}${type.packed ? ' packed' : ''}${signing} {${members.join(' ')}}`;
    }
  }
}

/** A copy with `change` applied to every bound and value. */
export function mapType(type: DataType, change: (node: Node) => Node): DataType {
  switch (type.kind) {
    case 'array':
      return { ...type, left: change(type.left), right: change(type.right), element: mapType(type.element, change) };
    case 'enum':
      return {
        ...type,
        base: mapType(type.base, change),
        members: type.members.map(({ name, value }) => ({ name, value: value && change(value) })),
      };
    case 'struct':
    case 'union':
      return {
        ...type,
        members: type.members.map(({ name, type: inner }) => ({ name, type: mapType(inner, change) })),
      };
    default:
      return type;
  }
}
