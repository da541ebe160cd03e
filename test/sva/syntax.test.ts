import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BINARY_POWER, UNARY_OPS } from '../../src/sva/operators.js';
import { parseSva } from '../../src/sva/parse.js';
import { printSva } from '../../src/sva/print.js';
import { SvaError } from '../../src/sva/tokens.js';

const bare = (node) => JSON.parse(JSON.stringify(node, (key, value) => (key === 'span' ? undefined : value)));
const record = (kind, fields, requiredKeys = Object.keys(fields)) =>
  fc.record(fields, { requiredKeys }).map((node) => ({ kind, ...node }));
const one = fc.constantFrom;
const several = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const signal = record('name', { name: one('a', 'b', 'data', 'wait', 'bus.valid') });
const number = record('literal', { text: one('0', '3', "2'b1x", "'1", "8'shF") });
const range = fc.record({ min: fc.oneof(number, signal), max: fc.oneof(number, one('$')) }, { requiredKeys: ['min'] });
const shallow = { maxDepth: 4, depthIdentifier: 'tree' };

const { property } = fc.letrec((tie) => {
  const [e, s, p] = ['expression', 'sequence', 'property'].map((name) => tie(name));
  return {
    expression: fc.oneof(
      shallow,
      signal,
      number,
      record('slot', { name: one('signal1') }),
      record('unary', { op: one(...UNARY_OPS), operand: e }),
      record('binary', { op: one(...Object.keys(BINARY_POWER)), left: e, right: e }),
      record('compare', { slot: one('comparison1'), left: e, right: e }),
      record('conditional', { test: e, then: e, otherwise: e }),
      record('bit', { target: signal, index: e }),
      record('slice', { target: signal, mode: one(':', '+:'), left: e, right: e }),
      record('concat', { count: number, parts: several(e) }, ['parts']),
      record('inside', { operand: e, items: several(fc.record({ low: e, high: e }, { requiredKeys: ['low'] })) }),
      record('cast', { type: one({ kind: 'literal', text: '8' }, { kind: 'name', name: 'signed' }), operand: e }),
      record('call', { name: one('$past', 'helper'), args: several(e) }),
    ),
    sequence: fc.oneof(
      shallow,
      e,
      record('delay', { left: s, range, right: s }, ['range', 'right']),
      record('repeat', { mode: one('*'), operand: s, range }),
      record('repeat', { mode: one('=', '->'), operand: e, range }),
      record('match', { operand: s, items: several(fc.record({ target: one('v'), value: e })) }),
      record('wrap', { op: one('first_match'), operand: s }),
      record('temporal', { op: one('and', 'or', 'intersect', 'within'), left: s, right: s }),
      record('temporal', { op: one('throughout'), left: e, right: s }),
    ),
    property: fc.oneof(
      shallow,
      s,
      record('temporal', { op: one('|->', '|=>', '#-#'), left: s, right: p }),
      record('temporal', { op: one('and', 'or', 'until', 's_until_with', 'implies', 'iff'), left: p, right: p }),
      record('prefix', { op: one('not'), operand: p }),
      record('prefix', { op: one('nexttime', 'always', 's_eventually'), range, operand: p }, ['op', 'operand']),
      record('wrap', { op: one('strong', 'weak'), operand: s }),
      record('if', { test: e, then: p, otherwise: p }, ['test', 'then']),
      record('case', { test: e, arms: several(fc.record({ labels: fc.array(number, { maxLength: 2 }), body: p })) }),
      record('abort', { op: one('accept_on'), condition: e, operand: p }),
      record('clocked', {
        event: fc.record({ edge: one('posedge'), signal, iff: e }, { requiredKeys: ['signal'] }),
        operand: p,
      }),
    ),
  };
});

describe('printing and parsing', () => {
  test('a printed tree parses to the same tree', () => {
    fc.assert(
      fc.property(property, (tree) => void expect(bare(parseSva(printSva(tree)))).toEqual(bare(tree))),
      { seed: 1800, numRuns: 3000 },
    );
  });

  test.each([
    ['a && b || c', '(a && b) || c'],
    ['a & b == c', 'a & (b == c)'],
    ['a && b[*2] |=> c', '(a && b)[*2] |=> c'],
    ['a ##1 b or c |-> d until e', 'a ##1 b or c |-> d until e'],
    ['a |-> ##[+] b', 'a |-> ##[1:$] b'],
    ['not a and b', 'not a and b'],
    ['(a, v += 2) |-> b', '(a, v = v + 2) |-> b'],
    ['@(negedge clk iff en) disable iff (r) a', '@(negedge clk iff en) disable iff (r) a'],
  ])('%s groups as %s', (text, printed) => expect(printSva(parseSva(text))).toBe(printed));
});

describe('bad syntax', () => {
  test.each([
    ['a && ', 'expected an expression, found the end', ''],
    ['a b', 'expected an operator or the end, found "b"', 'b'],
    ['(a |-> b) && c', 'a property cannot stand where an expression is needed', '(a |-> b)'],
    ["a == 2'b12", "2'b12 is not a Verilog number", "2'b12"],
    ['a == 0xF', '0xF is not a Verilog number', '0xF'],
    ['a |-> disable iff (r) b', '"disable iff" must come first', 'disable iff (r) b'],
  ])('%s', (text, message, marked) => {
    expect.assertions(2);
    try {
      parseSva(text);
    } catch (error) {
      expect(error.message).toBe(message);
      expect(text.slice(error.span.start, error.span.end)).toBe(marked);
    }
  });

  test.each(['('.repeat(9000), '!'.repeat(9000), 'a && '.repeat(9000) + 'a'])('deep nesting is refused', (text) => {
    expect(() => parseSva(text)).toThrow(/nested more than/);
  });

  test('damaged text gives a tree or an SvaError, never a crash', () => {
    const damaged = fc
      .tuple(property, fc.nat(), fc.nat(4), fc.string({ maxLength: 3 }))
      .map(([tree, at, cut, added]) => {
        const text = printSva(tree);
        return text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut);
      });
    fc.assert(
      fc.property(damaged, (text) => {
        try {
          return printSva(parseSva(text)).length > 0;
        } catch (error) {
          return error instanceof SvaError;
        }
      }),
      { seed: 16, numRuns: 3000 },
    );
  });
});
