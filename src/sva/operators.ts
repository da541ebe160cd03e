import type { AbortOp, BinaryOp, PrefixOp, TemporalOp, UnaryOp } from './ast.js';

/** How tightly each form binds (IEEE 1800, tables 11-2 and 16-3), loosest first. */
export const POWER = {
  open: 1,
  not: 7,
  delay: 11,
  repeat: 12,
  conditional: 14,
  relation: 21,
  unary: 26,
  primary: 27,
} as const;

/** The loosest power that is still an expression. */
export const EXPRESSION_POWER = 13;

// prettier-ignore
export const TEMPORAL_POWER: Record<TemporalOp, number> = {
  '|->': 2, '|=>': 2, '#-#': 2, '#=#': 2,
  until: 3, s_until: 3, until_with: 3, s_until_with: 3, implies: 3,
  iff: 4, or: 5, and: 6, intersect: 8, within: 9, throughout: 10,
};

// prettier-ignore
export const BINARY_POWER: Record<BinaryOp, number> = {
  '->': 13, '<->': 13, '||': 15, '&&': 16, '|': 17, '^': 18, '~^': 18, '&': 19,
  '==': 20, '!=': 20, '===': 20, '!==': 20, '==?': 20, '!=?': 20, '<': 21, '<=': 21, '>': 21, '>=': 21,
  '<<': 22, '>>': 22, '<<<': 22, '>>>': 22, '+': 23, '-': 23, '*': 24, '/': 24, '%': 24, '**': 25,
};

// prettier-ignore
export const PREFIX_POWER: Record<PrefixOp, number> = {
  not: POWER.not, nexttime: POWER.not, s_nexttime: POWER.not,
  always: POWER.open, s_always: POWER.open, eventually: POWER.open, s_eventually: POWER.open,
};

export const UNARY_OPS: readonly UnaryOp[] = ['!', '~', '-', '+', '&', '|', '^', '~&', '~|', '~^'];
export const ABORT_OPS: readonly AbortOp[] = ['accept_on', 'reject_on', 'sync_accept_on', 'sync_reject_on'];

export function groupsRightward(power: number): boolean {
  return power <= TEMPORAL_POWER.iff || power === TEMPORAL_POWER.throughout || power === EXPRESSION_POWER;
}

export function isComparison(op: BinaryOp): boolean {
  return BINARY_POWER[op] === BINARY_POWER['=='] || BINARY_POWER[op] === POWER.relation;
}

export function isLogical(op: BinaryOp): boolean {
  return BINARY_POWER[op] <= BINARY_POWER['&&'];
}

/** The system functions that a property may call, with their least and most arguments. */
// prettier-ignore
export const SYSTEM_FUNCTIONS: Readonly<Record<string, readonly [number, number]>> = {
  $rose: [1, 1], $fell: [1, 1], $stable: [1, 1], $changed: [1, 1], $past: [1, 3], $sampled: [1, 1],
  $isunknown: [1, 1], $onehot: [1, 1], $onehot0: [1, 1], $countones: [1, 1], $countbits: [2, 5],
  $bits: [1, 1], $low: [1, 2], $high: [1, 2], $left: [1, 2], $right: [1, 2], $size: [1, 2], $clog2: [1, 1], $signed: [1, 1], $unsigned: [1, 1], $time: [0, 0], $realtime: [0, 0],
  $past_gclk: [1, 1], $rose_gclk: [1, 1], $fell_gclk: [1, 1], $stable_gclk: [1, 1], $changed_gclk: [1, 1],
  $future_gclk: [1, 1], $rising_gclk: [1, 1], $falling_gclk: [1, 1], $steady_gclk: [1, 1], $changing_gclk: [1, 1],
  $display: [0, 99], $info: [0, 99], $warning: [0, 99], $error: [0, 99],
};

/** Functions whose value depends on an earlier cycle. */
export const HISTORY_FUNCTIONS: readonly string[] = ['$rose', '$fell', '$stable', '$changed', '$past'];

/** The types that a cast may name, with their widths; `signed` and `unsigned` keep the operand's. */
// prettier-ignore
export const CAST_TYPES: Readonly<Record<string, number | undefined>> = {
  signed: undefined, unsigned: undefined, bit: 1, logic: 1, byte: 8, shortint: 16, int: 32, integer: 32, longint: 64,
};

/** Forms that only a design's source may have. Each is parsed as a call of this name, and lowered when it is read. */
export const SOURCE_FORMS = {
  pattern: "'{}",
  keyed: '.()',
  repeated: '{{}}',
  reversed: '{<<}',
  omitted: ',',
  /** A sum of VHDL's, which wraps at the width of its vectors. */
  wrapping: '+()',
  /** True in the last cycle of a sequence. */
  ended: 'ended()',
} as const;
