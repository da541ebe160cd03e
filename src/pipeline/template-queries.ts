import { basename } from 'node:path';
import { QueryMatcher } from '../cluster/query-matcher.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import type { WordTables } from '../model/glossary.js';
import { locate } from '../model/place.js';
import { someOf } from '../model/text.js';
import type { TextFile } from '../project/files.js';
import type { Query } from '../rdf/query.js';
import type { Subject } from '../rdf/triples.js';
import { checkVariables, queried, queryOf, quoted, remedy, type Queried } from '../template/by-query.js';
import { parseHeader, parseTemplate } from '../template/parse-template.js';
import type { Template } from '../template/template.js';

interface Entry {
  query: Query;
  matcher: QueryMatcher;
  /** Kept, so that a query that ran away is not waited for again. */
  failure?: InputError;
}

/** A template with a query, ready to be asked about statements. */
export interface QueryKey {
  variables: readonly string[];
  match(subject: Subject): Queried | undefined;
  /** What to tell the user of the words that it ignores in these members. */
  diagnose(members: readonly { id: string; queried: Queried }[]): Diagnostic[];
}

const keyOf = ({ origin, query }: Pick<Template, 'origin' | 'query'>): string =>
  [origin.file, query!.start, origin.text.slice(query!.start, query!.end)].join('\0');

/** A faulty template is passed over here, and reported when it is read whole. */
function unlessFaulty<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function aboutIgnored({ origin, query }: Template, members: Parameters<QueryKey['diagnose']>[0]): Diagnostic[] {
  const groups = new Map<string, { words: string[]; isOpen: boolean; rules: Set<string> }>();
  for (const { id, queried: each } of members) {
    const isOpen = each.problem?.code === 'ignored-words';
    if (each.ignored.length === 0 || (each.problem && !isOpen)) continue;
    const words = isOpen ? each.unlisted : each.ignored;
    const key = JSON.stringify([isOpen, words]);
    (groups.get(key) ?? groups.set(key, { words, isOpen, rules: new Set() }).get(key)!).rules.add(id);
  }
  const { place } = locate(origin.file, origin.text, query!);
  return [...groups.values()].map(({ words, isOpen, rules: ids }) => {
    const rules = [...ids];
    const fact = `the query of ${basename(origin.file)} ignores ${quoted(words)} in ${someOf(rules)}`;
    const stays = `${fact}, which ${rules.length === 1 ? 'stays' : 'stay'} open`;
    return isOpen
      ? diagnostic('warning', 'ignored-words', stays, { place, rules, hint: remedy(words) })
      : diagnostic('note', 'ignored-words', `${fact}, as the template allows`, { place, rules });
  });
}

/** The answers to some templates' queries. They are fetched ahead, since translating does not wait. */
export class TemplateQueries {
  private readonly entries = new Map<string, Entry>();

  /** What `earlier` has found out about the same queries is kept. */
  constructor(files: readonly TextFile[], earlier?: TemplateQueries) {
    for (const { text, path } of files)
      unlessFaulty(() => {
        const header = parseHeader(text, path);
        if (!header.query) return;
        const known = earlier?.entries.get(keyOf(header));
        const query = known?.query ?? queryOf(header);
        this.entries.set(keyOf(header), known ?? { query, matcher: new QueryMatcher(query) });
      });
  }

  /** Whether `run` would have nothing to do. */
  answers(subjects: readonly Subject[]): boolean {
    return [...this.entries.values()].every(({ matcher, failure }) => failure ?? matcher.hasMet(subjects));
  }

  /** A query's failure is thrown not here, but by `read`. */
  async run(subjects: readonly Subject[], seconds?: number): Promise<this> {
    for (const entry of this.entries.values()) {
      try {
        if (!entry.failure) await entry.matcher.run(subjects, seconds);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        entry.failure = error;
      }
    }
    return this;
  }

  /** The statements that a file's query matches, however faulty its body is. Undefined if the query is. */
  membersOf<Member extends Subject>({ text, path }: TextFile, subjects: readonly Member[]): Member[] | undefined {
    const header = unlessFaulty(() => parseHeader(text, path));
    const entry = header?.query && this.entries.get(keyOf(header));
    return entry && !entry.failure ? subjects.filter((subject) => entry.matcher.of(subject)) : undefined;
  }

  /** Reads a template that has a query. Throws `InputError`, for a fault of the query before one of the body. */
  read({ text, path }: TextFile, tables: WordTables): QueryKey {
    const header = parseHeader(text, path);
    const entry = this.entries.get(keyOf(header));
    if (entry?.failure) throw entry.failure;
    const query = entry?.query ?? queryOf(header);
    const template = parseTemplate(text, path);
    checkVariables(template, query, tables);
    return {
      variables: query.variables,
      match(subject) {
        const found = entry!.matcher.of(subject);
        return found && queried(template, query, subject.sentence, found);
      },
      diagnose: (members) => aboutIgnored(template, members),
    };
  }
}
