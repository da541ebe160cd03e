export type Level = 'low' | 'high';

export interface Rule {
  /** The document's own id, or one made from the sentence where it has none. */
  id: string;
  /** The rule as the document has it, with only line wrapping undone. An item of its list is a line that starts `- `. */
  text: string;
  /** Where the document has it, such as `guide.pdf, page 34`. Never an absolute path. */
  source: string;
  /** The level that a labeller gave it: the truth that the classifier is scored against. */
  level?: Level;
  /** The signal that the rule's row is about, which "it" then means. */
  subject?: string;
  /** Commentary after the rule that seems to limit it. The rule stays open until the user has weighed it. */
  remark?: string;
  /** The lead-in of the list that it is an item of. Those of nested lists have a line each, the outermost first. */
  leadIn?: string;
  /** The earlier sentences, of a narrative or a supposition, that it depends on. */
  situation?: string;
  /** The heading of its section. */
  heading?: string;
  /** It was taken from running prose, and not from a table or a numbered list of rules. */
  prose?: boolean;
}

export type SignalKind = 'signal' | 'clock' | 'reset' | 'parameter' | 'constant';
export type Polarity = 'high' | 'low';
/** Seen from the design: an output is driven by it, an input by its environment. */
export type Direction = 'input' | 'output' | 'inout';

/** One row of a signal table. What the table does not say is absent. */
export interface Signal {
  name: string;
  kind: SignalKind;
  /** A bit count or a constant expression over parameters (`DATA_WIDTH/8`), or a range (`[31:2]`). */
  width?: string;
  /** For a clock, `low` means the falling edge. */
  active?: Polarity;
  direction?: Direction;
  /** The default of a parameter or the value of a constant, as a SystemVerilog constant expression. */
  value?: string;
  signed?: boolean;
  /** The clock and the reset of this signal's domain, where the project has several. */
  clock?: string;
  reset?: string;
  /** The design's name for it, where that differs from the specification's; or an expression over the design's names. */
  rtl?: string;
  /** In SystemVerilog, where it is more than a vector: `logic [3:0][7:0]`, or a struct or an enum with its members. */
  datatype?: string;
}
