title: AMBA APB, up to APB5
# These have no strobes, so their rules would fail lanes that carry nothing.
excludes: [APB2, APB3]
signals: |
  name,kind,width,active,direction,value
  ADDR_WIDTH,parameter,,,,32
  DATA_WIDTH,parameter,,,,32
  PCLK,clock,1,,input,
  PRESETn,reset,1,low,input,
  PSEL,signal,1,,input,
  PENABLE,signal,1,,input,
  PADDR,signal,ADDR_WIDTH,,input,
  PWRITE,signal,1,,input,
  PSTRB,signal,DATA_WIDTH/8,,input,
  PPROT,signal,3,,input,
  PWDATA,signal,DATA_WIDTH,,input,
  PRDATA,signal,DATA_WIDTH,,output,
  PREADY,signal,1,,output,
  PSLVERR,signal,1,,output,
conditions:
  transfer | transaction | access: { when: PSEL, last: PENABLE && PREADY, open: under_way }
  'write | write {transfer/transaction/access}': { when: PSEL && PWRITE, last: PENABLE && PREADY }
  'read | read {transfer/transaction/access}': { when: PSEL && !PWRITE, last: PENABLE && PREADY }
  'setup {phase/cycle/state} {/of a transfer} | first cycle setup phase of a transfer': PSEL && !under_way
  'access {phase/state} {/of a transfer} | second and {consecutive/subsequent/later} cycles {/access phases} of a transfer':
    { when: PSEL && under_way, last: PREADY }
  wait state | wait cycle: PSEL && PENABLE && !PREADY
values:
  'bus width in bytes | DATA_WIDTH parameter value': DATA_WIDTH / 8
  'transfer size {/indicated by PSTRB/indicated by the PSTRB signal/indicated by the PSTRB signal value}': '$onehot($countones(PSTRB)) ? $countones(PSTRB) : 1'
  '{strobed/enabled/valid} {bytes/byte lanes} of PWDATA': PWDATA & strobed_bits
groups:
  request signals | control signals: [PADDR, PWRITE, PSTRB, PPROT]
wires:
  strobed_bits: { width: DATA_WIDTH, lanes: PSTRB }
state:
  under_way: { width: 1, next: PSEL && !(PENABLE && PREADY) }
channels:
  setup: { valid: PSEL && !under_way, fields: [PADDR, PWRITE, PWDATA, PSTRB, PPROT] }
  completion: { valid: PSEL && PENABLE && PREADY, fields: [PRDATA, PSLVERR] }
transactions:
  transfer: { request: setup, response: completion, capacity: 2 }
rules: |
  id,text
  SELECT_KNOWN,PSEL is never X.
  SELECT_HOLD,PSEL stays high throughout a transfer.
  SETUP,PENABLE is low in the setup phase.
  ACCESS,PENABLE is high in the access phase.
  REQUEST_STEADY,The request signals do not change during a transfer.
  REQUEST_KNOWN,The request signals are never X during a transfer.
  WRITE_DATA_STEADY,PWDATA does not change during a write.
  WRITE_DATA_KNOWN,The strobed bytes of PWDATA are never X during a write.
  READ_STROBES,PSTRB is zero during a read.
  READY_KNOWN,PREADY is never X in the access phase.
  ERROR_KNOWN,PSLVERR is never X in the last cycle of a transfer.
  TRANSFERS_FINISH,Every transfer must be finished by the end of the run.
