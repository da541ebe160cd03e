conditions:
  read stall: VALID && !READY
  transfer: { when: SEL, last: EN && READY }
encodings:
  SLVERR: 2'b10
groups:
  payload signals: [DATA, KEEP]
