/** A phrase that a project has given a meaning. Expressions are SystemVerilog text. */
export interface Phrase {
  /** The wordings, which all mean the same. */
  wordings: string[];
  kind: 'condition' | 'value' | 'encoding' | 'group';
  /** One expression, or one for each signal of a group. */
  expressions: string[];
  /** For a condition that lasts: true in its final cycle. */
  last?: string;
  /** Phrases that have this meaning only in a rule that also uses this condition: "its length", "an aligned address". */
  attributes?: Phrase[];
}

/** Tables that a template applies to a slot, as in `${size|bytes}`: from a slot's word to an expression. */
export type WordTables = ReadonlyMap<string, ReadonlyMap<string, string>>;
