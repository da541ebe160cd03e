// Legal pseudo-random traffic that triggers every rule. +vcd=FILE records it; -DMONITOR adds the generated monitor.
`ifndef VERILATOR
`timescale 1ns / 1ns
`endif
module tb #(
  parameter int BUG = 0,
  parameter int CYCLES = 300
);
  logic clk = 0;
  logic rst_n;
  logic push, pop, flush, rvalid, full, almost_full, empty;
  logic [7:0] wdata, rdata;
  logic [2:0] count;

  fifo #(.BUG(BUG)) dut (.*);
`ifdef MONITOR
  fifo_checker monitor (.*);
`endif

  int cycle = 0;
  logic [31:0] noise = 32'h1badf00d;
  wire [31:0] half_stirred = noise ^ (noise << 13) ^ ((noise ^ (noise << 13)) >> 17);

  always #5 clk = !clk;

  always @(posedge clk) begin
    cycle <= cycle + 1;
    noise <= half_stirred ^ (half_stirred << 5);
    rst_n <= cycle >= 2 && cycle != 150;
    if (cycle == CYCLES) $finish;
  end

  // Spells of filling and of draining take turns, so that both flags are reached.
  wire filling = !cycle[4];
  assign flush = rst_n && cycle % 23 == 14;
  assign push = rst_n && !flush && !full && (filling ? |noise[1:0] : &noise[1:0]);
  assign pop = rst_n && !flush && !empty && (filling ? &noise[3:2] : |noise[3:2]);
  assign wdata = noise[15:8];

`ifndef VERILATOR
  string vcd;
  initial
    if ($value$plusargs("vcd=%s", vcd)) begin
      $dumpfile(vcd);
      $dumpvars(1, dut);
    end
`endif
endmodule
