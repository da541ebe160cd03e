conditions:
  write burst | write transaction | write transfer:
    when: AWVALID
    has:
      burst type: AWBURST
      length: AWLEN + 1
      size: 8 << AWSIZE
      aligned address: AWADDR % (1 << AWSIZE) == 0
      cross a 4KB boundary: AWBURST == INCR && (AWADDR[11:0] >> AWSIZE) + AWLEN >= (4096 >> AWSIZE)
  read burst | read transaction | read transfer:
    when: ARVALID
    has:
      burst type: ARBURST
      length: ARLEN + 1
      size: 8 << ARSIZE
      aligned address: ARADDR % (1 << ARSIZE) == 0
      cross a 4KB boundary: ARBURST == INCR && (ARADDR[11:0] >> ARSIZE) + ARLEN >= (4096 >> ARSIZE)
  give a write response: BVALID
  after the last write data item is transferred: bursts_written != 0
  before the write address: addresses_given == 0
values:
  width of the data interface: DATA_WIDTH
  number of bytes that can be transferred in an exclusive burst: >-
    (AWVALID && AWLOCK == 1 ? (AWLEN + 1) << AWSIZE : 0) > (ARVALID && ARLOCK == 1 ? (ARLEN + 1) << ARSIZE : 0)
    ? (AWLEN + 1) << AWSIZE : (ARVALID && ARLOCK == 1 ? (ARLEN + 1) << ARSIZE : 0)
encodings:
  INCR: 2'b01
  WRAP: 2'b10
state:
  bursts_written: { width: 8, up: WVALID && WREADY && WLAST, down: BVALID && BREADY }
  addresses_given: { width: 8, up: AWVALID && AWREADY, down: BVALID && BREADY }
