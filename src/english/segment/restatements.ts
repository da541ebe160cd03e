import { pattern, type Names } from './aside.js';

const EDGE = String.raw`the (?:first |next )?(?:(?:rising|positive|active) )?(?:clock |\[?cl(?:oc)?k\w*\]? )?edge`;
const AFTER = String.raw`(?:following|after|that follows)`;
const NAME = String.raw`\[?\w+(?:\.\w+)*\]?`;
const MODAL = String.raw`(?:must|shall|should)`;
const DEMAND = String.raw`(?:${MODAL}|ha(?:s|ve) to|needs? to)`;
const END = String.raw`[.!]?$`;
const RELEASE = String.raw`(?:negation|de-?assertion|release)`;
const AT = String.raw`(?:${EDGE} (?:that|which) (?:qualifies|samples|sees) )?`;

/** Whole sentences that say at length what a plain one does: the shape, the plain sentence, and an example. */
// prettier-ignore
const RESTATEMENTS: readonly (readonly [RegExp, string, string])[] = [
  [pattern`^(.+) (${MODAL}) be (\w+) (?:at|from) ${EDGE} ${AFTER} the assertion of (${NAME}),? and (?:${MODAL} )?(?:stay|remain) (?:in the \3 state|\3|so) until ${EDGE} ${AFTER} the ${RELEASE} of \4\.?$`,
    'If $4 is asserted, then in the next cycle $1 $2 be $3.', 'a must be low at the edge after the assertion of b, and stay low until the edge after the release of b'],
  [pattern`^(${NAME}) (${MODAL}) be asserted no later than ${AT}the assertion of (${NAME})\.?$`,
    'When $3 becomes asserted, $1 $2 be asserted.', 'a must be asserted no later than the assertion of b'],
  [pattern`^(${NAME}) (${MODAL}) be (?:negated|de-?asserted|released) no (?:earlier|sooner) than ${AT}the ${RELEASE} of (${NAME})\.?$`,
    'When $1 becomes deasserted, $3 $2 be deasserted.', 'a must be negated no earlier than the negation of b'],
  [pattern`^((?:the )?${NAME}) (is|${MODAL} be) exactly (?:one|1) (?:clock )?cycle\.?$`,
    '$1 $2 a single-cycle pulse.', 'a is exactly one cycle'],
  [pattern`^((?:(?:the|an?) \w+ (?:associated with|related to) )?(an? [\w. -]+?) ${MODAL} [^;]+); (?:the|all) other ([a-z ]+s) (${MODAL} [^;]+)$`,
    '$1; $3 that are not $2 $4', 'a read must have a low; the other transfers must have a high'],
  [pattern`^(${NAME}) (${DEMAND}) (?:be (?:an? )?(?:exact |even |integer )?(?:divisor|factor) of|(?:evenly |exactly )?divide) (${NAME})(?: evenly| exactly)?${END}`,
    '$3 $2 be a multiple of $1.', 'BANKS must evenly divide DEPTH'],
  [pattern`^(${NAME}) (${DEMAND}) be: \1 ?==? ?([^=<>&|]+?)${END}`,
    '$1 $2 be $3.', 'DEPTH has to be: DEPTH == 4'],
  [pattern`^(${NAME} ${DEMAND} be): ([^=<>&|:,]+)$`,
    '$1 $2', 'DEPTH must be: 4'],
  [pattern`^(?:check|test) for (${NAME}(?: and ${NAME})?) (?:to never|never to) (.+)$`,
    '$1 must never $2', 'check for a to never be high'],
  [pattern`^it is not (?:allowed|permitted) to (.+)$`,
    'It is illegal to $1', 'it is not allowed to change a'],
];

/** "WIDE requires DEPTH to be 2". The grammar reads this of a signal, which has a level to be at. */
const REQUIRES = /^(\w+) requires (?:that )?(\w+) (?:is|be|to be) (.+)$/;

export function plainly(sentence: string, names: Names): string {
  if (names.isParameter(REQUIRES.exec(sentence)?.[1] ?? ''))
    return sentence.replace(REQUIRES, 'If $1 is true, $2 must be $3');
  const row =
    /\b(?:assertion|negation|release|divisor|factor) of\b| (?:other|exactly|divide|be:) |^(?:it is not|(?:check|test) for) /i.test(
      sentence,
    ) && RESTATEMENTS.find(([shape]) => shape.test(sentence));
  return row ? sentence.replace(row[0], row[1]) : sentence;
}
