conditions:
  lone write: push && !pop && !flush
  lone read: pop && !push && !flush
  # A batch starts with a push into the empty FIFO.
  first delivery of a batch: leader_popped
values:
  number of stored words: stored
  leading word: leader
state:
  stored: { width: 16, next: 'flush ? 0 : stored + push - pop' }
  leader: { width: WIDTH, next: 'push && empty ? wdata : leader' }
  leader_stored: { set: push && empty, clear: pop || flush }
  leader_popped: { width: 1, next: leader_stored && pop }
