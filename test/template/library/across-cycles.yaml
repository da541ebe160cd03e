# Rules that span cycles. waveforms.test.ts describes the columns.
change-only-when:
  CS_N may change from HIGH to LOW only when READY is HIGH:
    obeys: { CS_N: 1110011, READY: 0010000 }
    breaks: { CS_N: 1110011, READY: 0101000 }
    at: [3]
  OE_N may change from LOW to HIGH only when BUSY is LOW:
    obeys: { OE_N: 0001100, BUSY: 1101111 }
    breaks: { OE_N: 0001100, BUSY: 1010111 }
    at: [3]
fall-only-when:
  REQ may fall only when RDY_N is asserted:
    obeys: { REQ: 001100, RDY_N: 111011 }
    breaks: { REQ: 001100, RDY_N: 110101 }
    at: [4]
group-stable-during-wait:
  The payload signals stay stable while VALID is HIGH and READY is LOW:
    obeys: { VALID: 0011110, READY: 0000110, DATA: 0 1 5 5 5 6 7, KEEP: 0 1 3 3 3 2 0 }
    breaks: { VALID: 0011110, READY: 0000110, DATA: 0 1 5 4 4 6 7, KEEP: 0 1 3 3 1 2 0 }
    at: [3, 4]
held-for-cycles:
  After REQ is HIGH, CS_N stays asserted for 3 cycles:
    obeys: { REQ: 010000, CS_N: 110001 }
    breaks: { REQ: 0100010000, CS_N: 1100111000 }
    at: [4, 6]
held-until:
  Once VALID is asserted, it stays asserted until RDY_N is asserted:
    obeys: { VALID: 0111010, RDY_N: 1110101 }
    breaks: { VALID: 0110010, RDY_N: 1110111 }
    at: [3, 6]
  CS_N must stay LOW until ACK is HIGH:
    obeys: { CS_N: 1000101, ACK: 0001010 }
    breaks: { CS_N: 1001101, ACK: 0001000 }
    at: [3, 6]
increment-next-cycle:
  If EN is HIGH, COUNT increments by 2 in the next cycle:
    obeys: { EN: 011100, COUNT: 0 3 5 7 1 6 }
    breaks: { EN: 011100, COUNT: 0 3 4 6 6 0 }
    at: [2, 4]
level-cycles-earlier:
  If ACK is HIGH, CS_N must have been asserted 2 cycles earlier:
    obeys: { ACK: 0000100, CS_N: 1101110 }
    breaks: { ACK: 0000100, CS_N: 1010011 }
    at: [4]
level-not-longer-than:
  BUSY must not be HIGH for more than 3 cycles:
    obeys: { BUSY: 011101110 }
    breaks: { BUSY: 0111110 }
    at: [4, 5]
  IRQ_N must not be asserted for more than 2 consecutive cycles:
    obeys: { IRQ_N: 1001001111 }
    breaks: { IRQ_N: 10010001 }
    at: [6]
level-previous-cycle:
  If OE_N is asserted, BUSY must have been LOW in the previous cycle:
    obeys: { OE_N: 111011, BUSY: 110101 }
    breaks: { OE_N: 111011, BUSY: 001000 }
    at: [3]
not-deasserted-until:
  The requester must not deassert CS_N until ACK is HIGH:
    obeys: { CS_N: 1000101, ACK: 0001010 }
    breaks: { CS_N: 1001101, ACK: 0001000 }
    at: [3, 6]
  REQ must not be deasserted until RDY_N is LOW:
    obeys: { REQ: 0111010, RDY_N: 1110101 }
    breaks: { REQ: 0110010, RDY_N: 1110111 }
    at: [3, 6]
response-eventually:
  If REQ is HIGH, RDY_N must eventually be asserted:
    obeys: { REQ: 0100000001, RDY_N: 1111111010 }
    breaks: { REQ: 0100100000, RDY_N: 1110111111 }
    at: end
response-in-window:
  If REQ is HIGH, ACK is HIGH within 2 to 4 cycles:
    obeys: { REQ: 010000100000, ACK: 000001001000 }
    breaks: { REQ: 01000000, ACK: 01100010 }
    at: [5]
  If CS_N is asserted, BUSY is LOW between 1 and 3 cycles later:
    obeys: { CS_N: 1011101111, BUSY: 1111010111 }
    breaks: { CS_N: 1011111, BUSY: 1011101 }
    at: [4]
response-later:
  If REQ is HIGH, RDY_N is asserted 2 cycles later:
    obeys: { REQ: 011000, RDY_N: 111001 }
    breaks: { REQ: 010000, RDY_N: 100100 }
    at: [3]
  BUSY is LOW 3 cycles after ACK is HIGH:
    obeys: { ACK: 010000, BUSY: 111101 }
    breaks: { ACK: 010000, BUSY: 000010 }
    at: [4]
  VALID is asserted exactly 4 cycles after OE_N is asserted:
    obeys: { OE_N: 1011111, VALID: 0000010 }
    breaks: { OE_N: 1011111, VALID: 0000001 }
    at: [5]
response-next-cycle:
  If CS_N is asserted, BUSY is HIGH in the next cycle:
    obeys: { CS_N: 100111, BUSY: 001101 }
    breaks: { CS_N: 100111, BUSY: 011010 }
    at: [3]
  OE_N is deasserted in the cycle after EN is LOW:
    obeys: { EN: 10111, OE_N: 00101 }
    breaks: { EN: 10111, OE_N: 11011 }
    at: [2]
response-within-next:
  If REQ is HIGH, RDY_N is asserted within the next 3 cycles:
    obeys: { REQ: 0100010000, RDY_N: 1111010111 }
    breaks: { REQ: 0100000, RDY_N: 1011101 }
    at: [4]
response-within:
  ACK is HIGH within 3 cycles of CS_N being asserted:
    obeys: { CS_N: 1011101111, ACK: 0000110000 }
    breaks: { CS_N: 1011111, ACK: 1000010 }
    at: [4]
  If ERR is HIGH, IRQ_N is asserted within 2 cycles:
    obeys: { ERR: 01000100, IRQ_N: 11101011 }
    breaks: { ERR: 011000, IRQ_N: 111101 }
    at: [3]
rise-only-when:
  CS_N may rise only when BUSY is LOW:
    obeys: { CS_N: 0001100, BUSY: 1101111 }
    breaks: { CS_N: 0001100, BUSY: 1010111 }
    at: [3]
single-cycle-pulse:
  ACK is a single-cycle pulse:
    obeys: { ACK: 0101000 }
    breaks: { ACK: 0101100 }
    at: [4]
  IRQ_N is a single-cycle pulse:
    obeys: { IRQ_N: 1010111 }
    breaks: { IRQ_N: 1010011 }
    at: [4]
stable-during-phase:
  ADDR stays stable during a transfer:
    obeys: { SEL: 0111110, EN: 0011010, READY: 0001010, ADDR: 0 5 5 5 9 9 2 }
    breaks: { SEL: 0111110, EN: 0011010, READY: 0001010, ADDR: 0 5 5 6 9 8 2 }
    at: [3, 5]
stable-during-selected-wait:
  DATA stays stable while CS_N is asserted and EN is HIGH and READY is LOW:
    obeys: { CS_N: 1100001, EN: 0101110, READY: 0000010, DATA: 0 1 2 3 3 3 4 }
    breaks: { CS_N: 1100001, EN: 0101110, READY: 0000010, DATA: 0 1 2 3 3 4 4 }
    at: [5]
stable-during-wait:
  ADDR stays stable while VALID is asserted and RDY_N is deasserted:
    obeys: { VALID: 0011110, RDY_N: 1111001, ADDR: 0 1 5 5 5 6 7 }
    breaks: { VALID: 0011110, RDY_N: 1111001, ADDR: 0 1 5 5 2053 6 7 }
    at: [4]
stable-for-parameter:
  KEEP stays stable when HAS_KEEP is 0:
    obeys: { KEEP: 3 3 3 3 }
    breaks: { KEEP: 3 3 1 1 3 }
    at: [2, 4]
    exempt: { HAS_KEEP: 1 1 1 1 1, KEEP: 3 3 1 1 3 }
stable-next-cycle:
  If BUSY is HIGH, MODE is stable in the next cycle:
    obeys: { BUSY: 001100, MODE: 0 1 2 2 2 3 }
    breaks: { BUSY: 001100, MODE: 0 1 2 2 3 3 }
    at: [4]
stable-while-level:
  ADDR stays stable while CS_N is asserted:
    obeys: { CS_N: 1100011, ADDR: 0 1 5 5 5 6 7 }
    breaks: { CS_N: 1100011, ADDR: 0 1 5 4 5 5 7 }
    at: [3, 4]
two-levels-next-cycle:
  If SEL is HIGH and EN is LOW, OE_N is asserted in the next cycle:
    obeys: { SEL: 000110, EN: 001100, OE_N: 111110 }
    breaks: { SEL: 0001100, EN: 0011000, OE_N: 0000010 }
    at: [5]
