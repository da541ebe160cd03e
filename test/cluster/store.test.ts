import { readFileSync } from 'node:fs';
import { QueryEngine } from '@comunica/query-sparql-rdfjs-lite';
import { Store } from 'n3';
import { expect, test } from 'vitest';
import { Analyser } from '../../src/english/analyse.js';
import { Vocabulary } from '../../src/english/parse/vocabulary.js';
import { parseSignalTable } from '../../src/ingest/signal-table.js';
import { runQuery } from '../../src/rdf/engine.js';
import { quadsOf } from '../../src/rdf/quads.js';
import { prepareQuery } from '../../src/rdf/query.js';
import { pack } from '../../src/rdf/triples.js';
import { SIGNALS } from '../support/signals.js';

const analyser = new Analyser(new Vocabulary(parseSignalTable(SIGNALS, 'signals.csv')));
const subjects = readFileSync(new URL('../draft/wordings/constructions.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line.includes(' => '))
  .filter((_, index) => index % 12 === 0)
  .map((line, index) => ({ id: `r${index}`, sentence: analyser.rule(line.split(' => ')[0]) }));
const plain = new Store(subjects.flatMap((each) => [false, true].flatMap((named) => quadsOf(pack(each), named))));
const sorted = (rows) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();

test.each([
  '?s ?p ?o',
  'GRAPH ?g { ?s ?p ?o }',
  'GRAPH rule:r3 { ?w sv:word ?word; sv:position 1 }',
  '<urn:svaloom:rule:r2#1> ?p ?o',
  '?r sv:size 6; sv:id ?id; sv:root [ dep:nsubj [ sv:value ?name ] ]',
  '?a sv:slotType "signal"; sv:value ?name. ?b sv:value ?name; sv:position 1',
  '?w sv:isSignalName true; sv:position ?n. ?r sv:size ?n; sv:id "r1"',
  '?r sv:root ?w; sv:id ?id OPTIONAL { ?w dep:neg ?n. ?n sv:term ?t }',
  '?r sv:root ?w { ?w dep:advcl_if ?c. ?c sv:term ?t } UNION { ?w dep:nsubj ?c. ?c sv:value ?v }',
  '?r sv:root ?w; sv:size ?n FILTER NOT EXISTS { ?w dep:advcl_if ?c. ?c sv:term "be" } FILTER(?n > 4)',
  '?r sv:root ?w; sv:id ?id MINUS { ?w sv:term "be"; dep:xcomp ?x }',
  '?r sv:id ?id; sv:root/(dep:advcl_if|dep:conj)*/dep:nsubj ?w. ?w sv:value ?name',
  '?r sv:id "r1"; sv:root/!(sv:word|sv:tag) ?x',
  'VALUES ?t { "be" "remain" "none" } ?w sv:term ?t; dep:nsubj ?s. ?s sv:value ?v',
  '?w sv:term ?t; dep:nsubj ?s. ?s sv:value ?v FILTER(?t = "be" && ?v = "ack") BIND(UCASE(?v) AS ?big)',
  '{ SELECT ?w (COUNT(?c) AS ?n) { ?w dep:conj ?c. ?c sv:order ?o } GROUP BY ?w } ?w sv:term ?t; sv:word ?word',
  '{ ?r sv:size "3" } UNION { ?r sv:size 03 } UNION { ?r sv:id "r1"@en } UNION { ?r ?p ?r } UNION { ?r sv:id "r1" }',
])('the store answers as a plain one does: %s', async (where) => {
  const query = prepareQuery(`SELECT * { ${where} }`, 'q.rq');
  const expected = await (await new QueryEngine().queryBindings(query.text, { sources: [plain] })).toArray();
  expect(expected.length).toBeGreaterThan(0);
  expect(sorted((await runQuery(query, subjects)).rows)).toEqual(
    sorted(expected.map((row) => Object.fromEntries([...row].map(([name, term]) => [name.value, term.value])))),
  );
});
