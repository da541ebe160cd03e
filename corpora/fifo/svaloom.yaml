version: 1
name: fifo
clock: clk
reset: rst_n
top: fifo
