import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import type { Node } from '../sva/ast.js';
import { binary, literal, name, sizedIfWide } from '../sva/build.js';
import { bitLength, MAX_WIDTH, readLiteral } from '../sva/literal.js';
import { parseType } from '../sva/parse-type.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import { isFixed, type Declaration } from '../sva/scope.js';
import { SvaError } from '../sva/tokens.js';
import { mapType, bitsOf } from '../sva/types.js';
import { namesIn, nodesOf, rewrite } from '../sva/walk.js';
import { constantOf } from '../sva/widths.js';

/** The defaults of parameters that stand for what nobody gave. They let the checker compile; a bind overrides them. */
const PLACEHOLDER = { value: 16n, width: 32 };
const INT = { width: 32, lsb: 0, signed: true, active: 'high' } as const;

/** Works out the widths and values of a signal table, each name after those that it depends on. */
class ScopeBuilder {
  readonly scope = new Map<string, Declaration>();
  private readonly table: Map<string, Signal>;
  private readonly underway = new Set<string>();

  constructor(
    signals: readonly Signal[],
    private readonly likelyBits: ReadonlySet<string>,
    private readonly file: string,
  ) {
    this.table = new Map(signals.map((signal) => [signal.name, signal]));
  }

  private fail(signal: Signal, problem: string): never {
    throw new InputError('bad-signal-table', `${signal.name}: ${problem}`, { place: { file: this.file } });
  }

  private constant(signal: Signal, text: string): { node: Node; value: bigint } {
    let node: Node;
    try {
      node = parseSva(text);
    } catch (error) {
      if (!(error instanceof SvaError)) throw error;
      this.fail(signal, `"${text}" is not a SystemVerilog expression: ${error.message}`);
    }
    for (const each of namesIn(node)) this.declare(this.table.get(each) ?? { name: each, kind: 'parameter' });
    return {
      node: rewrite(node, sizedIfWide),
      value: constantOf(node, this.scope) ?? this.fail(signal, `"${text}" is not a constant`),
    };
  }

  private typed(signal: Signal): Pick<Declaration, 'type'> {
    if (signal.datatype === undefined) return {};
    try {
      return { type: mapType(parseType(signal.datatype), (bound) => this.constant(signal, printSva(bound)).node) };
    } catch (error) {
      if (!(error instanceof SvaError)) throw error;
      this.fail(signal, `"${signal.datatype}" is not a type: ${error.message}`);
    }
  }

  private sizeOf(
    signal: Signal,
  ): Pick<Declaration, 'width' | 'lsb' | 'widthExpression' | 'widthGuessed' | 'ascending'> {
    if (signal.width === undefined)
      return signal.kind === 'clock' || signal.kind === 'reset' ? { width: 1, lsb: 0 } : this.unknownWidth(signal);
    const [, left, right] = /^\[(.+):([^:]+)\]$/.exec(signal.width) ?? [];
    const ascending =
      left !== undefined && right !== '0' && this.constant(signal, left).value < this.constant(signal, right!).value;
    const [msb, lowest] = ascending ? [right, left] : [left, right];
    const lsb = lowest ? Number(this.constant(signal, lowest).value) : 0;
    const top = this.constant(signal, msb ?? signal.width);
    const width = msb ? Number(top.value) + 1 - lsb : Number(top.value);
    const varies = namesIn(top.node).length > 0;
    if (width > MAX_WIDTH || (width < 1 && !varies))
      this.fail(signal, `a width of ${width} is outside 1 to ${MAX_WIDTH}`);
    const widthExpression = !varies
      ? undefined
      : msb
        ? binary(lsb > 0 ? '-' : '+', top.node, literal(Math.abs(lsb - 1)))
        : top.node;
    // A parameter of 0 declares [-1:0], which has two bits.
    return {
      width: width < 1 ? 2 - width : width,
      lsb,
      ...(ascending && { ascending }),
      widthExpression,
      widthGuessed: namesIn(top.node).some((each) => this.scope.get(each)!.valueGuessed) || undefined,
    };
  }

  private unknownWidth(signal: Signal): ReturnType<ScopeBuilder['sizeOf']> {
    let parameter = `${signal.name}_WIDTH`;
    while (this.table.has(parameter) || this.scope.has(parameter)) parameter += '_BITS';
    const width = this.likelyBits.has(signal.name) ? 1 : PLACEHOLDER.width;
    this.scope.set(parameter, {
      ...INT,
      name: parameter,
      kind: 'parameter',
      value: BigInt(width),
      valueGuessed: true,
      widthOf: signal.name,
    });
    return { width, lsb: 0, widthExpression: name(parameter), widthGuessed: true };
  }

  private fixed(signal: Signal): Omit<Declaration, 'name' | 'kind'> {
    const untyped = signal.kind === 'parameter' && signal.width === undefined;
    if (signal.value === undefined) return { ...INT, untyped, value: PLACEHOLDER.value, valueGuessed: true };
    const { node, value } = this.constant(signal, signal.value);
    const size = signal.width ? this.sizeOf(signal) : undefined;
    const width =
      size?.width ??
      (node.kind === 'literal' ? readLiteral(node.text)!.size : undefined) ??
      (value >= 2n ** 31n ? Math.max(32, bitLength(value)) : undefined);
    if (width !== undefined && value >= 0n && bitLength(value) > width)
      this.fail(signal, `the value ${signal.value} does not fit ${width} bits`);
    const valueGuessed = namesIn(node).some((each) => this.scope.get(each)!.valueGuessed) || undefined;
    return {
      ...INT,
      ...size,
      ...(width !== undefined && { width, signed: signal.signed ?? value < 0n }),
      value,
      untyped: untyped && signal.signed === undefined,
      valueExpression: node,
      valueGuessed,
    };
  }

  declare(signal: Signal, kind: Declaration['kind'] = signal.kind): void {
    if (this.scope.has(signal.name)) return;
    if (this.underway.has(signal.name)) this.fail(signal, 'its width or value depends on itself');
    this.underway.add(signal.name);
    // A constant whose value nobody gave is an input, which a bind ties to the design's constant of that name.
    const declared = kind === 'constant' && signal.value === undefined ? 'signal' : kind;
    const { direction, rtl, signed = false, active = 'high' } = signal;
    const { type } = this.typed(signal);
    const bits = type && bitsOf(type);
    const sized = bits ? { ...signal, width: printSva(bits) } : signal;
    const facts =
      declared === 'parameter' || declared === 'constant'
        ? this.fixed(sized)
        : { ...this.sizeOf(sized), signed, active, direction };
    this.scope.set(signal.name, { name: signal.name, kind: declared, rtl, ...facts, ...(type && { type }) });
  }
}

/** `likelyBits` are signals of unknown width that the rules call high or asserted. `file` is blamed for faults. */
export function buildScope(
  signals: readonly Signal[],
  registers: readonly { name: string; width: string }[],
  likelyBits: ReadonlySet<string>,
  file: string,
): Map<string, Declaration> {
  const builder = new ScopeBuilder(signals, likelyBits, file);
  for (const signal of signals) builder.declare(signal);
  for (const register of registers) builder.declare({ ...register, kind: 'signal' }, 'state');
  const declarations = [...builder.scope];
  return new Map([
    ...declarations.filter(([, each]) => isFixed(each)),
    ...declarations.filter(([, each]) => !isFixed(each)),
  ]);
}

/** Moves a placeholder to a value that the parameter rules allow, so that the checker elaborates on its own. */
export function settlePlaceholders(scope: Map<string, Declaration>, conditions: readonly Node[]): void {
  const numbersIn = (node: Node): bigint[] =>
    nodesOf(node).flatMap((each) => (each.kind === 'literal' ? (constantOf(each, scope) ?? []) : []));
  const byName = new Map<string, Node[]>();
  for (const condition of conditions)
    for (const each of namesIn(condition)) (byName.get(each) ?? byName.set(each, []).get(each)!).push(condition);
  for (const [key, parameter] of scope) {
    const sized = parameter.widthOf ? scope.get(parameter.widthOf) : undefined;
    const own = parameter.valueGuessed && !parameter.valueExpression ? byName.get(sized?.name ?? key) : undefined;
    const candidates = own
      ? [
          parameter.value!,
          ...own
            .flatMap(numbersIn)
            .flatMap((number) => [number, number + 1n, number - 1n])
            .filter((number) => number >= (sized ? 1n : 0n)),
        ]
      : [];
    const withValue = (value: bigint): Map<string, Declaration> =>
      new Map([
        [key, { ...parameter, value }],
        ...(sized ? [[sized.name, { ...sized, width: Number(value) }] as const] : []),
      ]);
    const fitting = candidates
      .map(withValue)
      .find((changed) =>
        own!.every(
          (condition) => constantOf(condition, { get: (each) => changed.get(each) ?? scope.get(each) }) !== 0n,
        ),
      );
    fitting?.forEach((declaration, each) => scope.set(each, declaration));
  }
}
