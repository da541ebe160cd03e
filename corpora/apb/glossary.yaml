conditions:
  transfer: { when: PSEL, last: PENABLE && PREADY }
  write transfer: { when: PSEL && PWRITE, last: PENABLE && PREADY }
  closing cycle: PSEL && PENABLE && PREADY
  end of a successful read: PSEL && PENABLE && PREADY && !PWRITE && !PSLVERR
  # The block has four registers, and the first is the scratch register.
  end of an unmapped access: PSEL && PENABLE && PREADY && PADDR >= 16
  end of a scratch read: PSEL && PENABLE && PREADY && !PWRITE && PADDR < 4
values:
  scratch byte: scratch_copy
groups:
  control signals: [PWRITE, PPROT, PSTRB]
state:
  scratch_copy:
    width: 8
    next: 'PSEL && PENABLE && PREADY && PWRITE && PADDR < 4 && PSTRB[0] ? PWDATA[7:0] : scratch_copy'
