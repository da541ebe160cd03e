import { CONDITIONAL, pattern, type AsideRow } from './aside.js';

const CHECK = String.raw`(?:check|verif(?:y|ie)|ensur(?:e|(?=ing))|assert|confirm|prov(?:e|(?=ing))|guarantee|enforc(?:e|(?=ing))|validat(?:e|(?=ing))|test|requir(?:e|(?=ing))|stat(?:e|(?=ing))|say|specif(?:y|ie)|express)(?:s|ing)?|mak(?:es?|ing) (?:sure|certain)`;
const ASSERTION = String.raw`(?:(?:an?|the|this|one|my|our|some) )?(?:(?:following|below|above|next|simple|single|concurrent|immediate|formal|sv|sva|system ?verilog|psl|sanity) )*(?:assertions?|propert(?:y|ies)|checkers?|checks?|sva|assumption|constraint|rule)(?: below| here| in (?:sva|system ?verilog))?`;
const WRITE = String.raw`(?:write|writing|create|code|develop|implement|add|give|make|build|need|want|have)`;
const WISH = String.raw`(?:(?:i|we|you)(?: just| also)? (?:want|need|have|would like|wish|wanted)|(?:i|we)['’]d like|(?:i am|i['’]m|we are) trying|how|is there a way|what is the best way|(?:the|my|our) (?:goal|aim|intent|intention|task|idea) is) to|how (?:do|can|would|should|could) (?:i|we|you|one)|(?:can|could) (?:you|someone|anyone)(?: please)?(?: help me(?: to)?)?|let['’]s|please`;
const LINK = String.raw`(?:to|that|which|for|in order to)(?: will| should| must)?`;
const THAT = String.raw`(?: (?:the following|the (?:condition|scenario|case|rule|property|requirement)(?: that| where)?)?[:,]?)?(?: ?that\b(?: that\b)?)?[:,]? ?`;

/** The statement may begin here. "Assert a when b" gives an order, and "check for a" looks for a fault. */
const isOrder = (found: string, rest: string): boolean =>
  /^(?:for|on|against)\b/i.test(rest) ||
  rest === '' ||
  (/(?:^| )assert(?:ing)? $/i.test(found) &&
    !/^(?:if|when)/i.test(rest) &&
    !/^\S+ (?:is|are|must|should|shall|never|stays|remains|[=!<>])/.test(rest));

// prettier-ignore
export const FRAMING: readonly AsideRow[] = [
  { role: 'framing', example: 'Hi all, a is low', pattern: pattern`^(?:(?:hi|hello)(?: all| everyone| there)?[,.!]|(?:also|additionally|in addition|furthermore|moreover|finally|basically|in other words|that is|i\.e\.|therefore|hence|thus),|note that|remember that|(?:therefore|hence|thus)(?= \w)) ` },
  { role: 'framing', example: 'How do I write an assertion to check that a is low', pattern: pattern`^(?:(?:${WISH}) |(?:i|we) )?(?:${WRITE} )?${ASSERTION}(?: is| is used| is meant)? (?:${LINK} |should |must |will )?(?:${CHECK})(?=[ :,])${THAT}`, unless: isOrder },
  { role: 'framing', example: 'Write an assertion such that a is low', pattern: pattern`^(?:(?:${WISH}) |(?:i|we) )?${WRITE} ${ASSERTION}(?: (?:such that|so that|where|in which|that(?! fail| fire| flag| trigger| detect| catch)|for(?= if| when)|for (?:the following|this|the)(?: scenario| case| condition| requirement| spec| rule)?(?: where| that| ?[:.,-]))| ?[:,-]) ` },
  { role: 'framing', example: 'Write an assertion that fails if a is high', pattern: pattern`^(?:(?:${WISH}) |(?:i|we) )?(?:${WRITE} )?${ASSERTION} (?:${LINK} |should |must |will )?(?:fails?|(?:flags?|raises?|reports?|throws?) an error) (?=if |when)`, leaves: 'It is an error ' },
  { role: 'framing', example: 'I want to make sure that a is low', pattern: pattern`^(?:${WISH}|(?:here,? )?(?:i|we)(?: also| must| should)?|this(?: is to| will| also)?|to|need to) (?:${CHECK})(?=[ :,])${THAT}`,
    unless: (found, rest) => isOrder(found, rest) || /^(?:to|this) /i.test(found) && /,/.test(rest) && !CONDITIONAL.test(rest.split(' ')[0]!) },
  { role: 'framing', example: 'Check that a is low', pattern: pattern`^(?:(?:sanity[- ]|double[- ])?(?:${CHECK})(?: that\b)+|(?:checks|ensures?|verifies|verify|mak(?:es?|ing) sure|enforces?|(?:check|validates?)(?= (?:if|whether|once|when) ))(?: that\b)*)[:,]? `,
    unless: (found, rest, names) => isOrder(found, rest) || (!/that/.test(found) && names.has(found.trim().toLowerCase())) },
  { role: 'framing', example: 'The requirement is that a is low', pattern: pattern`^(?:(?:the|my|our) (?:requirement|rule|spec|specification|protocol|scenario|condition|expectation)(?: is| says| states| requires| demands| mandates)(?: that|:|,)|according to the (?:spec|specification|protocol|standard),|(?:as )?per the (?:spec|specification|protocol|standard),|by design,|(?:we |this (?:\w+ )?|below )?(?:assumes?|expects?) that|(?:we|this (?:\w+ )?|below) ?assumes?|assumes?) `,
    unless: (found, rest) => /assume/i.test(found) && /,/.test(rest) && !CONDITIONAL.test(rest) },
  { role: 'framing', example: 'Constraint to keep a stable', pattern: pattern`^${ASSERTION} to (?=(?:keep|hold) )` },
  { role: 'context', example: 'If a slave supports the a or b signals, then a and b are low', pattern: pattern`^if (?:an?|the) \w+ (?:supports|implements|has) the \[?\w+\]?(?:(?:,| or| and) \[?\w+\]?)* (?:signals?|pins?|ports?), (?:then )?`,
    // A design that lacks them has no use for the rule only if the rule reads them.
    unless: (found, rest) => !(/ the (.*) \w+, (?:then )?$/.exec(found)![1]!.match(/\w+/g) ?? []).every((word) => /^(?:or|and)$/.test(word) || rest.includes(word)) },
  { role: 'framing', example: 'a is low?', pattern: /(?: ?\?)+$/ },
];

/** "Check if a is low" states what follows; "check if a is low then b is high" has a condition. */
export function askedBy(statement: string): string | undefined {
  const [, word, rest = ''] = /^(whether|if) (.*)/i.exec(statement) ?? [];
  const hasOneClause = !/,|\b(?:then|must|shall|should|will)\b/.test(rest) && rest.split(/\b(?:is|are)\b/).length < 3;
  const isAsked = word?.length !== 2 || hasOneClause || (CONDITIONAL.test(rest) && !/,|\bthen\b/.test(rest));
  // "Check whether push is high when full is" may look for the fault.
  const isDemand =
    /\b(?:must|shall|should|never|always|stable|remains?|stays?|within|one-?hot|known|next|later|after|followed|until|only|exclusive|eventually|multiple|aligned)\b/i;
  return isAsked && isDemand.test(rest) && !/ or not\b/.test(rest) ? word : undefined;
}
