import type { Signal } from '../../model/model.js';

const CUSTOMARY =
  /^(?:req|ack|gnt|grant|valid|ready|vld|rdy|clk|rst|enable|irq|err|push|pop|full|empty|busy|done|stall|flush|addr|data)$/i;
const SHAPED = /^[A-Za-z][A-Za-z\d]*(?:_[A-Za-z\d]+)+$|^[A-Z]+x?(?:VALID|READY|ADDR|DATA|RESETn)$/;
const WORD = /(?<![\w./-])[A-Za-z_]\w*(?![\w/]|\.[a-z]|\(\))/g;
const PREDICATE =
  /^(?:\[[^\]]*\])? (?:signal|input|output|pin|port|is|are|must|shall|should|may|can|stays|remains|goes)\b/;
const ARTICLE = /\b(?:the|an?|this|of|any|all) $/i;

/** Tells the names of an interface's signals from the other words of its document. */
export class Mentions {
  private readonly spellings: Map<string, string>;

  constructor(declared: readonly Signal[]) {
    const signals = declared.filter(({ kind }) => kind !== 'parameter' && kind !== 'constant');
    this.spellings = new Map(signals.map(({ name }) => [name.toLowerCase(), name]));
  }

  get names(): string[] {
    return [...this.spellings.values()];
  }

  /** The declared signal that a word spells, in any letter case. */
  declared(word: string): string | undefined {
    return this.spellings.get(word.toLowerCase());
  }

  /** Whether a word can be nothing but a signal or is declared as one. */
  isName(word: string): boolean {
    return this.declared(word) !== undefined || SHAPED.test(word);
  }

  /** Whether a word names a signal, given that it is said to be high or low. */
  isLevelled(word: string): boolean {
    return this.isName(word) || CUSTOMARY.test(word) || (this.spellings.size === 0 && /^n?[A-Z][A-Z\d]+n?$/.test(word));
  }

  /** Whether a text names a declared signal, or says what a word of a signal's shape does. */
  areTopicOf(text: string): boolean {
    const isTopic = ({ 0: word, index }: RegExpExecArray): boolean =>
      this.declared(word) !== undefined ||
      PREDICATE.test(text.slice(index + word.length, index + word.length + 40)) ||
      /[a-z]_|VALID|READY/.test(word);
    return this.found(text).some(isTopic);
  }

  areIn(text: string): boolean {
    return this.found(text).length > 0;
  }

  private found(text: string): RegExpExecArray[] {
    return [...text.matchAll(WORD)].filter(({ 0: word, index }) => {
      if (SHAPED.test(word) || (this.declared(word) && /[A-Z\d]/.test(word.slice(1)))) return true;
      // A name that is also an English word counts where it is used as a name.
      const after = text.slice(index + word.length, index + word.length + 40);
      const isNoun = ARTICLE.test(text.slice(Math.max(0, index - 6), index)) && !/^ (?:signal|pin|port)/.test(after);
      return (this.declared(word) !== undefined || CUSTOMARY.test(word)) && PREDICATE.test(after) && !isNoun;
    });
  }
}
