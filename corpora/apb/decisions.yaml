APB_WAKEUP_CLEAN:
  waived: A rule on the netlist. A clock-domain crossing tool checks it.
APB_ERROR_RECOVERY:
  waived: Advice to programmers, which no signal shows.
