title: AMBA AXI4-Lite
include: [parts/axi.yaml]
conditions:
  '{AXI4-Lite/Lite} {interface/bus/port}': 1'b1
groups:
  AW payload | AW control fields: [AWADDR, AWPROT]
  AR payload | AR control fields: [ARADDR, ARPROT]
  W payload: [WDATA, WSTRB]
  W control fields: [WSTRB]
  B payload | B control fields: [BRESP]
  R payload: [RDATA, RRESP]
  R control fields: [RRESP]
values:
  'RDATA {valid/active} {byte lanes/bytes} | {valid/active} {byte lanes/bytes} of RDATA': RDATA
rules: |
  id,text
  B_AFTER_REQUEST,A write response must not precede its write request.
  B_CODE,A write response is never EXOKAY.
  R_CODE,Read data is never EXOKAY.
  BUS_WIDTH,DATA_WIDTH is 32 or 64.
