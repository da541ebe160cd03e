title: AMBA AXI4-Stream
include:
  - { file: parts/handshake.yaml, C: T }
signals: |
  name,kind,width,active,direction,value
  DATA_WIDTH,parameter,,,,32
  ID_WIDTH,parameter,,,,4
  DEST_WIDTH,parameter,,,,4
  USER_WIDTH,parameter,,,,1
  MAXWAITS,parameter,,,,16
  ACLK,clock,1,,input,
  ARESETn,reset,1,low,input,
  TVALID,signal,1,,input,
  TREADY,signal,1,,output,
  TDATA,signal,DATA_WIDTH,,input,
  TSTRB,signal,DATA_WIDTH/8,,input,
  TKEEP,signal,DATA_WIDTH/8,,input,
  TLAST,signal,1,,input,
  TID,signal,ID_WIDTH,,input,
  TDEST,signal,DEST_WIDTH,,input,
  TUSER,signal,USER_WIDTH,,input,
groups:
  T payload: [TDATA, TSTRB, TKEEP, TLAST, TID, TDEST, TUSER]
  T control fields: [TSTRB, TKEEP, TLAST, TID, TDEST]
values:
  'TDATA {valid/data} {byte lanes/bytes} | {valid/data} {byte lanes/bytes} of TDATA': TDATA & data_bits
  kept lanes | kept byte lanes: TKEEP
wires:
  data_bits: { width: DATA_WIDTH, lanes: TKEEP & TSTRB }
  route: { width: ID_WIDTH + DEST_WIDTH, is: '{TID, TDEST}' }
channels:
  # A packet is under way from its latest beat without TLAST to its last one.
  middle: { called: packet | stream, valid: TVALID && !TLAST, ready: TREADY, key: route, fields: [TDATA, TKEEP] }
  final:
    { called: last beat | last transfer, valid: TVALID && TLAST, ready: TREADY, key: route, fields: [TDATA, TKEEP] }
transactions:
  packet: { request: middle, response: final, latest: true, capacity: 32 }
rules: |
  id,text
  T_DATA_KNOWN,The data bytes of TDATA are never X while TVALID is high.
  T_NULL_BYTES,"While TVALID is high, TSTRB is a subset of TKEEP."
  PACKETS_FINISH,Every packet must be finished by the end of the run.
