title: TileLink Uncached Lightweight
signals: |
  name,kind,width,active,direction,value
  ADDR_WIDTH,parameter,,,,32
  DATA_WIDTH,parameter,,,,32
  SOURCE_WIDTH,parameter,,,,8
  SIZE_WIDTH,parameter,,,,2
  clk,clock,1,,input,
  rst_n,reset,1,low,input,
  a_valid,signal,1,,input,
  a_ready,signal,1,,output,
  a_opcode,signal,3,,input,
  a_param,signal,3,,input,
  a_size,signal,SIZE_WIDTH,,input,
  a_source,signal,SOURCE_WIDTH,,input,
  a_address,signal,ADDR_WIDTH,,input,
  a_mask,signal,DATA_WIDTH/8,,input,
  a_data,signal,DATA_WIDTH,,input,
  d_valid,signal,1,,output,
  d_ready,signal,1,,input,
  d_opcode,signal,3,,output,
  d_param,signal,3,,output,
  d_size,signal,SIZE_WIDTH,,output,
  d_source,signal,SOURCE_WIDTH,,output,
  d_data,signal,DATA_WIDTH,,output,
  d_error,signal,1,,output,
encodings: { PutFullData: "3'd0", PutPartialData: "3'd1", Get: "3'd4", AccessAck: "3'd0", AccessAckData: "3'd1" }
groups:
  request control fields: [a_opcode, a_param, a_size, a_source, a_address, a_mask]
  response control fields: [d_opcode, d_param, d_size, d_source, d_error]
wires:
  masked_bits: { width: DATA_WIDTH, lanes: a_mask }
  addressed_lanes:
    width: DATA_WIDTH/8
    is: "~({DATA_WIDTH/8{1'b1}} << (1 << a_size)) << (a_address & (DATA_WIDTH / 8 - 1))"
channels:
  A:
    called: request
    valid: a_valid
    ready: a_ready
    key: a_source
    fields: [a_opcode, a_param, a_size, a_address, a_mask, a_data]
    has:
      '{/opcode} Get | read': a_opcode == Get
      '{/opcode} PutFullData | full write': a_opcode == PutFullData
      '{/opcode} PutPartialData | partial write': a_opcode == PutPartialData
      write | Put: a_opcode == PutFullData || a_opcode == PutPartialData
      address: a_address
      size: 1 << a_size
      source ID | source: a_source
      aligned address: (a_address & ((1 << a_size) - 1)) == 0
      '{addressed/active} {/byte} lanes': addressed_lanes
      '{enabled/masked} bytes of a_data': a_data & masked_bits
      '{pending/outstanding} requests {per/per each/for each/with the same} source {/ID}': 'A_go ? A_alike + 1 : 0'
  D:
    called: response
    valid: d_valid
    ready: d_ready
    key: d_source
    fields: [d_opcode, d_param, d_size, d_data, d_error]
    has:
      AccessAck: d_opcode == AccessAck
      AccessAckData: d_opcode == AccessAckData
      size: 1 << d_size
transactions:
  access: { called: transaction | access, request: A, response: D, sameCycle: true, capacity: 64 }
rules: |
  id,text
  HANDSHAKES_KNOWN,"a_valid, a_ready, d_valid and d_ready are never X."
  REQUEST_KNOWN,The request control fields are never X while a_valid is high.
  RESPONSE_KNOWN,The response control fields are never X while d_valid is high.
  REQUEST_KIND,"While a_valid is high, a_opcode is 0, 1 or 4."
  REQUEST_PARAM,a_param is 0 while a_valid is high.
  RESPONSE_PARAM,d_param is 0 while d_valid is high.
  ALIGNED,A request has an aligned address.
  MASK_LANES,a_mask may be high only for the addressed lanes.
  MASK_FULL,"For a PutFullData, a_mask equals the addressed lanes."
  WRITE_DATA_KNOWN,The enabled bytes of a_data are never X for a write.
  SOURCE_FREE,A host may have at most 1 outstanding request per source.
  RESPONSE_AFTER_REQUEST,A response must not precede its request.
  RESPONSE_KIND,"If its request is a Get, a response is an AccessAckData; otherwise a response is an AccessAck."
  RESPONSE_SIZE,A response has the same size as its request.
  REQUESTS_FINISH,Every request must be answered by the end of the run.
