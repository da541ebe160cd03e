import type { Diagnostic } from '../../model/diagnostic.js';
import { headingOf, isConditional, sectionsOf, type Section } from '../context/sections.js';
import type { Mentions } from '../signals/mentions.js';
import { skip, titledTables, type Block, type Document, type Skipped, type Table } from '../document.js';
import { unwrap } from '../typography.js';
import { withoutIndexes } from './indexes.js';
import { missingColumn, type Choices } from './columns.js';
import { commentarySections, passedOverWarning } from './commentary.js';
import type { Found, Group } from './found.js';
import { numberedRules } from './numbered.js';
import { HISTORY, isHistoryTable, whyNoRules } from './notices.js';
import { proseRules, type Context } from './prose.js';
import type { Candidate } from './sentences.js';
import { recordRules } from './records.js';
import { tableRules } from './tables.js';

/** What the document says about its signals. */
interface Declared {
  mentions: Mentions;
  tables: Set<Table>;
}

function unusedRows(table: Table): Skipped[] {
  const { rows } = table;
  const reason = isHistoryTable(table) ? HISTORY : 'its table does not look like one of rules or signals';
  const text = (cells: string[]): string => unwrap(cells.filter(Boolean).join(' | '));
  return rows.map(({ cells, place }) => skip(place, text(cells), reason));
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

/** The rules of tables, entries and numbered paragraphs. */
function markedGroups({ blocks, form }: Document, file: string, choices: Choices, declared: Declared): Group[] {
  let unused = blocks;
  const take = (groups: Group[]): Group[] => {
    const used = new Set(groups.flatMap((group) => group.blocks));
    unused = unused.filter((block) => !used.has(block));
    return groups;
  };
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
  const numbered = numberedRules(unused, {
    pattern: choices.idPattern,
    signals: declared.mentions,
    isList: form === 'list',
  });
  return withoutIndexes([...records, ...tables, ...numbered]);
}

/** Gives the rules of a group the lead-in above them, and their heading if that sets a condition. */
function withContext(
  { rules, blocks }: Group,
  sections: Map<Block, Section>,
  contexts: Map<Block, Context>,
): (Found & { section: Section })[] {
  const blockAt = new Map(blocks.map((block) => [block.kind === 'table' ? undefined : block.place, block]));
  return rules.map((rule) => {
    const block = blockAt.get(rule.place) ?? blocks[0]!;
    const [section, context] = [sections.get(block)!, contexts.get(block)];
    const heading = isConditional(section) ? headingOf(section) : rule.heading;
    return {
      ...rule,
      section,
      heading,
      leadIn:
        [...new Set([context?.leadIn, rule.leadIn].flatMap((lines) => lines?.split('\n') ?? []))].join('\n') ||
        undefined,
      remark: rule.remark ?? context?.remark,
    };
  });
}

/** The rules of a document: those that it marks as rules, and those of its prose where that is no commentary. */
export function findRules(
  document: Document,
  file: string,
  choices: Choices,
  declared: Declared,
): { rules: Found[]; skipped: Skipped[]; diagnostics: Diagnostic[] } {
  const { blocks, form } = document;
  const isList = form === 'list';
  const sections = sectionsOf(blocks);
  const groups = markedGroups(document, file, choices, declared);
  const taken = new Set(groups.flatMap((group) => group.blocks));
  const prose = proseRules({ blocks, sections, taken, mentions: declared.mentions, isList });
  const all = groups.flatMap((group) => withContext(group, sections, prose.contexts));
  const marked = all.filter(({ section }) => !whyNoRules(section));
  const notices = all.flatMap(({ section, place, text }) =>
    whyNoRules(section) ? [skip(place, text, whyNoRules(section)!)] : [],
  );

  const withIds = marked.filter(({ id }) => id);
  const paragraphs = withIds.filter(({ title }) => title !== undefined).length;
  const commentary = commentarySections(prose.rules, { sections: withIds.map(({ section }) => section), paragraphs });
  const isTaken = ({ section }: Candidate): boolean =>
    choices.prose || (!choices.idPattern && (isList || !commentary.has(section)));
  const passed = prose.rules.filter((rule) => !isTaken(rule));
  const rules = [...marked, ...prose.rules.filter(isTaken)];

  const unused = blocks
    .filter((block) => !taken.has(block))
    .flatMap((block) => {
      if (block.kind === 'table') return declared.tables.has(block) || prose.tables.has(block) ? [] : unusedRows(block);
      return isList && block.kind === 'heading' ? [skip(block.place, block.text, 'it reads like a title')] : [];
    });
  return {
    rules: form === 'csv' ? rules : inDocumentOrder(rules, blocks),
    skipped: [
      ...groups.flatMap((group) => group.skipped),
      ...passed.map(({ place, text }) => skip(place, text, 'it stands outside the rules that have ids')),
      ...notices,
      ...prose.skipped,
      ...unused,
    ],
    diagnostics: [
      ...groups.flatMap((group) => group.diagnostics ?? []),
      ...(choices.idPattern ? [] : passedOverWarning(passed, rules.length, file)),
    ],
  };
}
