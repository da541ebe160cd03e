# Rules about one cycle, and about parameters. waveforms.test.ts describes the columns.
first-cycle-after-reset:
  CS_N is deasserted in the first cycle after reset ends:
    obeys: { RST_N: 0011011, CS_N: 0010010 }
    breaks: { RST_N: 0011011, CS_N: 1101101 }
    at: [2, 5]
known-always:
  DATA must never be X:
    obeys: { DATA: x 0 255 }
    breaks: { DATA: 0 x 7 0000000x z }
    at: [1, 3, 4]
known-during-phase:
  ADDR must not be X during a transfer:
    obeys: { SEL: 001110, EN: 000110, READY: 000010, ADDR: x x 5 5 5 x }
    breaks: { SEL: 001110, EN: 000110, READY: 000010, ADDR: 0 0 x 5 x 0 }
    at: [2, 4]
  DATA must not be X during a read stall:
    obeys: { VALID: 001110, READY: 000011, DATA: x x 1 1 x x }
    breaks: { VALID: 001110, READY: 000011, DATA: 0 0 x 0x000000 1 0 }
    at: [2, 3]
known-out-of-reset:
  VALID must not be X when not in reset:
    obeys: { RST_N: 001101, VALID: xx01x0 }
    breaks: { RST_N: 001101, VALID: 00xz00 }
    at: [2, 3]
  MODE must not be X except during reset:
    obeys: { RST_N: 001101, MODE: x x 0 3 x 1 }
    breaks: { RST_N: 001101, MODE: 0 0 1x 3 0 x }
    at: [2, 5]
known-when-level:
  DATA must not be X when OE_N is asserted:
    obeys: { OE_N: 11001, DATA: x z 0 255 x }
    breaks: { OE_N: 11001, DATA: 0 0 0000x000 z 0 }
    at: [2, 3]
known-when-two-levels:
  ADDR must not be X when CS_N is asserted and BUSY is LOW:
    obeys: { CS_N: 11100, BUSY: 00110, ADDR: 0 x x x 9 }
    breaks: { CS_N: 11100, BUSY: 00110, ADDR: 0 0 0 0 x }
    at: [4]
level-at-value:
  IRQ_N is asserted when COUNT is 7:
    obeys: { COUNT: 0 6 7 0 3, IRQ_N: 11010 }
    breaks: { COUNT: 0 6 7 7 0, IRQ_N: 11100 }
    at: [2]
level-during-reset:
  OE_N is deasserted during reset:
    obeys: { RST_N: 001101, OE_N: 110010 }
    breaks: { RST_N: 001101, OE_N: 101101 }
    at: [1, 4]
level-exactly-at-value:
  ERR is HIGH if and only if MODE is SLVERR:
    obeys: { MODE: 0 0 1 2 3, ERR: 00010 }
    breaks: { MODE: 0 0 1 2 3, ERR: 00001 }
    at: [3, 4]
level-exactly-when:
  BUSY is asserted if and only if RDY_N is deasserted:
    obeys: { BUSY: 00110, RDY_N: 00110 }
    breaks: { BUSY: 00110, RDY_N: 00011 }
    at: [2, 4]
level-forbidden-during-reset:
  VALID must not be HIGH during reset:
    obeys: { RST_N: 001101, VALID: 001101 }
    breaks: { RST_N: 001101, VALID: 010010 }
    at: [1, 4]
level-forbidden-when-level:
  OE_N must not be asserted when BUSY is HIGH:
    obeys: { BUSY: 00010, OE_N: 11010 }
    breaks: { BUSY: 00110, OE_N: 11100 }
    at: [3]
level-forbidden-when-two-levels:
  ACK must not be LOW when CS_N is asserted and EN is HIGH:
    obeys: { CS_N: 11100, EN: 00101, ACK: 00001 }
    breaks: { CS_N: 11100, EN: 00101, ACK: 11110 }
    at: [4]
level-only-if:
  OE_N is asserted only if SEL is HIGH:
    obeys: { OE_N: 11101, SEL: 00110 }
    breaks: { OE_N: 11001, SEL: 01100 }
    at: [3]
level-only-with:
  ACK must not be HIGH unless CS_N is asserted:
    obeys: { ACK: 00010, CS_N: 11001 }
    breaks: { ACK: 00110, CS_N: 10011 }
    at: [3]
level-unless:
  READY is HIGH unless IRQ_N is asserted:
    obeys: { READY: 01011, IRQ_N: 11001 }
    breaks: { READY: 01001, IRQ_N: 11011 }
    at: [3]
level-when-level:
  CS_N is asserted when EN is asserted:
    obeys: { EN: 00010, CS_N: 11001 }
    breaks: { EN: 00110, CS_N: 11100 }
    at: [2]
level-when-two-levels:
  ERR is LOW when SEL is HIGH and RDY_N is deasserted:
    obeys: { SEL: 00011, RDY_N: 00101, ERR: 01110 }
    breaks: { SEL: 00011, RDY_N: 00101, ERR: 00001 }
    at: [4]
mutually-exclusive:
  REQ and IRQ_N are mutually exclusive:
    obeys: { REQ: 00100, IRQ_N: 11101 }
    breaks: { REQ: 01100, IRQ_N: 11001 }
    at: [2]
never-together:
  CS_N and OE_N must never be LOW at the same time:
    obeys: { CS_N: 11011, OE_N: 11101 }
    breaks: { CS_N: 10011, OE_N: 11001 }
    at: [2]
  SEL and OE_N must never be asserted at the same time:
    obeys: { SEL: 00100, OE_N: 11101 }
    breaks: { SEL: 01100, OE_N: 11001 }
    at: [2]
one-hot-when-level:
  GRANT must be one-hot when CS_N is asserted:
    obeys: { CS_N: 110001, GRANT: 0 0 1 4 8 3 }
    breaks: { CS_N: 110001, GRANT: 0 0 0 2 9 0 }
    at: [2, 4]
parameter-in-range:
  DEPTH must be between 2 and 16 inclusive: { parameter: DEPTH, good: [2, 9, 16], bad: [1, 17] }
  BUS_WIDTH must be between 8 bits and 64 bits inclusive: { parameter: BUS_WIDTH, good: [8, 64], bad: [7, 65] }
parameter-one-of:
  BUS_WIDTH must be 8, 16 or 32: { parameter: BUS_WIDTH, good: [8, 16, 32], bad: [0, 24, 64] }
value-after-reset:
  COUNT is 5 in the first cycle after reset ends:
    obeys: { RST_N: 0011011, COUNT: 0 0 5 6 0 5 4 }
    breaks: { RST_N: 0011011, COUNT: 5 5 4 5 5 6 5 }
    at: [2, 5]
value-bounded:
  LEN must be less than 12:
    obeys: { LEN: 15 0 11 }
    breaks: { LEN: 0 11 12 15 }
    at: [2, 3]
  LEN must be at most LIMIT:
    obeys: { LEN: 0 7 15 0, LIMIT: 0 7 15 8 }
    breaks: { LEN: 0 7 8 1, LIMIT: 0 7 7 0 }
    at: [2, 3]
  DEPTH must be at least 2: { parameter: DEPTH, good: [2, 3], bad: [1, 0] }
value-compared:
  LEN must be greater than 3 when CS_N is asserted:
    obeys: { CS_N: 11001, LEN: 0 3 4 15 0 }
    breaks: { CS_N: 10001, LEN: 0 4 3 0 4 }
    at: [2, 3]
  COUNT must be less than or equal to LIMIT when VALID is HIGH:
    obeys: { VALID: 00111, COUNT: 0 7 5 7 0, LIMIT: 0 0 5 8 0 }
    breaks: { VALID: 00111, COUNT: 0 0 5 6 0, LIMIT: 0 0 5 5 0 }
    at: [3]
value-during-reset:
  DATA is 8'hA5 during reset:
    obeys: { RST_N: 001101, DATA: 165 165 0 1 165 0 }
    breaks: { RST_N: 001101, DATA: 165 164 165 165 37 165 }
    at: [1, 4]
value-forbidden-always:
  MODE must never be 2'b11:
    obeys: { MODE: 3 0 1 2 }
    breaks: { MODE: 0 2 3 1 }
    at: [2]
value-forbidden-when-two-levels:
  LEN must not be 0 when VALID is HIGH and RDY_N is asserted:
    obeys: { VALID: 000111, RDY_N: 110100, LEN: 0 0 0 0 1 8 }
    breaks: { VALID: 000111, RDY_N: 110100, LEN: 1 1 1 1 0 8 }
    at: [4]
value-forbidden:
  MODE must not be SLVERR when ERR is LOW:
    obeys: { ERR: 010001, MODE: 0 2 0 1 3 2 }
    breaks: { ERR: 010001, MODE: 0 2 2 1 3 2 }
    at: [2]
value-multiple:
  ADDR must be a multiple of 4 when CS_N is asserted:
    obeys: { CS_N: 110001, ADDR: 0 3 0 4 4092 1 }
    breaks: { CS_N: 110001, ADDR: 0 0 2 8 4095 0 }
    at: [2, 4]
  LEN must be a multiple of 3 when VALID is HIGH:
    obeys: { VALID: 001110, LEN: 0 1 0 3 15 4 }
    breaks: { VALID: 001110, LEN: 0 0 4 6 8 0 }
    at: [2, 4]
value-not-beyond:
  DATA must not be greater than 200:
    obeys: { DATA: 255 0 200 }
    breaks: { DATA: 0 200 201 255 }
    at: [2, 3]
  LIMIT must not be less than COUNT:
    obeys: { LIMIT: 0 7 8 0, COUNT: 0 7 7 0 }
    breaks: { LIMIT: 0 7 6 0, COUNT: 0 7 7 1 }
    at: [2, 3]
  DEPTH must not be greater than 256: { parameter: DEPTH, good: [255, 256], bad: [257] }
value-one-of:
  LEN must be 1, 3 or 7 when SEL is asserted:
    obeys: { SEL: 001110, LEN: 0 2 1 3 7 0 }
    breaks: { SEL: 011110, LEN: 0 0 2 3 15 1 }
    at: [1, 2, 4]
value-required:
  KEEP must be 2'b01 when OE_N is deasserted:
    obeys: { OE_N: 00110, KEEP: 0 3 1 1 0 }
    breaks: { OE_N: 01110, KEEP: 0 3 1 0 1 }
    at: [1, 3]
value-when-two-levels:
  GRANT must be 0 when REQ is LOW and CS_N is deasserted:
    obeys: { REQ: 01100, CS_N: 00101, GRANT: 0 1 2 4 0 }
    breaks: { REQ: 01100, CS_N: 00101, GRANT: 0 0 0 0 8 }
    at: [4]
