import type { GrammarRow } from '../../english/parse/grammar/row.js';

// prettier-ignore
const DECLARATIONS: GrammarRow[] = [
  ['Declaration = Signals:nsubj Traits^ LINE? "."?', 'SCK is an output signal, 1 bit wide.'],
  ['Declaration = IDLEOF^ Signals:nsubj "is" Constant:value "."?', 'The idle level of SCK is 0.'],
  ['Traits = Trait', 'input'],
  ['Traits = FILLER Traits^', 'is an input'],
  ['Traits = Traits^ Fillers? Trait:next', 'an open-drain output'],
  ['Fillers = FILLER|LINE', 'signal'],
  ['Fillers = Fillers^ FILLER|LINE', 'signal that is'],
  ['Trait = TRAIT', 'bidirectional'],
  ['Trait = NUMBER^ "-"? PIECE:unit "-"? "wide"?', '8 bits wide'],
  ['Trait = "width" "of"? NUMBER^ PIECE:unit?', 'width of 8'],
  ['Trait = IDLES^ "at"? Constant:value', 'idles high'],
  ['Trait = Constant:value WHENIDLE^', 'high when idle'],
];

// prettier-ignore
const SENTENCES: GrammarRow[] = [
  ['Top = Sentence^ "."?', 'A step takes 5 ns.'],
  ['Sentence = Reference:nsubj Parts^', 'a frame begins with a mark'],
  ['Parts = Part', 'begins with a mark'],
  ['Parts = Parts^ Joint Part:next', 'begins with a mark and ends with a gap'],
  ['Part = CUE^ ":"? Steps:obj', 'ends with a gap'],
  ['Sentence = Queues|Reference:nsubj TRAVELS^ Order:order', 'Tx is sent LSB first'],
  ['Sentence = STEPTIME|TIMEOUT^ Duration:obj', 'the timeout is 8 cycles'],
  ['Sentence = EACHSTEP^ HAPPENS Moment:moment', 'each step happens on the rising edge of CLK'],
  ['Sentence = EACHSTEP^ INSTEP Signal|Edge:moment', 'all steps are synchronous to CLK'],
  ['Steps = "first"? Step^', 'first raising A'],
  ['Steps = Steps^ Joint "by"? Step:next', 'raising A, then lowering A'],
  ['Joint = ",|;"', ','],
  ['Joint = ",|;"? JOIN^', ', and'],
];

// prettier-ignore
const STEPS: GrammarRow[] = [
  ['Step = Call', 'sending a byte'],
  ['Step = SET^ Settings:obj', 'setting A to 1'],
  ['Step = SET^ Value:value "to|on|onto" Signals:obj', 'putting a bit from Tx on A', 1],
  ['Step = FORCE^ Signals:obj', 'releasing A'],
  ['Step = MAKE? DET? NUMBER:count? PULSE|EDGE^ "on|of" Signal:obj', 'generating 2 pulses on A'],
  ['Step = PULSING^ Signal:obj LEVEL:value?', 'pulsing A low'],
  ['Step = READ^ Signal:obj "into|in|to" QUEUE:queue', 'reading A into Rx'],
  ['Step = READ^ Amount:amount "from|of|on" Signal:obj "into|in|to" QUEUE:queue', 'reading a bit from A into Rx'],
  ['Step = EXPECT^ "that"? Conditions:obj', 'expecting A to be low'],
  ['Step = EXPECT^ "for"? DET? Value:value "on" Signals:obj', 'expecting 0 on A'],
  ['Step = WAIT^ "for|until" Conditions|Edge:obj', 'waiting until A is high'],
  ['Step = WAIT^ "for"? Duration:duration', 'waiting for 2 cycles'],
  ['Step = Step^ "while" Conditions:while', 'raising A while B is low'],
  ['Step = Step^ Moment:moment', 'raising A on the rising edge of CLK'],
  ['Step = Moment:moment ","? Step^', 'on the rising edge of CLK, raising A', 1],
  ['Step = Step^ TIMES:times', 'pulsing A twice'],
  ['Step = Step^ NUMBER:times "times"', 'pulsing A 3 times'],
  ['Step = Step^ ","? Order:order', 'sending 8 bits, LSB first'],
  ['Step = Step^ ","? Limit:limit', 'waiting until A is high, for at most 8 cycles'],
  ['Settings = Setting', 'A to 1'],
  ['Settings = Settings^ ","? "and"? Setting:next', 'A to 1 and B to 0'],
  ['Setting = Signals:nsubj "to|with"? Value^', 'A and B low'],
  ['Conditions = Condition', 'A is low'],
  ['Conditions = Conditions^ "and" Condition:next', 'A is low and B is high'],
  ['Condition = Signals:nsubj BE? Value^', 'A to be low'],
  ['Edge = NEXT? NUMBER:count? EDGE^ "on|of" Signal:obj', 'the next rising edge of A'],
  ['Edge = Signal:obj GOES^', 'A rises'],
  ['Moment = "on|at|after" Edge^', 'on the falling edge of CLK'],
  ['Limit = LIMIT Duration^', 'within 8 cycles'],
  ['Limit = "(" Limit^ ")"', '(at most 8 cycles)'],
  ['Duration = TIME', '5 ns'],
  ['Duration = NUMBER|DET:count UNIT^', '2 steps'],
  ['Duration = NUMBER|DET:count UNIT^ "of|on" Signal:obj', 'a cycle of CLK'],
  ['Duration = NUMBER|DET:count NAME:obj UNIT^', '2 CLK cycles'],
  ['Order = "with"? "the"? END^ PIECE:unit? "first"', 'least significant bit first'],
  ['Order = "(" Order^ ")"', '(MSB first)'],
];

// prettier-ignore
const TERMS: GrammarRow[] = [
  ['Call = Reference', 'a gap'],
  ['Call = Reference^ VALUED Value:value', 'a bit whose value is 0'],
  ['Call = Reference^ "from|of" QUEUE:value', '8 bits from Tx'],
  ['Reference = MOVE|GERUND:verb? DET|NUMBER:det Title^', 'a write'],
  ['Reference = MOVE|GERUND:verb? DET:det NUMBER:count Title^', 'sending the 8 data bits', 1],
  ['Reference = MOVE|GERUND:verb? Title^', 'sending data', 3],
  ['Title = WORD', 'byte'],
  ['Title = NUMBER:compound "-" WORD^', '7-bit'],
  ['Title = Title:compound "-|/|of"? WORD^', 'end of frame'],
  ['Title = Title:compound NUMBER^', 'mode 0', 5],
  ['Signal = "the"? NAME^ LINE?', 'the A line'],
  ['Signals = "both"? Signal^', 'A'],
  ['Signals = Signals^ ","? "and" Signal:conj', 'A and B'],
  ['Signals = Signals^ "," Signal:conj', 'A, B'],
  ['Queues = QUEUE', 'Tx'],
  ['Queues = Queues^ ","? "and"? QUEUE:conj', 'Tx and Rx'],
  ['Constant = LEVEL|NUMBER', 'high'],
  ['Value = Constant|GIVEN|QUEUE', 'Tx'],
  ['Value = "logic" NUMBER^', 'logic 1'],
  ['Value = Amount:amount "from|of" QUEUE^', 'a bit from Tx'],
  ['Value = PARITY^ QUEUE:queue', 'the even parity of Tx'],
  ['Value = INVERSE^ Value:value', 'the inverse of the value'],
  ['Amount = NEXT? NUMBER:count? PIECE^', 'the next 4 bits'],
];

/** These rows let a faulty sentence parse, so that its error can name the words that do not fit. */
// prettier-ignore
const LEFTOVERS: GrammarRow[] = [
  ['Step = Step^ ","? STRAY:unused', 'raising A gently'],
  ['Step = STRAY:unused Step^', 'gently raising A'],
  ['Step = STRAY', 'hoping for the best', 20],
  ['Sentence = STRAY:unused ","? Sentence^', 'usually, a step takes 5 ns'],
  ['Sentence = Sentence^ ","? STRAY:unused', 'a step takes 5 ns or so', 1],
  ['Part = STRAY:unused Part^', 'sometimes ends with a gap'],
  ['Signal = STRAY:unused NAME^', 'the slow A'],
  ['Value = STRAY:unused Value^', 'about 5'],
  ['Traits = Traits^ Fillers? STRAY:unused', 'an input with a pull-up'],
  ['Traits = STRAY:unused Traits^', 'a slow input'],
];

/** The second table of rows for the chart parser: see `GrammarRow` for the notation. */
export const ROWS: readonly GrammarRow[] = [...DECLARATIONS, ...SENTENCES, ...STEPS, ...TERMS, ...LEFTOVERS];
