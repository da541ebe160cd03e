import { join } from 'node:path';
import { parseSva } from '../../src/sva/parse.js';
import { checkWaveform } from '../../src/check/check.js';
import { scratch } from './tools.js';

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

/** Rows of digits by name, from a string for each signal: `0110` for a bit, or `3 3 x 0` for a vector. */
export function rowsOf(signals, scope = SCOPE) {
  const columns = Object.entries(signals).map(([name, text]) => {
    const { width } = scope.get(name);
    const digits = (word) =>
      /[xz]/.test(word) ? word.padStart(width, word[0]) : Number(word).toString(2).padStart(width, '0');
    return [name, width === 1 ? [...text] : text.split(' ').map(digits)];
  });
  return columns[0][1].map((_, cycle) => Object.fromEntries(columns.map(([name, values]) => [name, values[cycle]])));
}

/** Cycle `n` has its edge at time `10n + 5`, and signals but the reset change at the very time of the edge before. */
export function vcdOf(rows) {
  const names = Object.keys(rows[0]);
  const values = (row, wanted = () => true) =>
    names.flatMap((name, code) => (wanted(name) ? `b${row[name]} s${code}` : []));
  return [
    ...['$timescale 1ns $end', '$scope module top $end', '$var wire 1 ! clk $end'],
    ...names.map((name, code) => `$var wire ${rows[0][name].length} s${code} ${name} $end`),
    ...['$upscope $end', '$enddefinitions $end', '#0', '$dumpvars', '0!', ...values(rows[0]), '$end'],
    ...rows.flatMap((row, cycle) => [
      `#${10 * cycle + 5}`,
      ...values(rows[cycle + 1] ?? row, (name) => name !== 'rst_n'),
      '1!',
      `#${10 * cycle + 10}`,
      ...values(rows[cycle + 1] ?? row, (name) => name === 'rst_n'),
      '0!',
    ]),
    '',
  ].join('\n');
}

export function checkText(suite, vcd, options = {}) {
  return checkWaveform(suite, join(scratch({ 'run.vcd': vcd }), 'run.vcd'), { maxFailures: Infinity, ...options });
}

export const failedCycles = ({ failures }) => failures.map(({ cycle }) => cycle);
