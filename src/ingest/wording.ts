/** What the words of a text say about its role in a document. Nothing here parses a rule. */

import { SENTENCE_GAP } from '../model/footnotes.js';

function anyOf(...phrases: string[]): RegExp {
  return new RegExp(`\\b(?:${phrases.join('|')})\\b`, 'i');
}

const OBLIGATION = anyOf(
  "(?:must|shall|should)(?:n['’]t)?(?! (?:also )?be noted)",
  '(?<!may or )(?:may|can) (?:not|never|only)',
  "cannot|can['’]t",
  '(?:is|are) (?:required|recommended) (?:to|that)',
  '^recommended that',
  '(?:not|never|only) (?:permitted|allowed|legal)',
  '(?:is|are) (?:forbidden|prohibited|illegal)',
  'is an error (?:if|for|to|when)',
  "(?<!n['’]t |not |that |which )(?:has|have|needs?) to (?:be|stay|remain|hold)",
  '(?:^|(?<=[.:] ))(?:make sure|ensure|check|verify) (?:that|it|there)',
);

const BEHAVIOUR = anyOf(
  'when(?:ever)?|while|if|until|unless|during|within|never|always|only|eventually|implies',
  'remains?|stays?|stable|(?:de-?)?asserted|high|low|cycles?|equals?|zero|true|false|rises|falls|one-?hot',
  '(?:greater|less) than|differs?|exceeds?',
);

const LIMIT = anyOf(
  '^(?:exceptions?|except|unless|however|but|otherwise|only|provided)',
  '(?:does|do) not (?:apply|hold)',
  'only (?:applies|apply|holds)|(?:applies|apply|holds) (?:only|when|if|unless|except)',
  '^(?:this|that|the|these)(?: \\w+)? (?:is|are) (?:not (?:checked|required)|only|waived|disabled|ignored|suspended|relaxed)',
);

/** A sentence with must, shall, should or the like. */
export const obliges = (text: string): boolean => OBLIGATION.test(text);

/** Could be a rule, even in the plain present. */
export const isRuleLike = (text: string): boolean =>
  obliges(text) || (wordCount(text) >= 3 && (BEHAVIOUR.test(text) || /[=<>]=|\w_\w.* (?:is|are) /.test(text)));

/** Narrows what was said just before it. */
export const limits = (text: string): boolean => LIMIT.test(text);

export const wordCount = (text: string): number => text.split(/\s+/, 1000).filter(Boolean).length;

export const isFinished = (text: string): boolean => /[.!?]["'’”)\]]*(?:\^\S{1,4})?$/.test(text.slice(-8));

const VERB = anyOf('is|are|be|has|have|does|do|will|can|may|no|not|holds?|follows?|implies|equals?|matches');

export const hasVerb = (text: string): boolean =>
  VERB.test(text) || obliges(text) || /[=<>]|\b[a-z]{3,}(?:s|ed)\b/.test(text);

/** A name, or a few words in capitals or in title case with no verb among them. */
export const isTitle = (text: string): boolean =>
  /^[\w-]+$/.test(text) ||
  (wordCount(text) <= 6 &&
    /^[A-Z][A-Za-z-]*(?: (?:[A-Z][A-Za-z-]*|of|on|at|in|and|the|for|to|&))*$/.test(text) &&
    !VERB.test(text) &&
    !isRuleLike(text));

/** The share of `items` that pass, or 0 if there are none. */
export function share<Item>(items: Item[], passes: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(passes).length / items.length;
}

const GAP = new RegExp(`${SENTENCE_GAP}(?=[\\p{L}["“(\`$])`, 'u');
const ABBREVIATION = /\b(?:e\.g|i\.e|etc|vs|cf|figs?|sec|sect|no|ref|rev|max|min|approx|resp|incl|ch|spec)\.$/i;

export function sentencesOf(text: string): string[] {
  const sentences: string[] = [];
  for (const piece of text.split(GAP)) {
    if (ABBREVIATION.test(sentences.at(-1)?.slice(-10) ?? '')) sentences[sentences.length - 1] += ` ${piece}`;
    else sentences.push(piece);
  }
  return sentences;
}

/** A bullet, or the number of a list item. Symbol fonts keep their bullets in the private use area. */
const MARKER =
  /^(?:[•●○◦▪■□‣·∙\ue000-\uf8ff] ?|[-*+–—] |o (?=[A-Z]|\w+_)|(\d{1,3}[.)]|\(?[a-z]\)|\(\d{1,2}\)|[a-h]\.) )\s*(?=\S)/;

export function listItem(text: string): { text: string; marker?: string } | undefined {
  const found = MARKER.exec(text);
  return found ? { text: text.slice(found[0].length), marker: found[1] } : undefined;
}

export const isCaption = (text: string): boolean => {
  const [, rest] =
    /^(?:Table|Figure|Fig\.|Illustration|Example|Listing|TABLE|FIGURE) [A-Z]?[-.]?\d+(?:[-.–]\d+)*(.*)/.exec(text) ??
    [];
  return (
    rest !== undefined && (/^(?:[:.]? [^a-z]|: |[:.]?$)/.test(rest) || !/[.,]$| (?:shows|lists|gives|is)\b/.test(rest))
  );
};

/** A line of the contents, with dots that lead to its page number. */
export const hasLeader = (text: string): boolean => /(?:\. ?){4} ?(?:\w+-)?\d+$/.test(text.slice(-20));

export const SECTION_NUMBER = /^(?:[A-Z]\d*(?:\.\d+)+|\d+(?:\.\d+)*)\.? /;

const CODE =
  /\|->|\|=>|\b(?:end(?:module|property|sequence|task|function|interface)|(?:assert|cover) (?:property|sequence))\b ?[:(;]|^(?:\/\/|\/\*|`(?:define|ifdef|include)\b)/;

/** Source code that a document failed to mark as a listing. */
export const looksLikeCode = (text: string): boolean => /^\/[/*]/.test(text) || (CODE.test(text) && /;/.test(text));
