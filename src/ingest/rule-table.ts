import { basename } from 'node:path';
import { InputError } from '../model/diagnostic.js';
import type { Level, Rule } from '../model/model.js';
import type { Place } from '../model/place.js';
import { formatCsv, parseCsv } from './csv.js';
import type { Row } from './document.js';
import { cellAt, requireHeader, type Columns } from './headers.js';
import { checkRuleText } from '../model/limits.js';
import { FIELDS } from './signals/fields.js';
import { unwrap, unwrapAroundItems } from './typography.js';

export const RULE_HEADERS = {
  id: [/^id$/],
  text: [/^text$/],
  source: [/^source$/],
  level: [/^level$/],
  subject: [/^subject$/],
  remark: [/^limiting remark$/],
  leadIn: [/^lead in$/],
  situation: [/^situation$/],
  heading: [/^under heading$/],
  prose: [/^from prose$/],
};

/** The columns that are written only if a rule needs them. Their headers are none that a user would have added. */
const OPTIONAL_COLUMNS = {
  level: 'level',
  subject: 'subject',
  remark: 'limiting remark',
  leadIn: 'lead-in',
  situation: 'situation',
  heading: 'under heading',
  prose: 'from prose',
} as const;

function parseProse(cell: string, place: Place): boolean {
  const isProse = FIELDS.signed.read(cell || 'no');
  if (isProse !== undefined) return isProse;
  throw new InputError('bad-rule-row', `The column "from prose" cannot be "${cell}".`, {
    place,
    hint: 'Write yes, no or nothing.',
  });
}

export function parseLevel(cell: string, place: Place): Level | undefined {
  const level = cell.toLowerCase().replace(/[ -]level$/, '');
  if (level === 'low' || level === 'high') return level;
  if (!level) return undefined;
  throw new InputError('bad-rule-row', `"${cell}" is not a level.`, { place, hint: 'Write low, high or nothing.' });
}

/** A check to call on each row in turn, which refuses a missing or repeated id. */
export function idChecker(): (id: string, place: Place) => void {
  const lines = new Map<string, number | undefined>();
  return (id, place) => {
    const hint = 'Give each rule an id of its own.';
    if (!id) throw new InputError('bad-rule-row', 'This row has no id.', { place, hint });
    if (lines.has(id)) {
      throw new InputError('duplicate-id', `Duplicate id "${id}": line ${lines.get(id)} has it too.`, { place, hint });
    }
    lines.set(id, place.line);
  };
}

export function contextOf(row: Row, columns: Columns<keyof typeof RULE_HEADERS>): Partial<Rule> {
  const context: Partial<Rule> = {};
  for (const field of ['remark', 'situation', 'heading'] as const) {
    const cell = cellAt(row, columns[field]);
    if (cell) context[field] = cell;
  }
  const leadIn = (row.cells[columns.leadIn ?? -1] ?? '').split('\n').map(unwrap).filter(Boolean).join('\n');
  if (leadIn) context.leadIn = leadIn;
  if (parseProse(cellAt(row, columns.prose), row.place)) context.prose = true;
  return context;
}

/** Reads a project's `rules.csv`. */
export function parseRuleTable(text: string, file: string): Rule[] {
  const { columns, body } = requireHeader(parseCsv(text, file), file, RULE_HEADERS, ['id', 'text']);
  const checkId = idChecker();
  const name = basename(file);
  return body.map((row) => {
    const { place } = row;
    const source = cellAt(row, columns.source) || `${name}:${place.line}`;
    const rule: Rule = { id: cellAt(row, columns.id), text: unwrapAroundItems(row.cells[columns.text!] ?? ''), source };
    checkId(rule.id, place);
    checkRuleText(rule.text, place);
    if (!rule.text) {
      throw new InputError('bad-rule-row', `Rule "${rule.id}" has no text.`, {
        place,
        hint: 'Write its sentence, or delete the row.',
      });
    }
    const level = parseLevel(cellAt(row, columns.level), place);
    if (level) rule.level = level;
    const subject = cellAt(row, columns.subject);
    if (subject) rule.subject = subject;
    return { ...rule, ...contextOf(row, columns) };
  });
}

export function formatRuleTable(rules: Rule[]): string {
  const optional = (Object.keys(OPTIONAL_COLUMNS) as (keyof typeof OPTIONAL_COLUMNS)[]).filter((field) =>
    rules.some((rule) => rule[field]),
  );
  const cell = (value?: string | boolean): string => (value === true ? 'yes' : value || '');
  return formatCsv([
    ['id', 'text', 'source', ...optional.map((field) => OPTIONAL_COLUMNS[field])],
    ...rules.map((rule) => [rule.id, rule.text, rule.source, ...optional.map((field) => cell(rule[field]))]),
  ]);
}

/** The level of each rule that has one, by id. */
export function parseLabels(text: string, file: string): Map<string, Level> {
  const { columns, body } = requireHeader(parseCsv(text, file), file, RULE_HEADERS, ['id', 'level']);
  const checkId = idChecker();
  const labels = new Map<string, Level>();
  for (const row of body) {
    const id = cellAt(row, columns.id);
    checkId(id, row.place);
    const level = parseLevel(cellAt(row, columns.level), row.place);
    if (level) labels.set(id, level);
  }
  return labels;
}
