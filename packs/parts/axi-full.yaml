# What AXI3 and AXI4 share beyond AXI4-Lite.
include:
  - axi.yaml
  - { file: axi-burst.yaml, A: AW, D: W, way: write }
  - { file: axi-burst.yaml, A: AR, D: R, way: read }
excludes: [Lite]
signals: |
  name,kind,width,active,direction,value
  ID_WIDTH,parameter,,,,4
  WUSER_WIDTH,parameter,,,,1
  BUSER_WIDTH,parameter,,,,1
  RUSER_WIDTH,parameter,,,,1
  WLAST,signal,1,,input,
  WUSER,signal,WUSER_WIDTH,,input,
  BID,signal,ID_WIDTH,,output,
  BUSER,signal,BUSER_WIDTH,,output,
  RID,signal,ID_WIDTH,,output,
  RLAST,signal,1,,output,
  RUSER,signal,RUSER_WIDTH,,output,
  CSYSREQ,signal,1,,input,
  CSYSACK,signal,1,,output,
  CACTIVE,signal,1,,output,
encodings: { FIXED: "2'b00", INCR: "2'b01", WRAP: "2'b10" }
groups:
  AW payload | AW control fields: [AWID, AWADDR, AWLEN, AWSIZE, AWBURST, AWLOCK, AWCACHE, AWPROT]
  AR payload | AR control fields: [ARID, ARADDR, ARLEN, ARSIZE, ARBURST, ARLOCK, ARCACHE, ARPROT]
  W payload: [WDATA, WSTRB, WLAST]
  W control fields: [WSTRB, WLAST]
  B payload | B control fields: [BID, BRESP]
  R payload: [RID, RDATA, RRESP, RLAST]
  R control fields: [RID, RRESP, RLAST]
wires:
  R_bits:
    { width: DATA_WIDTH, is: "({DATA_WIDTH{1'b1}} << 8 * R_first_lane) & ~({DATA_WIDTH{1'b1}} << 8 * R_end_lane)" }
channels:
  B: { key: BID, fields: [BUSER], has: { ID: BID } }
  R:
    key: RID
    has:
      ID: RID
      'RDATA {valid/active/addressed} {byte lanes/bytes} | {valid/active/addressed} {byte lanes/bytes} of RDATA': RDATA & R_bits
transactions:
  exclusive: { request: AR_exclusive, response: AW_exclusive, latest: true, capacity: 32 }
rules: |
  id,text
  W_STROBES,Write strobes may be high only for the addressed byte lanes.
  R_LANES_KNOWN,The addressed bytes of RDATA are never X while RVALID is high.
  B_EXOKAY,An EXOKAY write response may be returned only for an exclusive write.
  R_EXOKAY,EXOKAY read data may be returned only for an exclusive read.
  EXCLUSIVE_PAIR,An exclusive write should follow an exclusive read with the same ID.
  EXCLUSIVE_ADDRESS,An exclusive write should have the same address as the preceding exclusive read.
  EXCLUSIVE_SIZE,An exclusive write should have the same size as the preceding exclusive read.
  EXCLUSIVE_LENGTH,An exclusive write should have the same length as the preceding exclusive read.
