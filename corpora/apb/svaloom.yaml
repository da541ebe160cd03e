version: 1
name: apb
clock: PCLK
reset: PRESETn
top: apb_registers
