# What AXI3, AXI4 and AXI4-Lite share. Directions are those of the subordinate.
include:
  - { file: handshake.yaml, C: AW }
  - { file: handshake.yaml, C: W }
  - { file: handshake.yaml, C: B }
  - { file: handshake.yaml, C: AR }
  - { file: handshake.yaml, C: R }
signals: |
  name,kind,width,active,direction,value
  ADDR_WIDTH,parameter,,,,32
  DATA_WIDTH,parameter,,,,32
  MAXWAITS,parameter,,,,16
  ACLK,clock,1,,input,
  ARESETn,reset,1,low,input,
  AWVALID,signal,1,,input,
  AWREADY,signal,1,,output,
  AWADDR,signal,ADDR_WIDTH,,input,
  AWPROT,signal,3,,input,
  WVALID,signal,1,,input,
  WREADY,signal,1,,output,
  WDATA,signal,DATA_WIDTH,,input,
  WSTRB,signal,DATA_WIDTH/8,,input,
  BVALID,signal,1,,output,
  BREADY,signal,1,,input,
  BRESP,signal,2,,output,
  ARVALID,signal,1,,input,
  ARREADY,signal,1,,output,
  ARADDR,signal,ADDR_WIDTH,,input,
  ARPROT,signal,3,,input,
  RVALID,signal,1,,output,
  RREADY,signal,1,,input,
  RDATA,signal,DATA_WIDTH,,output,
  RRESP,signal,2,,output,
encodings: { OKAY: "2'b00", EXOKAY: "2'b01", SLVERR: "2'b10", DECERR: "2'b11" }
values:
  'width of the data {interface/bus} | data bus width | data interface width': DATA_WIDTH / 8
  'WDATA {valid/active/enabled/strobed} {byte lanes/bytes} | {valid/active/enabled/strobed} {byte lanes/bytes} of WDATA': WDATA & strobed_bits
wires:
  strobed_bits: { width: DATA_WIDTH, lanes: WSTRB }
channels:
  AW:
    called: write address | write request | write command | write transaction address | request
    valid: AWVALID
    ready: AWREADY
    fields: [AWADDR, AWPROT]
    has: { 'address | start address': AWADDR }
  W:
    called: write data | write data item | write data beat | write data transfer | write beat | data beat | data item | data transfer
    valid: WVALID
    ready: WREADY
    fields: [WSTRB, WDATA]
    has: { 'strobe | write strobe | byte strobe': WSTRB }
  B:
    called: write response | response
    valid: BVALID
    ready: BREADY
    fields: [BRESP]
    has: { OKAY: BRESP == OKAY, EXOKAY: BRESP == EXOKAY, SLVERR: BRESP == SLVERR, DECERR: BRESP == DECERR }
  AR:
    called: read address | read request | read command | read transaction address | request
    valid: ARVALID
    ready: ARREADY
    fields: [ARADDR, ARPROT]
    has: { 'address | start address': ARADDR }
  R:
    called: read data | read data item | read data beat | read data transfer | read beat | read response | response
    valid: RVALID
    ready: RREADY
    fields: [RRESP, RDATA]
    has: { OKAY: RRESP == OKAY, EXOKAY: RRESP == EXOKAY, SLVERR: RRESP == SLVERR, DECERR: RRESP == DECERR }
transactions:
  write:
    called: write | write transaction | write burst | write access | write transfer | transaction | burst | access | access burst | access transaction
    request: AW
    data: W
    response: B
    early: 256
    capacity: 64
  read:
    called: read | read transaction | read burst | read access | read transfer | transaction | burst | access | access burst | access transaction
    request: AR
    data: R
    capacity: 64
rules: |
  id,text
  W_LANES_KNOWN,The strobed bytes of WDATA are never X while WVALID is high.
  B_AFTER_DATA,A write response must not precede the last data beat of its write.
  R_AFTER_REQUEST,Read data must be preceded by its read request.
  WRITES_FINISH,Every write must be answered by the end of the run.
  READS_FINISH,Every read must be answered by the end of the run.
