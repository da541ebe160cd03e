import { parseSva } from '../../src/sva/parse.js';

export const signal = (name, width = 1, more = {}) => ({
  name,
  kind: 'signal',
  width,
  lsb: 0,
  signed: false,
  active: 'high',
  ...more,
});
export const parameter = (name, value, more = {}) =>
  signal(name, 32, { kind: 'parameter', signed: true, value: BigInt(value), ...more });
export const scopeOf = (...declarations) => new Map(declarations.map((each) => [each.name, each]));

export const SCOPE = scopeOf(
  parameter('N', 3),
  parameter('M', 1),
  signal('clk', 1, { kind: 'clock' }),
  signal('rst_n', 1, { kind: 'reset', active: 'low' }),
  ...['a', 'b', 'c'].map((name) => signal(name)),
  signal('p', 4),
  signal('q', 4),
  signal('s', 4, { signed: true }),
  signal('h', 4, { lsb: 2 }),
  signal('d', 32),
  signal('e', 32),
);

export const CLOCK = { edge: 'posedge', signal: parseSva('clk') };
export const RESET = parseSva("rst_n !== 1'b1");
export const checkOf = (text, more = {}) => ({
  directive: 'assert',
  body: parseSva(text),
  clock: CLOCK,
  locals: [],
  ...more,
});

/** A rule is a property's text, a check, or a list of checks. Their ids are R0, R1 and so on. */
export function suiteOf(rules, more = {}) {
  return {
    name: 'checker_under_test',
    scope: SCOPE,
    registers: [],
    rules: rules.map((rule, index) => ({
      id: `R${index}`,
      text: `Rule ${index}.`,
      source: 'test',
      status: 'translated',
      reason: '',
      severity: 'error',
      draft: false,
      notes: [],
      helpers: [],
      checks: typeof rule === 'string' ? [checkOf(rule)] : [rule].flat(),
    })),
    ...more,
  };
}
