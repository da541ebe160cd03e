import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { clusterQuery } from '../../src/cluster/cluster-query.js';
import { draftTemplate } from '../../src/pipeline/preview.js';
import { svaloom } from '../support/cli.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { scratch } from '../support/tools.js';

const WHEN = `?rule sv:root ?main.
  ?main sv:term "be"; dep:nsubj/sv:value ?signal; dep:xcomp/sv:value ?level; dep:advcl_if ?when.
  ?when sv:term "be"; dep:nsubj/sv:value ?cause; dep:xcomp/sv:value ?holds.`;
const BODY = '${cause} == ${holds} |-> ${signal} == ${level}';
const template = ({ select = '?signal ?level ?cause ?holds', where = WHEN, more = '', body = BODY } = {}) =>
  `query:\nSELECT ${select} {\n  ${where}\n}\nendquery\n${more}\n${body};\n`;
const run = (texts, text, files = {}) =>
  translateSentences(texts, { ...WITH_SIGNALS, 'templates/q.svt': text, ...files }, { drafts: false, library: false });

/** Each rule's assertion, or why it has none. */
async function results(...args) {
  const { outcomes, errors } = await run(...args);
  expect(errors).toEqual([]);
  return outcomes.map(({ rule, problem }) =>
    problem?.code === 'no-template' ? 'unmatched' : (problem?.message ?? bodiesOf(rule)),
  );
}

const PLAIN = 'ack is high when req is high';
const NEGATED = 'ack is not high when req is high';

describe('words that a query ignores', () => {
  test('keep their rule open, and are named', async () => {
    expect(
      await results(
        [
          PLAIN,
          'If cs_n is asserted, we must be low.',
          NEGATED,
          'ack must never be high when req is high',
          'ack is high when req is not high',
          'ack may be high when req is high',
          'ack is high when req is high, unless busy is low',
          'ack is high within 3 cycles when req is high',
          'ack is high only when req is high',
        ],
        template(),
      ),
    ).toEqual([
      'req |-> ack',
      '!cs_n |-> !we',
      'the query ignores "not"',
      'the query ignores "not"',
      'the query ignores "not"',
      'the query ignores "may"',
      'the query ignores "unless", "busy", "is", "low"',
      'the query ignores "within", "3", "cycles"',
      'unmatched',
    ]);
  });

  test.each([
    ['bound and dropped', { where: `${WHEN} OPTIONAL { ?main dep:neg ?n. ?n sv:term "not" }` }, NEGATED, '"not"'],
    [
      'a slot that the body lacks',
      { body: '${cause} |-> ${signal} == ${level}' },
      'ack is high when req is low',
      '"low"',
    ],
    [
      'a branch with the negation and one without',
      { where: `${WHEN} { ?rule sv:size 6 } UNION { ?rule sv:size 7. ?main dep:neg/sv:term "not" }` },
      NEGATED,
      '"not"',
    ],
    [
      'a relation or its opposite',
      { where: WHEN.replace('dep:advcl_if', 'dep:advcl_if|dep:advcl_unless') },
      'ack is high unless req is high',
      '"unless"',
    ],
    ['any relation', { where: WHEN.replace('dep:advcl_if', '?how') }, 'ack is high unless req is high', '"unless"'],
    [
      'any verb',
      { where: WHEN.replace('?main sv:term "be"', '?main sv:term ?verb') },
      'ack goes high when req is high',
      '"goes"',
    ],
  ])('are found however the query is written: %s', async (_, parts, text, words) => {
    expect(await results([text], template(parts))).toEqual([`the query ignores ${words}`]);
  });

  test('are allowed by "ignore:", and still noted', async () => {
    const texts = ['ack is high briskly when req is high', 'ack is not high briskly when req is high'];
    const { outcomes, diagnostics } = await run(texts, template({ more: 'ignore: Briskly' }));
    expect(outcomes.map(({ rule }) => [bodiesOf(rule), rule.notes])).toEqual([
      ['req |-> ack', ['The template\'s query ignores "briskly".']],
      ['', []],
    ]);
    expect(diagnostics.filter(({ code }) => code === 'ignored-words')).toMatchObject([
      { severity: 'note', rules: ['r0'], place: { line: 2 } },
      { severity: 'warning', rules: ['r1'], message: 'the query of q.svt ignores "not" in r1, which stays open' },
    ]);
  });

  test('do not include one that decides a value', async () => {
    const where = `${WHEN.replace('?level', '"high"')} OPTIONAL { ?main dep:neg ?not }
      BIND(IF(BOUND(?not), "low", "high") AS ?level)`;
    expect(await results([PLAIN, NEGATED], template({ where }))).toEqual(['req |-> ack', 'req |-> !ack']);
  });

  test('do not include an "unless" that decides a value', async () => {
    const where = `${WHEN.replace('?holds', '"high"').replace('; dep:advcl_if ?when', '')}
      { ?main dep:advcl_if ?when BIND("high" AS ?holds) } UNION { ?main dep:advcl_unless ?when BIND("low" AS ?holds) }`;
    expect(await results([PLAIN, 'ack is high unless req is high'], template({ where }))).toEqual([
      'req |-> ack',
      '!req |-> ack',
    ]);
  });
});

test.each([
  ['FILTER(STRSTARTS(?signal, "a"))', [true, false]],
  ['VALUES ?signal { "we" }', [false, true]],
  ['?main dep:nsubj/sv:value "we"', [false, true]],
  ['?main dep:nsubj/sv:word ?signal', [true, true]],
  ['?rule sv:id ?id FILTER(?id != "r0")', [false, true]],
  ['FILTER(?rule = rule:r0)', [true, false]],
  ['?when dep:xcomp/sv:value ?level', [true, false]],
])('rules of one shape are told apart by %s', async (more, matches) => {
  expect(await results([PLAIN, 'we is low when busy is high'], template({ where: `${WHEN} ${more}` }))).toEqual(
    ['req |-> ack', 'busy |-> !we'].map((body, at) => (matches[at] ? body : 'unmatched')),
  );
});

test.each([
  [
    { where: `${WHEN} ?any sv:slotType "signal"; sv:value ?other`, select: '?other', body: '${other}' },
    'in 2 ways: ?other is ',
  ],
  [{ where: `${WHEN} OPTIONAL { ?main dep:obl_within ?n }`, select: '?n', body: '${n}' }, 'gives ?n no value'],
  [{ select: '?main', body: '${main}' }, "gives ?main a node, and not the node's sv:value"],
  [{ body: '${cause} ${level} ${signal}' }, '?level is "high", which is no comparison'],
])('a rule stays open if its row is unusable: %#', async (parts, message) => {
  expect(await results([PLAIN], template(parts))).toEqual([expect.stringContaining(message)]);
});

test('a query may have the no-break spaces of a web page', async () => {
  expect(await results([PLAIN], template().replaceAll(' ', '\u00a0'))).toEqual(['req |-> ack']);
});

test('a pattern of the same rank takes a rule that the query leaves open, and clashes over any other', async () => {
  const own = (words, body) => ({
    'templates/p.svt': `pattern: \${signal1} ${words} when \${signal2} is high\n${body};`,
  });
  expect(await results([PLAIN, NEGATED], template(), own('is not high', '${signal2} |=> !${signal1}'))).toEqual([
    'req |-> ack',
    'req |=> !ack',
  ]);
  const { errors } = await run([PLAIN], template(), own('is high', '${signal2} |=> ${signal1}'));
  expect(errors).toMatchObject([{ code: 'template-clash', hint: 'Remove one, or narrow the query.' }]);
});

test("each cluster's own query, with its draft, ignores nothing and gives what the draft gives", async () => {
  const texts = readFileSync(new URL('../draft/wordings/constructions.txt', import.meta.url), 'utf8')
    .split('\n')
    .filter((line, at) => at % 6 === 0 && line.includes(' => ') && !line.endsWith('refuse'))
    .map((line) => line.split(' => ')[0]);
  const drafted = await translateSentences(texts, WITH_SIGNALS, { library: false });
  const files = drafted.analysis.clusters.map((cluster) => {
    const query = clusterQuery(cluster.representative.graph, cluster.pattern.slotNames);
    const { text } = draftTemplate(drafted.analysis, cluster);
    return [`templates/${cluster.id}.svt`, text.replace(/^pattern:.*/, () => `query: ${query} endquery`)];
  });
  const options = { library: false, drafts: false };
  const { outcomes, errors } = await translateSentences(
    texts,
    { ...WITH_SIGNALS, ...Object.fromEntries(files) },
    options,
  );
  expect([errors, files.length > 20]).toEqual([[], true]);
  const shown = ({ rule, problem }) => problem?.message ?? bodiesOf(rule);
  expect(outcomes.map(shown)).toEqual(drafted.outcomes.map(shown));
});

test('no query is run for a project whose templates have none', async () => {
  expect((await translateSentences([PLAIN], WITH_SIGNALS)).analysis.queries).toBeUndefined();
});

describe('the commands', () => {
  const project = (text) =>
    scratch({ ...WITH_SIGNALS, 'rules.csv': `id,text\nA,${PLAIN}\nB,${NEGATED}\n`, 'templates/q.svt': text });
  const runaway = [...'abcdef'].map((name) => `?${name} ?${name}p ?${name}o.`).join(' ');

  test.each([
    ['# why\nquery: SELECT ?a { ?a ?b }\nendquery\nack;', 'q.svt:2:26: error: the query cannot have "}" here'],
    ['query:\n ASK { ?a ?b ?c }\nendquery\nack;', "q.svt:2:2: error: a template's query cannot be ASK"],
    ['query:\nSELECT * { ?a ?b ?c }\nendquery\nack;', 'q.svt:2:1: error: "*" does not say which variables are slots'],
    ['query:\nDELETE WHERE { ?a ?b ?c }\nendquery\nack;', 'q.svt:2:1: error: a query may only read'],
    ['query:\nendquery\nack;', 'q.svt:2:1: error: there is no query'],
    ['query: SELECT ?a { ?a ?b ?c }\nack;', 'q.svt:1:1: error: "query:" has no "endquery"'],
    [`pattern: ack is high\n${template()}`, 'q.svt:2:1: error: a template has patterns, or else one query'],
    [template({ body: '${signl}' }), 'q.svt:9:1: error: there is no slot ${signl}'],
    [template({ select: '(COUNT(*) AS ?n)', where: runaway, body: 'ack' }), 'q.svt:2:1: error: the query was stopped'],
  ])('stop at the place of a faulty query: %#', (text, message) => {
    const { status, stderr } = svaloom(['generate', '.', '-o', 'c.sv', '--timeout', '2'], { cwd: project(text) });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test('say which words are ignored', () => {
    const cwd = project(template());
    const command = (name, ...args) => svaloom([name, '.', ...args], { cwd });
    expect(command('generate', '-o', 'c.sv').stderr).toMatch(/q.svt:2:1: warning: .* ignores "not" in B/);
    expect(readFileSync(join(cwd, 'c.sv'), 'utf8').match(/req \|-> .*ack/g)).toHaveLength(1);
    expect(command('explain', 'B').stdout).toMatch(/The query of q.svt[^]*ignores +not/);
    expect(command('explain', 'we is low when busy is not high', '--json').json.ignored).toEqual(['not']);
    expect(command('explain', 'we is low when busy is high').stdout).toMatch(/q.svt\)\n.*busy \|-> !we/);
    expect(command('cluster', '--json').json.byQuery[0].members).toMatchObject([
      { id: 'A', values: { signal: 'ack', cause: 'req' }, ignored: [] },
      { id: 'B', ignored: ['not'] },
    ]);
  });
});
