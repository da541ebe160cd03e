import type { Sentence } from '../english/analyse.js';
import { lemmaOf } from '../english/parse/lexemes.js';
import { extentOf, type Word } from '../english/tree.js';
import type { Packed, Value } from '../rdf/terms.js';
import { nodesOf } from '../rdf/triples.js';

/** One word of a graph, and how to put another in its place. */
export interface Substitution {
  /** The word as this sentence with the graph has it. */
  textIn(sentence: Sentence): string;
  apply(packed: Packed): Packed;
}

type Triple = Packed['triples'][number];

const OTHER = 'otherword';
const SPELLINGS = /^sv:(?:term|unknownTerm|value|repeats|word|lemma)$/;
const WRITTEN = /^sv:(?:word|lemma)$/;
/** These relations say all that their word does. */
const MARKERS = /^(?:neg|mood|tense|doubt)$/;

const isNode = (value: Value, node: number): boolean => typeof value === 'object' && value.node === node;

const withOtherRelation = ([from, predicate, value]: Triple, node: number): Triple => [
  from,
  isNode(value, node) && predicate.startsWith('dep:') ? `dep:${OTHER}` : predicate,
  value,
];

function ofWord(word: Word, node: number): Substitution {
  const last = node === word.at + 1 ? word.end : node;
  const change = (triple: Triple): Triple => {
    const [from, predicate] = triple;
    const isOwn = from === node ? SPELLINGS.test(predicate) : from > node && from <= last && WRITTEN.test(predicate);
    if (isOwn) return [from, predicate, OTHER];
    return MARKERS.test(word.relation) ? withOtherRelation(triple, node) : triple;
  };
  return {
    textIn: ({ text, tokens }) =>
      word.added || word.relation === 'neg' || tokens.length === 0
        ? (word.relation === 'doubt' ? 'doubt:' : '') + lemmaOf(word.term)
        : text.slice(tokens[word.at]!.start, tokens[word.end - 1]!.end),
    apply: ({ iri, triples }) => ({ iri, triples: triples.map(change) }),
  };
}

/** "Unless" and "within" are no nodes, but part of the name of a relation. */
function ofRelation({ relation }: Word, node: number): Substitution {
  return {
    textIn: () => relation.split('_').slice(1).join(' '),
    apply: ({ iri, triples }) => ({ iri, triples: triples.map((triple) => withOtherRelation(triple, node)) }),
  };
}

/** A query may name a negation in one branch and its absence in another, and then no strange word gets past it. */
function withoutNegation(word: Word, node: number): Substitution[] {
  const changing = (named: Substitution, change: (triple: Triple) => Triple[]): Substitution[] => [
    { ...named, apply: ({ iri, triples }) => ({ iri, triples: triples.flatMap(change) }) },
  ];
  if (word.relation === 'neg')
    return changing(ofWord(word, node), ([from, predicate, value]) =>
      from === node || isNode(value, node)
        ? []
        : [[from, predicate, predicate === 'sv:size' ? Number(value) - 1 : value]],
    );
  if (word.relation === 'advcl_unless')
    return changing(ofRelation(word, node), ([from, predicate, value]) => [
      [from, predicate === 'dep:advcl_unless' && isNode(value, node) ? 'dep:advcl_if' : predicate, value],
    ]);
  return [];
}

/** At least one for each word that carries meaning in the sentence's normalised graph, in the sentence's order. */
export function substitutions(sentence: Sentence): Substitution[] {
  return [...nodesOf(sentence)]
    .flatMap(([word, node]) => [
      ...(word.relation.includes('_') ? [{ at: extentOf(word).at, substitution: ofRelation(word, node) }] : []),
      { at: word.at, substitution: ofWord(word, node) },
      ...withoutNegation(word, node).map((substitution) => ({ at: extentOf(word).at, substitution })),
    ])
    .sort((a, b) => a.at - b.at)
    .map(({ substitution }) => substitution);
}
