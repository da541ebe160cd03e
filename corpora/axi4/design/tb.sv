// Legal pseudo-random traffic that triggers every rule. +vcd=FILE records it; -DMONITOR adds the generated monitor.
`ifndef VERILATOR
`timescale 1ns / 1ns
`endif
module tb #(
  parameter int BUG = 0,
  parameter int CYCLES = 1000
);
  logic ACLK = 0;
  logic ARESETn;
  logic AWVALID, AWREADY, WVALID, WREADY, BVALID, BREADY, ARVALID, ARREADY, RVALID, RREADY;
  logic TVALID, TREADY, TLAST, TUSER, IRQ;
  logic [7:0] AWADDR, ARADDR;
  logic [2:0] AWPROT, ARPROT;
  logic [31:0] WDATA, RDATA, TDATA;
  logic [3:0] WSTRB, TKEEP, TSTRB, TID, TDEST;
  logic [1:0] BRESP, RRESP;

  axi4_packet_source #(.BUG(BUG)) dut (.*);
`ifdef MONITOR
  axi4_checker monitor (.*);
`endif

  int cycle = 0;
  logic [31:0] noise = 32'h5eed1e55;
  wire [31:0] half_stirred = noise ^ (noise << 13) ^ ((noise ^ (noise << 13)) >> 17);

  always #5 ACLK = !ACLK;

  always @(posedge ACLK) begin
    cycle <= cycle + 1;
    noise <= half_stirred ^ (half_stirred << 5);
    ARESETn <= cycle >= 2 && cycle != 150;
    if (cycle == CYCLES) $finish;
  end

  // Nothing is put off beyond the next fourth cycle, and the last cycles are quiet, so that nothing is left open.
  wire overdue = cycle % 4 == 0;
  wire running = cycle < CYCLES - 60;
  assign BREADY = noise[0] || overdue;
  assign RREADY = noise[1] || overdue;
  assign TREADY = noise[2] || overdue;

  // Either half of a write may lead, by one write at most.
  int addresses_sent, data_sent;
  wire send_address = addresses_sent < data_sent ? noise[3] || overdue : addresses_sent == data_sent && running && &noise[4:3];
  wire send_data = data_sent < addresses_sent ? noise[5] || overdue : addresses_sent == data_sent && running && &noise[6:5];

  always @(posedge ACLK or negedge ARESETn)
    if (!ARESETn) begin
      {AWVALID, WVALID, ARVALID} <= 0;
      addresses_sent <= 0;
      data_sent <= 0;
    end else begin
      if (!AWVALID || AWREADY) begin
        AWVALID <= send_address;
        AWADDR <= noise[7] ? 8'h8 : {3'b0, noise[10:8], 2'b0};
        AWPROT <= noise[13:11];
        if (send_address) addresses_sent <= addresses_sent + 1;
      end
      if (!WVALID || WREADY) begin
        WVALID <= send_data;
        WDATA <= {noise[15:0], half_stirred[31:16]};
        WSTRB <= {noise[16:14], 1'b1};
        if (send_data) data_sent <= data_sent + 1;
      end
      if (!ARVALID || ARREADY) begin
        ARVALID <= running && noise[17];
        ARADDR <= {3'b0, noise[20:18], 2'b0};
        ARPROT <= noise[23:21];
      end
    end

`ifndef VERILATOR
  string vcd;
  initial
    if ($value$plusargs("vcd=%s", vcd)) begin
      $dumpfile(vcd);
      $dumpvars(1, dut);
    end
`endif
endmodule
