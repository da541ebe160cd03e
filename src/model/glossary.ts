/** A phrase that a project has given a meaning. Expressions are SystemVerilog text. */
export interface Phrase {
  /** The wordings, which all mean the same. */
  wordings: string[];
  /** `earlier` is an earlier part of the same transaction, and true once that has happened. */
  kind: 'condition' | 'value' | 'encoding' | 'group' | 'earlier';
  /** One expression, or one for each signal of a group. */
  expressions: string[];
  /** For a condition that lasts: true in its final cycle. */
  last?: string;
  /** Phrases that have this meaning only in a rule that also uses this condition: "its length", "an aligned address". */
  attributes?: Phrase[];
  /** It means something only while this holds. */
  when?: string;
  /** Of a part of a transaction: true while some such transaction is unfinished. */
  open?: string;
  /** Of a value: what it was in the request. */
  original?: string;
  /** Of a request: true where its fields are known, which may be before it counts as earlier. */
  matched?: string;
  /** It mends a loose use of a signal's name, so it is left out where the rule does its own arithmetic. */
  loose?: boolean;
  /** It is the moment of a transfer, though its words may suggest the whole stretch of a transaction. */
  instant?: boolean;
  /** Of a group whose signals a design need not all have: each gets an assertion of its own. */
  apart?: boolean;
}

/** Tables that a template applies to a slot, as in `${size|bytes}`: from a slot's word to an expression. */
export type WordTables = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** One channel of a transaction: the moment that a rule about it is judged at, and what words mean there. */
export interface Occasion {
  transaction: string;
  /** The request is first. All that came before is known at a later one. */
  rank: number;
  nouns: string[];
  signals: string[];
  /** Those of its signals that mean something only while `valid` holds. */
  fields: string[];
  valid: string;
  /** The request's fields that announce how many beats it has. */
  counts: string[];
  /** Its own key and that of its request, if a key ties the two. */
  keys?: [string, string];
  /** In tiers: a wording of an earlier tier hides the same in a later one. */
  phrases: Phrase[][];
  /** The signals that can be read here, and where from. */
  readings: Record<string, { name: string; when?: string }>;
}

/** Each wording that `{a/b/}` stands for. */
export function spellOut(wording: string): string[] {
  const [, before, choices, after] = /^(.*?)\{([^{}]*\/[^{}]*)\}(.*)$/.exec(wording) ?? [];
  if (choices === undefined) return [wording.replace(/\s+/g, ' ').trim()];
  return choices.split('/').flatMap((choice) => spellOut(before + choice + after));
}
