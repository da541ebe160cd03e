FIFO_SIZING:
  waived: Advice on choosing DEPTH. No waveform shows what the producer could have sent.
