title: AMBA AXI3
include:
  - { file: parts/axi-full.yaml, length: 4, lock: 2 }
  - { file: parts/axi-lock.yaml, A: AW, way: write }
  - { file: parts/axi-lock.yaml, A: AR, way: read }
signals: |
  name,kind,width,active,direction,value
  WDEPTH,parameter,,,,1
  WID,signal,ID_WIDTH,,input,
channels:
  W:
    key: WID
    has: { ID: WID }
values:
  write data bursts | interleaved write bursts: 'WVALID && !write_lost ? W_under_way : 0'
conditions:
  write data in request order: W_in_order && AW_in_order || write_lost
  locked transaction | locked access:
    when: AWVALID && AWLOCK == 2 || ARVALID && ARLOCK == 2
    open: locked && busy
  'unlocked transaction at the end of a locked sequence | unlocking {transaction/access}':
    when: locked && (AWVALID && AWLOCK != 2 || ARVALID && ARLOCK != 2)
    open: unlocking && busy
  'locked {/transaction/access} sequence | sequence of locked {transactions/accesses}':
    when: locked
    last: 1'b0
    has:
      ID: lock_id
      AWPROT | ARPROT | protection: lock_prot
      AWCACHE | ARCACHE | cache attributes: lock_cache
      '<n> {KB/KiB} {/address} {region/page}': lock_address / (<n> * 1024)
      transactions | number of transactions: lock_count + (AW_go || AR_go)
wires:
  busy: { width: 1, is: (write_outstanding != 0 && !write_lost) || (read_outstanding != 0 && !read_lost) }
  locks: { width: 1, is: (AW_go && AWLOCK == 2) || (AR_go && ARLOCK == 2) }
state:
  # From a locked request to the unlocked one that ends its sequence, and then until the next request.
  locked: { width: 1, next: 'AW_go || AR_go ? locks : locked' }
  unlocking: { width: 1, next: 'AW_go || AR_go ? locked && !locks : unlocking' }
  lock_count: { width: 16, next: 'AW_go || AR_go ? (locked ? lock_count + 1 : 1) : lock_count' }
  # Of the latest request.
  lock_id: { width: ID_WIDTH, next: 'AW_go ? AWID : AR_go ? ARID : lock_id' }
  lock_prot: { width: 3, next: 'AW_go ? AWPROT : AR_go ? ARPROT : lock_prot' }
  lock_cache: { width: 4, next: 'AW_go ? AWCACHE : AR_go ? ARCACHE : lock_cache' }
  lock_address: { width: ADDR_WIDTH, next: 'AW_go ? AWADDR : AR_go ? ARADDR : lock_address' }
rules: |
  id,text
  W_ORDER,There must always be write data in request order.
  W_DEPTH,A manager may interleave at most WDEPTH write data bursts.
  WID_STEADY,WID does not change while WVALID is high and WREADY is low.
  B_AFTER_REQUEST,A write response should not precede its write request.
  LOCK_ID,A locked sequence uses a single ID.
