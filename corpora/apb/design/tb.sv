// Legal pseudo-random traffic that triggers every rule. +vcd=FILE records it; -DMONITOR adds the generated monitor.
`ifndef VERILATOR
`timescale 1ns / 1ns
`endif
module tb #(
  parameter int BUG = 0,
  parameter int CYCLES = 1000
);
  logic PCLK = 0;
  logic PRESETn;
  logic PWAKEUP, PSEL, PENABLE, PWRITE, PREADY, PSLVERR;
  logic [7:0] PADDR;
  logic [2:0] PPROT;
  logic [3:0] PSTRB;
  logic [31:0] PWDATA, PRDATA;

  apb_registers #(.BUG(BUG)) dut (.*);
`ifdef MONITOR
  apb_checker monitor (.*);
`endif

  int cycle = 0;
  logic [31:0] noise = 32'h0ddba115;
  wire [31:0] half_stirred = noise ^ (noise << 13) ^ ((noise ^ (noise << 13)) >> 17);

  always #5 PCLK = !PCLK;

  always @(posedge PCLK) begin
    cycle <= cycle + 1;
    noise <= half_stirred ^ (half_stirred << 5);
    PRESETn <= cycle >= 2 && cycle != 150;
    if (cycle == CYCLES) $finish;
  end

  // The last cycles are quiet, so that no transfer is left open.
  wire start = |noise[1:0] && cycle < CYCLES - 10;
  assign PWAKEUP = PSEL || start;

  always @(posedge PCLK or negedge PRESETn)
    if (!PRESETn) begin
      PSEL <= 0;
      PENABLE <= 0;
    end else if (!PSEL || (PENABLE && PREADY)) begin
      PSEL <= start;
      PENABLE <= 0;
      PADDR <= {3'b0, &noise[3:2], noise[4] ? noise[6:5] : 2'b0, 2'b0};
      PPROT <= noise[9:7];
      PWRITE <= noise[10];
      PSTRB <= noise[10] ? noise[14:11] : 4'b0;
      PWDATA <= half_stirred;
    end else PENABLE <= 1;

`ifndef VERILATOR
  string vcd;
  initial
    if ($value$plusargs("vcd=%s", vcd)) begin
      $dumpfile(vcd);
      $dumpvars(1, dut);
    end
`endif
endmodule
