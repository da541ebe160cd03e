import { hasVerb, isFinished, obliges, wordCount } from '../wording.js';

const CONDITION =
  /\b(?:if|when(?:ever)?|while|during|after|before|once|unless|until|upon|modes?|states?|phases?|only|except)\b|^(?:for|in|on|with|to) /i;
const RULES = '(?:rules|requirements|checks|constraints|properties|restrictions|conditions|following)';
const HOLD = '(?:hold|apply|be (?:met|obeyed|satisfied|observed|followed|respected|true))';
const ANNOUNCEMENT = new RegExp(
  `\\b${RULES} (?:must|shall|should) (?:all |always )?${HOLD}|\\b(?:obey|follow|meet|satisfy|observe|comply with|adhere to) (?:all (?:of )?)?(?:these|the following) ${RULES}`,
  'i',
);
/** It says that rules follow, and nothing of when they hold. */
const NEUTRAL = new RegExp(
  `^(?:all (?:of )?)?(?:the following|these|the)?(?: ?(?:protocol |handshake )?${RULES})? ?(?:(?:must |shall )?(?:always )?${HOLD}|applies|holds|are(?: as follows)?)?(?: at all times)?[:.]?$`,
  'i',
);
const ALTERNATIVES = /\b(?:(?:any|one|either|none|neither)(?: one)? of|either|at (?:least|most) one)\b/i;
const DANGLING = /\b(?:if|when(?:ever)?|while|unless|until|after|before|during|both|is|are|be|to)[:,]?$/i;
const TRAILING_CONDITION = /\w.* (?:if|when(?:ever)?|while|unless|until) (?:all|both|each|the following|these)\b/i;

export const setsCondition = (text: string): boolean => CONDITION.test(text);
export const announcesRules = (text: string): boolean => ANNOUNCEMENT.test(text) && !ALTERNATIVES.test(text);
export const isNeutral = (text: string): boolean => NEUTRAL.test(text);

/** Whether the sentence above a table says when its rows hold. Most only say what the table lists. */
export const limitsTable = (text: string): boolean =>
  (/^(?:if|when|while|during|in \S+(?: \S+)? mode)\b/i.test(text) && /:$|\b(?:following|below|table)\b/i.test(text)) ||
  /\b(?:apply|applies|hold|holds) (?:only|when|if|while|during|unless)\b|\bonly (?:appl|hold)/i.test(text);

/** Whether a sentence leads into the list after it, and does not merely come before it. */
export const introduces = (text: string): boolean =>
  !isFinished(text) || /\b(?:following|as follows|below|these)\b/i.test(text);

/** Whether the items are parts of their lead-in's sentence: its objects, its conditions or its alternatives. */
export function isCompletedBy(lead: string, items: string[]): boolean {
  if (isNeutral(lead)) return false;
  const isChoice = ALTERNATIVES.test(lead) || items.some((item) => /\bor[,:]?$|^or\b/i.test(item));
  const lacksSubject = items.some((item) => /^(?:must|shall|should|is|are) /i.test(item));
  const areNames = items.every((item) => wordCount(item) <= 3 && !hasVerb(item));
  if (isChoice || areNames || lacksSubject || DANGLING.test(lead) || TRAILING_CONDITION.test(lead)) return true;
  return obliges(lead) && !announcesRules(lead) && !items.every(obliges);
}
