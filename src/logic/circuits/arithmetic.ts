import { HIGH, invert, LOW, type Circuit, type Wire } from './circuit.js';

/** A two-state number, lowest bit first. The operands of one operation have one width, and results wrap at it. */
export type Word = Wire[];

export function wordOf(value: bigint, width: number): Word {
  const digits = BigInt.asUintN(width, value).toString(2).padStart(width, '0');
  return [...digits].reverse().map((digit) => (digit === '1' ? HIGH : LOW));
}

/** The sum, and above it the carry. */
function addWithCarry(circuit: Circuit, a: Word, b: Word, carryIn: Wire): Word {
  let carry = carryIn;
  const sum = a.map((bit, index) => {
    const half = circuit.xor(bit, b[index]!);
    const digit = circuit.xor(half, carry);
    carry = circuit.or(circuit.and(bit, b[index]!), circuit.and(half, carry));
    return digit;
  });
  return [...sum, carry];
}

export function add(circuit: Circuit, a: Word, b: Word): Word {
  return addWithCarry(circuit, a, b, LOW).slice(0, -1);
}

export function subtract(circuit: Circuit, a: Word, b: Word): Word {
  return addWithCarry(circuit, a, b.map(invert), HIGH).slice(0, -1);
}

export function chooseWord(circuit: Circuit, test: Wire, then: Word, otherwise: Word): Word {
  return then.map((bit, index) => circuit.choose(test, bit, otherwise[index]!));
}

function negateIf(circuit: Circuit, test: Wire, a: Word): Word {
  return test === LOW ? a : chooseWord(circuit, test, subtract(circuit, wordOf(0n, a.length), a), a);
}

export function less(circuit: Circuit, a: Word, b: Word, signed: boolean): Wire {
  const ordered = (word: Word): Word => (signed ? word.with(-1, invert(word.at(-1)!)) : word);
  return invert(addWithCarry(circuit, ordered(a), ordered(b).map(invert), HIGH).at(-1)!);
}

export function multiply(circuit: Circuit, a: Word, b: Word): Word {
  // A fixed order of operands makes `a * b` and `b * a` the same gates, which no solver could show in good time.
  if (a.join() < b.join()) return multiply(circuit, b, a);
  return b.reduce(
    (sum, bit, shift) => {
      if (bit === LOW) return sum;
      const row = a.map((_, index) => circuit.and(bit, a[index - shift] ?? LOW));
      return add(circuit, sum, row);
    },
    wordOf(0n, a.length),
  );
}

function divideUnsigned(circuit: Circuit, a: Word, b: Word): [Word, Word] {
  const shift = b.indexOf(HIGH);
  if (shift >= 0 && b.every((bit, index) => bit === LOW || index === shift)) {
    return [a.map((_, index) => a[index + shift] ?? LOW), a.map((bit, index) => (index < shift ? bit : LOW))];
  }
  // The remainder is less than the divisor, so it needs no more bits than that has.
  const divisor = [...b.slice(0, b.findLastIndex((bit) => bit !== LOW) + 1), LOW];
  const quotient = wordOf(0n, a.length);
  let rest = divisor.slice(1).fill(LOW);
  for (let index = a.length - 1; index >= 0; index--) {
    const raised = [a[index]!, ...rest];
    const difference = addWithCarry(circuit, raised, divisor.map(invert), HIGH);
    quotient[index] = difference.pop()!;
    rest = chooseWord(circuit, quotient[index]!, difference, raised).slice(0, -1);
  }
  return [quotient, a.map((_, index) => rest[index] ?? LOW)];
}

/** Rounds towards zero. The result for a divisor of zero means nothing. */
export function divide(circuit: Circuit, a: Word, b: Word, signed: boolean): [quotient: Word, remainder: Word] {
  const [signA, signB] = signed ? [a.at(-1)!, b.at(-1)!] : [LOW, LOW];
  const [quotient, rest] = divideUnsigned(circuit, negateIf(circuit, signA, a), negateIf(circuit, signB, b));
  return [negateIf(circuit, circuit.xor(signA, signB), quotient), negateIf(circuit, signA, rest)];
}

/** The exponent is unsigned, and has a width of its own. */
export function power(circuit: Circuit, base: Word, exponent: Word): Word {
  let [result, square] = [wordOf(1n, base.length), base];
  const top = exponent.findLastIndex((bit) => bit !== LOW);
  for (let index = 0; index <= top; index++) {
    result = chooseWord(circuit, exponent[index]!, multiply(circuit, result, square), result);
    if (index < top) square = multiply(circuit, square, square);
  }
  return result;
}

/** The amount is unsigned, and has a width of its own. */
export function shiftRight(circuit: Circuit, a: Word, amount: Word, fill: Wire): Word {
  return amount.reduce((word, bit, place) => {
    if (bit === LOW) return word;
    const moved = word.map((_, index) => word[index + 2 ** place] ?? fill);
    return chooseWord(circuit, bit, moved, word);
  }, a);
}

/** How many of `wires` are high, in 32 bits. */
export function countHigh(circuit: Circuit, wires: Wire[]): Word {
  if (wires.length <= 1) return wordOf(0n, 32).with(0, wires[0] ?? LOW);
  const half = wires.length >> 1;
  return add(circuit, countHigh(circuit, wires.slice(0, half)), countHigh(circuit, wires.slice(half)));
}
