import { remembering } from '../../model/collections.js';
import type { Occasion, Phrase } from '../../model/glossary.js';
import type { Direction, Signal } from '../../model/model.js';
import { nearest } from '../../model/text.js';
import { isGrammarWord, isLexiconWord } from './lexemes.js';
import { keepConstants, Occasions } from './occasions.js';
import { PhraseIndex, ARTICLES, mergePhrases } from './phrases.js';
import { SLOT_TYPES, spelling, tokenise, type Mention, type Token } from './tokens.js';

/** Capitals, digits and underscores mark a word as an identifier: `AWVALID`, `ARESETn`, `nIRQ`, `data_in`, `irq0`. */
export function looksLikeName(word: string): boolean {
  return /^[A-Za-z_][\w.]*$/.test(word) && /_|\d|.[A-Z]/.test(word) && !isLexiconWord(word.toLowerCase());
}

/** `AxiDataWidth` and `AXI_DATA_WIDTH` both give axi, data and width. */
const partsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3_$2$4')
    .toLowerCase()
    .split('_');

const BEFORE_VALUE =
  /^(?:is|are|was|be|being|not|non|all|at|to|by|than|equals?|exceeds?|remains?|stays?|becomes?|reaches|-|[=!<>]=*)$/;
const ARITHMETIC = /[+*]| - |\w-\d|\b(?:plus|minus|times|(?:one|\d+) (?:more|less|fewer|greater))\b/i;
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
  /** The names of several words, without a letter that only gives a direction. */
  readonly compoundNames: { name: string; parts: string[] }[] = [];
  private readonly byName = new Map<string, Signal>();
  private readonly byLowerCase = new Map<string, Signal | undefined>();
  private readonly bySpacedParts = new Map<string, Signal | undefined>();
  private readonly strangers = new Map<string, boolean>();
  private readonly phraseIndex: PhraseIndex;
  private readonly occasions: Occasions;
  private readonly nameStarts = new Set<string>();
  private phraseWords: Set<string> | undefined;
  private readonly soleRisingClock: boolean;
  private readonly plainMention = remembering((text) => this.mentionOf(spelling({ text }), '', false));

  constructor(
    signals: readonly Signal[],
    private readonly phrases: readonly Phrase[] = [],
    private readonly channels: readonly Occasion[] = [],
  ) {
    for (const signal of signals) {
      const lower = signal.name.toLowerCase();
      this.byName.set(signal.name, signal);
      const parts = partsOf(signal.name);
      const words = parts.filter((part) => part.length > 1);
      if (words.length > 1) this.compoundNames.push({ name: signal.name, parts: words });
      if (parts.length > 1) {
        const spaced = parts.join(' ');
        this.nameStarts.add(parts[0]!);
        this.bySpacedParts.set(spaced, this.bySpacedParts.has(spaced) ? undefined : signal);
      }
      this.byLowerCase.set(lower, this.byLowerCase.has(lower) ? undefined : signal);
    }
    this.phraseIndex = new PhraseIndex([phrases]);
    this.occasions = new Occasions(channels, this.phraseIndex);
    const clocks = signals.filter((signal) => signal.kind === 'clock');
    this.soleRisingClock = clocks.length === 1 && clocks[0]!.active !== 'low';
  }

  has(name: string): boolean {
    return this.byName.has(name) || (looksLikeName(name) && this.byLowerCase.get(name.toLowerCase()) !== undefined);
  }

  isParameter(name: string): boolean {
    return this.byName.get(name)?.kind === 'parameter';
  }

  all(): Iterable<string> {
    return this.byName.keys();
  }

  ports(direction: Direction): string[] {
    const signals = [...this.byName.values()].filter(({ kind }) => kind === 'signal');
    if (signals.some((signal) => !signal.direction)) return [];
    return signals.filter((signal) => signal.direction === direction).map(({ name }) => name);
  }

  defines(word: string): boolean {
    this.phraseWords ??= new Set(
      [...this.phrases, ...this.channels.flatMap(({ phrases }) => phrases.flat())]
        .flatMap((phrase) => [phrase, ...(phrase.attributes ?? [])])
        .flatMap(({ wordings }) => wordings.join(' ').toLowerCase().split(/\W+/)),
    );
    return this.phraseWords.has(word) || this.phraseWords.has(word.replace(/s$/, ''));
  }

  /** "push ready" is push_ready or PushReady, unless its words are names too. */
  private joinNames(tokens: Token[], text: string): Token[] {
    for (let at = 0; at < tokens.length - 1; at++) {
      if (!this.nameStarts.has(tokens[at]!.form)) continue;
      for (const length of [4, 3, 2]) {
        const parts = tokens.slice(at, at + length);
        const signal = this.bySpacedParts.get(parts.map(({ form }) => form).join(' '));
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
  mask(text: string, { subject, isPattern }: { subject?: string; isPattern?: boolean }, at?: Occasion): Token[] {
    const tokens = this.joinNames(this.withPhrases(tokenise(text), text, at), text);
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
      token.mention =
        (subject && refers) || token.select || at === 0
          ? this.mentionOf(subject && refers ? subject : spelling(token), token.select ?? '', at === 0)
          : this.plainMention(token.text);
    });
    return tokens;
  }

  /** In "we never raise pop", `we` is no write enable, since a signal does nothing to another. */
  private isSpeaker(tokens: Token[], at: number): boolean {
    if (tokens[at]!.form !== 'we') return false;
    const [verb, ...rest] = tokens.slice(at + 1, at + 8).filter(({ form }) => !BEFORE_VERB.test(form));
    // One signal "is"; only the last of a list is followed by "are".
    if (/^(?:are|were|have)$/.test(verb?.form ?? '') && !/^(?:and|or|nor|,|&&?)$/.test(tokens[at - 1]?.form ?? ''))
      return true;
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

  /** The statement's tokens for each kind of transaction that it is about, or just its tokens if it is about none. */
  maskEach(text: string, options: { subject?: string }): Token[][] {
    const plain = this.mask(text, options);
    if (this.channels.length === 0) return [plain];
    const general = new Set(plain.map(({ mention }) => mention?.phrase && mention.value));
    const versions = this.occasions.candidates(tokenise(text), plain).flatMap((occasion) => {
      const tokens = this.mask(text, options, occasion);
      keepConstants(tokens, plain);
      const usesPhrase = tokens.some(({ mention }) => mention?.phrase && !general.has(mention.value));
      return usesPhrase && this.occasions.readAt(occasion, tokens) ? [tokens] : [];
    });
    if (versions.length === 0) this.occasions.qualify(plain);
    return versions.length > 0 ? versions : [plain];
  }

  private withPhrases(tokens: Token[], text: string, at: Occasion | undefined): Token[] {
    if (this.phrases.length === 0 && !at) return tokens;
    const indexes = [...(at ? [this.occasions.indexOf(at)] : []), this.phraseIndex];
    const merged = mergePhrases(tokens, text, ...indexes);
    const attributes = [...new Set(merged.flatMap((token) => token.mention?.phrase?.attributes ?? []))].filter(
      ({ loose }) => !(loose && ARITHMETIC.test(text)),
    );
    return attributes.length === 0 ? merged : mergePhrases(tokens, text, new PhraseIndex([attributes]), ...indexes);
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
