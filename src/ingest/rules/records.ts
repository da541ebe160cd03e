import { addTo } from '../../model/collections.js';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Place } from '../../model/place.js';
import type { Block, Table, TextBlock } from '../document.js';
import { headerKey } from '../headers.js';
import { parseField, parseLabel } from '../labels.js';
import { unwrap } from '../typography.js';
import { isCaption, limits, SECTION_NUMBER, share, wordCount } from '../wording.js';
import { isHeaderWord, isTextHeader, saysRules } from '../header-words.js';
import type { Choices } from './columns.js';
import { isProse, joinBlocks, type Group } from './found.js';
import { tableRules } from './tables.js';

/** A heading with lines such as `Description: …` under it. */
interface Entry {
  title: string;
  fields: Map<string, { parts: TextBlock[]; place: Place }>;
  blocks: Block[];
}

/** A table of two columns that describes one thing, with the names of its fields down the left. */
function fieldsOfTable({ rows }: Table): TextBlock[] {
  const names = rows.map(({ cells }) => unwrap(cells[0] ?? '').replace(/:$/, ''));
  const isUpright = rows.every(({ cells }) => cells.length <= 2) && !isHeaderWord(rows[0]?.cells[1] ?? '');
  if (!isUpright || !names.some(isTextHeader) || share(names, (name) => wordCount(name) <= 4) < 1) return [];
  return rows.map(({ cells, place }, index) => ({
    kind: 'paragraph',
    text: `${names[index]}: ${unwrap(cells[1] ?? '')}`,
    place,
  }));
}

function entriesOf(blocks: Block[]): Entry[] {
  const entries: Entry[] = [];
  const start = (title: string): Entry => entries[entries.push({ title, fields: new Map(), blocks: [] }) - 1]!;
  let entry = start('');
  let value: TextBlock[] | undefined;
  const add = (block: TextBlock, origin: Block): void => {
    const isBare =
      (isTextHeader(block.text) && !saysRules(block.text)) ||
      (block.kind === 'item' && /^[A-Z][\w/]*(?: [A-Z][\w/]*){0,2}$/.test(block.text) && entry.fields.size > 0);
    const field = isBare ? { name: block.text.replace(/:$/, ''), value: '' } : parseField(block.text);
    const last = value?.at(-1);
    const runsOn =
      value &&
      isProse(block) &&
      (!last || last.text.endsWith(':') || limits(block.text) || (block.kind === 'item' && !field && value.length > 1));
    if (
      field &&
      !limits(block.text) &&
      !parseLabel(block.text) &&
      (last || !value || block.kind === 'item' || isHeaderWord(field.name))
    ) {
      if (entry.fields.has(field.name)) entry = start('');
      value = field.value ? [{ ...block, text: field.value }] : [];
      entry.fields.set(field.name, { parts: value, place: block.place });
    } else if (runsOn) value!.push(block);
    else {
      value = undefined;
      if (block.kind === 'heading' || parseLabel(block.text)?.rest === '')
        entry = start(isCaption(block.text) ? '' : block.text);
      else return;
    }
    entry.blocks.push(origin);
  };
  for (const block of blocks) {
    if (block.kind === 'table') for (const field of fieldsOfTable(block)) add(field, block);
    else if (block.kind !== 'code') add(block, block);
  }
  return entries;
}

function idInTitle(title: string, pattern?: RegExp): string {
  const bare = title.replace(SECTION_NUMBER, '');
  return parseLabel(bare, pattern)?.id ?? '';
}

/** A checker's manual gives each message a severity, and may describe it by the fault that it reports. */
function notesOnMessages(entries: Entry[], textName: string): Diagnostic[] {
  const has = ({ fields }: Entry, name: string): boolean => [...fields.keys()].some((key) => headerKey(key) === name);
  const textOf = ({ fields }: Entry): string => joinBlocks(fields.get(textName)!.parts);
  const fault = entries.find((entry) => /^[^.]* (?:is|are) (?:undefined|unknown)\b/.test(textOf(entry)));
  if (!fault || !entries.every((entry) => has(entry, 'message') && has(entry, 'severity'))) return [];
  const message = `The entries are a checker's messages, so "is undefined" is read as the fault that one reports.`;
  const hint = 'If it states what is allowed, set `describesFailures: false` in svaloom.yaml.';
  return [diagnostic('note', 'describes-failures', message, { place: fault.fields.get(textName)!.place, hint })];
}

/** Entries are rows in disguise, so they are judged as a table: one for each name that their text goes by. */
export function recordRules(blocks: Block[], choices: Choices): Group[] {
  const isText = (name: string): boolean =>
    choices.textColumn ? headerKey(name) === headerKey(choices.textColumn) : isTextHeader(name);
  const kinds = new Map<string, Entry[]>();
  for (const entry of entriesOf(blocks)) {
    const name = [...entry.fields.keys()].find(isText);
    if (name) addTo(kinds, name, entry);
  }
  return [...kinds].flatMap(([textName, entries]) => {
    const names = [...new Set(entries.flatMap(({ fields }) => [...fields.keys()]))];
    const rows = entries.map(({ title, fields }) => ({
      cells: [idInTitle(title, choices.idPattern), ...names.map((name) => joinBlocks(fields.get(name)?.parts ?? []))],
      place: fields.get(textName)!.place,
    }));
    const header = { cells: ['', ...names], place: rows[0]!.place };
    const hasSeverity = names.some((name) => /^severity$|pass\/fail|verification/i.test(name));
    const group = tableRules({ kind: 'table', rows: [header, ...rows] }, hasSeverity ? 'rules' : '', choices);
    if (!group || (group.rules.length < 3 && group.rules.every(({ id }) => !id))) return [];
    const titles = new Map(rows.map(({ place }, index) => [place, entries[index]!.title]));
    const rules = group.rules.map((rule) => ({ ...rule, title: titles.get(rule.place) }));
    const diagnostics = [...(group.diagnostics ?? []), ...notesOnMessages(entries, textName)];
    return [{ ...group, rules, diagnostics, blocks: entries.flatMap((entry) => entry.blocks) }];
  });
}
