import type { Found } from '../cluster/query-matcher.js';
import { fillerOf, type Filler, type Sentence } from '../english/analyse.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { WordTables } from '../model/glossary.js';
import { someOf } from '../model/text.js';
import { prepareQuery, type Query } from '../rdf/query.js';
import { PREFIXES } from '../rdf/terms.js';
import type { Member } from './fill.js';
import { LEVEL_WORDS } from './mappings.js';
import { checkSlots, memberOf, slotUses } from './match.js';
import { errorIn, type Template } from './template.js';

/** What a template's query makes of one statement. */
export interface Queried {
  /** Of the query's first row. */
  values: Record<string, string>;
  member: Member;
  /** The template, with a note of what was ignored. */
  body: Template;
  /** The statement's words that would not change its assertion if they were others. */
  ignored: string[];
  /** Those of them that the template does not list. */
  unlisted: string[];
  /** Why the template may not translate it. */
  problem?: Diagnostic;
}

const COMPARISON = /^(?:[=!]=|[<>]=?)$/;

/** The query of a template that has one. Throws `InputError` unless it is a SELECT that names its slots. */
export function queryOf({ origin, query: span }: Pick<Template, 'origin' | 'query'>): Query {
  const query = prepareQuery(origin.text, origin.file, span);
  if (query.variables.length > 0) return query;
  const form = /^[^#\n]*?\b(select\s[^*]*\*|ask|construct|describe)/dim.exec(origin.text.slice(span!.start, span!.end));
  const [start, end] = form?.indices![1] ?? [0, 1];
  throw errorIn(
    origin,
    'bad-query',
    query.form === 'SELECT'
      ? '"*" does not say which variables are slots'
      : `a template's query cannot be ${query.form}`,
    { start: span!.start + start, end: span!.start + end },
    'Name the slots after SELECT, as in "SELECT ?signal1 ?level1", or "SELECT ?id" if there are none.',
  );
}

/** Throws `InputError` for a slot of the body that the query lacks. What type each has is known only of a rule. */
export function checkVariables(template: Template, { variables }: Query, tables: WordTables): void {
  checkSlots(template, new Map(variables.map((name) => [name, 'comparison'])), tables);
}

export const quoted = (words: readonly string[]): string =>
  someOf(
    words.map((word) => `"${word}"`),
    12,
  );

/** The slot that has this value, or is so written. Any other text was worked out by the query. */
function fillerFor(value: string, { graph, tokens }: Sentence): Filler {
  const slot =
    graph.slots.find((each) => fillerOf(each, tokens).value === value) ??
    graph.slots.find(({ words }) => words.some(({ at, end }) => end === at + 1 && tokens[at]!.text === value));
  if (slot) return fillerOf(slot, tokens);
  return { type: LEVEL_WORDS.includes(value) ? 'level' : COMPARISON.test(value) ? 'comparison' : 'value', value };
}

function unusable(name: string, infix: boolean, filler: Filler | undefined): string | undefined {
  if (!filler) return `the query gives ?${name} no value`;
  if (filler.value.startsWith(PREFIXES.rule)) return `the query gives ?${name} a node, and not the node's sv:value`;
  return infix && filler.type !== 'comparison' ? `?${name} is "${filler.value}", which is no comparison` : undefined;
}

export function queried(template: Template, query: Query, sentence: Sentence, { rows, loose }: Found): Queried {
  const uses = slotUses(template).filter(({ name }) => query.variables.includes(name));
  const used = new Set(uses.map(({ name }) => name));
  const values = rows[0]!;
  const named = new Map(
    [...used].flatMap((name) => (Object.hasOwn(values, name) ? [[name, fillerFor(values[name]!, sentence)]] : [])),
  );
  // Like a value that a pattern spells out, a slot without a variable still counts for the clock and the guards.
  const { fillers, resets } = memberOf(sentence, []);
  const taken = new Set([...named.values()].map(({ value }) => value));
  const member = { fillers: new Map([...named, ...[...fillers].filter(([, { value }]) => !taken.has(value))]), resets };

  const ignored = [
    ...new Set(loose.flatMap(({ text, variables }) => (variables.some((name) => used.has(name)) ? [] : text))),
  ];
  const listed = new Set(template.ignorable.map((word) => word.toLowerCase()));
  const unlisted = ignored.filter((text) => text.split(/[\s,]+/).some((word) => !listed.has(word.toLowerCase())));
  const notes = [
    ...template.notes,
    ...(ignored.length > 0 ? [`The template's query ignores ${quoted(ignored)}.`] : []),
  ];
  const result = { values, member, body: { ...template, notes }, ignored, unlisted };
  const open = (code: Diagnostic['code'], message: string, hint?: string): Queried => ({
    ...result,
    problem: diagnostic('warning', code, message, { hint }),
  });
  if (rows.length > 1) {
    const name = query.variables.find((each) => rows[1]![each] !== values[each])!;
    const rivals = someOf([...new Set(rows.map((row) => row[name] ?? 'nothing'))], 3);
    const hint = 'Say which node it stands for; sv:order tells siblings apart.';
    return open('unclear-match', `the query matches it in ${rows.length} ways: ?${name} is ${rivals}`, hint);
  }
  const misfit = uses.map(({ name, infix = false }) => unusable(name, infix, named.get(name))).find(Boolean);
  if (misfit) return open('unclear-match', misfit);
  return unlisted.length > 0
    ? open('ignored-words', `the query ignores ${quoted(unlisted)}`, remedy(unlisted))
    : result;
}

export const remedy = (words: readonly string[]): string =>
  words.includes('not')
    ? 'Narrow the query, as with "FILTER NOT EXISTS { ?any dep:neg ?not }".'
    : `Narrow the query; or, if that changes no meaning, add the line "ignore: ${words.join(' ')}".`;
