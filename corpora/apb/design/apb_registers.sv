// Four registers on APB; register N takes N wait states. BUG picks a fault from bugs.csv; 0 is the clean design.
module apb_registers #(
  parameter int ADDR_WIDTH = 8,
  parameter int DATA_WIDTH = 32,
  parameter int MAX_STALL = 3,
  parameter int BUG = 0
) (
  input logic PCLK,
  input logic PRESETn,
  input logic PWAKEUP,
  input logic PSEL,
  input logic PENABLE,
  input logic [ADDR_WIDTH-1:0] PADDR,
  input logic [2:0] PPROT,
  input logic PWRITE,
  input logic [DATA_WIDTH-1:0] PWDATA,
  input logic [DATA_WIDTH/8-1:0] PSTRB,
  output logic PREADY,
  output logic [DATA_WIDTH-1:0] PRDATA,
  output logic PSLVERR
);
  // verilator lint_off WIDTH
  logic [4*DATA_WIDTH-1:0] registers;
  logic [2:0] waited;

  wire [1:0] index = PADDR[3:2];
  wire mapped = PADDR < 16;
  wire access = PSEL && PENABLE;
  wire [2:0] waits = (index < MAX_STALL ? index : MAX_STALL) + (BUG == 1 && index == 3);

  assign PREADY = waited == waits;
  assign PSLVERR = access && (PREADY || BUG == 2) && !mapped && !(BUG == 3 && PWRITE);
  assign PRDATA = BUG == 5 && index == 3 ? {DATA_WIDTH{1'bx}} : registers[index*DATA_WIDTH+:DATA_WIDTH];

  always @(posedge PCLK or negedge PRESETn)
    if (!PRESETn) begin
      registers <= 0;
      waited <= 0;
    end else begin
      waited <= access && !PREADY ? waited + 1 : 0;
      if (access && PREADY && PWRITE && (mapped || BUG == 6))
        for (int lane = 0; lane < DATA_WIDTH / 8; lane++)
          if (PSTRB[lane] || BUG == 4) registers[index*DATA_WIDTH+lane*8+:8] <= PWDATA[lane*8+:8];
    end
endmodule
