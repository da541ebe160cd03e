import type { Node, NodeOf } from '../../sva/ast.js';
import type { Names } from '../../sva/widths.js';
import { integerOf, sizeOf } from '../../sva/constants.js';
import { Unsupported } from '../../sva/unsupported.js';
import { chooseWord, countHigh, subtract, wordOf } from './arithmetic.js';
import { HIGH, invert, LOW, PAST_UNKNOWN, PAST_VALUE, type Wire } from './circuit.js';
import { known, valuesOf, type FourState, type Vector } from './four-state.js';

/** What a system function needs in order to evaluate its arguments. */
interface Expressions {
  logic: FourState;
  names: Names;
  alone(node: Node): Vector;
  holds(node: Node): Wire;
}

export const MAX_HISTORY_BITS = 250_000;

function previous({ circuit }: FourState, vector: Vector, enable: Wire = HIGH): Vector {
  return vector.map(({ value, unknown }) => ({
    value: circuit.gate(PAST_VALUE, value, enable),
    unknown: circuit.gate(PAST_UNKNOWN, unknown, enable),
  }));
}

function became(logic: FourState, level: 'isOne' | 'isZero', vector: Vector): Wire {
  return logic.circuit.and(logic[level](vector[0]!), invert(logic[level](previous(logic, vector.slice(0, 1))[0]!)));
}

function ones(logic: FourState, vector: Vector): { some: Wire; several: Wire } {
  const { circuit } = logic;
  let [some, several] = [LOW, LOW];
  for (const one of vector.map((bit) => logic.isOne(bit))) {
    several = circuit.or(several, circuit.and(some, one));
    some = circuit.or(some, one);
  }
  return { some, several };
}

function ceilingLog(logic: FourState, vector: Vector): Vector {
  const { circuit } = logic;
  const value = valuesOf(vector);
  const nonZero = circuit.any(value);
  const result = subtract(circuit, value, wordOf(1n, value.length)).reduce(
    (log, bit, index) => chooseWord(circuit, circuit.and(bit, nonZero), wordOf(BigInt(index + 1), 32), log),
    wordOf(0n, 32),
  );
  return logic.unless(logic.anyUnknown(vector), result);
}

/** The functions that are true or false, and never X. */
const TESTS: Readonly<Record<string, (logic: FourState, vector: Vector) => Wire>> = {
  $rose: (logic, vector) => became(logic, 'isOne', vector),
  $fell: (logic, vector) => became(logic, 'isZero', vector),
  $stable: (logic, vector) => logic.identical(vector, previous(logic, vector)),
  $changed: (logic, vector) => invert(logic.identical(vector, previous(logic, vector))),
  $isunknown: (logic, vector) => logic.anyUnknown(vector),
  $onehot0: (logic, vector) => invert(ones(logic, vector).several),
  $onehot: (logic, vector) => {
    const { some, several } = ones(logic, vector);
    return logic.circuit.and(some, invert(several));
  },
};

const VALUES = ['$sampled', '$signed', '$unsigned', '$past', '$countones', '$countbits', '$bits', '$clog2'];

export const isRunnable = (name: string): boolean => Object.hasOwn(TESTS, name) || VALUES.includes(name);

export function callFunction({ name, args }: NodeOf<'call'>, expressions: Expressions): Vector {
  const { logic, names } = expressions;
  const first = (): Vector => expressions.alone(args[0]!);
  if (Object.hasOwn(TESTS, name)) return [known(TESTS[name]!(logic, first()))];
  switch (name) {
    case '$sampled':
    case '$signed':
    case '$unsigned':
      return first();
    case '$past': {
      const cycles = args[1] ? integerOf(args[1], names) : 1;
      if (cycles < 1 || cycles * first().length > MAX_HISTORY_BITS)
        throw new Unsupported(`$past cannot look back ${cycles} cycles`);
      const enable = args[2] ? expressions.holds(args[2]) : HIGH;
      let vector = first();
      for (let cycle = 0; cycle < cycles; cycle++) vector = previous(logic, vector, enable);
      return vector;
    }
    case '$countones':
    case '$countbits': {
      const wanted = name === '$countones' ? [known(HIGH)] : args.slice(1).map((each) => expressions.alone(each)[0]!);
      const counted = first().map((bit) => logic.circuit.any(wanted.map((each) => logic.identical([bit], [each]))));
      return countHigh(logic.circuit, counted).map(known);
    }
    case '$bits':
      return wordOf(BigInt(sizeOf(args[0]!, names)), 32).map(known);
    case '$clog2':
      return ceilingLog(logic, first());
    default:
      throw new Unsupported(`it calls ${name}`);
  }
}
