import type { Direction } from '../../model/model.js';
import type { Node } from '../../sva/ast.js';
import { binary, literal, name } from '../../sva/build.js';
import { printSva } from '../../sva/print.js';
import { resolveReference, type Select } from '../../sva/selects.js';
import { bitsOf, isAscending, isBundle, lengthOf, type ArrayType, type DataType } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import { type Table } from '../table.js';
import type { Entity, Value } from './environment.js';
import { unknownBits, Values } from './values.js';

/** An unpacked array of more bits than this is a signal for each element that is used. */
const LARGEST_FLAT_ARRAY = 8192;
export const MOST_ELEMENTS = 64;

export type Variable = Entity & { kind: 'declared' };

export function withSelects(root: Node, selects: Select[]): Node {
  return selects.reduce<Node>(
    (target, each) =>
      typeof each === 'string' ? { kind: 'member', target, name: each } : { ...each, target, spelt: undefined },
    root,
  );
}

/** Gives the signals of a design their rows in the table. */
export class Rows {
  readonly values: Values;
  /** The variable behind each row that is a whole one. */
  readonly variables = new Map<string, Variable>();

  constructor(readonly table: Table) {
    this.values = new Values(table);
  }

  /** A signal of the design, or a part of one. The selects are in terms of the table already. */
  signal(
    path: string,
    type: DataType | undefined,
    selects: Select[],
    direction?: Direction,
    variable?: Variable,
  ): Value {
    const [first, ...rest] = selects;
    const bits = type && bitsOf(type);
    if (!type || (!bits && !isBundle(type))) return this.untyped(path, type, selects, direction);
    const isLarge =
      type.kind === 'array' && !type.packed && (!bits || (this.table.peek(bits) ?? 0n) > LARGEST_FLAT_ARRAY);
    if (!isBundle(type) && !isLarge) {
      const own = this.table.signal(path, type, direction);
      if (variable && !this.variables.has(own)) this.variables.set(own, variable);
      return selects.length === 0
        ? { node: name(own), type }
        : resolveReference(withSelects(name(own), selects), this.table.scope)!;
    }
    if (first === undefined)
      return {
        node: {
          kind: 'concat',
          parts: this.partsOf(type).map(([step, inner]) => this.signal(path + step, inner, [], direction).node),
        },
        type,
      };
    const member = type.kind === 'struct' ? type.members.find((each) => each.name === first) : undefined;
    if (member) return this.signal(`${path}.${member.name}`, member.type, rest, direction);
    if (type.kind !== 'array' || typeof first === 'string' || first.kind !== 'bit')
      throw new Unsupported(`${printSva(withSelects(name(path), [first]))} does not exist`);
    const element = (index: number | bigint): Value => this.signal(`${path}[${index}]`, type.element, rest, direction);
    const fixed = this.table.settle(first.index);
    if (fixed !== undefined) return element(fixed);
    const choices = this.indexesOf(type).map((index) => ({ index, ...element(index) }));
    const node = choices.reduceRight<Node>(
      (otherwise, { index, node: then }) => ({
        kind: 'conditional',
        test: binary('==', first.index, literal(index)),
        then,
        otherwise,
      }),
      unknownBits(this.values.width(choices[0]!.node)),
    );
    return { node, type: choices[0]!.type };
  }

  /** The members or the elements of a bundle, each with what follows the bundle's name in its path. */
  partsOf(type: DataType): [step: string, type: DataType][] {
    if (type.kind === 'array') return this.indexesOf(type).map((index) => [`[${index}]`, type.element]);
    return type.kind === 'struct' ? type.members.map((member) => [`.${member.name}`, member.type]) : [];
  }

  private indexesOf(type: ArrayType): number[] {
    const [least, length] = [
      this.table.count(isAscending(type) ? type.left : type.right),
      this.table.count(lengthOf(type)),
    ];
    if (length > MOST_ELEMENTS || length < 1)
      throw new Unsupported(`it reads all of an unpacked array of ${length} elements`);
    return Array.from({ length }, (_, index) => least + index);
  }

  /** With no type to go by, what a select gives is not known; so it becomes part of the signal's path. */
  untyped(path: string, type: DataType | undefined, selects: Select[], direction?: Direction): Value {
    const step = (select: Select): string => {
      if (typeof select === 'string') return `.${select}`;
      const fixed = (node: Node): number => {
        if (this.table.peek(node) === undefined)
          throw new Unsupported(`the type of ${path} is not known, so it cannot take a varying index`);
        return this.table.count(node);
      };
      if (select.kind === 'bit') return `[${fixed(select.index)}]`;
      const [left, right] = [fixed(select.left), fixed(select.right)];
      return select.mode === ':'
        ? `[${left}:${right}]`
        : select.mode === '+:'
          ? `[${left + right - 1}:${left}]`
          : `[${left}:${left - right + 1}]`;
    };
    // Only a declared vector has no type at all.
    if (!type && selects.length === 1 && typeof selects[0] !== 'string')
      return { node: withSelects(name(this.table.signal(path, type, direction)), selects) };
    return {
      node: name(
        this.table.signal(path + selects.map(step).join(''), selects.length === 0 ? type : undefined, direction),
      ),
    };
  }
}
