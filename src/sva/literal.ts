import { remembering } from '../model/collections.js';

/** A Verilog number: its bits, and which of them are X (1 in `bits`) or Z (0 in `bits`). */
export interface Literal {
  /** Absent when the text gives no size. */
  size?: number;
  signed: boolean;
  /** As written, before any truncation to `size`. */
  bits: bigint;
  unknown: bigint;
  /** The number of bits that the digits spell. An X or Z at the top extends leftwards from there. */
  written: number;
  /** `'0`, `'1`, `'x` and `'z` fill whatever width they meet. */
  fill: boolean;
}

export const MAX_WIDTH = 65536;
const DIGIT_BITS: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };

export function bitLength(value: bigint): number {
  return value.toString(2).length;
}

function readDigits(digits: string, each: number): Pick<Literal, 'bits' | 'unknown' | 'written'> | undefined {
  const ones = (1n << BigInt(each)) - 1n;
  let [bits, unknown] = [0n, 0n];
  for (const digit of digits) {
    const known = !'xz?'.includes(digit);
    if (known && !(parseInt(digit, 16) <= ones)) return undefined;
    bits = (bits << BigInt(each)) | (known ? BigInt(parseInt(digit, 16)) : digit === 'x' ? ones : 0n);
    unknown = (unknown << BigInt(each)) | (known ? 0n : ones);
  }
  return { bits, unknown, written: digits.length * each };
}

/** Undefined when the text is not a well-formed number. */
export const readLiteral: (text: string) => Readonly<Literal> | undefined = remembering(parseLiteral);

function parseLiteral(text: string): Literal | undefined {
  const plain = text.replaceAll('_', '').toLowerCase();
  if (/^'[01xz]$/.test(plain)) return { ...readDigits(plain[1]!, 1)!, signed: false, fill: true };
  const [, size, sign, base = 'd', digits] = /^(?:(\d*)'(s?)([bodh]))?([\w?]+)$/.exec(plain) ?? [];
  if (!digits || (size && (Number(size) < 1 || Number(size) > MAX_WIDTH))) return undefined;
  const shape = { size: size ? Number(size) : undefined, signed: sign !== '', fill: false };
  if (base === 'd' && /^\d+$/.test(digits)) {
    return { ...shape, bits: BigInt(digits), unknown: 0n, written: bitLength(BigInt(digits)) };
  }
  if (base === 'd' && (size === undefined || !/^[xz?]$/.test(digits))) return undefined;
  const value = readDigits(digits, DIGIT_BITS[base] ?? 1);
  return value && { ...shape, ...value };
}
