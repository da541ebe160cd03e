import { diagnostic } from '../../model/diagnostic.js';
import { checkCellCounts } from '../csv.js';
import { cellPlace, skip, type Row, type Table } from '../document.js';
import { cellAt, matchHeader } from '../headers.js';
import { parseLabel } from '../labels.js';
import { contextOf, idChecker, parseLevel, RULE_HEADERS } from '../rule-table.js';
import { splitName } from '../signals/fields.js';
import { isIdentifier } from '../../rtl/constant.js';
import { unwrap, unwrapAroundItems } from '../typography.js';
import { isRuleLike, isTitle, share } from '../wording.js';
import { cleanId, findRuleColumns, type Choices, type RuleColumns } from './columns.js';
import type { Found, Group } from './found.js';
import { leadInReader } from './limiting-columns.js';

/** The rules of a cell in which each opens with its own id. */
function labelledRules(cell: string, pattern?: RegExp): { id?: string; text: string }[] {
  const rules: { id?: string; text: string }[] = [];
  for (const paragraph of cell.split('\n').map(unwrap).filter(Boolean)) {
    const label = parseLabel(paragraph, pattern);
    const open = rules.at(-1);
    if (open && !label) open.text = `${open.text} ${paragraph}`.trim();
    else rules.push({ id: label?.id, text: label?.rest ?? paragraph });
  }
  return rules;
}

function whyNotARule(row: Row, id: string, text: string, columns: RuleColumns, pattern?: RegExp): string | undefined {
  if (!text) return 'the row has no rule text';
  // With an id it stays, as an open rule that the reader will look for.
  if (!id && isTitle(text)) return 'it reads like a title';
  if (columns.id === undefined) return undefined;
  if (pattern && pattern.exec(id)?.[0] !== id) return 'its id does not match the id pattern';
  if (!id && !isRuleLike(text)) return 'the row has no id and does not read like a rule';
  return row.cells.length > 1 && id === text ? 'the row is a title' : undefined;
}

/** The rules of a table, if it holds any. A `strict` table is a CSV file, whose rows must fit and ids be unique. */
export function tableRules(table: Table, title: string, choices: Choices, strict = false): Group | undefined {
  const columns = findRuleColumns(table, title, choices);
  if (!columns) return undefined;
  const { header, body } = columns;
  if (strict && header) checkCellCounts(header, body);
  const isLabelled = (row: Row): boolean => !!parseLabel(cellAt(row, columns.text), choices.idPattern);
  const idsInCells = columns.id === undefined && share(body.slice(0, 200), isLabelled) >= 0.5;
  // A project's own table may be given as a document.
  const contextColumns = matchHeader(header?.cells ?? [], RULE_HEADERS);
  const [checkId, leadInsOf] = [idChecker(), leadInReader(columns)];
  const group: Group = { rules: [], blocks: [table], skipped: [] };
  if (header && columns.titles !== undefined) {
    const message = `The rules were taken from the column "${cellAt(header, columns.text) || columns.text + 1}", since "${cellAt(header, columns.titles)}" holds titles.`;
    group.diagnostics = [
      diagnostic('note', 'guessed-column', message, { place: header.place, hint: 'Name another with --text-column.' }),
    ];
  }
  for (const row of body) {
    const [id, text] = [cleanId(cellAt(row, columns.id)), cellAt(row, columns.text)];
    if (header && text === cellAt(header, columns.text) && cellAt(row, columns.id) === cellAt(header, columns.id))
      continue;
    const place = cellPlace(row, columns.text);
    const reason = whyNotARule(row, id, text, columns, choices.idPattern);
    if (reason) {
      group.skipped.push(skip(place, unwrap(row.cells.filter(Boolean).join(' | ')), reason));
      continue;
    }
    if (strict && id) checkId(id, place);
    const { name } = splitName(cellAt(row, columns.subject));
    const shared: Omit<Found, 'text'> = {
      place,
      level: parseLevel(cellAt(row, columns.level), place),
      ...contextOf(row, contextColumns),
    };
    const leadIns = leadInsOf(row);
    if (leadIns.length > 0) shared.leadIn ??= leadIns.join('\n');
    if (isIdentifier(name)) shared.subject = name;
    const rules = idsInCells
      ? labelledRules(row.cells[columns.text]!, choices.idPattern)
      : [{ id: id || undefined, text: unwrapAroundItems(row.cells[columns.text]!) }];
    for (const rule of rules) {
      if (choices.idPattern && !rule.id)
        group.skipped.push(
          skip(place, unwrap(row.cells.filter(Boolean).join(' | ')), 'it has no id that matches the id pattern'),
        );
      else if (rule.text) group.rules.push({ ...shared, ...rule });
      else group.skipped.push(skip(place, rule.id!, 'the id has no rule text'));
    }
  }
  return group;
}
