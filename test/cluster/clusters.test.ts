import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Parser } from 'n3';
import { describe, expect, test } from 'vitest';
import { runClusterQueries } from '../../src/cluster/cluster-query.js';
import { clusterAll } from '../../src/cluster/clusters.js';
import { score } from '../../src/cluster/scores.js';
import { Analyser } from '../../src/english/analyse.js';
import { Vocabulary } from '../../src/english/parse/vocabulary.js';
import { parseSignalTable } from '../../src/ingest/signal-table.js';
import { slotValues } from '../../src/pipeline/explain.js';
import { matchEach, runQuery } from '../../src/rdf/engine.js';
import { exportRules } from '../../src/rdf/export.js';
import { prepareQuery } from '../../src/rdf/query.js';
import { SIGNALS } from '../support/signals.js';

const signals = parseSignalTable(SIGNALS, 'signals.csv');
const wordings = readFileSync(new URL('../draft/wordings/constructions.txt', import.meta.url), 'utf8');
const SENTENCES = wordings
  .split('\n')
  .filter((line) => line.includes(' => ') && !/refuse$|whether or not/.test(line))
  .map((line) => line.split(' => ')[0]);

function subjectsOf(texts, table = signals) {
  const analyser = new Analyser(new Vocabulary(table));
  return texts.map((text, index) => ({ id: `r${index}`, sentence: analyser.rule(text) }));
}
const partition = (subjects) =>
  clusterAll(subjects).map(({ id, members }) => [id, members.map((member) => member.id).sort()]);

describe('clusters are stable', () => {
  const subjects = subjectsOf(SENTENCES);

  test('shuffling the rules changes no cluster, id, order or pattern', () => {
    const patterns = (each) => clusterAll(each).map(({ pattern }) => pattern.text);
    fc.assert(
      fc.property(fc.shuffledSubarray(subjects, { minLength: subjects.length }), (shuffled) => {
        expect(partition(shuffled)).toEqual(partition(subjects));
        expect(patterns(shuffled)).toEqual(patterns(subjects));
      }),
      { seed: 3, numRuns: 10 },
    );
  });

  test('adding rules keeps the ids and their order', () => {
    const fewer = clusterAll(subjects.slice(0, 40)).map(({ id }) => id);
    expect(
      clusterAll(subjects)
        .map(({ id }) => id)
        .filter((id) => fewer.includes(id)),
    ).toEqual(fewer);
  });

  test('renaming the signals changes no cluster', () => {
    // `be` is a verb too, so a plain replacement cannot rename it.
    const renamed = signals.filter(({ name }) => name !== 'be' && name !== 'state');
    const names = fc.uniqueArray(fc.stringMatching(/^[A-Za-z]{1,4}_[a-m][0-9]?$/), {
      minLength: renamed.length,
      maxLength: renamed.length,
    });
    fc.assert(
      fc.property(names, (fresh) => {
        const map = new Map(renamed.map(({ name }, index) => [name, fresh[index]]));
        const texts = SENTENCES.map((text) => text.replace(/\w+/g, (word) => map.get(word) ?? word));
        expect(
          partition(
            subjectsOf(
              texts,
              signals.map((signal) => ({ ...signal, name: map.get(signal.name) ?? signal.name })),
            ),
          ),
        ).toEqual(partition(subjects));
      }),
      { seed: 4, numRuns: 5 },
    );
  });
});

test('"not", "only" or an exception takes a sentence out of its cluster', () => {
  const analyser = new Analyser(new Vocabulary(signals));
  const changes = [
    (text) => text.replace(/\b(must|shall)\b(?! not| never| only)/, '$1 not'),
    (text) => text.replace(/\bis (?=high|low|asserted)/, 'is not '),
    (text) => text.replace(/(?<!only|except|exactly|even|and only) (when|if|while)\b/, ' only $1'),
    (text) => text.replace(/\.$/, ', except in test mode.'),
    (text) => text.replace(/\.$/, ' unless irq_n is low.'),
    (text) => text.replace(/\.$/, ' (but not for reads).'),
  ];
  const pairs = SENTENCES.flatMap((text) => changes.map((change) => [text, change(text)])).filter(
    ([text, changed]) => text !== changed,
  );
  expect(pairs.length).toBeGreaterThan(500);
  expect(pairs.filter(([text, changed]) => analyser.rule(text).graph.key === analyser.rule(changed).graph.key)).toEqual(
    [],
  );
});

test("over the whole store, a cluster's query yields exactly its members and their slot values", async () => {
  const subjects = subjectsOf([
    'ack is high when req is high',
    'If cs_n is asserted, we must be low.',
    'ack is not high when req is high',
    'ack is high only when req is high',
    'ack is high when req is high, except in "test" mode',
    'ack is high when req is high and we is low',
    'done is low when busy is low and start is asserted',
    'ack is high when req is high and ack is low',
    'ack is high when ack is low',
    'Once req is high it stays high until ack is high',
    'Once req is high, we stays high until ack is high',
    'addr is stable while ready is low and valid is high',
    'len is stable while req is high and ack is low',
    'len is 1, 3 or 7',
    'ack is high and low',
  ]);
  expect(clusterAll(subjects)).toHaveLength(12);
  for (const all of [subjects, subjectsOf(SENTENCES)]) {
    const clusters = clusterAll(all);
    expect((await runClusterQueries(clusters, all)).map(({ members }) => members)).toEqual(
      clusters.map(({ members, pattern }) =>
        members.map(({ id, sentence }) => ({ id, values: slotValues(sentence, pattern) })),
      ),
    );
  }
});

test("a cluster's members are those that its query finds, whichever proposed it", async () => {
  const subjects = subjectsOf(['ack is high when req is high', 'If cs_n is asserted, we must be low.', 'we is low']);
  const [{ members }] = await runClusterQueries(clusterAll(subjects.slice(0, 1)), subjects.slice(1));
  expect(members).toEqual([
    { id: 'r1', values: { signal1: 'we', level1: 'low', signal2: 'cs_n', level2: 'asserted' } },
  ]);
});

describe('queries', () => {
  const subjects = subjectsOf([
    'ack is high when req is high',
    'we is low when busy is low',
    'The bus is "fast".\n',
    'we must be <low>',
  ]);

  test.each([
    ['ASK { ?w sv:word "busy" }', [false, true, false, false]],
    ['SELECT ?w { ?w sv:isSignalName true; sv:word ?name FILTER(REGEX(?name, "^w")) }', [false, true, false, true]],
    [
      'ASK { ?r sv:root/dep:advcl_if* ?w. ?w sv:term "be" FILTER NOT EXISTS { ?x sv:unknownAs ?role } FILTER EXISTS { ?w dep:advcl_if ?c } }',
      [true, true, false, false],
    ],
    ['ASK { GRAPH ?g { ?w sv:word "req" } }', [true, false, false, false]],
    ['ASK { ?r sv:root ?w FILTER(STRENDS(STR(?r), "r1")) }', [false, true, false, false]],
    ['SELECT (COUNT(?w) AS ?n) { ?w sv:isSignalName true } HAVING(COUNT(?w) > 1)', [true, true, false, false]],
  ])('sharing verdicts between rules does not change %s', async (text, verdicts) => {
    expect(await matchEach(prepareQuery(text, 'q.rq'), subjects)).toEqual(verdicts);
  });

  test.each([
    ['INSERT DATA { <a:a> <a:b> <a:c> }', 'a query may only read'],
    ['ASK { SERVICE <urn:elsewhere> { ?s ?p ?o } }', 'SERVICE is not allowed, since svaloom works offline'],
    ['ASK {\n ?s ?p }', 'the query cannot have "}" here'],
    ['ASK { ?s nope:p ?o }', 'Unknown prefix: nope'],
  ])('%s is refused', (text, message) => expect(() => prepareQuery(text, 'q.rq')).toThrow(message));

  test('a runaway query is stopped, and the next one runs', async () => {
    const patterns = 'abcdef'
      .split('')
      .map((name) => `?${name} ?${name}p ?${name}o.`)
      .join(' ');
    await expect(
      runQuery(prepareQuery(`SELECT (COUNT(*) AS ?n) { ${patterns} }`, 'q.rq'), subjects, 1),
    ).rejects.toThrow('time limit of 1 seconds');
    expect(await runQuery(prepareQuery('ASK { ?w sv:word "ack" }', 'q.rq'), subjects)).toEqual({
      kind: 'boolean',
      value: true,
    });
  });

  test('an export parses again, with the text unchanged and a graph for each rule', () => {
    const quads = new Parser({ format: 'trig' }).parse(
      exportRules(
        subjects.map((each) => ({ ...each, id: `${each.id} <x>` })),
        'trig',
      ),
    );
    expect(new Set(quads.map(({ graph }) => graph.value)).size).toBe(4);
    expect(
      quads.filter(({ predicate }) => predicate.value.endsWith(':text')).map(({ object }) => object.value),
    ).toContain('The bus is "fast".');
  });
});

test('scores, with a zero denominator undefined', () => {
  const rules = (...pairs) => pairs.map(([label, classified], index) => ({ id: `r${index}`, label, classified }));
  expect(score(rules(['low', 'low'], ['low', 'low'], ['low', 'high'], ['high', 'high']))).toMatchObject({
    accuracy: 0.75,
    precision: 1,
    f1: 0.8,
    misclassified: ['r2'],
  });
  expect(score(rules(['high', 'high']))).toMatchObject({ accuracy: 1, precision: null, recall: null, f1: null });
});
