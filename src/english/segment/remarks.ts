import { CONDITIONAL, EXCEPTING, namesSignal, OBLIGING, pattern, wordsIn, type AsideRow, type Names } from './aside.js';

const PART = String.raw`(?:sections?|sect?\.?|§|chapters?|ch\.|tables?|figures?|figs?\.?|pages?|pp?\.?|pg\.?|appendix|clause|paragraph|rule|issue|bug|rev\.?|ref\.?) ?#?[A-Z]{0,2}-?\d[\w.–-]*`;
const SOURCE = String.raw`(?:the )?(?:[\w.-]+ ){0,4}(?:spec|specification|standard|protocol|manual|guide|datasheet)(?: v?[\d.]+)?`;
const REFERENCE = String.raw`(?:${SOURCE},? )?(?:${PART}|[A-Z]\d+(?:[.-]\d+)+)(?:,? (?:and |on )?(?:${PART}))*(?: of ${SOURCE})?`;
const SEE = String.raw`(?:see|refer to|cf\.|please see|please refer to|for (?:more |further )?(?:details|information|info),? (?:see|refer to))`;
const HARM = String.raw`\b(?:lost|lose|loss|corrupt\w*|over(?:flow|run|writ)\w*|under(?:flow|run)\w*|deadlock\w*|hangs?|lock(?:s|ed)? up|unpredictable|undefined|dropped|discarded|breaks?|broken|fails?|violat\w+|damage\w*|glitch\w*|contention|garbage|stale|missed|starve\w*|wrong|incorrect\w*|illegal|an error)\b`;
const PRINTED = String.raw`[a-z][\w .]{0,30}?[:=]? ?(?:0x|'h)?%\d*[bdhoxsp]`;
const END = String.raw`(?=[.!]?$)`;

const limits = (found: string): boolean =>
  EXCEPTING.test(found) ||
  CONDITIONAL.test(found) ||
  /\b(?:not|must|shall|should|may|limit\w*|conditions?|cases?)\b/i.test(found);

/** A reason may be a condition in disguise, or a second demand, if it gives a signal a level. */
function givesLevel(found: string, _rest: string, names: Names): boolean {
  const level =
    /\b(?:high|low|(?:de-?)?asserted|(?:in)?active|set|clear(?:ed)?|rises?|falls?|rose|fell|zero|true|false|equals?|stable|full|empty|flagged|raised|reported)\b|[=<>]|\bis \d/i;
  return EXCEPTING.test(found) || (level.test(found) && (namesSignal(found, names) || /\b(?:it|they)\b/.test(found)));
}

/** "Because" explains a rule that has a condition of its own. Where there is none, it may be that condition. */
const mayBeCondition = (found: string, rest: string, names: Names): boolean =>
  EXCEPTING.test(found) ||
  (namesSignal(found, names) && OBLIGING.test(found)) ||
  (!CONDITIONAL.test(rest) &&
    !/\b(?:never|always|together|same|than|exceed|equal|multiple|power|least|most|exclusive)\b|hot/i.test(rest));

/** Citations and reasons within a sentence. */
// prettier-ignore
export const REMARKS: readonly AsideRow[] = [
  { role: 'citation', example: 'a must be low (instance %m)', pattern: pattern` \((?:instance |in )?%m\)${END}` },
  { role: 'gloss', example: 'a must be 0 (got %0d)', pattern: pattern`(?:,? \(|[,;] )(?:but )?(?:got|is|was|found|actual|observed|saw):? (?:0x)?%\d*[bdhox]\)?${END}`, unless: (_, rest) => !OBLIGING.test(rest) },
  { role: 'citation', example: 'a is low (see the user guide)', pattern: pattern` ?[([]${SEE} [^()[\]]*[)\]]`, unless: limits },
  { role: 'citation', example: 'a is low (section 4.2, p7)', pattern: pattern` [([](?:(?:as )?per |from |in )?(?:${REFERENCE}|${SOURCE})[)\]]`, unless: (found, _, names) => limits(found) || namesSignal(found, names) || /\b(?:in|for|on|with)\b(?! (?:page|section))/i.test(found) },
  { role: 'citation', example: 'a is low, see section 4', pattern: pattern`(?:[,;]| [-–—]) ${SEE} .*$`, unless: limits },
  { role: 'citation', example: 'a is low, as required by the AXI specification', pattern: pattern`,? (?:as (?:required|specified|described|defined|stated|mandated|shown) (?:by|in)|(?:as )?per|according to) (?:${REFERENCE}|${SOURCE})${END}`, unless: limits },
  { role: 'gloss', example: 'a is low (vendor recommended)', pattern: pattern` ?\((?:(?:[\w-]+ )?recommend(?:ed|ation)(?: by \w+)?|advisory|warning)\)`, leaves: 'Recommended: ', unless: (found) => /\b(?:not|never|unless|if|when)\b/i.test(found) },
  { role: 'reason', example: 'a is low, otherwise data is lost', pattern: pattern`(?:[,;]| [-–—]| \(|(?= otherwise)) ?(?:(?:as |since |because )?otherwise|or else|else|or)\b,? [^,;]*${HARM}[^,;]*?${END}`,
    unless: (found, rest, names) => givesLevel(found, rest, names) || OBLIGING.test(found) || (/^\W*or (?!else)/i.test(found) && !/\b(?:will|would|could|may|might|data (?:is|gets))\b/.test(found)) },
  { role: 'reason', example: 'a is low when b is high to avoid a deadlock', pattern: pattern`,? \(?(?:(?:in order |so as )?to (?:avoid|prevent|protect|save|guard against|comply with)|(?:which|this) (?:avoids|prevents|protects|would (?:cause|corrupt|overflow|underflow))|so that) [^;]*?${END}`,
    unless: (found, rest, names) => givesLevel(found, rest, names) || OBLIGING.test(found) || (CONDITIONAL.test(found) && !CONDITIONAL.test(rest)) || /, (?:and|or|if|when|while)\b/.test(found.slice(2)) || (!CONDITIONAL.test(rest) && mayBeCondition(found, rest, names)) },
  { role: 'reason', example: 'a must be even for the pointers to work', pattern: pattern`(?<=\b(?:must|shall|should)\b.*),? (?:in order )?for (?:the|this) [a-z -]+ to (?:work|function)(?: correctly| properly)?${END}`, unless: (found, _, names) => namesSignal(found, names) || /\b(?:mode|feature|option)/.test(found) },
  { role: 'reason', example: 'To avoid a deadlock, a is low when b is high', pattern: pattern`^(?:in order )?to (?:avoid|prevent|protect) [^,]*, `, unless: (found, rest, names) => limits(found) || givesLevel(found, rest, names) || mayBeCondition(found, rest, names) },
  { role: 'reason', example: 'a is low when b is high, because the bus is shared', pattern: pattern`(?:,? \(?because|(?:, | \()(?:since|as)(?= (?:the|this|it|that|there|we|they|an?) .*\b(?:is|are|has|have|does|do|can|cannot|would|will|\w+s)\b)) [^;]*?${END}`,
    unless: (found, rest, names) => mayBeCondition(found, rest, names) || /, (?:and|or|if|when|while)\b/.test(found.slice(2)) || (!/because/.test(found) && (givesLevel(found, rest, names) || /\b(?:last|previous|reset|start)\b/.test(found))) },
];

const EXPLAINS = String.raw`(?:prevents?|avoids?|protects?|guards? against|catch(?:es)?|detects?|helps?|simplif(?:y|ies)|saves?|(?:ensures?|guarantees?|makes? sure)(?: that)?|is (?:because|to|so|needed|necessary|required|important|mandated|done|meant|a (?:basic|standard|protocol|sanity|safety)|an? \S+ (?:rule|requirement)|the (?:basic|standard|usual)|part of)|comes from|follows from|would (?:cause|corrupt|indicate|mean|be|break|lead|result|overflow|underflow))`;

/** Whole sentences beside the one that states the rule. */
// prettier-ignore
export const COMMENTARY: readonly AsideRow[] = [
  { role: 'gloss', example: 'Value seen: %0d', pattern: pattern`^${PRINTED}(?:,? ${PRINTED})*[.!]?$`, unless: limits },
  { role: 'citation', example: 'See the user guide.', pattern: pattern`^\(?(?:${SEE} .*|(?:${REFERENCE})\)?\.?|https?://\S+)$`, unless: (found) => limits(found.replace(/^.*?\bsee\b/i, '')) },
  { role: 'reason', example: 'Why: the bus is shared.', pattern: pattern`^(?:why|reason|rationale|because|todo|fixme)\b.*`, unless: (found) => EXCEPTING.test(found) },
  { role: 'reason', example: 'This prevents a deadlock.', pattern: pattern`^(?:(?:this|that|it|doing so)(?: (?:check|rule|assertion|property|restriction|requirement))?(?: also| will)? ${EXPLAINS}|prevents|avoids|protects|catches|needed (?:to|for|because)|required (?:to|by|because))\b.*`,
    unless: (found, rest, names) => givesLevel(found, rest, names) || OBLIGING.test(found) || /\b(?:needed|necessary|required|important|done) (?:if|when|while|during|in|on|for)\b/i.test(found) },
  { role: 'reason', example: 'Otherwise data is lost.', pattern: pattern`^(?:(?:otherwise|if not|if it (?:is not|isn't|does|does not|doesn't)|failure to|a violation|violating this)\b.*${HARM}.*|.*${HARM}.* otherwise\.?)$`, unless: (found, rest, names) => givesLevel(found, rest, names) || OBLIGING.test(found) },
  { role: 'reason', example: 'Locking is not supported.', pattern: pattern`^[a-z -]{3,80} (?:is|are) (?:not (?:supported|implemented)|unsupported)\.?$`, unless: (found, _, names) => namesSignal(found, names) || limits(found.replace(/\bnot\b/, '')) || wordsIn(found).some((word) => word.length > 3 && names.defines(word.toLowerCase()) && !/^(?:write|read|address|response|channel|data)$/.test(word)) },
  { role: 'gloss', example: 'The state of all other outputs is undefined.', pattern: pattern`^(?:the (?:state|value)s? of )?all other (?:\w+ )?(?:signals|outputs) (?:is|are) (?:undefined|unspecified|unconstrained|don['’]t[- ]care)\b[a-z ]*\.?$`, unless: (found, _, names) => namesSignal(found, names) || EXCEPTING.test(found) },
  { role: 'gloss', example: 'This is triggered when any of the following occurs: ...', pattern: pattern`^this (?:check |rule |assertion |error )?is triggered when any of the following occurs?:.*` },
  { role: 'framing', example: 'How do I write this assertion?', pattern: pattern`^(?:(?:thanks|thank you|any (?:help|ideas?|suggestions?|pointers?)|please help|regards)\b.{0,40}|(?:hi|hello)(?: all| everyone| there)?[.!]?|(?:how (?:do|can|would|should) (?:i|we|you) |how to |(?:can|could) (?:you|someone|anyone) (?:please )?(?:help me )?(?:to )?|please |i (?:want|need) to )?(?:write|check|code|express|verify|assert|do|implement)(?: (?:this|that|it|such))?(?: (?:as|in|with|using))?(?: (?:an?|the))?(?: (?:sva|sv|system ?verilog))?(?: (?:assertions?|property|checker|check))?(?: for (?:this|that|it|the (?:above|same|following))(?: scenario| case| requirement)?)?(?: in (?:sva|system ?verilog))?[.?]*)$` },
  { role: 'label', example: 'Handshake checks.', pattern: pattern`^(?:[\w-]+ ){0,2}(?:checks?|rules?|assertions?|assumptions?|propert(?:y|ies))(?: \d+)?[.:]?$`, unless: (found, _, names) => limits(found) || namesSignal(found, names) || /reset|mode|\bno\b|skip/i.test(found) },
];
