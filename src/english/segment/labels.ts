import { OBLIGING, pattern, wordsIn, type AsideRow, type Names } from './aside.js';

const KIND_OF_TEXT = String.raw`checks?|checkers?|rules?|requirements?|req|assertions?|asserts?|assumptions?|assume|property|properties|constraints?|note|description|invariants?|spec|specification|sva|question|q|exercise|problem(?= ?\d)|task|goal|what|intent|purpose|expectation|expected|important|sanity`;
/** Nouns that name the purpose of a check. Any other noun, as in "Burst:", may name a circumstance. */
const PURPOSE = String.raw`handshakes?|stability|timing|protocol|liveness|safety|latency|overflow|underflow|overrun|underrun|exclusion|exclusivity|mutex|one-?hot0?|hold|fairness|starvation|ordering|integrity|consistency|x-?prop\w*|x-?checks?|alignment|deadlock|progress|legality|correctness|persistence|bounds`;
const NUMBERING = String.raw`(?: ?#?[\w.-]*\d[a-z]?)?`;

const STARTS_CONDITION =
  /^(?:in|on|for|during|while|when|if|after|before|at|with|without|unless|except|only|not|no(?! (?:over|under|dead|starv)))\b/i;
/** "Reset check: ..." names a circumstance. It is only a label if the rule names the circumstance too. */
const CIRCUMSTANCES = [/reset|rst/i, /mode/i, /optional/i];
const DENYING =
  /\b(?:not|false|wrong|bad|invalid|obsolete|removed|deprecated|negative|illegal|failing|violat\w+|following)\b/i;

const limits = (label: string, rest: string): boolean =>
  STARTS_CONDITION.test(label) ||
  DENYING.test(label) ||
  CIRCUMSTANCES.some((each) => each.test(label) && !each.test(rest));

/** With no colon, only a capital or a name shows where the label ends. */
function runsOn(label: string, rest: string, names: Names): boolean {
  const starts = /^[A-Z][a-z]* /.test(rest) || names.has(wordsIn(rest)[0] ?? '');
  return !starts || limits(label, rest) || wordsIn(label).some((word) => /^(?:th\w+|an?|it|to|which|sva)$/i.test(word));
}

// prettier-ignore
export const LABELS: readonly AsideRow[] = [
  // What follows "Error:" is the fault, unless it says what must be.
  { role: 'label', example: 'Error: a must be low', pattern: pattern`^(?:%m ?:+|(?:error|fatal):) ?`, unless: (_, rest) => !OBLIGING.test(rest) },
  { role: 'label', example: '// a is low', pattern: /^(?:\/\/+|--|[-*•#]) |^\/\/+|^\/\*+ ?| ?(?:\*\/|\/\/)$/ },
  { role: 'label', example: '---- FV checks ---- a is low', pattern: /^[-=*]{3,}(?:[^-=*]{0,40}[-=*]{3,})? ?/, unless: (found, rest) => limits(found.replace(/^\W+/, ''), rest) },
  { role: 'label', example: '[SW-14] a is low', pattern: /^[[(][A-Za-z]+[-._]?[\w.-]*\d[\])] /, unless: (found, _, names) => names.has(found.slice(1, -2)) },
  { role: 'label', example: '2) a is low', pattern: /^(?:\(?(?:\d{1,3}|[a-h])\)|[A-Z]{0,3}-?\d{1,3}(?:\.\d+)*\.) (?=\S)/ },
  { role: 'label', example: 'Hold check: a is low', pattern: pattern`^(?:(?:[^:.,;()]|\.(?=\d)){0,50}[ /])?(?:${KIND_OF_TEXT}|${PURPOSE})${NUMBERING}(?: ?:| [-–—]) (?=\S)`,
    unless: (found, rest, names) => limits(found, rest) || /\b(?:is|are|must|shall|should)\b/.test(found) || names.has(found.replace(/\W+$/, '')) },
  { role: 'label', example: 'CHK_12: a is low', pattern: /^[A-Za-z][^\s:,;()]*[\d_][^\s:,;()]* ?: (?=\S)/, unless: (found, rest, names) => names.has(found.replace(/\W+$/, '')) || limits(found, rest) },
  { role: 'label', example: 'Hold Checks a is low', pattern: pattern`^(?:(?:[\w-]+ ){1,3}(?:checks|rules|assertions|assumptions|properties)${NUMBERING}\.?|(?:${KIND_OF_TEXT}) #?\d+(?:\.\d+)*\.?) (?=\S)`, unless: runsOn },
];
