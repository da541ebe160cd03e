# AXI3's locked accesses, on the address channel <A>.
channels:
  <A>:
    has:
      locked: <A>LOCK == 2
      unlocked: <A>LOCK != 2
      'first {in/of} a locked sequence | first locked': <A>LOCK == 2 && !locked
rules: |
  id,text
  <A>_LOCK_CODE,<A>LOCK is never 3 while <A>VALID is high.
  <A>_LOCK_BEGIN,The manager waits for all pending transactions to finish before sending a <way> request that is first of a locked sequence.
  <A>_LOCK_RELEASE,The manager waits for every locked access to finish before sending an unlocked <way> request.
  <A>_LOCK_AFTER,The manager waits for the unlocking access to finish before sending another <way> request.
