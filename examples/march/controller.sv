// A self-test controller that runs March C- on a small memory, with its testbench. +bug=N seeds a slip, and
// +vcd=FILE records the run. -DMONITOR adds a checker called bist_checker.
`timescale 1ns / 1ns
module bist #(
  parameter int WORDS = 12
) (
  input logic clk,
  input logic rst_n,
  input logic start,
  input logic [2:0] bug,
  output logic cs,
  output logic we,
  output logic [3:0] addr,
  output logic [3:0] wdata
);
  localparam int SKIPPED_ADDRESS = 1, WRONG_DIRECTION = 2, BAD_BIT = 3, MISSING_ELEMENT = 4, EARLY_STOP = 5;

  logic running, second, resting, started;
  logic [2:0] element;
  logic [3:0] count;

  wire single = element == 0 || element == 5;
  wire down = element >= 3 && !(bug == WRONG_DIRECTION && element == 4);
  wire skips = bug == SKIPPED_ADDRESS && element == 2 && count == 6;
  wire stops = bug == EARLY_STOP && element == 5 && count == WORDS - 2;

  assign cs = running && !resting;
  assign we = element == 0 || second;
  assign addr = down ? 4'(WORDS - 1) - count : count;
  assign wdata = {4{element[0]}} ^ {1'b0, bug == BAD_BIT && element == 3 && addr == 9, 2'b0};

  always @(posedge clk or negedge rst_n)
    if (!rst_n) started <= 0;
    else started <= start;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) {running, second, resting, element, count} <= 0;
    else if (!running) {running, second, resting, element, count} <= {start && !started, 9'b0};
    else if (resting) resting <= 0;
    else if (!single && !second) second <= 1;
    else begin
      second <= 0;
      count <= count + 1 + 4'(skips);
      if (stops) running <= 0;
      if (count == WORDS - 1) begin
        count <= 0;
        resting <= 1;
        element <= element + 1 + 3'(bug == MISSING_ELEMENT && element == 1);
        if (element == 5) running <= 0;
      end
    end
endmodule

module tb;
  logic clk = 0, rst_n = 0, start = 0, cs, we;
  logic [2:0] bug;
  logic [3:0] addr, wdata;
  string vcd;

  bist dut (.*);
`ifdef MONITOR
  bist_checker monitor (.*);
`endif

  always #5 clk = !clk;

  initial begin
    if (!$value$plusargs("bug=%d", bug)) bug = 0;
    if ($value$plusargs("vcd=%s", vcd)) begin
      $dumpfile(vcd);
      $dumpvars(1, dut);
    end
    #20 rst_n = 1;
    #10 start = 1;
    #10 start = 0;
    #1400 $finish;
  end
endmodule
