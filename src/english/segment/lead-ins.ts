import { pattern, type Names } from './aside.js';

const OPENS_CONDITION = String.raw`when|whenever|if|while|during|after|unless|once|upon|as long as|in|on|at|for|with`;
const RULES = String.raw`(?:rules|requirements|conditions|checks|constraints|properties|restrictions|statements|invariants|assertions)`;
const HOLD = String.raw`(?:(?:must|shall) )?(?:always |all )?(?:appl(?:y|ies)|holds?(?: true)?|(?:is|are|be) (?:true|required|checked|met|observed|obeyed))`;
/** Words that only announce a list, each item of which holds by itself. */
const ANNOUNCES = [
  String.raw`(?:all (?:of )?)?(?:the following|these)(?: (?:protocol |handshake |timing )?${RULES})? ${HOLD}`,
  String.raw`(?:the )?(?:[\w-]+ ){0,2}(?:must|shall) (?:obey|follow|meet|satisfy|observe|comply with|adhere to) (?:all (?:of )?)?(?:the following|these) ${RULES}`,
  String.raw`(?:the )?(?:(?:protocol|handshake|interface|general|timing|design) )?${RULES}(?: are(?: as follows)?)?`,
  String.raw`(?:check|ensure|verify|make sure)(?: that| the following)?`,
].join('|');

/** What a lead-in makes of each item under it: the words to put before the item, which may be none. */
// prettier-ignore
const LEAD_INS: readonly (readonly [RegExp, string, string])[] = [
  [pattern`^(?:${ANNOUNCES})$`, '', 'The following rules apply'],
  [pattern`^applies to (?:(?:[a-z]{2,}\d[\w-]*|(?:\w+-)?lite)(?:, |$))+$`, '', 'Applies to AXI3, AXI4'],
  [pattern`^((?:${OPENS_CONDITION}) .*?)(?<!\bof),? (?:then )?(?:${ANNOUNCES})$`, '$1, ', 'When a is high, these rules hold'],
  [pattern`^(?:${ANNOUNCES}) ((?:when|whenever|if|while|during|after|unless) .*)$`, '$1, ', 'The following must hold when a is high'],
  [pattern`^the \S+ values? ((?:when|while|during) .*) (?:must|shall) be as follows$`, '$1, ', 'The values during a transfer shall be as follows'],
  [pattern`^((?:(?:${OPENS_CONDITION}) [^,]*, )?(?:(?!\b(?:either|one|any)\b)[^,])* (?:must|shall|should)(?: not| never)?)$`, '$1 ', 'The master must'],
  [pattern`^((?:${OPENS_CONDITION}) (?:(?!\b(?:follow\w*|either|steps?|sequence|order|must|shall|may|can)\b).)*?)(?:,? then|,)?$`, '$1, ', 'When a is high'],
];

/** The words that a lead-in puts before each of its items. Undefined if it is not understood. */
export function stemOf(leadIn: string): string | undefined {
  const words = leadIn.trim().replace(/ ?[:.]$/, '');
  const row = LEAD_INS.find(([shape]) => shape.test(words));
  return row && words.replace(row[0], row[1]);
}

const SUPPOSES = pattern`^(?:now,? )?(?:suppose|assume|say|consider the case (?:where|in which|when))(?: that)? ([^.]*)\.?$`;

/** "Suppose that a is high." as the start of the sentence after it. */
export function suppositionOf(sentence: string): string | undefined {
  return SUPPOSES.test(sentence) ? sentence.replace(SUPPOSES, 'If $1, ') : undefined;
}

/** A sentence's first letter in lower case, unless it begins a name. */
export function continuing(text: string, names: Names): string {
  const first = /^[A-Z][a-z]*\b(?![_\d])/.exec(text)?.[0];
  return first && !names.has(first) ? first.toLowerCase() + text.slice(first.length) : text;
}
