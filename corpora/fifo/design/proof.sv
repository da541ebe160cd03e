// The design beside its monitor, for a bounded proof. Only the monitor's assumptions constrain the inputs.
module proof #(
  parameter int BUG = 0
) (
  input logic clk,
  input logic rst_n,
  input logic push,
  input logic [7:0] wdata,
  input logic pop,
  input logic flush
);
  logic rvalid, full, almost_full, empty;
  logic [7:0] rdata;
  logic [2:0] count;

  fifo #(.BUG(BUG)) dut (.*);
  fifo_checker #(.CHECK_RECOMMENDATIONS(0)) monitor (.*);
endmodule
