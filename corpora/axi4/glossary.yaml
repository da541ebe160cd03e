conditions:
  read is outstanding: reads_open != 0
  write address is outstanding: addresses_open != 0
  write data is outstanding: data_open != 0
  write is fully received: addresses_open != 0 && data_open != 0
  response to an unmapped write: BVALID && write_unmapped
  response to a mapped write: BVALID && !write_unmapped
  response to an unmapped read: RVALID && read_unmapped
  response to an identity read: RVALID && read_identity
  opening beat of a packet: TVALID && beats_sent == 0
  continuation beat: TVALID && beats_sent != 0
values:
  number of outstanding reads: reads_open
  beat number: beats_sent + 1
  packet identifier: last_id
  packet destination: last_dest
groups:
  sideband signals: [TID, TDEST, TUSER]
state:
  reads_open: { width: 4, up: ARVALID && ARREADY, down: RVALID && RREADY }
  addresses_open: { width: 4, up: AWVALID && AWREADY, down: BVALID && BREADY }
  data_open: { width: 4, up: WVALID && WREADY, down: BVALID && BREADY }
  # The block takes one read and one write at a time, so the last address is the one being answered.
  # It has four registers, and the first holds DEVICE_ID.
  write_unmapped: { width: 1, next: 'AWVALID && AWREADY ? AWADDR >= 16 : write_unmapped' }
  read_unmapped: { width: 1, next: 'ARVALID && ARREADY ? ARADDR >= 16 : read_unmapped' }
  read_identity: { width: 1, next: 'ARVALID && ARREADY ? ARADDR < 4 : read_identity' }
  beats_sent: { width: 4, next: 'TVALID && TREADY ? (TLAST ? 0 : beats_sent + 1) : beats_sent' }
  last_id: { width: 4, next: 'TVALID && TREADY ? TID : last_id' }
  last_dest: { width: 4, next: 'TVALID && TREADY ? TDEST : last_dest' }
