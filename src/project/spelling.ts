import { guessNames } from '../english/guess-names.js';
import { findAffixes, type Affix } from '../model/affixes.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { plural, someOf } from '../model/text.js';
import { definedOnly } from '../rtl/syntax.js';

export interface Spelling {
  /** The row's name for each name of the rules that it spells another way. */
  found: Map<string, string>;
  diagnostics: Diagnostic[];
}

function describe({ prefix, suffix, found }: Affix, holder: string): string {
  const [name, full] = [...found].find(([own, other]) => own !== other)!;
  const how = [prefix && `the prefix ${prefix}`, suffix && `the suffix ${suffix}`].filter(Boolean).join(' and ');
  const otherCase = !full.includes(name);
  const manner = how
    ? `with ${how}${otherCase ? ', in another letter case' : ''}`
    : full.length > name.length
      ? 'with their directions'
      : 'in another letter case';
  return `${holder} spells ${plural(found.size, 'name')} of the rules ${manner}: ${name} is ${full}`;
}

/**
 * Finds the rules' `names` among rows that spell them with a common prefix or suffix, or in another case.
 * Where two fit alike, a design has two interfaces and either will do; a table's rules could mean either.
 */
export function findSpelling(
  names: readonly string[],
  rows: readonly Signal[],
  holder: string,
  { prefix, anyOfEquals }: { prefix?: string; anyOfEquals?: boolean } = {},
): Spelling {
  const listed = new Set(rows.map(({ name }) => name));
  const own = new Set(names);
  const spelt = rows.filter(({ name, kind }) => !own.has(name) && kind !== 'constant').map(({ name }) => name);
  const all = findAffixes(
    names.filter((name) => !listed.has(name)),
    spelt,
  );
  const plain = all.find((each) => !each.prefix && !each.suffix);
  const exact = rows.filter(({ name, kind }) => own.has(name) && kind === 'signal').length;
  const [best, ...rest] = all.filter(
    (each) =>
      each !== plain &&
      (prefix
        ? each.prefix.toLowerCase().replace(/_$/, '') === prefix.toLowerCase().replace(/_$/, '')
        : each.found.size > 1),
  );
  const rivals = rest
    .filter((each) => each.found.size === best!.found.size)
    .map((each) => `${each.prefix}*${each.suffix}`);
  const likely = best && (prefix || best.found.size > exact + (plain?.found.size ?? 0));
  const taken = [plain, likely && (anyOfEquals || rivals.length === 0) ? best : undefined].filter(
    (each) => each !== undefined,
  );
  const diagnostics = taken.map((each) => diagnostic('note', 'common-affix', describe(each, holder)));
  if (likely && rivals.length > 0) {
    const message = `${holder} has the rules' names as ${best.prefix}*${best.suffix} and as ${someOf(rivals)}; ${anyOfEquals ? 'the first was' : 'none was'} taken`;
    const hint = anyOfEquals
      ? 'Choose with --prefix. "check" and "generate --bind" take several prefixes.'
      : 'Choose with "ingest --prefix".';
    diagnostics.push(diagnostic('warning', 'common-affix', message, { hint }));
  }
  return { found: new Map(taken.flatMap((each) => [...each.found])), diagnostics };
}

/** The table under the rules' own spelling of its names. Each row that is renamed stays tied to its old name. */
export function inRulesSpelling(
  table: readonly Signal[],
  names: ReadonlyMap<string, Signal['kind']>,
  prefix?: string,
): { signals: Signal[]; renamed: Map<string, string>; diagnostics: Diagnostic[] } {
  const { found, diagnostics } = findSpelling(
    [...names].filter(([, kind]) => kind !== 'constant').map(([name]) => name),
    table,
    'the signal table',
    { prefix },
  );
  // The sentences are read in any letter case as it is.
  const renamed = new Map(
    [...found].filter(([name, full]) => name.length !== full.length).map(([name, full]) => [full, name]),
  );
  const respell = (text: string | undefined): string | undefined =>
    text?.replace(/\w+/g, (word) => renamed.get(word) ?? word);
  const signals = table.map((signal) => {
    const { name, rtl, width, value, clock, reset } = signal;
    const facts = {
      name: respell(name)!,
      width: respell(width),
      value: respell(value),
      clock: respell(clock),
      reset: respell(reset),
    };
    return renamed.size === 0
      ? signal
      : definedOnly({ ...signal, ...facts, rtl: renamed.has(name) ? (rtl ?? name) : rtl });
  });
  return { signals, renamed, diagnostics };
}

/** For a table that is read and not written. A project's glossary may use the old names, so there those stay too. */
export function inSpellingOf(
  rules: readonly Rule[],
  table: readonly Signal[],
  keepsOld: boolean,
): ReturnType<typeof inRulesSpelling> {
  const listed = new Set(table.map(({ name }) => name));
  const lower = [...listed].join(' ').toLowerCase();
  // Guessing names costs a pass over every sentence, which most tables give no cause for.
  const words = new Set(
    rules.flatMap(({ text }) => text.match(/\w*[A-Z_]\w+|\b[a-z]{3,}(?= (?:is|must|shall)\b)/g) ?? []),
  );
  const hasCause = [...words].some(
    (word) => !listed.has(word) && word.length > 2 && lower.includes(word.toLowerCase()),
  );
  const spelt = inRulesSpelling(table, hasCause ? guessNames(rules.map(({ text }) => text)) : new Map());
  const old = keepsOld ? table.filter(({ name, kind }) => spelt.renamed.has(name) && kind === 'signal') : [];
  return { ...spelt, signals: [...spelt.signals, ...old] };
}
