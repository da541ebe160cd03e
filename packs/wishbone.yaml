title: Wishbone B4, classic and pipelined
# The names are those at the master's pins, and directions those of the slave.
signals: |
  name,kind,width,active,direction,value
  ADDR_WIDTH,parameter,,,,32
  DATA_WIDTH,parameter,,,,32
  PIPELINED,parameter,,,,0
  CLK_I,clock,1,,input,
  RST_I,reset,1,high,input,
  CYC_O,signal,1,,input,
  STB_O,signal,1,,input,
  WE_O,signal,1,,input,
  ADR_O,signal,ADDR_WIDTH,,input,
  DAT_O,signal,DATA_WIDTH,,input,
  SEL_O,signal,DATA_WIDTH/8,,input,
  DAT_I,signal,DATA_WIDTH,,output,
  ACK_I,signal,1,,output,
  ERR_I,signal,1,,output,
  RTY_I,signal,1,,output,
  STALL_I,signal,1,,output,
values:
  # The same wires at the slave's pins.
  CYC_I: CYC_O
  STB_I: STB_O
  WE_I: WE_O
  ADR_I: ADR_O
  SEL_I: SEL_O
  ACK_O: ACK_I
  ERR_O: ERR_I
  RTY_O: RTY_I
  STALL_O: STALL_I
conditions:
  '{standard/classic} mode': PIPELINED == 0
  pipelined mode: PIPELINED != 0
  bus cycle: CYC_O
  strobe phase: { when: CYC_O && STB_O, last: taken }
  write phase: { when: CYC_O && STB_O && WE_O, last: taken }
groups:
  qualified signals: [ADR_O, SEL_O, WE_O]
wires:
  terminated: { width: 1, is: ACK_I || ERR_I || RTY_I }
  taken: { width: 1, is: 'PIPELINED != 0 ? !STALL_I : terminated' }
channels:
  strobe:
    called: request
    valid: CYC_O && STB_O
    ready: taken
    fields: [ADR_O, WE_O, SEL_O, DAT_O]
  termination:
    called: response | acknowledgement
    valid: CYC_O && terminated
    fields: [DAT_I]
transactions:
  transfer: { request: strobe, response: termination, sameCycle: true, capacity: 32 }
rules: |
  id,text
  RESET,"If RST_I is high, CYC_O and STB_O are low in the next cycle."
  CONTROL_KNOWN,CYC_O and STB_O are never X.
  STROBE_IN_CYCLE,STB_O may be high only when CYC_O is high.
  ONE_TERMINATION,"At most one of ACK_I, ERR_I and RTY_I is high."
  TERMINATION_IN_CYCLE,"While CYC_O is low, ACK_I, ERR_I and RTY_I are low."
  REQUEST_KNOWN,The qualified signals are never X during a strobe phase.
  REQUEST_STEADY,The qualified signals do not change during a strobe phase.
  WRITE_DATA_STEADY,DAT_O does not change during a write phase.
  RESPONSE_AFTER_REQUEST,A response must not precede its request.
  REQUESTS_FINISH,Every request must be answered by the end of the run.
