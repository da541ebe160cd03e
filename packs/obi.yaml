title: OpenHW Open Bus Interface
signals: |
  name,kind,width,active,direction,value
  ADDR_WIDTH,parameter,,,,32
  DATA_WIDTH,parameter,,,,32
  BE_FULL,parameter,,,,0
  AID_WIDTH,parameter,,,,1
  clk,clock,1,,input,
  reset_n,reset,1,low,input,
  req,signal,1,,input,
  gnt,signal,1,,output,
  addr,signal,ADDR_WIDTH,,input,
  we,signal,1,,input,
  be,signal,DATA_WIDTH/8,,input,
  wdata,signal,DATA_WIDTH,,input,
  aid,signal,AID_WIDTH,,input,
  atop,signal,6,,input,
  prot,signal,3,,input,
  memtype,signal,2,,input,
  dbg,signal,1,,input,
  rvalid,signal,1,,output,
  rready,signal,1,,input,
  rdata,signal,DATA_WIDTH,,output,
  err,signal,1,,output,
  rid,signal,AID_WIDTH,,output,
  exokay,signal,1,,output,
conditions:
  'address phase {/of a transaction}': { when: req, last: gnt }
  'response phase {/of a transaction}': { when: rvalid, last: rready }
groups:
  'address phase signals {/that are not undefined}': [addr, we, be, written, aid, atop, prot, memtype, dbg]
  'response phase signals {/that are not undefined}': [returned, err, rid, exokay]
wires:
  # The data lines mean nothing in a transfer of the other direction.
  written: { width: DATA_WIDTH, is: 'we ? wdata : 0' }
  returned: { width: DATA_WIDTH, is: 'R_matched && !transfer_lost && (!R_we || R_atop[5]) ? rdata : 0' }
channels:
  A:
    called: address phase transfer | request
    valid: req
    ready: gnt
    key: aid
    fields: [addr, we, be, wdata, atop]
    has:
      address | address addr: addr
      ID: aid
      atomic | atomic memory: atop[5] == 1
      'LR | LR.W | LR.D | load reserved': atop == 6'h22
      'SC | SC.W | SC.D | store conditional': atop == 6'h23
      exclusive: atop[5] && atop[4:1] == 1
      non-exclusive: '!(atop[5] && atop[4:1] == 1)'
      write: we == 1
      read: we == 0
      natural size | naturally: '$onehot($countones(be)) ? $countones(be) : 1'
  R:
    called: response phase transfer | response phase transfer for a transaction | response
    valid: rvalid
    ready: rready
    fields: [rdata, err, rid, exokay]
    has:
      ID: rid
      'in order | in the same order as {/their/its} {/corresponding} {address phase transfers/requests}': rid == R_aid
transactions:
  transfer: { called: transaction | OBI transaction, request: A, response: R, capacity: 32 }
rules: |
  id,text
  REQ_RESET,req is low during reset.
  RVALID_RESET,rvalid is low during reset.
  REQ_HOLD,"Once req is high, it stays high until gnt is high."
  RVALID_HOLD,"Once rvalid is high, it stays high until rready is high."
  REQUEST_STEADY,The address phase signals do not change during the address phase.
  RESPONSE_STEADY,The response phase signals do not change during the response phase.
  HANDSHAKES_KNOWN,req and rvalid are never X.
  BYTES,"While req is high and BE_FULL is 0, be is non-zero and contiguous."
  RESPONSE_AFTER_REQUEST,A response must not precede its request.
  RESPONSE_ID,A response has the same ID as its request.
  RESPONSE_EXOKAY,exokay must be low for a non-exclusive response.
  TRANSACTIONS_FINISH,Every request must be answered by the end of the run.
