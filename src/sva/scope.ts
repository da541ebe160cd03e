import type { Direction, Polarity, SignalKind } from '../model/model.js';
import type { Node } from './ast.js';
import type { DataType } from './types.js';

/** A name that a property may use, with its width and value worked out at the parameters' defaults. */
export interface Declaration {
  name: string;
  /** `state` is a register or a wire of the checker, and `local` a property's own variable. */
  kind: SignalKind | 'state' | 'local';
  width: number;
  /** The index of the lowest bit. */
  lsb: number;
  /** The design counts its bits upwards, as in `[0:7]`. The checker has only its value. */
  ascending?: boolean;
  signed: boolean;
  /** A parameter of no stated width, which takes the type of what it is set to. */
  untyped?: boolean;
  /** The width, where it depends on parameters. */
  widthExpression?: Node;
  /** Nobody gave the width: it is a parameter of the checker, and `width` only that parameter's default. */
  widthGuessed?: boolean;
  /** Of a parameter or a constant. A parameter that is 32 bits wide and signed is declared as `int`. */
  value?: bigint;
  /** The value as the table wrote it, which may name earlier parameters. */
  valueExpression?: Node;
  /** Nobody gave the value: `value` is a placeholder that lets the checker compile. */
  valueGuessed?: boolean;
  /** For a parameter that stands for an unknown width: the signal whose width it is. */
  widthOf?: string;
  /** Where it is more than a vector. The checker holds it as a flat one, and `resolveSelects` finds its parts. */
  type?: DataType;
  /** Of a wire, whose kind is `state`: what it carries, in terms of signals, registers and earlier wires. */
  definition?: Node;
  active: Polarity;
  direction?: Direction;
  /** The design's name for it, where that differs. */
  rtl?: string;
}

/** Parameters and constants come before whatever depends on them. */
export type Scope = ReadonlyMap<string, Declaration>;

export function isFixed({ kind }: Declaration): boolean {
  return kind === 'parameter' || kind === 'constant';
}
