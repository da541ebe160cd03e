import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { nearest, plural } from '../model/text.js';
import { bitReadings } from '../sva/bit-readings.js';
import { MAX_WIDTH } from '../sva/literal.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import type { Check } from '../sva/suite.js';
import { ABSENT, designName } from '../sva/ties.js';
import { constantOf } from '../sva/widths.js';
import type { Channel } from '../waveform/header.js';
import type { Lookup, Tap } from '../waveform/lookup.js';

import type { Tracks } from './tracks.js';
import { shapeOf } from './words.js';

export const CUSTOMARY: Partial<Record<Declaration['kind'], RegExp>> = {
  clock: /clk|clock/i,
  reset: /(?<![a-z]{2})rst|reset/i,
};

/** Ties a suite's names to one scope of a waveform, and takes the design's widths and parameters from there. */
export class Binding {
  readonly scope = new Map<string, Declaration>();
  /** Why a name cannot be used. */
  readonly faults = new Map<string, Diagnostic>();
  readonly notes: Diagnostic[] = [];
  readonly taps = new Map<string, Tap[]>();
  private readonly misread = new Map<string, Diagnostic>();
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly declared: Scope,
    private readonly lookup: Lookup,
    private readonly path: string,
    private readonly tracks: Tracks,
    needed: ReadonlySet<string>,
    file: string,
    /** It stands in for every clock, where each row of the waveform is a cycle. */
    rowClock?: Channel,
  ) {
    for (const declaration of declared.values()) {
      const { name, kind } = declaration;
      if (kind === 'state' || declaration.definition || declaration.rtl === ABSENT) continue;
      const shape = shapeOf(declaration, declared, file, needed.has(name));
      const taps =
        kind === 'clock' && rowClock
          ? [{ channel: rowClock, place: 0 }]
          : lookup.find(path, designName(declaration), !isFixed(declaration), shape);
      if (!taps || taps.length > MAX_WIDTH) continue;
      this.widths.set(name, taps.length);
      this.taps.set(name, taps);
      if (needed.has(name) || isFixed(declaration)) tracks.follow(name, taps);
    }
  }

  /** Call once the first values are in, since parameters are among them. */
  resolve(): void {
    for (const declaration of this.declared.values()) {
      const sized = this.resized(declaration);
      this.scope.set(
        sized.name,
        isFixed(sized) ? this.valued(sized) : sized.kind === 'state' || sized.definition ? sized : this.dumped(sized),
      );
    }
  }

  /** Why a sentence's check cannot be trusted: it takes a signal of no stated width for a bit, and that is a vector. */
  misreading(check: Check): Diagnostic | undefined {
    const name = bitReadings(check, this.declared).find((each) => this.scope.get(each)!.width > 1);
    if (name === undefined) return undefined;
    const message = `${name} was read as one bit, but has ${this.scope.get(name)!.width} in the waveform`;
    const hint = 'Give its width in the signal table, and say in the rule whether it means each bit or all of them.';
    return (
      this.misread.get(name) ??
      this.misread.set(name, diagnostic('warning', 'waveform-width', message, { hint })).get(name)
    );
  }

  /** The declaration at the design's parameters. */
  resized(declaration: Declaration): Declaration {
    const width = declaration.widthExpression && constantOf(declaration.widthExpression, this.scope);
    return width && width > 0n && width <= MAX_WIDTH ? { ...declaration, width: Number(width) } : declaration;
  }

  private dumped(declaration: Declaration): Declaration {
    const { name, widthGuessed, widthExpression } = declaration;
    const [width, where] = [this.widths.get(name), this.path || 'the waveform'];
    if (width === undefined) {
      this.faults.set(name, this.missing(declaration, where));
      return declaration;
    }
    const unsettled = widthGuessed || (widthExpression && constantOf(widthExpression, this.scope) === undefined);
    if (width !== declaration.width && !unsettled) {
      const message = `${designName(declaration)} has ${plural(width, 'bit')} in ${where}, and ${declaration.width} in the signal table`;
      this.faults.set(
        name,
        diagnostic('warning', 'waveform-width', message, { hint: 'Correct the table, or choose another --scope.' }),
      );
    }
    return { ...declaration, width };
  }

  private missing(declaration: Declaration, where: string): Diagnostic {
    const wanted = designName(declaration);
    if (this.lookup.variables(this.path, wanted, true))
      return diagnostic('warning', 'missing-signal', `some bits of ${wanted} are not in ${where}`, {
        hint: 'Dump them all.',
      });
    const present = [...(this.lookup.header.scopes.get(this.path)?.keys() ?? [])];
    const near = present.find((each) => CUSTOMARY[declaration.kind]?.test(each)) ?? nearest(wanted, present);
    const hint = `${near ? `The nearest there is ${near}. ` : ''}Dump it as bits, choose another --scope, or give its name in the signal table's rtl column.`;
    return diagnostic('warning', 'missing-signal', `${wanted} is not in ${where}`, { hint });
  }

  private valued(declaration: Declaration): Declaration {
    const { name, kind, valueGuessed, valueExpression, widthOf } = declaration;
    const found =
      kind === 'parameter' || valueGuessed
        ? (this.dumpedValue(declaration) ?? this.impliedValue(declaration))
        : undefined;
    const value =
      found ?? (valueGuessed || widthOf ? undefined : valueExpression ? this.derived(declaration) : declaration.value);
    const dumped = kind === 'constant' && declaration.rtl ? this.dumpedValue(declaration) : undefined;
    if (dumped !== undefined && dumped !== value) {
      const message = `${designName(declaration)} is ${dumped} in the waveform, and the rules were made for ${value}`;
      const hint = `Ingest them again with --parameter ${designName(declaration)}=${dumped}.`;
      this.faults.set(name, diagnostic('warning', 'waveform-parameter', message, { hint }));
    } else if (value === undefined) {
      const message = `${name} has no value in the signal table or in the waveform`;
      this.faults.set(
        name,
        diagnostic('warning', 'missing-signal', message, { hint: "Give it in the table's value column." }),
      );
    } else if (found !== undefined && found !== declaration.value && !valueGuessed && !widthOf) {
      this.notes.push(
        diagnostic(
          'note',
          'waveform-parameter',
          `${name} is ${found} in the waveform, not its default ${declaration.value}`,
        ),
      );
    }
    // A placeholder's width is no more than a guess either.
    const width =
      valueGuessed || declaration.untyped ? Math.max(declaration.width, this.widths.get(name) ?? 0) : declaration.width;
    return { ...declaration, value, width };
  }

  /** A value that is written in terms of others changes only if one of them has. */
  private derived({ value, valueExpression }: Declaration): bigint | undefined {
    const now = constantOf(valueExpression!, this.scope);
    return now === constantOf(valueExpression!, this.declared) ? value : now;
  }

  private dumpedValue({ name, signed, width, value: expected }: Declaration): bigint | undefined {
    const levels = this.tracks.byName.get(name)?.now.levels;
    if (!levels || levels.some((level) => level > 1)) return undefined;
    const value = BigInt(`0b${levels.toReversed().join('')}`);
    const negative = BigInt.asIntN(levels.length, value);
    // A waveform does not say whether a narrow parameter is signed.
    return signed && (levels.length >= width || negative === expected) ? negative : value;
  }

  /** A parameter that is some signal's width shows in that signal. */
  private impliedValue({ name, widthOf }: Declaration): bigint | undefined {
    for (const { name: signal, widthExpression } of this.declared.values()) {
      const sizes = signal === widthOf || (widthExpression?.kind === 'name' && widthExpression.name === name);
      if (sizes && this.widths.has(signal)) return BigInt(this.widths.get(signal)!);
    }
    return undefined;
  }
}
