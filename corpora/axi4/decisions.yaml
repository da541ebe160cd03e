AXI_AWVALID_INDEPENDENT:
  waived: A waveform shows when the manager acted, and not why.
AXI_TVALID_INDEPENDENT:
  waived: The ports do not show when the transmitter has data.
AXI_NO_THROUGH_PATH:
  waived: A rule on the netlist. Static timing analysis checks it.
AXI_PROT_POLICY:
  waived: Advice on system design, which no signal shows.
