import { obliges } from '../wording.js';

const opening = (...phrases: string[]): RegExp => new RegExp(`^(?:${phrases.join('|')})(?![\\w-])`, 'i');

const SUPPOSITION = opening(
  "suppos(?:e|ing)|assum(?:e|ing)|imagine|consider|say that|let(?: us|['’]s)|given that|we assume",
);
const MOMENT = String.raw`(?:step|stage|cycle|clock(?: cycle| edge)?|edge|time|phase) \(?(?:#|T|t)?\d+\)?|T\d+`;
/** It tells of one run of events, as the text beside a timing diagram does. */
const NARRATIVE = opening(
  String.raw`(?:(?:in|at|on|during|after|from|by|before) )?(?:${MOMENT})`,
  String.raw`(?:for|as an|in (?:this|the|that|our)(?: \w+)?) (?:example|instance|scenario|figure|diagram|waveform)`,
  String.raw`in (?:figure|fig\.|example) \S+`,
  'first,|initially|to begin with|next,|finally|lastly',
);
const MOMENT_LABEL = new RegExp(`^(?:${MOMENT}) ?[:.–—-](?= )`, 'i');
/** It names the mode, the kind of transfer or the purpose that the paragraph is about. */
const SCOPE = opening(
  String.raw`(?:in|for|during|on|with|under|within) (?!addition|general|particular|any case|all cases|other words|the other hand|more|further|details|this reason|summary|practice|fact|contrast)[^,]{2,60}(?=,| the )`,
  String.raw`during|in \S+(?: \S+)? (?:mode|state|phase)|(?:in order )?to [a-z]+`,
);
const CONDITIONAL = opening('if|when(?:ever)?|while|once|after|before|upon|as soon as|unless|until');
/** Someone does something, which is a moment and not a standing fact. */
const EVENT =
  /(?<!\b(?:the|of|two|all|both|for|its|no) )\b(?:(?:de-?)?asserts|raises|lowers|drops|negates|releases|pulls|starts|begins|enters|leaves|issues|sends|requests|refuses|rejects|accepts|grants|aborts|initiates|completes|responds|waits|stalls|goes (?:high|low)|rises|falls|by \w+ing)\b/i;
const HAS_CONDITION = /\b(?:if|when(?:ever)?|while|once|during|unless|always|never|at all times|after|before)\b/i;
const LEANS_BACK = new RegExp(
  [
    '^(?:then|otherwise|else|meanwhile|afterwards?|thereafter|subsequently|now|here|instead|later)\\b',
    '\\b(?:in|at|during|for|from|after|before|until|under|throughout|on) (?:this|that|these|those|such(?: an?)?|the same|either|both) (?:\\w+ )?(?:cases?|states?|modes?|times?|points?|periods?|phases?|cycles?|situations?|conditions?|events?|circumstances|transfers?|intervals?|windows?)\\b',
    '^(?:after|before|until|from|since) (?:this|that|then),? (?!signal|bit)',
    '\\b(?:must|shall|should|is|are|will) (?:then|now|still|instead)\\b|\\b(?:in the meantime|if so|if not,|when this happens)',
  ].join('|'),
  'i',
);
const ADDS =
  /^(?:also|and|so|thus|hence|therefore|likewise|similarly|in addition|additionally|furthermore|moreover|as a (?:result|consequence))\b|\b(?:must|shall|should|is|are) (?:also|therefore)\b/i;
const OF_THE_SECTION =
  /\b(?:this (?:sub)?(?:section|chapter)|these (?:rules|requirements)|the (?:rules|requirements) (?:below|that follow))\b.{0,40}\b(?:(?:only )?(?:appl(?:y|ies)|holds?) (?:only|when|if|while|during|in|unless)|only appl|assumes?|(?:does|do) not apply)/i;

export const isNarrative = (sentence: string): boolean => NARRATIVE.test(sentence);
export const supposes = (sentence: string): boolean => SUPPOSITION.test(sentence);
export const tellsEvent = (sentence: string): boolean => EVENT.test(sentence) && !obliges(sentence);
export const leansBack = (sentence: string): boolean => LEANS_BACK.test(sentence);
export const limitsSection = (sentence: string): boolean => OF_THE_SECTION.test(sentence);

/** The label of a sentence such as "Step 3: ack must be low", which is a moment and no mere title. */
export const momentOf = (sentence: string): string | undefined => MOMENT_LABEL.exec(sentence)?.[0];

function setsSceneFor(earlier: string, sentence: string): boolean {
  if (supposes(earlier) || isNarrative(earlier)) return true;
  if (SCOPE.test(earlier)) return !SCOPE.test(sentence);
  const isBare = !HAS_CONDITION.test(sentence) && !SCOPE.test(sentence);
  if (CONDITIONAL.test(earlier)) return isBare || ADDS.test(sentence);
  return (
    isBare && (tellsEvent(earlier) || (/\b(?:if|when(?:ever)?|while|during)\b/i.test(earlier) && ADDS.test(sentence)))
  );
}

/** How far back a scene may have been set. */
export const REACH = 12;

/** Those of the sentences before it in its paragraph that a sentence depends on. */
export function situationOf(sentence: string, before: string[]): string[] {
  const near = before.slice(-REACH);
  const scene = near.filter((earlier) => setsSceneFor(earlier, sentence));
  const last = near.at(-1);
  return last !== undefined && leansBack(sentence) && !scene.includes(last) ? [...scene, last] : scene;
}
