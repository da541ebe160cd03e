import type { Diagnostic } from '../../model/diagnostic.js';
import { skip, titledTables, type Block, type Document, type Skipped, type Table } from '../document.js';
import { unwrap } from '../typography.js';
import { obliges, share } from '../wording.js';
import { missingColumn, type Choices } from './columns.js';
import type { Found, Group } from './found.js';
import { numberedRules } from './numbered.js';
import { proseRules } from './prose.js';
import { recordRules } from './records.js';
import { tableRules } from './tables.js';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\w{3,}/g) ?? [];
const numberOf = (id = ''): string => /(?<![\d.])\d+$/.exec(id)?.[0] ?? id;

function bulk({ rules }: Group): number {
  return rules.reduce((total, { text }) => total + text.length * (obliges(text) ? 2 : 1), 0) / rules.length;
}

/** An index repeats the ids of fuller rules, with their titles or a few of their words. */
function isIndex(group: Group, groups: Group[]): boolean {
  const bare = group.rules.every(({ id }) => id === numberOf(id));
  const fuller = groups.filter((other) => other !== group && bulk(other) > bulk(group)).flatMap(({ rules }) => rules);
  const byId = new Map(fuller.map((rule) => [bare ? numberOf(rule.id) : rule.id, rule]));
  const repeats = ({ id, text }: Found): boolean => {
    const original = id === undefined ? undefined : byId.get(id);
    if (!original) return false;
    const known = new Set(wordsOf(`${original.text} ${original.title ?? ''}`));
    const isSummary = !/^\d+$/.test(id!) && !obliges(text) && text.length < original.text.length;
    return isSummary || share(wordsOf(text), (word) => known.has(word)) >= (obliges(text) ? 0.9 : 0.6);
  };
  return share(group.rules, repeats) >= 0.8;
}

function withoutIndexes(groups: Group[]): Group[] {
  const filled = groups.filter(({ rules }) => rules.length > 0);
  const idCounts = new Map<string, number>();
  if (filled.length < 2) return groups;
  for (const { id } of filled.flatMap(({ rules }) => rules))
    idCounts.set(numberOf(id), (idCounts.get(numberOf(id)) ?? 0) + 1);
  return groups.map((group) => {
    const mayRepeat = share(group.rules, ({ id }) => id !== undefined && idCounts.get(numberOf(id))! > 1) >= 0.8;
    if (!mayRepeat || !isIndex(group, filled)) return group;
    const listed = group.rules.map(({ id, text, place }) =>
      skip(place, `${id}: ${text}`, 'it is an index entry for a rule'),
    );
    return { ...group, rules: [], skipped: [...group.skipped, ...listed] };
  });
}

function unusedRows({ rows }: Table): Skipped[] {
  const text = (cells: string[]): string => unwrap(cells.filter(Boolean).join(' | '));
  return rows.map(({ cells, place }) =>
    skip(place, text(cells), 'its table does not look like one of rules or signals'),
  );
}

/** Groups come family by family; readers expect the order of the document. */
function inDocumentOrder(rules: Found[], blocks: Block[]): Found[] {
  const places = blocks.flatMap((block) =>
    block.kind === 'table' ? block.rows.map(({ place }) => place) : [block.place],
  );
  const positions = new Map(places.map((place, index) => [place, index]));
  let last = 0;
  const keyed = rules.map((rule) => ({ rule, position: (last = positions.get(rule.place) ?? last) }));
  return keyed.sort((a, b) => a.position - b.position).map(({ rule }) => rule);
}

/**
 * The rules of a document: those of its tables, entries and numbered paragraphs, or else those of its prose.
 * `declared` is what the document says about its signals.
 */
export function findRules(
  { blocks, form }: Document,
  file: string,
  choices: Choices,
  declared: { names: Set<string>; tables: Set<Table> },
): { rules: Found[]; skipped: Skipped[]; diagnostics: Diagnostic[] } {
  let unused = blocks;
  const take = (groups: Group[]): Group[] => {
    const used = new Set(groups.flatMap((group) => group.blocks));
    unused = unused.filter((block) => !used.has(block));
    return groups;
  };
  const isList = form === 'list';
  const records = take(form === 'csv' ? [] : recordRules(blocks, choices));
  const tables = take(
    titledTables(unused).flatMap(({ table, title }) => tableRules(table, title, choices, form === 'csv') ?? []),
  );
  const hasTables = blocks.some((block) => block.kind === 'table');
  if (
    (choices.idColumn || choices.textColumn) &&
    hasTables &&
    records.length + tables.length === 0 &&
    declared.tables.size === 0
  )
    throw missingColumn(choices, file);
  const numbered = numberedRules(unused, { pattern: choices.idPattern, signals: declared.names, isList });
  const groups = withoutIndexes([...records, ...tables, ...take(numbered.groups)]);
  const marked = groups.flatMap((group) => group.rules);
  const { rules: prose, skipped: plain } = proseRules(unused, isList);
  // Where a document marks its rules, the rest of it is commentary.
  const takesProse =
    !choices.idPattern &&
    (isList || marked.every(({ id }) => !id) || (marked.length < 3 && prose.length > 4 * marked.length));
  const outside = takesProse
    ? plain
    : prose.map(({ place, text }) => skip(place, text, 'it stands outside the rules that have ids'));
  const passed = unused.flatMap((block) =>
    block.kind === 'table' && !declared.tables.has(block) ? unusedRows(block) : [],
  );
  const titles = isList
    ? unused.flatMap((block) =>
        block.kind === 'heading' ? [skip(block.place, block.text, 'it reads like a title')] : [],
      )
    : [];
  const rules = takesProse ? [...marked, ...prose] : marked;
  return {
    rules: form === 'csv' ? rules : inDocumentOrder(rules, blocks),
    skipped: [...groups.flatMap((group) => group.skipped), ...outside, ...passed, ...titles],
    diagnostics: numbered.diagnostics,
  };
}
