import model from 'wink-eng-lite-web-model';
import winkNlp, { type ItsFunction, type WinkMethods } from 'wink-nlp';
import type { Token } from './tokens.js';

export interface Tag {
  /** A Universal Dependencies part of speech. */
  tag: string;
  lemma: string;
}

/** wink takes time that grows with the square of a token's length. */
const LONGEST_WORD = 40;

// Each instance holds a copy of the model, and a few of them exhaust the process.
let shared: WinkMethods | undefined;
const instance = (): WinkMethods => (shared ??= winkNlp(model, ['pos']));

/** wink splits `2'b11` and `data_in`, so it is shown an ordinary word of the right kind in their place. */
function standIn({ form, kind, mention }: Token): string {
  switch (mention?.type) {
    case undefined:
      if (kind === 'symbol') return /^[,.;:()]$/.test(form) ? form : '+';
      return /^[a-z]+$/.test(form) && form.length <= LONGEST_WORD ? form : 'thing';
    case 'value':
    case 'values':
    case 'number':
      return '7';
    case 'level':
    case 'active':
    case 'inactive':
      return 'high';
    case 'comparison':
      return 'above';
    default:
      return 'Peter';
  }
}

export function tag(tokens: Token[]): Tag[] {
  const nlp = instance();
  const standIns = tokens.map(standIn);
  const read = nlp.readDoc(standIns.join(' ')).tokens();
  const [words, tags, lemmas] = [read.out(), read.out(nlp.its.pos), read.out(nlp.its.lemma as ItsFunction<string>)];
  let next = 0;
  return tokens.map((token, index) => {
    const first = next;
    // wink may split one word in two, as it does "gonna".
    for (let length = 0; length < standIns[index]!.length && next < words.length;) length += words[next++]!.length;
    return {
      tag: tags[first] ?? 'X',
      lemma: standIns[index] === token.form ? (lemmas[first] ?? token.form) : token.form,
    };
  });
}

/** Whether the tagger's model has the word in its vocabulary. */
export function isEnglishWord(word: string): boolean {
  return !instance().readDoc('').isOOV(word);
}
