// An AXI4-Lite register block that sends packets on an AXI-Stream. BUG picks a fault from bugs.csv; 0 is the clean design.
//   0x0 identity   0x4 scratch   0x8 launch: [2:0] beats - 1, [11:8] TID, [15:12] TDEST   0xC busy
module axi4_packet_source #(
  parameter int ADDR_WIDTH = 8,
  parameter int DATA_WIDTH = 32,
  parameter int STREAM_WIDTH = 32,
  parameter int MAX_STALL = 16, // The longest wait that the system is designed for; the checker reads it.
  parameter int BUG = 0
) (
  input logic ACLK,
  input logic ARESETn,

  input logic AWVALID,
  output logic AWREADY,
  input logic [ADDR_WIDTH-1:0] AWADDR,
  input logic [2:0] AWPROT,
  input logic WVALID,
  output logic WREADY,
  input logic [DATA_WIDTH-1:0] WDATA,
  input logic [DATA_WIDTH/8-1:0] WSTRB,
  output logic BVALID,
  input logic BREADY,
  output logic [1:0] BRESP,

  input logic ARVALID,
  output logic ARREADY,
  input logic [ADDR_WIDTH-1:0] ARADDR,
  input logic [2:0] ARPROT,
  output logic RVALID,
  input logic RREADY,
  output logic [DATA_WIDTH-1:0] RDATA,
  output logic [1:0] RRESP,

  output logic TVALID,
  input logic TREADY,
  output logic [STREAM_WIDTH-1:0] TDATA,
  output logic [STREAM_WIDTH/8-1:0] TKEEP,
  output logic [STREAM_WIDTH/8-1:0] TSTRB,
  output logic TLAST,
  output logic [3:0] TID,
  output logic [3:0] TDEST,
  output logic TUSER,
  output logic IRQ
);
  // verilator lint_off WIDTH
  localparam logic [1:0] OKAY = 2'b00, EXOKAY = 2'b01, SLVERR = 2'b10;
  localparam logic [31:0] DEVICE_ID = 32'h51A70001;

  // The address and the data of a write may come in either order, and are held until its response is taken.
  logic address_held, data_held;
  logic [ADDR_WIDTH-1:0] address;
  logic [DATA_WIDTH-1:0] data, scratch;
  logic [DATA_WIDTH/8-1:0] strobes;
  wire writing = address_held && (data_held || BUG == 3) && !BVALID;

  assign AWREADY = !address_held;
  assign WREADY = !data_held;

  always @(posedge ACLK or negedge ARESETn)
    if (!ARESETn) begin
      {address_held, data_held, address, data, strobes, scratch, BVALID, BRESP} <= 0;
    end else begin
      if (BVALID && (BREADY || BUG == 1)) {BVALID, address_held, data_held} <= 0;
      if (AWVALID && AWREADY) {address_held, address} <= {1'b1, AWADDR};
      if (WVALID && WREADY) {data_held, data, strobes} <= {1'b1, WDATA, WSTRB};
      if (writing) begin
        BVALID <= 1;
        BRESP <= address < 16 || BUG == 7 ? OKAY : SLVERR;
        for (int lane = 0; lane < DATA_WIDTH / 8; lane++)
          if (address / 4 == 1 && strobes[lane]) scratch[lane*8+:8] <= data[lane*8+:8];
      end
    end

  wire [ADDR_WIDTH-3:0] index = ARADDR / 4;
  wire [DATA_WIDTH-1:0] selected = index == 0 ? DEVICE_ID : index == 1 ? scratch : index == 3 ? TVALID : 0;

  assign ARREADY = !RVALID;

  always @(posedge ACLK or negedge ARESETn)
    if (!ARESETn) begin
      RVALID <= BUG == 8;
      {RDATA, RRESP} <= 0;
    end else if (ARVALID && ARREADY) begin
      RVALID <= 1;
      RDATA <= selected;
      RRESP <= index > 3 ? SLVERR : BUG == 4 && index == 1 ? EXOKAY : OKAY;
    end else begin
      if (RREADY) RVALID <= 0;
      if (BUG == 2) RDATA <= selected;
    end

  // A packet counts up from the scratch register, and its last beat has one byte. A launch while busy is dropped.
  logic [2:0] beats_left;
  wire launch = writing && address / 4 == 2;

  assign TLAST = beats_left == 0;
  assign TKEEP = TLAST ? 1 : {STREAM_WIDTH / 8{1'b1}};
  assign TSTRB = TKEEP;

  always @(posedge ACLK or negedge ARESETn)
    if (!ARESETn) begin
      {TVALID, TDATA, TID, TDEST, TUSER, beats_left, IRQ} <= 0;
    end else begin
      IRQ <= TVALID && TREADY && TLAST;
      if (TVALID && (TREADY || BUG == 5)) TDATA <= TDATA + 1;
      if (TVALID && TREADY) begin
        TVALID <= !TLAST;
        TUSER <= 0;
        beats_left <= beats_left - 1;
      end
      if (launch && BUG == 6) TID <= data[11:8];
      if (launch && !TVALID) begin
        {TVALID, TUSER} <= 2'b11;
        {TDEST, TID, beats_left} <= {data[15:8], data[2:0]};
        TDATA <= scratch;
      end
    end
endmodule
