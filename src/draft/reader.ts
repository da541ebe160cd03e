import type { Graph } from '../english/analyse.js';
import { child, childrenBy, wordsOf, type Word } from '../english/tree.js';
import { Refusal } from '../english/weigh/refusal.js';
import type { Node } from '../sva/ast.js';
import { binary, call } from '../sva/build.js';
import { nodesOf } from '../sva/walk.js';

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

export const PAIRED_BY_NAME = 'The handshake is with the signal whose name pairs with that of the request.';

export const builtIn = (name: string): Node => ({ kind: 'slot', name });

/** `value == ${high}` and the like, which the mapping function settles by polarity and width. */
export const atLevel = (value: Node, level: string): Node => binary('==', value, builtIn(level));

/** Walks a graph and keeps account of the words whose meaning went into the draft. */
export class Reader {
  readonly notes = new Set<string>();
  /** What must have happened for the values that were read to exist. */
  readonly premises: Node[] = [];
  /** The cycles from the trigger to the clause being read, where that is a fixed number. */
  private elapsed: Node | undefined;
  private readonly used = new Set<Word>();
  private readonly slotNames = new Map<Word, string>();

  constructor(
    private readonly graph: Pick<Graph, 'root' | 'slots'>,
    names: readonly string[],
    /** The project says that a sentence such as "d is undefined" describes the failure. */
    readonly describesFailures: boolean,
    /** Values, times and clauses hold each other, so each reaches the others through here. */
    readonly nested: Record<'value' | 'condition', (reader: Reader, word: Word) => Node>,
    /** Picks one of so many readings. Without it, a wording that has two is refused. */
    private readonly choose?: (count: number) => number,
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

  get isChoosing(): boolean {
    return this.choose !== undefined;
  }

  /** Whether the first of two fair readings is meant. */
  either(word: Word, first: string, second: string, hint?: string): boolean {
    return this.choose ? this.choose(2) === 0 : twoReadings(word, first, second, hint);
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

  withElapsed(cycles: Node | undefined, read: () => Node): Node {
    this.elapsed = cycles;
    try {
      return read();
    } finally {
      this.elapsed = undefined;
    }
  }

  /** "The current value" is the one at the trigger, also in a clause about a later cycle. */
  current(word: Word, value: Node): Node {
    const isSubject = wordsOf(this.graph.root).some((each) => child(each, 'xcomp') && child(each, 'nsubj') === word);
    if (this.elapsed && !isSubject)
      return this.elapsed.kind === 'literal' && this.elapsed.text === '0' ? value : call('$past', value, this.elapsed);
    const timeless = !wordsOf(this.graph.root).some(
      (each) => each.term === 'cycle' && !child(each, 'amod', 'previous') && !child(each, 'advmod', 'earlier'),
    );
    const isCondition = this.graph.root.children.some(
      (each) => each.relation === 'advcl_if' && wordsOf(each).includes(word),
    );
    return isCondition ||
      (timeless && !wordsOf(this.graph.root).some((each) => /until|eventually/.test(each.relation + each.term)))
      ? value
      : vagueTime(word);
  }

  /** The slots that are missing from the draft, whose values it would then ignore. */
  unfilled(properties: Node[]): Word[] {
    const names = new Set(
      properties
        .flatMap((each) => nodesOf(each))
        .flatMap((node) => (node.kind === 'slot' ? [node.name] : node.kind === 'compare' ? [node.slot] : [])),
    );
    return [...this.slotNames].filter(([, name]) => !names.has(name)).map(([word]) => word);
  }

  /** The topmost words that nothing took. */
  leftOver(): Word[] {
    return wordsOf(this.graph.root).flatMap((word) =>
      this.used.has(word) ? word.children.filter((each) => !this.used.has(each)) : [],
    );
  }
}
