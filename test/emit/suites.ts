import { parseSva } from '../../src/sva/parse.js';

export const declare = (name, more = {}) => ({
  name,
  kind: 'signal',
  width: 1,
  lsb: 0,
  signed: false,
  active: 'high',
  ...more,
});
export const parameter = (name, value, more = {}) =>
  declare(name, { kind: 'parameter', width: 32, signed: true, value: BigInt(value), ...more });

const DECLARATIONS = [
  parameter('W', 4),
  parameter('N', 2),
  declare('IDLE', { kind: 'constant', width: 4, value: 3n }),
  declare('clk', { kind: 'clock', direction: 'input' }),
  declare('rst_n', { kind: 'reset', active: 'low', direction: 'input' }),
  ...['req', 'rdy'].map((name) => declare(name, { direction: 'input' })),
  ...['ack', 'vld'].map((name) => declare(name, { direction: 'output' })),
  ...['a', 'b', 'c'].map((name) => declare(name)),
  declare('d', { width: 4, widthExpression: parseSva('W'), direction: 'output' }),
];

export const scopeWith = (more = []) => new Map([...DECLARATIONS, ...more].map((each) => [each.name, each]));
export const CLOCK = { edge: 'posedge', signal: parseSva('clk') };
export const IN_RESET = parseSva("rst_n !== 1'b1");

export function check(property, more = {}) {
  const timing = more.directive === 'elaboration' ? {} : { clock: CLOCK, disable: IN_RESET };
  return { directive: 'assert', body: parseSva(property), locals: [], ...timing, ...more };
}

/** A translated rule. `property` is SVA text or a check. */
export function rule(id, property, more = {}) {
  const checks = [property].flat().map((each) => (typeof each === 'string' ? check(each) : each));
  const about = { text: `Sentence of ${id}.`, source: 'guide.pdf, page 3', reason: 'a template', notes: [] };
  return { id, ...about, status: 'translated', severity: 'error', draft: false, checks, helpers: [], ...more };
}

export function suite(rules, { declarations = [], registers = [] } = {}) {
  return { name: 'demo_checker', scope: scopeWith(declarations), registers, rules };
}
