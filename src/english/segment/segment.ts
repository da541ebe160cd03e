import { SENTENCE_GAP } from '../../model/footnotes.js';

/** The part of a rule's text that states the rule. */
export interface Statement {
  text: string;
  /** The number of sentences, pointers aside. */
  sentences: number;
}

const GAP = new RegExp(SENTENCE_GAP);
const ABBREVIATION = /\b(?:figs?|sec|sect|ch|no|vs|cf|etc|approx|max|min|e\.g|i\.e)\.$/i;
const POINTER = /^\(?(?:see|refer to|cf\.|for (?:more )?details,? see)\s/i;
const BRACKETED_POINTER = /\s*\((?:see|refer to|cf\.)\s[^()]*\)/gi;
/** A pointer that holds one of these may narrow the rule, so it counts as a sentence. */
const LIMITING =
  /\b(?:except\w*|exempt\w*|unless|only|if|when|where|but|however|not|must|shall|should|may|restrict\w*|limit\w*|conditions?|appl\w+|cases?)\b/i;

const PREFIX = /^((?:[^:.,;()]|\.(?=\d)){1,60}):\s+(?=\S)/;
/** An id that the sentence starts with, as in "[SW-14] ...". */
const TAG = /^[[(][A-Za-z]+[-.][\w.-]*\d[\])]\s+/;
const CATEGORY =
  /(?:^|\s)(?:checks?|rules?|requirements?|assertions?|property|properties|constraints?|note|description|handshake|stability|timing|protocol|liveness|safety|invariant|latency)(?: [\w.-]*\d)?$/i;
const LABEL = /^[A-Za-z]\S*[\d_]\S*$/;
const STARTS_CONDITION =
  /^(?:in|on|for|during|while|when|if|after|before|at|with|without|unless|except|only|no|not)\b/i;
/** "Reset check: ..." names a circumstance. It is only a heading if the rule names the circumstance too. */
const CIRCUMSTANCES = [/reset|rst/i, /mode/i, /optional/i];

function split(text: string): string[] {
  const sentences: string[] = [];
  for (const piece of text.split(GAP)) {
    const previous = sentences.at(-1);
    if (previous && ABBREVIATION.test(previous) && !/^[A-Z][a-z]/.test(piece))
      sentences[sentences.length - 1] += ` ${piece}`;
    else sentences.push(piece);
  }
  return sentences;
}

function withoutHeading(text: string, isName: (word: string) => boolean): string {
  const [whole, prefix] = PREFIX.exec(text) ?? [];
  if (!whole || !prefix || STARTS_CONDITION.test(prefix)) return text;
  const rest = text.slice(whole.length);
  const isHeading = CATEGORY.test(prefix) || (LABEL.test(prefix) && !isName(prefix));
  return isHeading && CIRCUMSTANCES.every((each) => !each.test(prefix) || each.test(rest)) ? rest : text;
}

/** Sets aside a category prefix and pointers to other pages; neither says anything about signals. */
export function statementOf(ruleText: string, isName: (word: string) => boolean): Statement {
  const plain = ruleText
    .normalize('NFC')
    .replace(/[\u00ad\u200b\ufeff]/g, '')
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .replace(BRACKETED_POINTER, (pointer) => (LIMITING.test(pointer) ? pointer : ''))
    .trim()
    .replace(/^(?:\/\/+|--|[-*•#])\s+|^\/\*\s*|\s*\*\/$/g, '');
  const sentences = split(withoutHeading(plain.replace(TAG, ''), isName)).filter(
    (sentence, index) => index === 0 || !POINTER.test(sentence) || LIMITING.test(sentence),
  );
  return { text: sentences.join(' '), sentences: sentences.length };
}
