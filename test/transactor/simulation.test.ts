import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { icarus, verilator } from '../emit/simulators.js';
import { ROOT, svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { example, I2C_DECODER, simulate, transactorOf } from './support.js';

const RECEIVER = `RXD and GO are inputs. A step takes 40 ns. The timeout is 10 steps.

Receiving a frame is performed by waiting for a falling edge on RXD, waiting for 60 ns, and receiving 4 bits (LSB first).
Receiving a bit is performed by reading RXD into Rx.
A stall is performed by waiting until GO is high.`;

const BENCH = `${I2C_DECODER}
module bench;
  tri1 SCL, SDA;
  reg pulls = 0;
  integer falls = 0;
  // A target that acknowledges, and answers a read with 3b.
  wire [18:0] answer = reads ? 19'b0_00000000_1_11000100_0 : 19'b0_00000000_1_00000000_1;
  reg reads = 0;
  always @(negedge SCL) begin pulls = falls < 18 && answer[17 - falls]; falls = falls + 1; end
  assign SDA = pulls ? 1'b0 : 1'bz;
  decoder decoder (SCL, SDA);
  i2c_bfm i2c (.SCL(SCL), .SDA(SDA));

  wire SCK, MOSI, CS_N;
  reg [7:0] shift = 8'hc5, rx;
  reg taken;
  always @(posedge SCK) taken <= MOSI;
  always @(negedge SCK) if (!CS_N) shift <= {shift[6:0], taken};
  spi_bfm spi (.SCK(SCK), .MOSI(MOSI), .CS_N(CS_N), .MISO(shift[7]));

  wire TXD;
  reg [10:0] frame;
  uart_bfm uart (.TXD(TXD));
  always begin
    @(negedge TXD) #4340 frame = {TXD, frame[10:1]};
    repeat (10) #8680 frame = {TXD, frame[10:1]};
    $display("uart %b", frame);
  end

  reg RXD = 1, sends = 0;
  reg [3:0] nibble;
  receiver #(.QUIET(1)) receiver (.RXD(RXD), .GO(1'b0));
  always @(posedge sends) begin #33 RXD = 0; #40 RXD = 1; #40 RXD = 1; #40 RXD = 0; #40 RXD = 0; #40 RXD = 1; end

  reg PCLK = 0, PRESETn = 0;
  always #50 PCLK = !PCLK;
  wire PWAKEUP, PSEL, PENABLE, PWRITE, PREADY, PSLVERR;
  wire [7:0] PADDR;
  wire [2:0] PPROT;
  wire [3:0] PSTRB;
  wire [31:0] PWDATA, PRDATA;
  reg [31:0] word;
  apb_bfm #(.QUIET(1)) apb (.*);
  apb_registers registers (.*);
  apb_checker watcher (.*);

  time began;
  initial begin
    #220 PRESETn = 1;
    for (int index = 0; index < 4; index++) apb.write(8'(4 * index), 32'hcafe0000 + index);
    for (int index = 0; index < 4; index++) begin apb.read(8'(4 * index), word); $display("apb %h", word); end
    apb.write(8'h40, 0);
    $display("apb errors %0d", apb.errors);
    i2c.write(7'h19, 8'ha6);
    falls = 0; reads = 1;
    i2c.read(7'h52, rx);
    $display("i2c %h errors %0d", rx, i2c.errors);
    spi.exchange(8'h1e, rx);
    $display("spi %h %h", rx, shift);
    uart.send_frame(8'h43);
    uart.send_frame(8'h03);
    sends = 1;
    receiver.receive_frame(nibble);
    began = $time;
    receiver.stall;
    $display("received %b, %0d timeout after %0d", nibble, receiver.errors, ($time - began) / 40);
    $display("a frame takes %0d us", coarse.took);
    $finish;
  end
  coarse coarse ();
endmodule

\`timescale 1us / 1ns
module coarse;
  wire TXD;
  time took;
  uart_bfm uart (.TXD(TXD));
  initial begin uart.send_frame(0); took = $time; end
endmodule`;

describe('the shipped examples drive their buses', () => {
  test.for([
    ['iverilog', icarus, []],
    ['verilator', verilator, ['--timing', '--top', 'bench']],
  ])('under %s', ([tool, simulator, flags], { skip }) => {
    if (!hasTool(tool)) skip();
    const checker = join(scratch(), 'apb_checker.sv');
    expect(svaloom(['generate', 'corpora/apb', '--target', 'monitor', '-o', checker]).status).toBe(0);
    const transactors = [...['i2c', 'spi', 'uart', 'apb'].map(example), transactorOf(RECEIVER, 'receiver')];
    const args = [checker, join(ROOT, 'corpora/apb/design/apb_registers.sv'), ...flags];
    expect(simulate(transactors, BENCH, { simulator, args })).toEqual([
      ...[0, 1, 2, 3].map((index) => `apb cafe000${index}`),
      'apb errors 1',
      ...['start', 'address 19 to', 'data a6', 'stop', 'start', 'address 52 in', 'data 3b', 'stop'],
      'i2c 3b errors 0',
      'spi c5 1e',
      'uart 11010000110',
      'uart 10000000110',
      'received 0011, 1 timeout after 10',
      'a frame takes 104 us',
    ]);
  });
});

describe.skipIf(!hasTool('iverilog'))('under Icarus', () => {
  test('lines start released, no two steps share an instant, and names give way to signals', () => {
    const transactor = transactorOf(`errors, STEP and time are outputs. pace is an output, 2 bits wide, that idles at 2.

A task is performed by setting errors to 1 and STEP to 0, pulsing time low, setting pace to Tx and releasing errors.`);
    const bench = `module bench; wire a, b, c; wire [1:0] d; bfm #(.STEP_(7)) bfm (a, b, c, d);
      initial $monitor("%0d %b%b%b%b", $time, a, b, c, d); initial bfm.task_task(1); endmodule`;
    expect(simulate([transactor], bench)).toEqual(
      ['zzz10', '1zz10', '10z10', '10110', '10010', '10110', '10101', 'z0101'].map((seen, at) => `${7 * at} ${seen}`),
    );
  });

  test('waits on a clock count its cycles, and errors say what was seen', () => {
    const transactor = transactorOf(`CLK is a clock input. ACK and IRQ are inputs. REQ is an output that idles low.

A request is performed by raising REQ on the rising edge of CLK, waiting for ACK to be high for at most 3 cycles,
expecting 1 on ACK, waiting for 2 cycles, and waiting for a rising edge on IRQ within 4 cycles.`);
    const bench = `module bench; reg clk = 0; always #5 clk = !clk; bfm bfm (clk, 1'b0, 1'b1, );
      initial begin bfm.request; $display("%0d %0d", $time, bfm.errors); $finish; end endmodule`;
    expect(simulate([transactor], bench).map((line) => line.replace(/^ERROR: \S+ /, ''))).toEqual([
      'a request: timeout (waiting for ACK to be high for at most 3 cycles)',
      "a request: ACK is 'h0, and should be 'h1 (expecting 1 on ACK)",
      'a request: timeout (waiting for a rising edge on IRQ within 4 cycles)',
      '95 3',
    ]);
  });
});
