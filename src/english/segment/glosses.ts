import { CONDITIONAL, EXCEPTING, namesSignal, OBLIGING, pattern, wordsIn, type AsideRow, type Names } from './aside.js';

const NAME = String.raw`[A-Za-z_][\w.]*(?:\[[^\]]{1,20}\])*`;
const PLAIN_WORDS = String.raw`[a-z][a-z/-]*(?: [a-z][a-z/-]*){0,4}`;

/** Words that make something else of a signal than the signal itself. */
const DERIVING =
  /\b(?:previous|prior|past|old|next|new|last|first|second|inverse|inverted|complement|negated|delayed|registered|number|sum|width|lower|upper|lowest|highest|lsbs?|msbs?|significant|not|no|non|never|all|any|each|every|one|two|and|or|of|in|on|at|for|with|to|than|rising|falling|edge|is|are|be|high|low|set|changed?|cycles?|clocks?|times?)\b/i;

const isPlain = (words: string): boolean =>
  !DERIVING.test(words) && !EXCEPTING.test(words) && !CONDITIONAL.test(words) && !OBLIGING.test(words);
const stemOf = (name: string): string => wordsIn(name)[0] ?? '';

/** In "the number of banks (NumBanks)" the name is that number itself, as its own spelling shows. */
function withoutMeasure(words: string, name: string): string {
  if (/^(?:Max|MAX_)?(?:Num|No|NUM_|N_|num_)[A-Za-z]/.test(name) && !/^No[a-z]/.test(name))
    return words.replace(/\bnumber of\b/i, '');
  return /width$/i.test(name) ? words.replace(/\bwidth(?: of)?\b/i, '') : words;
}

/** The words describe the name that stands beside them. */
function describes(found: string, names: Names, name: string): boolean {
  const words = withoutMeasure(found.replace(name, ' '), name).replace(/\bwhich is\b|\bactive[- ](?:high|low)\b/i, '');
  return names.has(stemOf(name)) && isPlain(words) && (!namesSignal(words, names) || /\b(?:the|an?) /i.test(words));
}

/** The formula in brackets says exactly what the words before it say loosely. */
function restates(found: string, names: Names, formula: string): boolean {
  const words = found.replace(formula, '');
  const isFormula =
    namesSignal(formula, names) &&
    !CONDITIONAL.test(formula) &&
    !EXCEPTING.test(formula) &&
    !/i\.e|e\.g|^(?:and|or|with|in|on|for|by)\b/.test(formula);
  const isClear = !/\b(?:not|no|never)\b|n't/i.test(words) || /^!|[^!<>]=+ ?0|\blow\b/i.test(formula);
  const speaksOfSignal = /^ ?(?:the )?(\w+) (?:is|are|goes|rises|falls)\b/.exec(words)?.[1];
  return (
    isFormula &&
    isClear &&
    !/\b(?:chang\w+|edges?|values?|transitions?|stable|equals?|either|both|neither|of|on|in|to|than|from|with|by|as|whether|that)\b(?! (?:progress|use))|\b(?:is|are|not|the|an?) \($/i.test(
      words.replace(/\(.*/, '('),
    ) &&
    !names.has(speaksOfSignal ?? '') &&
    !/\b(?:and|or|for|cycles?|clocks?|first|last|next|previous|again|twice|must|shall|should|then|high|low|(?:de-?)?asserted|rises|falls)\b/i.test(
      words,
    ) &&
    (/[&|=<>!]| (?:is|are|and|high|low)\b/.test(formula) || / (?:is|are) /.test(words))
  );
}

const TIMED = /\b(?:cycles?|clocks?|edges?|next|previous|later|earlier|immediately|same|ns)\b/i;
const LIMITS = new RegExp(
  `${CONDITIONAL.source}|${EXCEPTING.source}|${TIMED.source}|\\b(?:for|in|with|and|or|should)\\b|\\d`,
  'i',
);

// prettier-ignore
export const GLOSSES: readonly AsideRow[] = [
  { role: 'gloss', example: 'resp[2], the dirty bit, is low', pattern: pattern`(?<keep>${NAME}), (?:which is )?(?:the|an?) ${PLAIN_WORDS},(?= (?:is|are|must|shall|should|may|can|cannot|has|will|goes|stays|remains|rises|falls)\b)`, unless: (found, _, names, keep) => !describes(found, names, keep) },
  { role: 'gloss', example: 'busy (the status flag) is low', pattern: pattern`(?<keep>${NAME}) \((?:(?:the|an?) ${PLAIN_WORDS}|${PLAIN_WORDS} (?:signal|flag|bit|input|output|enable|strobe|select|request|acknowledge|register|counter|bus))\)`, unless: (found, _, names, keep) => !describes(found, names, keep) || !/\((?:.*(?:signal|flag|bit|input|output|register|bus)|(?:the|an?) \S+ .*)\)/.test(found) && namesSignal(found.replace(keep, ''), names) },
  { role: 'gloss', example: 'the write enable (we) is low', pattern: pattern`\bthe ${PLAIN_WORDS} \((?<keep>${NAME})\)`, unless: (found, _, names, keep) => !describes(found, names, keep) },
  { role: 'gloss', example: 'until it is accepted (valid && ready)', pattern: pattern`(?<=\b(?:until|when|whenever|if|while|after|unless|once)) [a-z][a-z' -]{3,50} \((?:i\.e\.,? |that is,? )?(?<keep>[^()]{1,80})\)(?=[,.]|$| then\b)`, unless: (found, _, names, keep) => !restates(found, names, keep) },
  { role: 'gloss', example: 'a is valid (not X)', pattern: pattern`(?<=\b(?:be|is|are)) (?:valid|defined|known|driven) \((?:i\.e\.,? )?(?<keep>not X(?: or Z|/Z)?|known)\)` },
  { role: 'gloss', example: 'a is stable (i.e. it keeps its value)', pattern: pattern` \((?:i\.e\.|that is|in other words),? [^()]*\)${String.raw`(?=\.?$)`}`, unless: (found, _, names) => EXCEPTING.test(found) || CONDITIONAL.test(found) || TIMED.test(found) || namesSignal(found, names) || /\d/.test(found) },
  { role: 'gloss', example: 'a slave shall echo the tag (i.e. a shall equal b)', pattern: pattern`^[^()]* \((?:i\.e\.|that is|in other words),? (?<keep>[^()]* (?:must|shall) [^()]*)\)(?=\.?$)`,
    // The words before the bracket may hold a limit that it does not repeat.
    unless: (found, _, __, keep) => LIMITS.test(found.replace(keep, '').replace(/^for (?:each|every) (?:\w+ )?(?:transaction|transfer)\b/i, '')) || /\b(?:it|they|its|their)\b/.test(keep) },
  { role: 'gloss', example: 'a response must not start before its request (i.e. b is seen before a)', pattern: pattern`(?<=\b(?:must|shall) not\b.* before .*) \((?:i\.e\.|that is|in other words),? [^()]* before [^()]*\)(?=\.?$)`, unless: (found) => EXCEPTING.test(found) || TIMED.test(found) },
  { role: 'gloss', example: 'other transfers (i.e. with kind 2) have a low', pattern: pattern`^other (?=\w+ \((?:i\.e\.|that is),? (?:those )?with )` },
  { role: 'gloss', example: 'a read has a low; the other transfers (i.e. PUT, SWAP) have a high', pattern: /(?<=; (?:the|all) other [a-z ]+) \(i\.e\.,? [A-Z][A-Z.*]*(?:(?:,| and| or) [A-Z][A-Z.*]*)*\)/ },
  { role: 'gloss', example: 'transfers (i.e. with kind 2) have a low', pattern: pattern`(?<=^\w+) \((?:i\.e\.|that is),? (?:those )?(?<keep>with [^()]*)\)` },
  { role: 'gloss', example: 'a is low when b is high (no overflow)', pattern: pattern` \((?:no (?:over|under)(?:flow|run)s?|(?:a )?reserved(?: value| encoding)?|no deadlock|no back-to-back \w+|mutual(?:ly)? exclusi\w+|liveness|safety|sanity check|(?:protocol|handshake|stability) (?:rule|check|requirement))\)`, unless: (found, _, names) => namesSignal(found, names) },
  { role: 'gloss', example: 'exactly 5 cycles later, no sooner and no later', pattern: pattern`(?<=\bexactly\b.*)(?:,| [-–—]| \() ?(?:no|not|neither) (?:sooner|earlier|more|before|later|less)(?:,| and| or| nor)(?: no| not)? (?:later|less|fewer|after|sooner|earlier|more)\)?(?=\.?$)` },
  { role: 'gloss', example: 'for the right lanes, as determined from the size', pattern: pattern`(?<=\b(?:correct|right|active) (?:byte )?lanes),? as (?:determined|given|computed|calculated) (?:from|by)\b.*`, unless: (found) => EXCEPTING.test(found) || CONDITIONAL.test(found) },
  { role: 'gloss', example: 'a must not be lowered (retracted)', pattern: pattern`(?<=\b(?:de-?assert|negate|lower|drop)(?:e?d)?) \((?:retract|withdraw|release|lower|drop)(?:e?d|n)?\)` },
  { role: 'gloss', example: 'a is a power of 2, that is, 1, 2 or 4', pattern: pattern`(?<=\b(?:is|be)) a power of (?:2|two),? (?:that is|i\.e\.|namely),?(?= 1, 2\b)` },
  { role: 'gloss', example: 'a must be low for reads (but not for writes)', pattern: pattern`(?<=\b(?:must|shall|should) be \w+ for [\w ,]+) \(but not (?:necessarily )?for \w+\)(?=\.?$)`, unless: (_, rest) => TIMED.test(rest) || /\d|\b(?:if|when|while)\b/i.test(rest) },
];
