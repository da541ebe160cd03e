import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { formatPlace } from '../model/place.js';
import { nearest } from '../model/text.js';
import { PARTS, type Definition, type Description, type Order, type Reference, type Step } from './description.js';
import { collecting, pointAt, refuse, textOf, type Sentence } from './english/sentence.js';
import { refuseUndeclared } from './english/values.js';

/** All that the sentences say about one transaction. */
export interface Transaction {
  verb: string;
  noun: string;
  /** As its first sentence names it. */
  title: string;
  definitions: Definition[];
  sentences: Sentence[];
  steps: Step[];
  order?: Order;
}

/** The nouns of which this may be the plural, in its last word or before "of". */
function singularsOf(noun: string): string[] {
  const [, head, rest] = /^(.*?)((?: of .*)?)$/.exec(noun)!;
  return [head!.replace(/s$/, ''), head!.replace(/es$/, ''), head!.replace(/ies$/, 'y')].map((one) => one + rest);
}

const titleOf = ({ phrase }: Reference): string =>
  textOf(phrase).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());

/** The transactions of a description by their names. A plain noun names the sending of that thing too. */
export class Transactions {
  readonly all: Transaction[] = [];
  /** The verb with which each transaction that has none was first called. */
  private readonly verbs = new Map<Transaction, string>();

  constructor(
    private readonly description: Description,
    diagnostics: Diagnostic[],
  ) {
    const { definitions } = description;
    for (const definition of definitions) {
      const { noun, verb: own } = definition.reference;
      const verbs = new Set(definitions.flatMap(({ reference }) => (reference.noun === noun && reference.verb) || []));
      const isPartOfOne = verbs.size === 1 && (verbs.has('send') || definition.part !== 'body');
      collecting(diagnostics, () => this.define(own || (isPartOfOne ? [...verbs][0]! : ''), definition));
    }
    for (const transaction of this.all) transaction.steps = stepsOf(transaction, diagnostics);
  }

  private define(verb: string, definition: Definition): void {
    const { reference, part } = definition;
    const { noun, phrase } = reference;
    let transaction = this.all.find((each) => each.verb === verb && each.noun === noun);
    if (!transaction)
      this.all.push(
        (transaction = { verb, noun, title: titleOf(reference), definitions: [], sentences: [], steps: [] }),
      );
    const earlier = transaction.definitions.find((each) => each.part === part)?.reference.phrase.sentence;
    if (earlier)
      refuse(
        phrase,
        'two-definitions',
        `"${titleOf(reference)}" has two ${{ prefix: 'beginnings', body: 'definitions', suffix: 'endings' }[part]}.`,
        `The other is at ${formatPlace(earlier.place)}: ${earlier.text}`,
      );
    transaction.definitions.push(definition);
    if (!transaction.sentences.includes(phrase.sentence)) transaction.sentences.push(phrase.sentence);
  }

  matching({ verb, noun, counted }: Pick<Reference, 'verb' | 'noun' | 'counted'>): Transaction[] {
    const named = this.all.filter((each) => each.noun === noun || (counted && singularsOf(noun).includes(each.noun)));
    const exact = named.filter((each) => each.verb === verb);
    return exact.length > 0 ? exact : named.filter((each) => !verb || (!each.verb && /^(?:send|receive)$/.test(verb)));
  }

  find(reference: Reference): Transaction {
    const { verb, noun, phrase } = reference;
    const [found, rival] = this.matching(reference);
    if (rival) refuse(phrase, 'unclear-step', `"${textOf(phrase)}" could be "${found!.title}" or "${rival.title}".`);
    if (!found) return this.refuseUnknown(reference);
    if (verb && !found.verb && (this.verbs.get(found) ?? this.verbs.set(found, verb).get(found)) !== verb)
      refuse(
        phrase,
        'unclear-step',
        `"${found.title}" is both sent and received.`,
        `Define sending and receiving a ${noun} apart.`,
      );
    return found;
  }

  private refuseUnknown(reference: Reference): never {
    const { verb, noun, phrase } = reference;
    const [uncounted] = this.matching({ ...reference, counted: true });
    if (uncounted) refuse(phrase, 'bad-step', `"${textOf(phrase)}" does not say how many.`, 'Give a count.');
    const keys = this.all.map((each) => `${each.verb} ${each.noun}`);
    const words = [verb, ...singularsOf(noun).flatMap((each) => each.split(' '))];
    const shared = (each: Transaction): number =>
      each.noun.split(' ').filter((word) => words.includes(word)).length * 2 + Number(each.verb === verb);
    const near =
      this.all[keys.indexOf(nearest(`${verb} ${noun}`, keys) ?? '?')] ??
      this.all.find((each) => nearest(noun, [each.noun])) ??
      this.all.filter((each) => shared(each) > 1).sort((a, b) => shared(b) - shared(a))[0];
    if (!near && /^(?:releas|rais|lower|clear|puls|(?:de)?assert)/.test(verb) && !noun.includes(' '))
      refuseUndeclared(phrase, phrase.sentence.tokens[phrase.end - 1]!.text, this.description.lines);
    return refuse(
      phrase,
      'undefined-transaction',
      `No sentence defines "${textOf(phrase)}".${near ? ` The nearest is "${near.title}".` : ''}`,
      'Say what it "is performed by".',
    );
  }
}

const wordingOf = ({ phrase }: Step): string =>
  textOf(phrase)
    .toLowerCase()
    .replace(/\b(?:sending|transmitting|first|an?|the) /g, '');

/** The beginning, the body and the ending. A body that spells out its own beginning or ending has it once. */
function stepsOf({ definitions }: Transaction, diagnostics: Diagnostic[]): Step[] {
  const [prefix, body, suffix] = PARTS.map((part) => definitions.find((each) => each.part === part)?.steps ?? []);
  const unlessAt = (steps: Step[], at: number): Step[] => {
    if (
      !steps[0] ||
      !steps.every((step, index) => body![at + index] && wordingOf(body![at + index]!) === wordingOf(step))
    )
      return steps;
    const message = 'The full sequence has these steps too, so they are taken once.';
    diagnostics.push(diagnostic('note', 'restated-steps', message, pointAt(steps[0].phrase)));
    return [];
  };
  return [...unlessAt(prefix!, 0), ...body!, ...unlessAt(suffix!, body!.length - suffix!.length)];
}
