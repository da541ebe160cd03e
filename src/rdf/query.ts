import sparqljs from 'sparqljs';
import { InputError } from '../model/diagnostic.js';
import { locate, type Place, type Span } from '../model/place.js';
import { plainSpaces } from '../model/text.js';
import { expand, PREFIXES, type Value } from './terms.js';
import { PER_RULE_PREDICATES } from './triples.js';

/** A query that only reads, and what it can see of a rule. */
export interface Query {
  place: Place;
  /** With its prefixes written out. */
  text: string;
  form: 'SELECT' | 'ASK' | 'CONSTRUCT' | 'DESCRIBE';
  /** What a SELECT names. None for `SELECT *`. */
  variables: string[];
  /** Whether such a value can only be copied to the result, or found equal to another of the same predicate. */
  onlyCopies(predicate: string, value: string): boolean;
  /** Whether some pattern of the query could match such a triple. The others cannot change its result. */
  sees(predicate: string, value: Value): boolean;
  /** It can tell rules apart by their IRIs, and not only by their triples. */
  seesIris: boolean;
  /** It reads something that differs between two rules of one wording. */
  seesWords: boolean;
}

const DECLARED_PREFIXES = Object.entries(PREFIXES)
  .map(([name, iri]) => `PREFIX ${name}: <${iri}>`)
  .join(' ');

type Tree = Record<string, unknown>;

function partsOf(tree: unknown, found: Tree[] = []): Tree[] {
  if (typeof tree !== 'object' || tree === null) return found;
  found.push(tree as Tree);
  for (const value of Object.values(tree)) partsOf(value, found);
  return found;
}

function parse(text: string, file: string, source: string): sparqljs.SparqlQuery {
  try {
    return new sparqljs.Parser({ prefixes: PREFIXES }).parse(text);
  } catch (error) {
    const { message, hash } = error as Error & {
      hash?: { text: string; token: string; loc?: { last_line: number; last_column: number } };
    };
    const culprit = hash ? hash.text : (/: (\S+)$/.exec(message)?.[1] ?? '');
    const lines = text.split('\n').slice(0, (hash?.loc?.last_line ?? 1) - 1);
    const start = culprit
      ? Math.max(0, text.indexOf(culprit, lines.join('\n').length + (hash?.loc?.last_column ?? 0)))
      : text.trimEnd().length;
    const problem = !hash ? message : culprit ? `the query cannot have "${culprit}" here` : 'the query ends too early';
    throw new InputError('bad-query', problem, locate(file, source, { start, end: start + culprit.length }));
  }
}

const isOpenTerm = ({ termType }: Tree): boolean => termType === 'Variable' || termType === 'BlankNode';

/** Whether the objects of the predicate go anywhere but to the result and to the predicate's other patterns. */
function inspects(iri: string, parts: readonly Tree[], selected: readonly Tree[]): boolean {
  const objects = parts.flatMap((part) => {
    const path = part.predicate as Tree | undefined;
    const last = path?.pathType === '/' ? (path.items as Tree[]).at(-1) : path;
    return last?.value === iri ? [part.object as Tree] : [];
  });
  const count = (terms: readonly Tree[], value: unknown): number =>
    terms.filter((term) => isOpenTerm(term) && term.value === value).length;
  return (
    parts.filter((part) => part.value === iri).length > objects.length ||
    objects
      .filter(isOpenTerm)
      .some(
        ({ value }) =>
          count(parts, value) > count(objects, value) + count(selected, value) ||
          parts.some((part) => `?${String(value)}` in part || `$${String(value)}` in part),
      )
  );
}

/**
 * Parses a user's query, which is all of `source` or else its `span`. Throws `InputError` if it is malformed, or would
 * write or use the network.
 */
export function prepareQuery(source: string, file: string, span?: Span): Query {
  // Blanks stand for what comes before, so that lines and columns are the file's.
  const text = plainSpaces(
    span ? source.slice(0, span.start).replace(/[^\n]/g, ' ') + source.slice(span.start, span.end) : source,
  );
  const place = span ? locate(file, source, span).place : { file };
  const parsed = parse(text, file, source);
  const parts = partsOf({ ...parsed, prefixes: undefined });
  const refuse = (message: string): InputError =>
    new InputError('bad-query', message, { place, hint: `Write a SELECT${span ? '' : ', ASK or CONSTRUCT'} query.` });
  if (parsed.type !== 'query') throw refuse(parsed.type === 'update' ? 'a query may only read' : 'there is no query');
  if (parts.some((part) => part.type === 'service'))
    throw refuse('SERVICE is not allowed, since svaloom works offline');

  const wanted = new Map<string, Set<string> | 'any'>();
  let seesAll = parsed.queryType === 'DESCRIBE';
  for (const { predicate, object } of parts.filter((part) => 'predicate' in part) as unknown as sparqljs.Triple[]) {
    const steps = partsOf(predicate);
    // A path that may be empty matches every node, and a negated one every other predicate.
    if (steps.some((step) => step.termType === 'Variable' || /[*?!]/.test(String(step.pathType ?? '')))) seesAll = true;
    for (const iri of steps.flatMap((step) => (step.termType === 'NamedNode' ? [String(step.value)] : []))) {
      const values = wanted.get(iri) ?? new Set<string>();
      wanted.set(
        iri,
        values !== 'any' && object.termType === 'Literal' && steps.length === 1 ? values.add(object.value) : 'any',
      );
    }
  }
  const byName = new Map<string, Set<string> | 'any' | undefined>();
  const usesGraphs = parsed.from !== undefined || parts.some((part) => part.type === 'graph');
  const selected = (parsed.queryType === 'SELECT' ? parsed.variables : []) as unknown as Tree[];
  const literals = new Set(parts.flatMap((part) => (part.termType === 'Literal' ? [part.value] : [])));
  const copied = new Set(
    seesAll ? [] : PER_RULE_PREDICATES.filter((predicate) => !inspects(expand(predicate), parts, selected)),
  );
  return {
    place,
    variables: selected
      .map((each) => (each.variable ?? each) as Tree)
      .flatMap(({ termType, value }) => (termType === 'Variable' ? [String(value)] : [])),
    onlyCopies: (predicate, value) => copied.has(predicate) && !literals.has(value),
    // The generator does not always write back what was parsed, so the user's own text runs.
    text: `${DECLARED_PREFIXES} ${text}`,
    form: parsed.queryType,
    sees(predicate, value) {
      if (!byName.has(predicate)) byName.set(predicate, wanted.get(expand(predicate)));
      const values = byName.get(predicate);
      // A rule's own triple keeps its named graph from being empty.
      return (
        seesAll ||
        values === 'any' ||
        (values?.has(String(value)) ?? false) ||
        (usesGraphs && predicate === 'sv:strength')
      );
    },
    seesIris: parts.some(
      (part) =>
        /^str$/i.test(String(part.operator)) ||
        'order' in part ||
        (part.termType === 'NamedNode' && String(part.value).startsWith(PREFIXES.rule)),
    ),
    seesWords: seesAll || PER_RULE_PREDICATES.some((predicate) => wanted.has(expand(predicate))),
  };
}
