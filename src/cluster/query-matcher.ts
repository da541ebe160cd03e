import { fillerOf, type Graph, type Sentence } from '../english/analyse.js';
import { rowsOf, runJob } from '../rdf/engine.js';
import type { Query } from '../rdf/query.js';
import type { Packed } from '../rdf/terms.js';
import { pack, type Subject } from '../rdf/triples.js';
import { substitutions, type Substitution } from './substitutions.js';

export type Row = Record<string, string>;

/** A word of a statement that its query matches just as well with another in its place. */
export interface LooseWord {
  text: string;
  /** The variables that follow it. Unless one of them is used, the word is lost. */
  variables: string[];
}

export interface Found {
  /** Distinct, and at least one. */
  rows: Row[];
  /** In the sentence's order. Of a statement with one row only. */
  loose: LooseWord[];
}

/** A value that the query only copies is replaced by this and its slot's number, so that rules of one shape share a run. */
const MASK = '\0';
const MASKED = ['sv:value', 'sv:id'];

/** Runs an engineer's query on each statement alone, and finds out which of its words the query does not read. */
export class QueryMatcher {
  private readonly rows = new Map<string, Row[]>();
  private readonly loose = new WeakMap<Graph, Map<string, { word: Substitution; variables: string[] }[]>>();
  private readonly found = new WeakMap<Sentence, Map<string, Found | undefined>>();

  constructor(private readonly query: Query) {}

  hasMet(subjects: readonly Subject[]): boolean {
    return subjects.every(({ id, sentence }) => this.found.get(sentence)?.has(id));
  }

  /** Undefined if the query does not match the statement, or has not been run on it. */
  of({ id, sentence }: Subject): Found | undefined {
    return this.found.get(sentence)?.get(id);
  }

  /** Throws `InputError` if the query fails or runs too long. */
  async run(all: readonly Subject[], seconds?: number): Promise<void> {
    const subjects = all.filter((subject) => !this.hasMet([subject]));
    const keys = await this.answer(subjects, (subject) => this.masked(subject), seconds);
    for (const [index, subject] of subjects.entries()) {
      const { id, sentence } = subject;
      const rows = this.rows.get(keys[index]!)!;
      const loose = rows.length === 1 ? await this.looseWords(subject, keys[index]!, seconds) : [];
      const byId = this.found.get(sentence) ?? this.found.set(sentence, new Map()).get(sentence)!;
      byId.set(id, rows.length > 0 ? { rows: rows.map((row) => unmasked(row, subject)), loose } : undefined);
    }
  }

  private masked(subject: Subject): Packed {
    const values = slotValuesOf(subject.sentence);
    const packed = pack(subject);
    for (const triple of packed.triples) {
      const [, predicate, value] = triple;
      if (typeof value !== 'string' || !MASKED.includes(predicate) || !this.query.onlyCopies(predicate, value))
        continue;
      triple[2] = predicate === 'sv:id' ? `${MASK}id` : MASK + values.indexOf(value);
    }
    return packed;
  }

  /** Runs the query on the triples of each item, unless it has met the same ones. Gives the keys of their rows. */
  private async answer<Item>(
    items: readonly Item[],
    triplesOf: (item: Item) => Packed,
    seconds: number | undefined,
  ): Promise<string[]> {
    const { sees, seesIris, text, place } = this.query;
    const pending = new Map<string, Packed[]>();
    const keys = items.map((item) => {
      const { iri, triples: all } = triplesOf(item);
      const triples = all.filter(([, predicate, value]) => sees(predicate, value));
      const key = JSON.stringify([seesIris && iri, triples]);
      if (!this.rows.has(key) && !pending.has(key)) pending.set(key, [{ iri, triples }]);
      return key;
    });
    const answers = await runJob({ texts: [text], stores: [...pending.values()] }, place, seconds);
    [...pending.keys()].forEach((key, index) => {
      const rows = rowsOf(answers[index]!).map((row) =>
        Object.fromEntries(
          this.query.variables.flatMap((name) => (Object.hasOwn(row, name) ? [[name, row[name]!]] : [])),
        ),
      );
      this.rows.set(key, [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()]);
    });
    return keys;
  }

  /** Each word is changed in turn. What a query does is thus judged, and not how it is written. */
  private async looseWords(subject: Subject, key: string, seconds: number | undefined): Promise<LooseWord[]> {
    const { sentence } = subject;
    const known = this.loose.get(sentence.graph) ?? this.loose.set(sentence.graph, new Map()).get(sentence.graph)!;
    if (!known.has(key)) {
      const [words, packed, row] = [substitutions(sentence), this.masked(subject), this.rows.get(key)![0]!];
      const keys = await this.answer(words, (word) => word.apply(packed), seconds);
      const changesOf = (other: Row): string[] => this.query.variables.filter((name) => other[name] !== row[name]);
      known.set(
        key,
        words.flatMap((word, index) => {
          const rows = this.rows.get(keys[index]!)!;
          return rows.length > 0 ? [{ word, variables: rows.flatMap(changesOf) }] : [];
        }),
      );
    }
    return known.get(key)!.map(({ word, variables }) => ({ text: word.textIn(sentence), variables }));
  }
}

const slotValuesOf = ({ graph, tokens }: Sentence): string[] => graph.slots.map((slot) => fillerOf(slot, tokens).value);

function unmasked(row: Row, { id, sentence }: Subject): Row {
  const values = slotValuesOf(sentence);
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [
      name,
      value[0] === MASK ? (values[Number(value.slice(1))] ?? id) : value,
    ]),
  );
}
