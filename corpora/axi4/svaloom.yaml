version: 1
name: axi4
clock: ACLK
reset: ARESETn
top: axi4_packet_source
