import type { Graph } from '../../english/analyse.js';
import { child, childrenBy, wordsOf, type Word } from '../../english/tree.js';
import type { Code } from '../../spec/diagnostic.js';
import type { Node } from '../../sva/ast.js';
import { binary } from '../../sva/build.js';

/** Why there is no draft. `%s` in the message stands for the words, which differ from member to member. */
export class Refusal {
  constructor(
    readonly code: Code,
    readonly message: string,
    readonly words: Word[],
    readonly hint?: string,
  ) {}
}

export function notUnderstood(...words: Word[]): never {
  throw new Refusal(
    'unknown-words',
    '%s: not understood in this place',
    words,
    'Reword the rule, or write its template.',
  );
}

export function twoReadings(word: Word, first: string, second: string, hint = 'Reword the rule to say which.'): never {
  throw new Refusal('two-readings', `%s may mean ${first}, or ${second}`, [word], hint);
}

export function vagueTime(word: Word): never {
  throw new Refusal(
    'vague-time',
    '%s does not say in which cycle',
    [word],
    'Say "in the next cycle", "N cycles later" or "within N cycles".',
  );
}

export const builtIn = (name: string): Node => ({ kind: 'slot', name });

/** `value == ${high}` and the like, which the mapping function settles by polarity and width. */
export const atLevel = (value: Node, level: string): Node => binary('==', value, builtIn(level));

/** Walks a graph and keeps account of the words whose meaning went into the draft. */
export class Reader {
  readonly notes = new Set<string>();
  private readonly used = new Set<Word>();
  private readonly slotNames = new Map<Word, string>();

  constructor(
    private readonly graph: Graph,
    names: readonly string[],
    /** The project says that a sentence such as "d is undefined" describes the failure. */
    readonly describesFailures: boolean,
  ) {
    this.used.add(graph.root);
    graph.slots.forEach((slot, index) => slot.words.forEach((word) => this.slotNames.set(word, names[index]!)));
  }

  take(word: Word, relation: string, term?: string): Word | undefined {
    const found = child(word, relation, term);
    if (found) this.used.add(found);
    return found;
  }

  takeAll(word: Word, relation: string): Word[] {
    const found = childrenBy(word, relation).sort((a, b) => a.at - b.at);
    for (const each of found) this.used.add(each);
    return found;
  }

  need(word: Word, relation: string): Word {
    return this.take(word, relation) ?? notUnderstood(word);
  }

  /** `mapping` names a mapping function, which may refuse a member that the draft is not right for. */
  slot(word: Word, mapping?: string): Node & { kind: 'slot' } {
    return { kind: 'slot', name: this.slotNames.get(word) ?? notUnderstood(word), ...(mapping && { table: mapping }) };
  }

  sameSlot(a: Word | undefined, b: Word | undefined): boolean {
    return a?.slot !== undefined && b !== undefined && this.slotNames.get(a) === this.slotNames.get(b);
  }

  /** The topmost words that nothing took. */
  leftOver(): Word[] {
    return wordsOf(this.graph.root).flatMap((word) =>
      this.used.has(word) ? word.children.filter((each) => !this.used.has(each)) : [],
    );
  }
}
