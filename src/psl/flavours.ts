import type { ClockEvent, Node } from '../sva/ast.js';
import { binary, unary } from '../sva/build.js';
import { BINARY_POWER } from '../sva/operators.js';
import { parseExpression } from '../sva/parse.js';
import type { TokenStream } from '../sva/tokens.js';
import type { VhdlExpressions } from './vhdl-expressions.js';

/** What PSL takes from the language that it is written in. */
export interface Flavour {
  tokens: TokenStream;
  words: Readonly<Record<'and' | 'or' | 'not' | 'range' | 'is', string>>;
  /** An expression that stops before a logical operator. Inside braces it stops before `&` too. */
  operand(inBraces: boolean): Node;
  count(): Node;
  clock(): ClockEvent;
}

export function verilogFlavour(tokens: TokenStream): Flavour {
  const clock = (): ClockEvent => {
    const bracketed = tokens.take('(');
    const edge =
      (['posedge', 'negedge'] as const).find((word) => tokens.take(word)) ?? tokens.fail('"posedge" or "negedge"');
    const signal = parseExpression(tokens);
    if (bracketed) tokens.expect(')');
    return { edge, signal };
  };
  return {
    tokens,
    words: { and: '&&', or: '||', not: '!', range: ':', is: '=' },
    operand: (inBraces) => parseExpression(tokens, BINARY_POWER[inBraces ? '==' : '|']),
    count: () => parseExpression(tokens),
    clock,
  };
}

/** Where a truth is wanted, VHDL's `and`, `or` and `not` can only be of single bits. */
export function asTruth(node: Node): Node {
  if (node.kind === 'unary' && node.op === '~') return unary('!', asTruth(node.operand));
  const op =
    node.kind === 'binary' && node.op === '&' ? '&&' : node.kind === 'binary' && node.op === '|' ? '||' : undefined;
  return op && node.kind === 'binary' ? binary(op, asTruth(node.left), asTruth(node.right)) : node;
}

export function vhdlFlavour(expressions: VhdlExpressions): Flavour {
  const { tokens } = expressions;
  const clock = (): ClockEvent => {
    const [first, gate] = ((node) => (node.kind === 'binary' && node.op === '&' ? [node.left, node.right] : [node]))(
      expressions.expression(),
    );
    const [callee, signal] = first?.kind === 'call' ? [first.name, first.args[0]!] : [];
    // `clk'event and clk = '1'`
    if (signal && callee === 'event' && gate?.kind === 'binary' && gate.right.kind === 'literal')
      return { edge: gate.right.text.endsWith('1') ? 'posedge' : 'negedge', signal };
    if (!signal || !/^(?:rising|falling)_edge$/.test(callee!)) return tokens.fail('a clock such as rising_edge(clk)');
    return { edge: callee === 'rising_edge' ? 'posedge' : 'negedge', signal, ...(gate && { iff: asTruth(gate) }) };
  };
  return {
    tokens,
    words: { and: 'and', or: 'or', not: 'not', range: 'to', is: 'is' },
    operand: (inBraces) => asTruth(expressions.relation(!inBraces)),
    count: () => expressions.expression(),
    clock,
  };
}
