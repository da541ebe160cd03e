import type { Extent } from '../../english/parse/chart.js';
import { spelling, type Token } from '../../english/parse/tokens.js';
import { extentOf, type Word } from '../../english/tree.js';
import { InputError, type Code, type Diagnostic } from '../../model/diagnostic.js';
import type { Place } from '../../model/place.js';

export interface Sentence {
  text: string;
  tokens: Token[];
  place: Place;
  /** The number of its paragraph. */
  paragraph: number;
}

/** Some words of a sentence, to which an error can point. */
export interface Phrase extends Extent {
  sentence: Sentence;
}

export const phraseOf = (sentence: Sentence, word: Word): Phrase => ({ sentence, ...extentOf(word) });
export const wholeOf = (sentence: Sentence): Phrase => ({ sentence, at: 0, end: sentence.tokens.length });
export const nameOf = (sentence: Sentence, word: Word): string => spelling(sentence.tokens[word.at]!);

export function textOf({ sentence: { text, tokens }, at, end }: Phrase): string {
  return text.slice(tokens[at]!.start, tokens[end - 1]!.end);
}

export function pointAt({ sentence: { text, tokens, place }, at, end }: Phrase): Pick<Diagnostic, 'place' | 'excerpt'> {
  return { place, excerpt: { line: text, start: tokens[at]!.start, end: tokens[end - 1]!.end } };
}

export function refuse(phrase: Phrase, code: Code, message: string, hint?: string): never {
  throw new InputError(code, message, { ...pointAt(phrase), hint });
}

/** Runs `work`, and keeps its error for later, so that one run tells of every faulty sentence. */
export function collecting<Result>(diagnostics: Diagnostic[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!diagnostics.some((each) => JSON.stringify(each) === JSON.stringify(error.diagnostic)))
      diagnostics.push(error.diagnostic);
    return undefined;
  }
}
