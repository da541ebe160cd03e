import type { Node } from './ast.js';
import { literal } from './build.js';
import { parseExpression } from './parse.js';
import { TokenStream } from './tokens.js';
import { BIT, difference, vectorOf, type DataType, type Member } from './types.js';

const TWO_STATE: DataType = { kind: 'bit', twoState: true };
const INTEGERS: Readonly<Record<string, number>> = {
  byte: 8,
  shortint: 16,
  int: 32,
  integer: 32,
  longint: 64,
  time: 64,
};
const NOT_BITS = [
  'real',
  'realtime',
  'shortreal',
  'string',
  'event',
  'chandle',
  'void',
  'untyped',
  'sequence',
  'property',
];

export const INT = vectorOf(literal(32), true, TWO_STATE);

export function startsBuiltInType(word: string): boolean {
  return (
    Object.hasOwn(INTEGERS, word) ||
    /^(?:logic|reg|bit|struct|union|enum|signed|unsigned|\[)$/.test(word) ||
    NOT_BITS.includes(word)
  );
}

export function takeName(tokens: TokenStream): string {
  if (tokens.peek().kind !== 'name') tokens.fail('a name');
  return tokens.next().text.replace(/^\\/, '');
}

/** `element` under the dimensions that come next. */
export function withDimensions(tokens: TokenStream, element: DataType, packed: boolean): DataType {
  if (!tokens.take('[')) return element;
  const first = parseExpression(tokens);
  const [left, right]: Node[] = tokens.take(':')
    ? [first, parseExpression(tokens)]
    : [literal(0), difference(first, literal(1))];
  tokens.expect(']');
  return { kind: 'array', packed, left: left!, right: right!, element: withDimensions(tokens, element, packed) };
}

const signing = (tokens: TokenStream): boolean | undefined =>
  tokens.take('signed') ? true : tokens.take('unsigned') ? false : undefined;

function aggregate(tokens: TokenStream, kind: 'struct' | 'union'): DataType {
  const [packed, signed] = [tokens.take('packed'), signing(tokens)];
  const members: Member[] = [];
  for (tokens.expect('{'); !tokens.take('}'); tokens.expect(';')) {
    tokens.take('rand');
    const type = parseTypeFrom(tokens);
    do {
      members.push({ name: takeName(tokens), type: withDimensions(tokens, type, false) });
      if (tokens.take('=')) parseExpression(tokens);
    } while (tokens.take(','));
  }
  return { kind, packed, members, ...(signed && { signed }) };
}

function enumeration(tokens: TokenStream): DataType {
  const base = tokens.peek().text === '{' ? INT : parseTypeFrom(tokens);
  const members = [];
  tokens.expect('{');
  do members.push({ name: takeName(tokens), value: tokens.take('=') ? parseExpression(tokens) : undefined });
  while (tokens.take(','));
  tokens.expect('}');
  return { kind: 'enum', base, members };
}

function baseType(tokens: TokenStream): DataType {
  const { text, kind } = tokens.peek();
  if (/^(?:signed|unsigned|\[)$/.test(text)) return BIT;
  if (kind !== 'name' && text !== '(' && !startsBuiltInType(text)) tokens.fail('a type');
  tokens.next();
  if (text === 'struct' || text === 'union') return aggregate(tokens, text);
  if (text === 'enum') return enumeration(tokens);
  if (Object.hasOwn(INTEGERS, text))
    return vectorOf(literal(INTEGERS[text]!), text !== 'time', /^(?:integer|time)$/.test(text) ? BIT : TWO_STATE);
  if (text !== '(')
    return text === 'bit' ? TWO_STATE : text === 'logic' || text === 'reg' ? BIT : { kind: 'named', name: text };
  const inner = parseTypeFrom(tokens);
  tokens.expect(')');
  return inner;
}

/** A data type of SystemVerilog, as far as the tokens form one. */
export function parseTypeFrom(tokens: TokenStream): DataType {
  const [base, signed] = [baseType(tokens), signing(tokens)];
  const packed = withDimensions(tokens, base, true);
  const type = signed === undefined ? packed : { ...packed, signed };
  return tokens.take('$') ? withDimensions(tokens, type, false) : type;
}

/** Throws `SvaError`. */
export function parseType(text: string): DataType {
  const tokens = new TokenStream(text);
  const type = parseTypeFrom(tokens);
  if (tokens.peek().kind !== 'end') tokens.fail('the end of the type');
  return type;
}
