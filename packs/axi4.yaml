title: AMBA AXI4
include:
  - { file: parts/axi-full.yaml, length: 8, lock: 1 }
signals: |
  name,kind,width,active,direction,value
  AWQOS,signal,4,,input,
  AWREGION,signal,4,,input,
  ARQOS,signal,4,,input,
  ARREGION,signal,4,,input,
channels:
  AW: { fields: [AWQOS, AWREGION] }
  AR: { fields: [ARQOS, ARREGION] }
rules: |
  id,text
  B_AFTER_REQUEST,A write response must not precede its write request.
  AW_FIXED_BEATS,A fixed write burst has at most 16 beats.
  AR_FIXED_BEATS,A fixed read burst has at most 16 beats.
  AW_EXCLUSIVE_BEATS,An exclusive write has at most 16 beats.
  AR_EXCLUSIVE_BEATS,An exclusive read has at most 16 beats.
