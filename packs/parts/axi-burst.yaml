# The bursts of one direction: <A> is its address channel, <D> its data channel, and <way> is write or read.
signals: |
  name,kind,width,active,direction,value
  <A>ID,signal,ID_WIDTH,,input,
  <A>LEN,signal,<length>,,input,
  <A>SIZE,signal,3,,input,
  <A>BURST,signal,2,,input,
  <A>LOCK,signal,<lock>,,input,
  <A>CACHE,signal,4,,input,
  <A>USER,signal,<A>USER_WIDTH,,input,
  <A>USER_WIDTH,parameter,,,,1
channels:
  <A>:
    key: <A>ID
    fields: [<A>LEN, <A>SIZE, <A>BURST, <A>LOCK, <A>CACHE, <A>USER]
    has:
      ID | transaction ID: <A>ID
      length | burst length | beats | transfers | number of beats | number of transfers: <A>LEN + 1
      size | transfer size | burst size | beat size | size of each transfer | size of each beat: 1 << <A>SIZE
      'number of bytes | {total/} number of bytes {/to be transferred/that can be transferred/transferred} {/in the transaction/in the burst} | bytes | byte count': (16'(<A>LEN) + 16'd1) << <A>SIZE
      burst type | type: <A>BURST
      '{/burst type/burst type of/type} FIXED | fixed burst type': <A>BURST == FIXED
      '{/burst type/burst type of/type} INCR | incrementing': <A>BURST == INCR
      '{/burst type/burst type of/type} WRAP | wrapping': <A>BURST == WRAP
      exclusive: <A>LOCK == 1
      normal | non-exclusive: <A>LOCK != 1
      'aligned {/start} address': (<A>ADDR & ((1 << <A>SIZE) - 1)) == 0
      'unaligned {/start} address': (<A>ADDR & ((1 << <A>SIZE) - 1)) != 0
      narrow: (1 << <A>SIZE) < DATA_WIDTH / 8
      '{cross/crossing} a <n> {KB/KiB/Kbyte/kilobyte} {/address} {boundary/boundaries}': <A>BURST == INCR && (<A>ADDR >> <A>SIZE << <A>SIZE) % (<n> * 1024) + ((32'(<A>LEN) + 1) << <A>SIZE) > <n> * 1024
  <D>:
    last: <D>LAST
    fields: [<D>USER]
    has:
      beat number: <D>_beat
      '{last/final} {/<way>} {/data} {beat/transfer/item} {/of a burst/in a burst/of a <way>/of a <way> burst}': <D>_beat == <D>_<A>LEN
      beat address: <D>_address
      '{correct/active/valid/addressed/right} {/byte} lanes': <D>_lanes
  <A>_exclusive:
    called: exclusive <way> | exclusive <way> access | exclusive <way> transaction | exclusive <way> burst
    valid: <A>VALID && <A>LOCK == 1
    ready: <A>READY
    key: <A>ID
    fields: [<A>ADDR, <A>LEN, <A>SIZE, <A>BURST, <A>CACHE, <A>PROT]
    has:
      address | start address: <A>ADDR
      length | burst length | beats | transfers: <A>LEN + 1
      size | transfer size | burst size: 1 << <A>SIZE
      burst type: <A>BURST
      '{total/} number of bytes {/in the transaction/in the burst} | bytes': (16'(<A>LEN) + 16'd1) << <A>SIZE
transactions:
  <way>: { length: <A>LEN + 1 }
wires:
  <D>_wrap: { width: 16, is: "((16'(<D>_<A>LEN) + 16'd1) << <D>_<A>SIZE) - 16'd1" }
  <D>_onward: { width: ADDR_WIDTH, is: ((<D>_<A>ADDR >> <D>_<A>SIZE) + <D>_beat) << <D>_<A>SIZE }
  <D>_address:
    width: ADDR_WIDTH
    is: '<D>_<A>BURST == FIXED || <D>_beat == 0 ? <D>_<A>ADDR : <D>_<A>BURST == WRAP ? (<D>_<A>ADDR & ~<D>_wrap) | (<D>_onward & <D>_wrap) : <D>_onward'
  <D>_first_lane: { width: 9, is: <D>_address & (DATA_WIDTH / 8 - 1) }
  <D>_end_lane: { width: 9, is: "((<D>_first_lane >> <D>_<A>SIZE) + 9'd1) << <D>_<A>SIZE" }
  <D>_lanes:
    { width: DATA_WIDTH/8, is: "({DATA_WIDTH/8{1'b1}} << <D>_first_lane) & ~({DATA_WIDTH/8{1'b1}} << <D>_end_lane)" }
rules: |
  id,text
  <A>_PAGE,A <way> burst never crosses a 4KB boundary.
  <A>_WRAP_BEATS,"A wrapping <way> burst has 2, 4, 8 or 16 beats."
  <A>_WRAP_START,A wrapping <way> burst must have an aligned start address.
  <A>_BEAT_SIZE,The size of a <way> burst is at most the data bus width.
  <A>_TYPE,<A>BURST is never 3 while <A>VALID is high.
  <A>_CACHE,"If <A>VALID is high and <A>CACHE[1] is low, <A>CACHE[3:2] is zero."
  <A>_EXCLUSIVE_BYTES,"An exclusive <way> has 1, 2, 4, 8, 16, 32, 64 or 128 bytes."
  <A>_EXCLUSIVE_START,The address of an exclusive <way> is a multiple of the number of bytes.
  <D>_BEATS,The number of <way> beats equals the length of the <way> request.
