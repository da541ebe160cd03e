import { addTo } from '../model/collections.js';
import type { Direction, Signal } from '../model/model.js';
import type { Node } from '../sva/ast.js';
import { literal, name, unary } from '../sva/build.js';
import { isKeyword } from '../sva/keywords.js';
import { MAX_WIDTH } from '../sva/literal.js';
import { printSva } from '../sva/print.js';
import { type Declaration, type Scope } from '../sva/scope.js';
import { flatName } from '../sva/selects.js';
import { numberOf } from '../sva/shapes.js';
import { isSigned } from '../sva/signs.js';
import {
  bitsOf,
  isAscending,
  isPlain,
  isSignedType,
  mapType,
  printType,
  UNKNOWN_TYPE,
  type DataType,
} from '../sva/types.js';
import { Unsupported } from '../sva/unsupported.js';
import { isStatic } from '../sva/validate.js';
import { namesIn, nodesOf } from '../sva/walk.js';
import { WholeWords } from '../sva/whole-words.js';
import { constantOf, widthOf } from '../sva/widths.js';
import { toConstant } from './constant.js';
import { definedOnly } from './syntax.js';

const UNKNOWN_WIDTH = 32;

/** A number with just this width and sign. */
export function sizedNumber(value: bigint, width: number, signed: boolean): Node {
  if (signed && width === 32) return value < 0n ? unary('-', literal(-value)) : literal(value);
  const bits = BigInt.asUintN(width, value);
  return literal(
    `${width}'${signed ? 's' : ''}${width === 1 ? `b${bits}` : bits < 10n ? `d${bits}` : `h${bits.toString(16)}`}`,
  );
}

/** The rows of a signal table as a design's names are met, with what each means at the parameters' present values. */
export class Table {
  readonly rows = new Map<string, Signal>();
  readonly scope: Map<string, Declaration>;
  private readonly byPath = new Map<string, Signal[]>();
  /** Parameters whose present value has been built into something, so that another would make that wrong. */
  readonly frozen = new Set<string>();

  constructor(
    private readonly outer: Scope = new Map(),
    /** A constant that had to be worked out from parameters is one too, so that a bind or a waveform corrects it. */
    private readonly follows = false,
  ) {
    this.scope = new Map(outer);
  }

  /** The value of a constant expression as `width` bits, without freezing what it reads. */
  peek(node: Node, width = widthOf(node, this.scope), signed = isSigned(node, this.scope)): bigint | undefined {
    const guessed = nodesOf(node).some((each) => each.kind === 'name' && this.scope.get(each.name)?.widthGuessed);
    if (!width || width < 0 || width > MAX_WIDTH || guessed || !isStatic(node, this.scope)) return undefined;
    const words = new WholeWords(this.scope, (each) => () => {
      const { value, width: own } = this.scope.get(each)!;
      return value === undefined ? null : BigInt.asUintN(own, value);
    });
    const value = words.assigned(node, width)();
    return value === null ? undefined : signed ? BigInt.asIntN(width, value) : value;
  }

  /** Like `peek`, for a value that something will be built from. */
  settle(node: Node, width?: number, signed?: boolean): bigint | undefined {
    const value = this.peek(node, width, signed);
    if (value !== undefined) this.freeze(node);
    return value;
  }

  count(node: Node): number {
    const value = this.settle(node);
    if (value === undefined) throw new Unsupported(`${printSva(node)} has no known value`);
    return Number(value);
  }

  freeze(node: Node): void {
    for (const each of this.parametersIn(node)) this.frozen.add(each);
  }

  /** The parameters that a constant expression depends on, however indirectly. */
  parametersIn(node: Node): string[] {
    return namesIn(node).flatMap((each) => {
      const { kind, valueExpression, widthExpression } = this.scope.get(each) ?? {};
      return [
        ...(kind === 'parameter' ? [each] : []),
        ...[valueExpression, widthExpression].flatMap((inner) => (inner ? this.parametersIn(inner) : [])),
      ];
    });
  }

  /** A size as the table can hold it: in terms of the parameters if it is plain arithmetic, and else as a number. */
  size(node: Node): Node {
    // An unsigned parameter whose default is 0 makes `W - 1` huge, where -1 is meant.
    const value = this.peek(node, 32, true);
    if (
      value === undefined &&
      namesIn(node).every((each) => this.scope.get(each)?.value !== undefined || !isStatic(name(each), this.scope))
    )
      throw new Unsupported(`${printSva(node)} has no known value`);
    const isPlainSize =
      toConstant(printSva(node)) !== undefined && namesIn(node).length > 0 && constantOf(node, this.scope) === value;
    if (isPlainSize) return node;
    if (value === undefined) throw new Unsupported(`${printSva(node)} has no known value`);
    this.freeze(node);
    return sizedNumber(value, 32, true);
  }

  /** Adds a signal that the design has at `path`, unless the table has the same one. */
  signal(path: string, type: DataType | undefined, direction?: Direction): string {
    if (this.outer.has(path)) return path;
    const bits = type && bitsOf(type);
    const width = bits && constantOf(bits, this.scope);
    if (width !== undefined && width > MAX_WIDTH) throw new Unsupported(`${path} has more than ${MAX_WIDTH} bits`);
    const vector = type?.kind === 'array' && isPlain(type) ? type : undefined;
    const lsb = vector && !isAscending(vector) ? numberOf(vector.right) : type?.kind === 'bit' ? 0 : undefined;
    const typed =
      type && (lsb === undefined || (vector && numberOf(bits) === 1)) ? (bits ? type : UNKNOWN_TYPE) : undefined;
    // "The MSB" and "bit 0" of such a port are not what their indexes say, so a sentence may read it only as a whole.
    const mirrored = this.follows && vector !== undefined && isAscending(vector);
    const signed = (type && isSignedType(type)) || undefined;
    const text = lsb || mirrored ? `[${printSva(vector!.left)}:${printSva(vector!.right)}]` : bits && printSva(bits);
    const row = {
      kind: 'signal' as const,
      width: text?.replace(/ ([-+*/]) /g, '$1'),
      direction,
      signed,
      datatype: typed && !mirrored ? printType(typed) : undefined,
    };
    const varies = bits && namesIn(bits).length > 0;
    return this.add(path, row, {
      kind: 'signal',
      lsb: typed ? 0 : (lsb ?? 0),
      signed: Boolean(signed),
      direction,
      type: typed,
      // A size of 0 declares [-1:0], which has two bits.
      width: width === undefined ? UNKNOWN_WIDTH : Number(width < 1n ? 2n - width : width),
      widthExpression: varies ? bits : undefined,
      widthGuessed: width === undefined || undefined,
    });
  }

  /** Adds a parameter or a constant. Without a `type`, it has that of its value. */
  fixed(path: string, kind: 'parameter' | 'constant', type: DataType | undefined, given: Node | undefined): string {
    const bits = type && bitsOf(type);
    const width = Number((bits ? constantOf(bits, this.scope) : given && widthOf(given, this.scope)) ?? 32);
    const signed = type ? isSignedType(type) : !given || isSigned(given, this.scope);
    const value = given && this.peek(given, width, signed);
    const isPlainValue = given && toConstant(printSva(given)) !== undefined && constantOf(given, this.scope) === value;
    if (given && !isPlainValue && value !== undefined) this.freeze(given);
    const written =
      value === undefined
        ? undefined
        : isPlainValue
          ? given
          : value < 0n
            ? unary('-', literal(-value))
            : sizedNumber(value, width, signed);
    const usable = written && toConstant(printSva(written)) !== undefined;
    if (kind === 'constant' && !usable) throw new Unsupported(`the value of ${path} cannot be worked out`);
    const isStale = !isPlainValue && given !== undefined && this.parametersIn(given).length > 0;
    if (isStale && this.follows) kind = 'parameter';
    const implied = (width === 32 && signed) || (!type && written?.kind === 'literal');
    const row = {
      kind,
      width: implied ? undefined : bits ? printSva(bits) : String(width),
      signed: (!implied && signed) || undefined,
      value: usable ? printSva(written) : undefined,
    };
    return this.add(path, row, {
      kind,
      width,
      lsb: 0,
      signed,
      value: usable ? value : undefined,
      valueExpression: written,
    });
  }

  /** A name that nothing has yet. */
  free(wanted: string): string {
    let own = isKeyword(wanted) ? `${wanted}_` : wanted;
    for (let copy = 2; this.scope.has(own); copy++) own = `${wanted}_${copy}`;
    return own;
  }

  /** The rows that `names` need, each after those that its width and value name. */
  rowsFor(names: Iterable<string>): Signal[] {
    const needed = new Set<string>();
    const need = (each: string): void => {
      const { widthExpression, valueExpression, type } = this.scope.get(each) ?? {};
      const nodes = [widthExpression, valueExpression].filter((node) => node !== undefined);
      if (type) mapType(type, (node) => (nodes.push(node), node));
      if (!needed.has(each)) nodes.flatMap(namesIn).forEach(need);
      for (const word of this.rows.get(each)?.width?.match(/[A-Za-z_]\w*/g) ?? [])
        if (!needed.has(each) && word !== each) need(word);
      needed.add(each);
    };
    for (const each of names) need(each);
    return [...needed].flatMap((each) => this.rows.get(each) ?? []);
  }

  private add(path: string, facts: Omit<Signal, 'name'>, declaration: Omit<Declaration, 'name' | 'active'>): string {
    const inDesign = path.replace(/^\w+::/, '');
    const text = (row: Omit<Signal, 'name'>): string =>
      [row.kind, row.width, row.signed, row.value, row.datatype].join();
    const same = this.byPath.get(inDesign)?.find((row) => text(row) === text(facts));
    if (same) return same.name;
    const own = this.free(flatName(this.scope.has(flatName(inDesign)) ? path : inDesign));
    const rtl = own === inDesign || facts.kind === 'constant' ? undefined : inDesign;
    const { datatype, ...rest } = facts;
    const row = definedOnly({ name: own, ...rest, rtl, datatype });
    this.rows.set(own, row);
    addTo(this.byPath, inDesign, row);
    this.scope.set(own, { ...declaration, name: own, rtl, active: 'high' });
    return own;
  }
}
