import { describe, expect, it } from 'vitest';
import { readRtl } from '../../src/rtl/read-rtl.js';
import { tieToDesign } from '../../src/rtl/tie.js';
import { refusal, saved } from '../ingest/support.js';

/** Each signal on a line, as its fields in order. */
const read = (source, top, name = 'design.sv') =>
  readRtl([saved(name, source)], top).signals.map((signal) => Object.values(signal).join(' '));

describe('readRtl', () => {
  it('reads ports that are declared in the header', () => {
    const source = `
      // module ghost (input x);
      module fifo import p::*; #(parameter int W = 8, DEPTH = 2 ** 4, localparam AW = $clog2(DEPTH), parameter type T = logic) (
        (* keep *) input wire clk, rst_n,
        input logic signed [W - 1:0] a, b, /* output c, */
        output reg [AW:0] level = 0,
        output logic [3:0][7:0] word,
        inout [31:2] addr,
        input T item, input logic [7:0] table_of [4],
        bus_if.slave bus
      );
        function automatic f(input int x); return x; endfunction
      endmodule`;
    expect(read(source)).toEqual([
      'W parameter 8',
      'DEPTH parameter 2 ** 4',
      'AW constant $clog2(DEPTH)',
      'clk signal 1 input',
      'rst_n signal 1 input',
      'a signal W input true',
      'b signal W input true',
      'level signal AW+1 output',
      'word signal 32 output logic [3:0][7:0]',
      'addr signal [31:2] inout',
      'item signal 1 input',
      'table_of signal 32 input logic [7:0] $[0:3]',
      'bus signal unknown',
    ]);
  });

  it('reads ports that are declared in the body', () => {
    const source = `module old(clk, d, q); parameter N = 4; input clk; task t; input [9:0] d; begin end endtask
      input [N-1:0] d; output q; reg [1:0] q; localparam IDLE = 2'd0; endmodule`;
    expect(read(source)).toEqual([
      'N parameter 4',
      "IDLE constant 2'd0",
      'clk signal 1 input',
      'd signal N input',
      'q signal 2 output',
    ]);
  });

  it('reads an interface, with the types and constants of a package', () => {
    const source = `package p; localparam W = 16; typedef logic [W-1:0] word_t; typedef enum logic [1:0] {IDLE, RUN = 2, HALT} state_t; endpackage
      interface bus_if(input logic clk); logic valid, ready; p::word_t data; state_t state; modport slave(input valid, output ready); endinterface`;
    expect(read(source)).toEqual([
      'clk signal 1 input',
      'valid signal 1',
      'ready signal 1',
      'W constant 16',
      'data signal W',
      'state signal 2 enum logic [1:0] {IDLE, RUN = 2, HALT}',
      'IDLE constant 2 0',
      'RUN constant 2 2',
      'HALT constant 2 3',
    ]);
  });

  it('follows macros and conditions, and gives no width that it cannot know', () => {
    const source =
      '`define W 8\nmodule m(\n`ifdef DEBUG\n input probe,\n`else\n input [`W-1:0] d,\n`endif\n input [`X-1:0] e, input [q::N-1:0] f);\nendmodule';
    expect(read(source)).toEqual(['d signal 8 input', 'e signal input unknown', 'f signal input']);
  });

  it('reads a VHDL entity', () => {
    const source = `ENTITY Fifo IS -- port (x : in bit);
      generic (Width : natural := 8; Init : std_logic_vector(3 downto 0) := x"A");
      port (clk, rst : in std_logic; d : in std_logic_vector(WIDTH-1 downto 0) := (others => '0'); s : out signed(3 downto 0); r : out rec_t);
    end entity;`;
    expect(read(source, 'fifo', 'fifo.vhd')).toEqual([
      'Width parameter 8',
      "Init parameter 4 4'hA",
      'clk signal 1 input',
      'rst signal 1 input',
      'd signal Width input',
      's signal 4 output true',
      'r signal output unknown',
    ]);
  });

  it('takes the unit that no other uses as the top', () => {
    expect(
      readRtl([saved('a.v', 'module leaf(input a); endmodule module chip(input b); leaf u(b); endmodule')]).top,
    ).toBe('chip');
  });

  it.each([
    ['unknown-top', 'module a; endmodule module b; endmodule', undefined],
    ['unknown-top', 'module a; endmodule', 'b'],
    ['bad-rtl', 'module a(input x', undefined],
    ['bad-rtl', 'nothing here', undefined],
  ])('refuses with %s: %s', async (code, source, top) => {
    expect(await refusal(() => read(source, top))).toMatchObject({ code });
  });
});

describe('tieToDesign', () => {
  const tie = (names, ports, options = {}) => {
    const ties = tieToDesign(
      names,
      ports.map((name) => ({ name, kind: 'signal' })),
      options,
    );
    return Object.fromEntries([...ties].map(([name, port]) => [name, port.name]));
  };

  it('ties by map, by prefix and by name in any case', () => {
    const ports = ['aclk', 's_valid', 'm_valid', 'nreset'];
    expect(tie(['ACLK', 'VALID', 'RESETn', 'READY'], ports, { prefix: 's_', map: { RESETn: 'nreset' } })).toEqual({
      ACLK: 'aclk',
      VALID: 's_valid',
      RESETn: 'nreset',
    });
  });

  it('leaves an ambiguous name untied', () => {
    expect(tie(['VALID'], ['valid', 'Valid'])).toEqual({});
    expect(tie(['VALID', 'Valid'], ['valid'])).toEqual({});
    expect(tie(['FULL', 'full'], ['full'])).toEqual({ full: 'full' });
  });

  it('refuses a map to a port that is not there', async () => {
    expect(await refusal(() => tie(['A'], ['valid'], { map: { A: 'valld' } }))).toMatchObject({
      code: 'bad-signal-map',
      hint: 'Did you mean valid?',
    });
  });
});
