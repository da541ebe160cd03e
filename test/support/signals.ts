const BITS = 'valid ready req ack start busy done push pop full empty we err'.split(' ');

/** A signal table that has every kind of name: English words, active-low bits, vectors, parameters and constants. */
export const SIGNALS = `name,kind,width,active,value
clk,clock,1,,
rst_n,reset,1,low,
${BITS.map((name) => `${name},signal,1,,`).join('\n')}
cs_n,signal,1,low,
irq_n,signal,1,low,
addr,signal,32,,
data,signal,32,,
len,signal,4,,
kind,signal,2,,
attr,signal,4,,
be,signal,4,,
request,signal,4,,
grant,signal,4,,
count,signal,8,,
limit,signal,8,,
state,signal,2,,
MAX_WAIT,parameter,,,4
DEPTH,parameter,,,8
TAG_WIDTH,parameter,,,4
IDLE,constant,2,,0
RUN,constant,2,,1
HALT,constant,2,,2
WRAP,constant,2,,2
`;

export const WITH_SIGNALS = { 'signals.csv': SIGNALS };
