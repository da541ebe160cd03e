// The paper's plain method, with svaloom's parser: one store and one query a sentence, clusters by pairwise matching.
// Usage: plain PROJECT SECONDS. It prints the level and cluster of the rules that it reached within that time.
import { readFileSync } from 'node:fs';
import { QueryEngine } from '@comunica/query-sparql-rdfjs-lite';
import { Store } from 'n3';
import { Analyser, type Graph } from '../src/english/analyse.js';
import { wordsOf } from '../src/english/tree.js';
import { Vocabulary } from '../src/english/parse/vocabulary.js';
import { readFolder } from '../src/project/project.js';
import { quadsOf } from '../src/rdf/quads.js';
import { pack } from '../src/rdf/triples.js';
import { packagePath } from '../src/model/package-files.js';

/** Compares two graphs node by node, without their keys. Children are already in canonical order. */
function isomorphic(a: Graph, b: Graph): boolean {
  const [left, right] = [wordsOf(a.root), wordsOf(b.root)];
  const slotOf = (graph: Graph, word: (typeof left)[number]): number =>
    graph.slots.findIndex((slot) => slot.words.includes(word));
  return (
    left.length === right.length &&
    left.every((word, at) => {
      const other = right[at]!;
      const sameLabel = word.slot
        ? word.slot === other.slot && slotOf(a, word) === slotOf(b, other)
        : !other.slot && word.term === other.term;
      return sameLabel && word.relation === other.relation && word.children.length === other.children.length;
    })
  );
}

const [folder, seconds] = process.argv.slice(2) as [string, string];
const { rules, signals } = readFolder(folder);
const vocabulary = new Vocabulary(signals);
const query = readFileSync(packagePath('queries', 'default.rq'), 'utf8');
const engine = new QueryEngine();
const representatives: Graph[] = [];
const clusters: number[] = [];
for (const { id, text } of rules) {
  if (performance.now() > 1000 * Number(seconds)) break;
  const sentence = new Analyser(vocabulary).rule(text);
  const low = await engine.queryBoolean(query, { sources: [new Store(quadsOf(pack({ id, sentence }), false))] });
  const found = low ? representatives.findIndex((graph) => isomorphic(graph, sentence.graph)) : -1;
  clusters.push(low && found < 0 ? representatives.push(sentence.graph) - 1 : found);
}
console.log(JSON.stringify(clusters));
