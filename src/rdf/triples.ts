import { fillerOf, type Sentence } from '../english/analyse.js';
import { isOpenCategory, lemmaOf } from '../english/parse/lexemes.js';
import { VAGUE_TIMES } from '../english/parse/lexicon/index.js';
import { childrenBy, wordsOf, type Word } from '../english/tree.js';
import { PREFIXES, type Packed, type Value } from './terms.js';

/** A rule, as much of it as its triples describe. */
export interface Subject {
  id: string;
  sentence: Sentence;
  /** Which of the rule's statements it is, from 1, if there are several. */
  part?: number;
}

/** `predicate` is a prefixed name, such as `sv:word`. */
type Sink = (node: number, predicate: string, value: Value) => void;

/** The predicates whose values differ between two rules that share a graph. */
export const PER_RULE_PREDICATES = ['sv:id', 'sv:text', 'sv:sentences', 'sv:word', 'sv:lemma', 'sv:value'];

// prettier-ignore
const UNKNOWN_ROLES: Readonly<Record<string, string>> = {
  '?NOUN': 'noun', '?ADJ': 'adjective', '?VERB': 'verb', '?ADV': 'adverb', '?PREP': 'preposition', '?SUB': 'conjunction', '?WORD': 'word',
};

export function unknownRole(word: Word): string | undefined {
  return isOpenCategory(word.category) ? UNKNOWN_ROLES[word.category] : undefined;
}

function ruleIri(id: string): string {
  return PREFIXES.rule + encodeURIComponent(Buffer.from(id).toString());
}

/** A word's place among its siblings of the same relation, if it has any. */
export function orderAmongSiblings(parent: Word, word: Word): number | undefined {
  const siblings = childrenBy(parent, word.relation);
  return siblings.length > 1 ? siblings.indexOf(word) + 1 : undefined;
}

function describeTokens({ tokens, graph }: Sentence, add: Sink): void {
  tokens.forEach(({ text, mention }, at) => {
    add(at + 1, 'sv:word', text);
    add(at + 1, 'sv:lemma', mention ? text : graph.tags[at]!.lemma);
    add(at + 1, 'sv:tag', graph.tags[at]!.tag);
    add(at + 1, 'sv:position', at + 1);
  });
  const names = new Set<number>();
  for (const word of tokens.length > 0 ? wordsOf(graph.parse) : []) {
    if (/^(?:NAME|RESET|CLOCK|FIXED|CONDITION|EARLIER)$/.test(word.category)) names.add(word.at);
    for (const each of word.children) add(word.at + 1, `parse:${each.relation}`, { node: each.at + 1 });
    for (let at = word.at + 1; at < word.end; at++) add(word.at + 1, 'parse:fixed', { node: at + 1 });
  }
  tokens.forEach(({ mention }, at) => {
    // A signal called `be` is a name only where the parser read it as one.
    const kind = !mention || !names.has(at) ? undefined : mention.phrase ? 'phrase' : mention.type;
    add(at + 1, 'sv:isSignalName', kind === 'signal' || kind === 'reset' || kind === 'clock');
    add(at + 1, 'sv:isParameterName', kind === 'parameter');
    add(at + 1, 'sv:isPhrase', kind === 'phrase');
  });
}

/** The node of each word of the normalised graph, parents first. */
export function nodesOf({ tokens, graph }: Sentence): Map<Word, number> {
  const nodes = new Map<Word, number>();
  const taken = new Set<number>();
  let extra = tokens.length;
  for (const word of wordsOf(graph.root)) {
    const own = !word.added && !taken.has(word.at);
    if (own) taken.add(word.at);
    nodes.set(word, own ? word.at + 1 : ++extra);
  }
  return nodes;
}

function describeGraph(sentence: Sentence, add: Sink): void {
  const { tokens, graph } = sentence;
  const nodes = nodesOf(sentence);
  add(0, 'sv:root', { node: nodes.get(graph.root)! });
  add(0, 'sv:size', nodes.size);
  for (const [word, node] of nodes) {
    if (!word.slot) add(node, unknownRole(word) ? 'sv:unknownTerm' : 'sv:term', lemmaOf(word.term));
    if (word.category === 'MACHINE') add(node, 'sv:isSignalName', true);
    if (unknownRole(word))
      add(node, 'sv:unknownAs', VAGUE_TIMES.has(lemmaOf(word.term)) ? 'vague time' : unknownRole(word)!);
    for (const each of word.children) {
      add(node, `dep:${each.relation}`, { node: nodes.get(each)! });
      const order = orderAmongSiblings(word, each);
      if (order) add(nodes.get(each)!, 'sv:order', order);
    }
  }
  for (const slot of graph.slots) {
    const [first, ...repeats] = slot.words.map((word) => nodes.get(word)!);
    add(first!, 'sv:slotType', slot.type);
    add(first!, 'sv:value', fillerOf(slot, tokens).value);
    for (const node of repeats) add(node, 'sv:repeats', { node: first! });
  }
}

/** Sends one rule's triples to `add`. */
function describeRule({ id, sentence }: Subject, add: Sink): void {
  add(0, 'sv:id', id);
  add(0, 'sv:text', sentence.text);
  add(0, 'sv:sentences', sentence.count);
  add(0, 'sv:strength', sentence.graph.strength);
  describeTokens(sentence, add);
  describeGraph(sentence, add);
}

export function pack(subject: Subject, keeps: (predicate: string, value: Value) => boolean = () => true): Packed {
  const triples: Packed['triples'] = [];
  describeRule(
    subject,
    (node, predicate, value) => void (keeps(predicate, value) && triples.push([node, predicate, value])),
  );
  return { iri: ruleIri(subject.id) + ((subject.part ?? 1) > 1 ? `/s${subject.part}` : ''), triples };
}
