import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMarkdown } from '../../src/ingest/readers/markdown.js';
import { packagePath } from '../../src/model/package-files.js';
import { buildTransactor } from '../../src/transactor/transactor.js';
import { icarus } from '../emit/simulators.js';
import { scratch } from '../support/tools.js';

export const build = (text, module = 'bfm') =>
  buildTransactor({ file: 'bus.md', blocks: readMarkdown(text, 'bus.md').blocks }, module);

export function transactorOf(text, module) {
  const { transactor, diagnostics } = build(text, module);
  if (!transactor) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return transactor;
}

export const example = (name) =>
  transactorOf(readFileSync(packagePath('examples', 'transactors', `${name}.md`), 'utf8'), `${name}_bfm`);

/** The lines that a bench prints with the transactors. */
export function simulate(transactors, bench, { simulator = icarus, args = [] } = {}) {
  const folder = scratch({ 'bench.sv': `\`timescale 1ns / 1ps\n${bench}` });
  writeFileSync(join(folder, 'bfm.v'), transactors.map(({ verilog }) => verilog).join(''));
  return simulator(folder, ['bench.sv', 'bfm.v', ...args])
    .split('\n')
    .filter((line) => line.trim() && !/\$finish|Time: /.test(line));
}

/** Prints what it sees on two wires, knowing nothing of the transactor. */
export const I2C_DECODER = `
module decoder (input SCL, input SDA);
  integer count = 0;
  reg [8:0] bits;
  always @(negedge SDA) if (SCL === 1 && $time > 0) begin $display("start"); count = 0; end
  always @(posedge SDA) if (SCL === 1 && $time > 0) $display("stop");
  always @(posedge SCL) if ($time > 0) begin
    bits = {bits[7:0], SDA};
    count = count + 1;
    if (count == 9) $display("address %h %0s", bits[8:2], bits[1] ? "in" : "to");
    if (count == 18) $display("data %h", bits[8:1]);
  end
endmodule`;
