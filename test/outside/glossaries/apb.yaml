conditions:
  transfer: { when: PSEL, last: PENABLE && PREADY }
  write transfer: { when: PSEL && PWRITE, last: PENABLE && PREADY }
  read transfer: { when: PSEL && !PWRITE, last: PENABLE && PREADY }
  access phase of a transfer: PSEL && PENABLE
  first cycle (setup phase) of a transfer: PSEL && !under_way
  second and consecutive cycles (access phases) of a transfer: PSEL && under_way
values:
  DATA_WIDTH parameter value: DATA_WIDTH / 8
state:
  under_way: { width: 1, next: PSEL && !(PENABLE && PREADY) }
