conditions:
  lone write: push && !pop && !flush
  lone read: pop && !push && !flush
  # A batch starts with a push into the empty FIFO.
  first delivery of a batch: leader_popped
values:
  number of stored words: stored
  leading word: leader
state:
  stored: { width: 8, next: "flush ? 8'd0 : stored + push - pop" }
  leader: { width: 8, next: 'push && empty ? wdata : leader' }
  leader_stored: { set: push && empty, clear: pop || flush }
  leader_popped: { width: 1, next: leader_stored && pop }
