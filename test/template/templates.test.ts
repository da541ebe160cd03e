import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../src/model/diagnostic.js';
import { printSva } from '../../src/sva/print.js';
import { propertyOf } from '../../src/sva/suite.js';
import { unusedSlots } from '../../src/template/match.js';
import { bodiesOf, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { scratch } from '../support/tools.js';

const RULES = ['ack wiggles when req is asserted', 'len wiggles when cs_n is asserted'];
const PATTERN = 'pattern: ${signal1} wiggles when ${signal2} is ${level1}\n\n';
const withTemplate = (body, texts = RULES, files = {}) =>
  translateSentences(texts, { ...WITH_SIGNALS, 'templates/t.svt': body, ...files }, { drafts: false });
const properties = ({ suite }) =>
  suite.rules.flatMap((rule) => rule.checks.map((check) => printSva(propertyOf(check))));

test('a level is mapped by polarity, and the clock and reset are added', async () => {
  expect(properties(await withTemplate(PATTERN + '${signal2} == ${level1} |=> !$stable(${signal1})'))).toEqual([
    "@(posedge clk) disable iff (rst_n !== 1'b1) req |=> !$stable(ack)",
    "@(posedge clk) disable iff (rst_n !== 1'b1) !cs_n |=> !$stable(len)",
  ]);
});

test('a glossary phrase is filled in as a tree, so precedence holds', async () => {
  const glossary = { 'glossary.yaml': 'values:\n  burst length: len + 1\n' };
  const { suite } = await withTemplate(
    'pattern: ${signal} doubles\n\n${signal} * 2 > 1',
    ['The burst length doubles.'],
    glossary,
  );
  expect(bodiesOf(suite.rules[0])).toBe('(len + 1) * 2 > 1');
});

test('local variables, helpers, word tables, directives and a clock of its own', async () => {
  const body = `helper
  logic [$bits(\${signal1})-1:0] \${signal1}_seen;
endhelper
local logic [7:0] v;
@(negedge clk) (\${signal2} == \${level1}, v = count) |=> \${signal1}_seen != v;
cover \${signal2|partner};`;
  const translation = await withTemplate(PATTERN + body, RULES, {
    'glossary.yaml': 'tables:\n  partner: { req: ack, cs_n: we && busy }\n',
  });
  const [, second] = translation.suite.rules;
  expect(second.helpers).toEqual(['  logic [$bits(len)-1:0] len_seen;']);
  expect(second.checks.map(({ directive, locals }) => [directive, locals.map(({ width }) => width)])).toEqual([
    ['assert', [8]],
    ['cover', []],
  ]);
  expect(properties(translation).slice(2)).toEqual([
    "@(negedge clk) disable iff (rst_n !== 1'b1) (!cs_n, v = count) |=> len_seen != v",
    "@(posedge clk) disable iff (rst_n !== 1'b1) we && busy",
  ]);
});

describe('a faulty template is an error with its line and span', () => {
  const tail = ' |-> ${signal1} != 0';
  test.each([
    ['${signal2} == ${level1} |-> && ${signal1}', 'template-syntax', 3, '&&'],
    ['${signal2} == ${levl1}' + tail, 'unknown-slot', 3, '${levl1}'],
    ['${signal2} == ${level1} && bussy' + tail, 'unknown-name', 3, 'bussy'],
    ['${signal2} == ${level1} |->\n  ${signal1} != 2', 'does-not-fit', 4, '2'],
    ['${signal2} == ${level1} && be[7]' + tail, 'does-not-fit', 3, 'be[7]'],
    ["${signal2} == ${level1} |-> ${signal1} != 'x", 'bad-property', 3, "'x"],
    ['${signal2} == ${level1} |-> ##count ${signal1}', 'bad-property', 3, 'count'],
    ['${signal2} && ${level1}' + tail, 'bad-property', 3, '${level1}'],
    ['${signal2|nope} == ${level1}' + tail, 'unknown-slot', 3, '${signal2|nope}'],
    ['${signal2}' + tail, 'unused-slot', 1, '${level1}'],
  ])('%s', async (body, code, line, marked) => {
    const { errors, suite } = await withTemplate(PATTERN + body);
    const [{ place, excerpt, ...error }] = errors;
    expect([error.code, place.line, excerpt.line.slice(excerpt.start, excerpt.end)]).toEqual([code, line, marked]);
    expect(formatDiagnostic(errors[0])).toMatch(/t\.svt:\d+:\d+: error: /);
    expect(suite.rules[0].status).toBe('open');
  });
});

test('an unused slot is no error while its meaning does not vary', async () => {
  const { errors, suite } = await withTemplate(PATTERN + '${signal2} |=> !$stable(${signal1})', [
    'ack wiggles when req is asserted',
    'len wiggles when we is high',
  ]);
  expect([errors, suite.rules.map(bodiesOf)]).toEqual([[], ['req |=> !$stable(ack)', 'we |=> !$stable(len)']]);
});

test('a value that a pattern spells out narrows it', async () => {
  const { suite } = await withTemplate(
    'pattern: ${signal1} wiggles when ${signal2} is high\n\n${signal2} |=> !$stable(${signal1})',
  );
  expect(suite.rules.map(({ status }) => status)).toEqual(['translated', 'open']);
});

describe('ranks', () => {
  const rule = ['ack is low when req is low'];
  const template = (tag) =>
    `pattern: \${signal1} is \${level1} if \${signal2} is \${level2}\n\n\${signal2} == \${level2} && ${tag} |-> \${signal1} == \${level1}`;
  const team = () => scratch({ 'a.svt': template('busy') });
  const bodyWith = async (files, options) =>
    bodiesOf(
      (await translateSentences(rule, { ...WITH_SIGNALS, ...files }, { drafts: false, ...options })).suite.rules[0],
    );

  test('the project beats a team, which beats the library, which can be turned off', async () => {
    expect(await bodyWith({ 'templates/a.svt': template('we') }, { templates: [team()] })).toBe('!req && we |-> !ack');
    expect(await bodyWith({}, { templates: [team()] })).toBe('!req && busy |-> !ack');
    expect(await bodyWith({}, {})).toBe('!req |-> !ack');
    expect(await bodyWith({}, { library: false })).toBe('');
  });

  test('two templates of one rank clash', async () => {
    const { errors } = await translateSentences(rule, {
      ...WITH_SIGNALS,
      'templates/a.svt': template('we'),
      'templates/b.svt': template('busy'),
    });
    expect(errors.map(({ message }) => message)).toEqual(['this template and a.svt both match the rule r0']);
  });
});

test('the library is sound: it parses, uses every slot, and no two of its templates share a graph', async () => {
  const { templates } = await translateSentences([], WITH_SIGNALS);
  const owners = new Map(templates.wordings.map(({ file, wording }) => [wording.sentence.graph.key, file]));
  expect(templates.errors).toEqual([]);
  expect(new Set(owners.values()).size).toBe(readdirSync('templates').length);
  expect(
    templates.wordings.filter(
      ({ file, wording }) => owners.get(wording.sentence.graph.key) !== file || unusedSlots(wording).length > 0,
    ),
  ).toEqual([]);
});
