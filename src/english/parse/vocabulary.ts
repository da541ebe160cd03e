import type { Phrase } from '../../model/glossary.js';
import type { Signal } from '../../model/model.js';
import { nearest } from '../../model/text.js';
import { isGrammarWord, isLexiconWord } from './lexemes.js';
import { SLOT_TYPES, spelling, tokenise, type Mention, type Token } from './tokens.js';

const ARTICLES = new Set(['a', 'an', 'the']);
/** The grammar reads these itself, so "during a transfer" defines "transfer". */
const LEADING_WORDS = /^(?:during|throughout|while|when|in)\s+/i;

/** Capitals, digits and underscores mark a word as an identifier: `AWVALID`, `ARESETn`, `nIRQ`, `data_in`, `irq0`. */
export function looksLikeName(word: string): boolean {
  return /^[A-Za-z_][\w.]*$/.test(word) && /_|\d|.[A-Z]/.test(word) && !isLexiconWord(word.toLowerCase());
}

/** Phrases match whatever their articles, punctuation, letter case or number. */
function keyOf(token: Token): string | undefined {
  if (ARTICLES.has(token.form) || /^[-,()]$/.test(token.form)) return undefined;
  return token.form.replace(/(?<=\w\w)(?:(?<=ss)es|(?<!s)s)$/, '') + (token.select ?? '');
}

class PhraseIndex {
  private readonly byFirstKey = new Map<string, { keys: string[]; phrase: Phrase }[]>();

  constructor(phrases: readonly Phrase[]) {
    for (const phrase of phrases) {
      for (const wording of phrase.wordings) {
        const keys = tokenise(wording.replace(LEADING_WORDS, '')).flatMap((token) => keyOf(token) ?? []);
        const entries = [...(this.byFirstKey.get(keys[0] ?? '') ?? []), { keys, phrase }];
        this.byFirstKey.set(
          keys[0] ?? '',
          entries.sort((a, b) => b.keys.length - a.keys.length),
        );
      }
    }
  }

  /** The longest phrase that starts at `at`. One that two entries claim is none. */
  find(tokens: Token[], at: number): { phrase: Phrase; end: number } | undefined {
    const found = (this.byFirstKey.get(keyOf(tokens[at]!) ?? '-') ?? []).flatMap(({ keys, phrase }) => {
      let end = at;
      for (const key of keys) {
        while (tokens[end] && keyOf(tokens[end]!) === undefined) end++;
        if (!tokens[end] || keyOf(tokens[end++]!) !== key) return [];
      }
      const opened = tokens.slice(at, end).findLast((token) => /^[()]$/.test(token.form))?.form === '(';
      return [{ phrase, end: opened && tokens[end]?.form === ')' ? end + 1 : end }];
    });
    return found.some((each) => each.end === found[0]!.end && each.phrase !== found[0]!.phrase) ? undefined : found[0];
  }
}

function phraseMention(phrase: Phrase): Mention {
  const types = {
    value: 'signal',
    encoding: 'constant',
    group: 'group',
    condition: phrase.last ? 'phase' : 'condition',
  } as const;
  return { type: types[phrase.kind], value: phrase.wordings[0]!, phrase };
}

function mergePhrases(tokens: Token[], index: PhraseIndex, text: string): Token[] {
  const merged: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const first = tokens[at]!;
    const found = index.find(tokens, at);
    const end = found ? tokens[(at = found.end - 1)]!.end : first.end;
    merged.push(
      found
        ? {
            kind: 'word',
            form: first.form,
            text: text.slice(first.start, end),
            start: first.start,
            end,
            mention: phraseMention(found.phrase),
          }
        : first,
    );
  }
  return merged;
}

const BEFORE_VALUE =
  /^(?:is|are|was|be|being|not|non|all|at|to|by|than|equals?|exceeds?|remains?|stays?|becomes?|reaches|-|[=!<>]=*)$/;
const BEFORE_VERB = /^(?:must|shall|should|will|can|may|do|not|never|only|always|eventually)$/;
const ACTS_ON_SIGNAL =
  /^(?:get|see|receive|observe|raise|lower|drop|(?:de)?assert|drive|send|issue|set|clear|keep|hold|change)$/;
const AFTER_COUNT = /^(?:cycles?|clocks?|bits?|of|or|-)$/;

/** The slot that `${name}` or `${name:type}` declares. Without a type, the name must start with one. */
function placeholderOf(text: string): Mention | undefined {
  const [, name, declared] = /^\$\{\s*(\w+)\s*(?::\s*(\w+)\s*)?\}$/.exec(text) ?? [];
  const type = SLOT_TYPES.find((each) => each === (declared ?? name?.replace(/_?\d*$/, '')));
  return type && { type, value: name!, placeholder: true };
}

/** The names and phrases of one project, which decide what is masked before tagging. */
export class Vocabulary {
  private readonly byName = new Map<string, Signal>();
  private readonly byLowerCase = new Map<string, Signal | undefined>();
  private readonly strangers = new Map<string, boolean>();
  private readonly phraseIndex: PhraseIndex;
  private readonly nameStarts = new Set<string>();
  private phraseWords: Set<string> | undefined;
  private readonly soleRisingClock: boolean;

  constructor(
    signals: readonly Signal[],
    private readonly phrases: readonly Phrase[] = [],
  ) {
    for (const signal of signals) {
      const lower = signal.name.toLowerCase();
      this.byName.set(signal.name, signal);
      if (lower.includes('_')) this.nameStarts.add(lower.split('_')[0]!);
      this.byLowerCase.set(lower, this.byLowerCase.has(lower) ? undefined : signal);
    }
    this.phraseIndex = new PhraseIndex(phrases);
    const clocks = signals.filter((signal) => signal.kind === 'clock');
    this.soleRisingClock = clocks.length === 1 && clocks[0]!.active !== 'low';
  }

  has(name: string): boolean {
    return this.byName.has(name) || (looksLikeName(name) && this.byLowerCase.get(name.toLowerCase()) !== undefined);
  }

  all(): Iterable<string> {
    return this.byName.keys();
  }

  defines(word: string): boolean {
    this.phraseWords ??= new Set(
      this.phrases
        .flatMap((phrase) => [phrase, ...(phrase.attributes ?? [])])
        .flatMap(({ wordings }) => wordings.join(' ').toLowerCase().split(/\W+/)),
    );
    return this.phraseWords.has(word) || this.phraseWords.has(word.replace(/s$/, ''));
  }

  /** "push ready" is push_ready, unless each of its words is a name too. */
  private joinNames(tokens: Token[], text: string): Token[] {
    for (let at = 0; at < tokens.length - 1; at++) {
      for (const length of this.nameStarts.has(tokens[at]!.form) ? [3, 2] : []) {
        const parts = tokens.slice(at, at + length);
        const signal = this.byLowerCase.get(parts.map(({ form }) => form).join('_'));
        const isEnglish = parts.some(({ form }) => isGrammarWord(form));
        if (!signal || isEnglish || parts.some((each) => each.kind !== 'word' || each.mention)) continue;
        if (parts.every((each) => this.byName.has(each.text))) continue;
        const { end, select } = parts.at(-1)!;
        const [{ start }] = parts as [Token];
        const mention = this.mentionOf(signal.name, select ?? '', false);
        tokens.splice(at, length, {
          kind: 'word',
          form: signal.name,
          text: text.slice(start, end),
          start,
          end,
          mention,
        });
      }
    }
    return tokens;
  }

  /** Tokens with their mentions. `subject` is what "it" means. Only a pattern may hold slots,
   * and there `reset` and `reset_n` stand for whichever reset a rule has. */
  mask(text: string, { subject, isPattern }: { subject?: string; isPattern?: boolean }): Token[] {
    const tokens = this.joinNames(this.withPhrases(tokenise(text), text), text);
    tokens.forEach((token, at) => {
      if (token.kind === 'slot' && isPattern) token.mention = placeholderOf(token.text);
      if (isPattern && /^reset(?:_n)?$/.test(token.form))
        token.mention = { type: 'reset', value: '', active: token.form === 'reset' ? 'high' : 'low', vector: false };
      if (token.kind === 'number' && this.namesNumberWord(tokens, at))
        Object.assign(token, { kind: 'word', mention: undefined });
      if (token.kind !== 'word' || token.mention || this.isSpeaker(tokens, at)) return;
      const refers =
        token.form === 'it' ||
        (token.form === 'this' && /^(?:signal|field|bus|port|input|output)$/.test(tokens[at + 1]?.form ?? ''));
      const word = subject && refers ? subject : spelling(token);
      token.mention = this.mentionOf(word, token.select ?? '', at === 0);
    });
    return tokens;
  }

  /** In "we never raise pop", `we` is no write enable, since a signal does nothing to another. */
  private isSpeaker(tokens: Token[], at: number): boolean {
    if (tokens[at]!.form !== 'we') return false;
    const [verb, ...rest] = tokens.slice(at + 1, at + 8).filter(({ form }) => !BEFORE_VERB.test(form));
    const object = rest.find(({ form }) => !ARTICLES.has(form));
    return (
      verb !== undefined &&
      ((this.has(verb.text) && verb !== tokens[at + 1] && verb.form !== 'be') ||
        (ACTS_ON_SIGNAL.test(verb.form) && this.has(object?.text ?? '')))
    );
  }

  /** A constant `ONE` is always itself. A flag `zero` is the number where a value stands: "if sum is zero, zero is high". */
  private namesNumberWord(tokens: Token[], at: number): boolean {
    const declared = this.lookUp(tokens[at]!.text, at === 0);
    if (!declared || declared.kind !== 'signal') return declared?.name === tokens[at]!.text;
    return !BEFORE_VALUE.test(tokens[at - 1]?.form ?? '') && !AFTER_COUNT.test(tokens[at + 1]?.form ?? '');
  }

  private withPhrases(tokens: Token[], text: string): Token[] {
    if (this.phrases.length === 0) return tokens;
    const merged = mergePhrases(tokens, this.phraseIndex, text);
    const attributes = [...new Set(merged.flatMap((token) => token.mention?.phrase?.attributes ?? []))];
    return attributes.length === 0
      ? merged
      : mergePhrases(tokens, new PhraseIndex([...this.phrases, ...attributes]), text);
  }

  private lookUp(word: string, startsSentence: boolean): Signal | undefined {
    const exact = this.byName.get(word);
    const loose = this.byLowerCase.get(word.toLowerCase());
    if (exact || !loose) return exact;
    const capitalised = startsSentence && loose.name.slice(1) === word.slice(1);
    return capitalised || looksLikeName(word) || (loose.kind === 'constant' && !isLexiconWord(word.toLowerCase()))
      ? loose
      : undefined;
  }

  private mentionOf(word: string, select: string, startsSentence: boolean): Mention | undefined {
    const signal = this.lookUp(word, startsSentence);
    // The width of a member is for the signal's type to say.
    if (!signal && word.includes('.') && this.byName.has(word.split('.')[0]!))
      return { type: 'signal', value: word + select };
    if (!signal) return this.isStranger(word, select) ? { type: 'signal', value: word + select } : undefined;
    // "the rising edge of clk" says nothing only if that is the project's one clock edge.
    const type = signal.kind === 'clock' && !this.soleRisingClock ? 'signal' : signal.kind;
    const vector = select ? select.includes(':') : signal.width !== undefined && signal.width !== '1';
    const plain = !select && /^[a-z]{3,}$/.test(signal.name);
    return { type, value: signal.name + select.replaceAll(' ', ''), active: signal.active ?? 'high', vector, plain };
  }

  /** A name that the table lacks is still masked, so that its rule is refused for the right reason. An acronym is not. */
  private isStranger(word: string, select: string): boolean {
    if (!looksLikeName(word)) return select !== '' && !isLexiconWord(word.toLowerCase());
    if (!this.strangers.has(word))
      this.strangers.set(word, word.includes('_') || nearest(word, this.byName.keys()) !== undefined);
    return this.strangers.get(word)!;
  }
}
