import type { Literal } from '@rdfjs/types';
import { DataFactory } from 'n3';
import sparqljs, { type Term, type Triple } from 'sparqljs';
import type { Graph } from '../english/analyse.js';
import { lemmaOf } from '../english/parse/lexemes.js';
import { wordsOf, type Word } from '../english/tree.js';
import { expand, PREFIXES } from '../rdf/terms.js';
import { rowsOf, runJob } from '../rdf/engine.js';
import { orderAmongSiblings, pack, unknownRole, type Subject } from '../rdf/triples.js';
import type { Cluster } from './clusters.js';

const { namedNode, literal, variable } = DataFactory;
const integer = (value: number): Literal => literal(String(value), namedNode(`${PREFIXES.xsd}integer`));

/**
 * The query that yields the id and the slot values of each rule with this graph. Its patterns embed the graph, and
 * `sv:size` rules out a larger one, such as the same sentence with "not" added. Each slot is given its variable's
 * name, or the value that it must have.
 */
export function clusterQuery({ root, slots }: Graph, slotNames: readonly (string | { value: string })[]): string {
  const words = wordsOf(root);
  const nodeOf = (word: Word): Triple['subject'] => variable(`w${words.indexOf(word) + 1}`);
  const triples: Triple[] = [];
  const add = (subject: Triple['subject'], predicate: string, object: Term): number =>
    triples.push({ subject, predicate: namedNode(expand(predicate)), object });
  const rule = variable('rule');
  add(rule, 'sv:id', variable('id'));
  add(rule, 'sv:size', integer(words.length));
  add(rule, 'sv:root', nodeOf(root));
  const describe = (word: Word, order?: number): void => {
    const index = slots.findIndex((slot) => slot.words.includes(word));
    const first = slots[index]?.words[0];
    if (order) add(nodeOf(word), 'sv:order', integer(order));
    if (!first) add(nodeOf(word), unknownRole(word) ? 'sv:unknownTerm' : 'sv:term', literal(lemmaOf(word.term)));
    else if (first !== word) add(nodeOf(word), 'sv:repeats', nodeOf(first));
    else {
      add(nodeOf(word), 'sv:slotType', literal(word.slot!));
      const name = slotNames[index]!;
      add(nodeOf(word), 'sv:value', typeof name === 'string' ? variable(name) : literal(name.value));
    }
    for (const each of word.children) add(nodeOf(word), `dep:${each.relation}`, nodeOf(each));
    for (const each of word.children) describe(each, orderAmongSiblings(word, each));
  };
  describe(root);
  return new sparqljs.Generator().stringify({
    type: 'query',
    queryType: 'SELECT',
    prefixes: { sv: PREFIXES.sv, dep: PREFIXES.dep },
    variables: ['id', ...slotNames.filter((name) => typeof name === 'string').sort()].map((name) => variable(name)),
    where: [{ type: 'bgp', triples }],
  });
}

/** A cluster as its query finds it. */
export interface Queried {
  cluster: Cluster<Subject>;
  query: string;
  members: { id: string; values: Record<string, string> }[];
}

const READ_BY_CLUSTER_QUERIES = /^(?:dep:|sv:(?:id|size|root|order|term|unknownTerm|repeats|slotType|value)$)/;

/** Runs the query of each cluster over all the statements. Only its representative shapes the query. */
export async function runClusterQueries(
  clusters: readonly Cluster<Subject>[],
  subjects: readonly Subject[],
  seconds?: number,
): Promise<Queried[]> {
  const texts = clusters.map(({ representative, pattern }) => clusterQuery(representative.graph, pattern.slotNames));
  const rules = subjects.map((subject) => pack(subject, (predicate) => READ_BY_CLUSTER_QUERIES.test(predicate)));
  const answers = await runJob({ texts, stores: [rules] }, { file: 'cluster' }, seconds);
  return clusters.map((cluster, index) => ({
    cluster,
    query: texts[index]!,
    members: rowsOf(answers[index]!).map((row) => ({
      id: row.id!,
      values: Object.fromEntries(cluster.pattern.slotNames.map((name) => [name, row[name]!])),
    })),
  }));
}
