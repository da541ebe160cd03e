// A synchronous FIFO whose read data comes one cycle after pop. BUG picks a fault from bugs.csv; 0 is the clean design.
module fifo #(
  parameter int DEPTH = 4,
  parameter int WIDTH = 8,
  parameter int BUG = 0
) (
  input logic clk,
  input logic rst_n,
  input logic push,
  input logic [WIDTH-1:0] wdata,
  input logic pop,
  input logic flush,
  output logic rvalid,
  output logic [WIDTH-1:0] rdata,
  output logic full,
  output logic almost_full,
  output logic empty,
  output logic [$clog2(DEPTH+1)-1:0] count
);
  // verilator lint_off WIDTH
  logic [WIDTH-1:0] words[0:DEPTH-1];
  logic [$clog2(DEPTH)-1:0] head, tail;

  assign full = count == (BUG == 1 ? DEPTH - 1 : DEPTH);
  assign almost_full = count >= DEPTH - 1;
  assign empty = count == 0;

  always @(posedge clk) begin
    if (push) words[tail] <= wdata;
    if (pop) rdata <= words[head];
  end

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      head <= 0;
      tail <= 0;
      count <= BUG == 6 ? 1 : 0;
      rvalid <= 0;
    end else begin
      rvalid <= pop || (BUG == 4 && rvalid && empty);
      if (push) tail <= tail == DEPTH - 1 ? 0 : tail + 1;
      if (pop) head <= head == DEPTH - 1 ? 0 : head + 1;
      if (push && (!pop || BUG == 2)) count <= count + 1;
      else if (pop && !push) count <= count - 1;
      if (flush && !(BUG == 3 && full)) begin
        if (BUG != 5) head <= 0;
        tail <= 0;
        count <= 0;
      end
    end
endmodule
