// March C- on a waveform of each size, and writing the project for a small and a large memory.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SVALOOM, timeNode } from './process.js';

const ELEMENTS = ['up w0', 'up r0 w1', 'up r1 w0', 'down r0 w1', 'down r1 w0', 'down r0'];
const cwd = mkdtempSync(join(tmpdir(), 'svaloom-'));

function measure(title, ...args) {
  const { seconds, megabytes } = timeNode([SVALOOM, ...args]);
  console.log(`${title}: ${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB`);
}

function writeRun(file, words) {
  const widths = { clk: 1, rst_n: 1, start: 1, cs: 1, we: 1, addr: Math.log2(words), wdata: 32 };
  const variables = Object.entries(widths).map(([name, width]) => `$var wire ${width} ${name} ${name} $end\n`);
  let time = 0;
  const cycle = (changes) => `#${time++}\n0clk\n${changes}\n#${time++}\n1clk\n`;
  const opening = cycle('0rst_n 0start 0cs') + cycle('1rst_n 1start');
  writeFileSync(file, `$scope module tb $end\n${variables.join('')}$upscope $end\n$enddefinitions $end\n${opening}`);
  for (const [order, ...operations] of ELEMENTS.map((element) => element.split(' '))) {
    const visits = Array.from({ length: words }, (_, at) => {
      const address = `b${(order === 'up' ? at : words - 1 - at).toString(2)} addr`;
      return operations.map(([verb, bit]) =>
        cycle(`1cs ${Number(verb === 'w')}we ${address} b${bit.repeat(32)} wdata`),
      );
    });
    appendFileSync(file, visits.flat().join(''));
  }
  appendFileSync(file, cycle('0cs'));
}

process.chdir(cwd);
for (const words of [16, 2 ** 14, 2 ** 16, 2 ** 18, 2 ** 20]) {
  measure(`march, ${words} words`, 'march', 'March C-', '-o', 'bist', '--words', `${words}`, '--bits', '32');
  measure(`generate, ${words} words`, 'generate', 'bist');
  if (words === 16 || words === 2 ** 20) continue;
  writeRun('run.vcd', words);
  measure(`check, ${words} words`, 'check', 'bist', 'run.vcd');
}
rmSync(cwd, { recursive: true });
