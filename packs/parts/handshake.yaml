# What a valid/ready channel owes. <C> starts its ids and its signals' names.
rules: |
  id,text
  <C>_RESET,<C>VALID is low in the first cycle after ARESETn rises.
  <C>_HOLD,"Once <C>VALID is high, it stays high until <C>READY is high."
  <C>_STEADY,The <C> payload does not change while <C>VALID is high and <C>READY is low.
  <C>_VALID_KNOWN,<C>VALID is never X.
  <C>_READY_KNOWN,<C>READY is never X.
  <C>_KNOWN,The <C> control fields are never X while <C>VALID is high.
