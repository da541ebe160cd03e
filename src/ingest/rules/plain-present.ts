import type { Mentions } from '../signals/mentions.js';

/** Rules that are stated as facts: "ready is low during reset". */

const LEVEL = String.raw`(?:high|low|(?:de-?)?asserted|negated|(?:in)?active|stable|unchanged|constant|zero|one-?hot|cleared|set|valid|mutually exclusive|equal to|tied|\d+(?:'\w+)?(?![\w-]| (?:bits?|bytes?|[kM]Hz))|0[xb]\w+)`;
const ADVERB = '(?:(?:not|never|always|only|also|then|both|all|held|kept|driven|set|pulled|to) ){0,3}';
const BEHAVES = String.raw`(?:(?:is|are|will be|(?:will )?(?:stays?|remains?|go(?:es)?|becomes?|pulses?)) ${ADVERB}${LEVEL}|(?:(?:never|only|always|does not|do not|will not|will) )?(?:rises?|falls?|changes?|toggles?|equals?|exceeds?|increments?|decrements?|(?:de-?)?asserts?|holds? its value|keeps? its value))`;
const NAME = String.raw`\[?([A-Za-z_]\w*)(?:\(\))?\]?(?:\[[^\]]*\])?`;
const NOUN = '(?:signal|output|input|line|pin|port|flag|bus)s?';
const STATEMENT = new RegExp(String.raw`${NAME}(?: ${NOUN})? ${BEHAVES}\b`, 'gi');
const ACTION = new RegExp(
  String.raw`\b(?:(?:de-?)?asserts|raises|lowers|negates|holds|keeps|drives) (?:the |its )?${NAME}`,
  'gi',
);
/** In a signal's own description the subject goes without saying. */
const OF_THE_SUBJECT = new RegExp(
  String.raw`^(?:[\w ]{1,40}: )?(?:(?:it|its value|this|(?:this|the) ${NOUN}) ${BEHAVES}|${ADVERB}(?:high|low|(?:de-?)?asserted|stable) (?:only )?(?:when|while|if|during|for|until))\b`,
  'i',
);
const OF_A_LIST = new RegExp(String.raw`\b(?:following|these) (?:\w+ )?${NOUN} ${BEHAVES}\b`, 'i');
/** The clause that a match lies in is a condition, or a part of a noun. */
const SUBORDINATE =
  /\b(?:if|when(?:ever)?|while|until|unless|after|before|once|where|whether|which|that|because|since|as(?: long as| soon as)?|although|though)\b(?:(?!\bthen\b|, (?!and |or ))[^;:])*$/i;
const OCCASION =
  /\b(?:if|when(?:ever)?|while|until|unless|after|before|once|during|within|throughout|always|never|only|tied|at all times|together with|simultaneously with|from the first|mutually exclusive|one-?hot|(?:in|at|on|out of) reset|as (?:long|soon) as|(?:for|in|on) (?:\w+ ){1,4}(?:cycles?|clocks?|periods?))\b/i;
const HEDGE =
  /\b(?:typically|usually|normally|generally|often|sometimes|may|might|could|can|for example|e\.g\.|by default|shown|shows)(?!\w)/i;

const LEVELS = /\b(?:is|are|stays?|remains?|goes) (?:\w+ )?(?:high|low|stable|(?:de-?)?asserted|zero)\b/i;

/** It gives something a level, so it is worth listing even if it is not taken. */
export const givesLevel = (sentence: string): boolean => LEVELS.test(sentence);

function hasMainClause(sentence: string, pattern: RegExp, isName: (word: string) => boolean): boolean {
  const text = sentence.replace(/^Note(?: that|:) /i, '');
  return [...text.matchAll(pattern)].some((found) => {
    const before = text.slice(Math.max(0, found.index - 200), found.index);
    // "When a is high b is low" has no comma.
    const endsCondition = /^(?:if|when|while)\b/i.test(before) && /\b(?:high|low|asserted) (?:the )?$/i.test(before);
    return isName(found[1]!) && (!SUBORDINATE.test(before) || endsCondition);
  });
}

/**
 * Whether a sentence says, in its main clause, what a signal does and when. Under a lead-in, the lead-in says when.
 * `hasSubject` is for a sentence in the description of one signal.
 */
export function statesBehaviour(
  sentence: string,
  mentions: Mentions,
  { hasSubject = false, hasLeadIn = false } = {},
): boolean {
  if (HEDGE.test(sentence) || !(hasLeadIn || OCCASION.test(sentence))) return false;
  return (
    hasMainClause(sentence, STATEMENT, (word) => mentions.isLevelled(word)) ||
    hasMainClause(sentence, ACTION, (word) => mentions.isName(word)) ||
    (hasSubject && OF_THE_SUBJECT.test(sentence)) ||
    (OF_A_LIST.test(sentence) && mentions.areIn(sentence))
  );
}
