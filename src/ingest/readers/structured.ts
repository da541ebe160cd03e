import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type Node, type YAMLMap } from 'yaml';
import { InputError } from '../../model/diagnostic.js';
import type { Place } from '../../model/place.js';
import type { Block, Document } from '../document.js';
import { headerKey } from '../headers.js';
import { checkLimit } from '../../model/limits.js';
import { isHeaderWord, isTextHeader, saysRules } from '../header-words.js';
import { unwrap } from '../typography.js';
import { wordCount } from '../wording.js';

/** A key with its value. The items of a list have no key. */
interface Member {
  key?: string;
  node: unknown;
}

const DECLARES = /\b(?:signals|ports|pins|inputs|outputs|parameters|generics|constants)$/;

/** Where bare sentences and records stand side by side, they share the column of the sentences. */
function sentenceIn(fields: Map<string, string>): string {
  return [...fields].find(([name]) => isTextHeader(name))?.[1] ?? '';
}

/** Lists and maps become tables under their key as a heading, and the usual finders do the rest. */
class Flattener {
  readonly blocks: Block[] = [];

  constructor(
    private readonly placeOf: (node: unknown) => Place,
    private readonly resolve: (node: unknown) => unknown,
  ) {}

  private text(node: unknown): string | undefined {
    const value = this.resolve(node);
    if (!isScalar(value)) return undefined;
    return value.type === 'PLAIN' && /^(?:null|~)$/.test(String(value.value)) ? '' : String(value.value ?? '');
  }

  private members(node: unknown): Member[] {
    if (isSeq(node)) return node.items.map((item) => ({ node: item }));
    return isMap(node) ? node.items.map(({ key, value }) => ({ key: this.text(key), node: value })) : [];
  }

  private isRecord(node: unknown): node is YAMLMap {
    return (
      isMap(node) &&
      this.members(node).some(({ key = '', node: value }) => isHeaderWord(key) && this.text(value) !== undefined)
    );
  }

  private addTable(title: string, records: { fields: Map<string, string>; node: unknown }[], alone: boolean): void {
    if (records.length === 0) return;
    const names = [...new Set(records.flatMap(({ fields }) => [...fields.keys()]))];
    const rows = records.map(({ fields, node }) => ({
      cells: names.map((name) => fields.get(name) ?? (name === 'text' ? sentenceIn(fields) : '')),
      place: this.placeOf(node),
    }));
    const { place } = rows[0]!;
    this.blocks.push(
      { kind: 'heading', text: title, place },
      { kind: 'table', rows: [{ cells: names, place }, ...rows], alone },
    );
  }

  /** `inRules` holds at the top, and under a key such as `requirements`. */
  walk(parent: unknown, title: string, inRules: boolean, depth: number): void {
    checkLimit('nesting', depth, this.placeOf(parent));
    const topic = headerKey(title);
    const declares = DECLARES.test(topic);
    const records: Parameters<Flattener['addTable']>[1] = [];
    const nested: Member[] = [];
    for (const { key, node } of this.members(parent)) {
      const text = this.text(node);
      const fields = new Map<string, string>();
      if (
        text === undefined &&
        this.isRecord(node) &&
        (key === undefined || declares || !saysRules(key) || /\d/.test(key))
      ) {
        for (const member of this.members(node)) {
          const value = this.text(member.node);
          if (value === undefined) nested.push(member);
          else fields.set(headerKey(member.key ?? ''), value);
        }
        const nameField = declares ? 'name' : 'id';
        if (key && !fields.has(nameField) && (declares || inRules)) fields.set(nameField, key);
      } else if (text === undefined) nested.push({ key, node });
      else if (declares)
        fields
          .set('name', key ?? text)
          .set(/parameters|generics|constants/.test(topic) ? 'value' : 'width', key ? text : '');
      else if (
        inRules &&
        (key === undefined || wordCount(text) > 2) &&
        (depth > 0 || !/^(?:title|name|description)$/i.test(key ?? ''))
      ) {
        if (key && !isTextHeader(key)) fields.set('id', key);
        fields.set('text', text);
      } else this.blocks.push({ kind: 'paragraph', text: unwrap(text), place: this.placeOf(node) });
      if (fields.size === 0) continue;
      if (/^(?:in|out)puts$/.test(topic)) fields.set('direction', topic.slice(0, -1));
      records.push({ fields, node });
    }
    this.addTable(declares && /puts$/.test(topic) ? 'ports' : topic, records, inRules && !declares);
    for (const { key = title, node } of nested) {
      this.walk(
        node,
        key,
        saysRules(key) || /^properties$/i.test(key) || (inRules && (depth > 0 || isSeq(parent))),
        depth + 1,
      );
    }
  }
}

/** The parser recurses, so deep nesting is refused first. */
function checkBrackets(text: string, file: string): void {
  let depth = 0;
  for (const [mark] of text.matchAll(/"(?:\\.|[^"\\\n])*"|[[\]{}]/g)) {
    if (mark[0] !== '"') checkLimit('nesting', (depth = Math.max(0, depth + (/[[{]/.test(mark) ? 1 : -1))), { file });
  }
}

/** Reads JSON or YAML. Every value stays text, so that an id such as 3.10 keeps its zero. */
export function readStructured(text: string, file: string): Document {
  checkLimit('markupSize', text.length, { file });
  checkBrackets(text, file);
  const lines = new LineCounter();
  const document = parseDocument(text.replace(/^[ \t]*\/\/.*/gm, ''), {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const [error] = document.errors;
  if (error) {
    const { line, col } = lines.linePos(error.pos[0]);
    throw new InputError(
      'damaged-document',
      `This is not valid ${/\.json$/i.test(file) ? 'JSON' : 'YAML'}: ${error.message}.`,
      {
        place: { file, line, column: col },
        hint: 'Look for a missing bracket, comma or quote. A sentence with ": " in it needs quotes.',
      },
    );
  }
  const flattener = new Flattener(
    (node) => ({ file, line: lines.linePos((node as Node | null)?.range?.[0] ?? 0).line }),
    (node) => (isAlias(node) ? node.resolve(document) : node),
  );
  const root = document.contents;
  const hasSections =
    isMap(root) &&
    root.items.some(
      ({ key, value }) =>
        !isScalar(value) &&
        isScalar(key) &&
        (saysRules(String(key.value).replace(/.*\d.*/, '')) || DECLARES.test(headerKey(String(key.value)))),
    );
  flattener.walk(root, '', !hasSections, 0);
  return { blocks: flattener.blocks };
}
