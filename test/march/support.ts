import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addressOf, bitsFor, wordOf } from '../../src/march/memory.js';
import { walk } from '../../src/march/walk.js';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';

export const memoryOf = (words, bits, columns) => ({
  words,
  bits,
  columns,
  grouping: 1,
  addressBits: bitsFor(words - 1),
});

/** Every access of a test, from the plain walk over all cells. `turn` gives the direction of an element of any order. */
export function accessesOf(test, memory, turn = () => 'up') {
  const cells = Array.from({ length: memory.words }, (_, cell) => cell);
  const turned = (item) => ({
    ...item,
    ...(item.direction === 'any' && { direction: turn() }),
    ...(item.items && { items: item.items.map(turned) }),
    ...(item.parts && { parts: item.parts.map(turned) }),
  });
  return test.elements.flatMap((element) =>
    element.kind === 'delay'
      ? []
      : [...walk(turned(element), test, memory, cells)].flatMap(({ operation, cell }) =>
          Array(operation.times).fill({
            cs: 1,
            we: Number(operation.writes),
            addr: addressOf(memory, cell),
            wdata: parseInt(wordOf(operation, memory, cell % memory.columns), 2),
          }),
        ),
  );
}

/** A waveform with a reset, and then one cycle for each object. A signal that a cycle leaves out is 0, or X if it is a vector. */
export function vcdOf(cycles, widths) {
  const signals = Object.entries({ rst_n: 1, start: 1, cs: 1, we: 1, ...widths });
  const header = ['clk', ...signals.map(([name]) => name)].map(
    (name, at) => `$var wire ${signals[at - 1]?.[1] ?? 1} ${name} ${name} $end`,
  );
  const body = [{ rst_n: 0 }, ...cycles, {}].map((cycle, at) => {
    const values = signals.map(
      ([name, width]) => `b${{ rst_n: 1, ...cycle }[name]?.toString(2) ?? (width > 1 ? 'x' : 0)} ${name}`,
    );
    return `#${10 * at}\n0clk\n${values.join('\n')}\n#${10 * at + 5}\n1clk`;
  });
  return [
    '$timescale 1ns $end',
    '$scope module tb $end',
    ...header,
    '$upscope $end',
    '$enddefinitions $end',
    ...body,
    '',
  ].join('\n');
}

export const flagsOf = ({ words, bits, columns }) => [
  '--words',
  `${words}`,
  '--bits',
  `${bits}`,
  '--mux',
  `${columns}`,
];

/** Writes the project `bist`, and gives a function that checks cycles against it. */
export function project(notation, flags, files = {}) {
  const cwd = scratch({ 'test.march': notation, ...files });
  const { status, stderr } = svaloom(['march', 'test.march', '-o', 'bist', ...flags], { cwd });
  if (status !== 0) throw new Error(stderr);
  const check = (cycles, widths) => {
    writeFileSync(join(cwd, 'run.vcd'), vcdOf(cycles, widths));
    const { json, stderr: faults } = svaloom(['check', 'bist', 'run.vcd', '--json'], { cwd });
    if (!json) throw new Error(faults);
    return json.rules;
  };
  return { cwd, check };
}

export const verdictsOf = (rules) => rules.map(({ verdict }) => verdict).join(' ');
