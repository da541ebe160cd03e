import type { Occasion, Phrase } from '../../model/glossary.js';
import { isLexiconWord } from './lexemes.js';
import { PhraseIndex, phraseMention } from './phrases.js';
import type { Token } from './tokens.js';

/** Where an occasion lists what its channel `has`. */
const OWN_TIER = 1;
const baseOf = (token: Token): string => token.mention!.value.replace(/[[.].*/, '');
/** One that is an English word too, such as `be`, may be only that. */
const isSurelySignal = (token: Token): boolean =>
  isPlainSignal(token) && (!!token.select || !isLexiconWord(token.form) || token.form !== baseOf(token).toLowerCase());
const isPlainSignal = ({ mention }: Token): boolean => mention?.type === 'signal' && !mention.phrase;

/** "EXOKAY" is a kind of response, but beside BRESP it is that signal's value. */
export function keepConstants(tokens: Token[], plain: readonly Token[]): void {
  for (const token of tokens) {
    const [, signal, constant] = /^(\w+) == (\w+)$/.exec(token.mention?.phrase?.expressions[0] ?? '') ?? [];
    if (constant === token.text && plain.some(({ mention }) => mention?.value === signal))
      token.mention = plain.find(({ start }) => start === token.start)?.mention ?? token.mention;
  }
}

/** Finds the channels of transactions that a statement is about, since its words mean something else at each. */
export class Occasions {
  private readonly owners = new Map<Phrase, Occasion>();
  private readonly nouns: PhraseIndex;
  private readonly indexes = new Map<Occasion, PhraseIndex>();

  constructor(
    private readonly all: readonly Occasion[],
    private readonly general: PhraseIndex,
  ) {
    for (const occasion of all)
      this.owners.set({ wordings: occasion.nouns, kind: 'condition', expressions: [] }, occasion);
    this.nouns = new PhraseIndex([[...this.owners.keys()]]);
  }

  indexOf(occasion: Occasion): PhraseIndex {
    return this.indexes.get(occasion) ?? this.indexes.set(occasion, new PhraseIndex(occasion.phrases)).get(occasion)!;
  }

  /** For each noun of the statement, the channels that it may mean. */
  private named(words: readonly Token[]): Occasion[][] {
    const found: Occasion[][] = [];
    for (let at = 0; at < words.length;) {
      const [noun, phrase] = [this.nouns.find(words, at), this.general.find(words, at)];
      const end = Math.max(noun?.end ?? 0, phrase?.end ?? 0);
      // "Write strobes" is a channel's own phrase, and not the noun "write".
      const having = end > 0 ? this.all.filter((each) => (this.indexOf(each).find(words, at)?.end ?? 0) > end) : [];
      const isOwn = having.length > 0 && !having.some((each) => this.indexOf(each).find(words, at)!.tier !== OWN_TIER);
      if (isOwn) found.push(having);
      else if (noun && noun.end > (phrase?.end ?? 0)) found.push(noun.phrases.map((each) => this.owners.get(each)!));
      at = Math.max(at + 1, end);
    }
    return found;
  }

  /** The names of channels' signals in it. */
  private signalsIn(tokens: readonly Token[]): string[] {
    const names = tokens.filter(isSurelySignal).map(baseOf);
    return names.filter((name) => this.all.some(({ signals }) => signals.includes(name)));
  }

  /** In each transaction that it may be about, the latest channel that it speaks of. `plain` is it without them. */
  candidates(words: readonly Token[], plain: readonly Token[]): Occasion[] {
    const [named, signals] = [this.named(words), this.signalsIn(plain)];
    const bySignal = signals.map((name) => this.all.filter((each) => each.signals.includes(name)));
    // At the request, the number of beats would be compared with itself.
    const isCounted = words.some(
      ({ form }, at) => form === 'number' && /^(?:beats|transfers)$/.test(words[at + 2]?.form ?? ''),
    );
    const counting = this.all.filter(({ counts }) => isCounted && counts.some((name) => signals.includes(name)));
    if (counting.length > 0) bySignal.push(counting);
    const within = (transaction: string, options: Occasion[]): Occasion[] =>
      options.filter((each) => each.transaction === transaction);
    const among = (lead: Occasion[] = []): string[] =>
      [...new Set(lead.map(({ transaction }) => transaction))].filter((each) =>
        bySignal.every((options) => within(each, options).length > 0),
      );
    const possible = among(named[0]).length > 0 ? among(named[0]) : among(bySignal[0]?.slice(0, 1));
    const covering = possible.filter((each) => named.every((options) => within(each, options).length > 0));
    return (covering.length > 0 ? covering : possible).map((transaction) =>
      [...named, ...bySignal]
        .flatMap((options) => within(transaction, options).slice(0, 1))
        .reduce((latest, each) => (each.rank > latest.rank ? each : latest)),
    );
  }

  /** Reads the statement's signals as the channel has them. False if it names one that cannot be read there. */
  readAt({ readings, keys, phrases }: Occasion, tokens: Token[]): boolean {
    // The keys are equal by construction, so "BID matches the AWID of a write" says that the response has a write.
    const own = tokens.findIndex(
      ({ mention }) => keys && (mention?.value === keys[0] || mention?.phrase?.expressions[0] === keys[0]),
    );
    const theirs = tokens.findLastIndex(
      ({ mention }) => keys && (mention?.value === keys[1] || mention?.phrase?.expressions[0] === keys[0]),
    );
    if (
      own >= 0 &&
      theirs > own &&
      tokens[theirs + 1]?.form === 'of' &&
      /^match/.test(tokens.slice(own, theirs).findLast(({ form }) => form !== 'the')!.form) &&
      !tokens.slice(0, theirs).some(({ form }) => form === 'of')
    ) {
      tokens[own]!.mention = phraseMention(phrases[0]![0]!);
      tokens.splice(theirs - Number(tokens[theirs - 1]!.form === 'the'), tokens[theirs - 1]!.form === 'the' ? 3 : 2);
    }
    if (this.signalsIn(tokens).some((name) => !Object.hasOwn(readings, name))) return false;
    for (const token of tokens.filter(isPlainSignal)) {
      const reading = Object.hasOwn(readings, baseOf(token)) ? readings[baseOf(token)] : undefined;
      if (reading)
        token.mention = {
          ...token.mention!,
          value: token.mention!.value.replace(baseOf(token), reading.name),
          when: reading.when,
        };
    }
    return true;
  }

  /** A statement about nothing but the fields of one channel is about the cycles in which they mean something. */
  qualify(tokens: Token[]): void {
    const signals = tokens.filter(isSurelySignal);
    const channel = this.all.find(({ fields }) => signals.every((token) => fields.includes(baseOf(token))));
    if (!channel || tokens.some(({ mention }) => mention?.phrase?.kind === 'condition' || mention?.type === 'reset'))
      return;
    for (const token of signals) token.mention = { ...token.mention!, meaningfulWhen: channel.valid };
  }
}
