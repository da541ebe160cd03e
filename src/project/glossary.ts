import { spellOut, type Occasion, type Phrase, type WordTables } from '../model/glossary.js';
import type { Signal } from '../model/model.js';
import type { Node } from '../sva/ast.js';
import { literal, operandsOf } from '../sva/build.js';
import { isComparison, isLogical } from '../sva/operators.js';
import { parseSva } from '../sva/parse.js';
import { isExpression } from '../sva/tiers.js';
import { SvaError } from '../sva/tokens.js';
import { Fault, validate, type Environment } from '../sva/validate.js';
import { nodesOf } from '../sva/walk.js';
import { widthOf } from '../sva/widths.js';
import type { TextFile } from './files.js';
import { YamlFile } from './yaml-file.js';
import { resolveSelects } from '../sva/selects.js';
import type { InputError } from '../model/diagnostic.js';
import type { Transaction } from '../transaction/declaration.js';
import { occasionsOf, countingPhrases } from '../transaction/phrases.js';
import {
  type Layer,
  GLOSSARY,
  mergeLayers,
  listOf,
  wordingsIn,
  type StateFormat,
  errorInLayers,
} from './glossary-format.js';
import { readTransactions } from './glossary-transactions.js';

export interface StateEntry {
  name: string;
  width: string;
  initial: Node;
  /** Of a wire, what it carries now. */
  next: Node;
  isWire?: boolean;
}

const MOST_LANES = 128;
const IDENTIFIER = /^[A-Za-z_]\w*$/;
const isTruth = (node: Node): boolean =>
  node.kind === 'binary'
    ? isComparison(node.op) || isLogical(node.op)
    : node.kind === 'inside' || (node.kind === 'unary' && node.op === '!');

/** `valid && !ready` is a wait: what must be stable during it stays so into the cycle after. */
function isWait(condition: Node): boolean {
  const parts = operandsOf('&&', condition);
  return (
    parts.some((part) => part.kind === 'name') &&
    parts.filter((part) => part.kind === 'unary' && part.op === '!').length === 1 &&
    parts.length === 2
  );
}

/** A project's phrases, helper state and word tables. */
export class Glossary {
  readonly phrases: Phrase[] = [];
  /** The encodings that are single words, which the checker declares by name. */
  readonly constants: Signal[] = [];
  readonly state: StateEntry[] = [];
  readonly tables: WordTables;
  readonly transactions: Transaction[];
  readonly occasions: Occasion[];
  private readonly layers: Layer[];
  private readonly expressions: { path: string[]; node: Node; oneBit: boolean }[] = [];

  /** `base` are the layers of a pack, which the file overrides. */
  constructor(
    readonly file: TextFile,
    readonly base: readonly Layer[] = [],
  ) {
    const yaml = new YamlFile(file, 'bad-glossary');
    this.layers = [...base, { yaml, content: yaml.read(GLOSSARY) }];
    const content = mergeLayers(this.layers);
    for (const [words, entry] of listOf(content.conditions))
      this.addCondition(words, typeof entry === 'string' ? { when: entry } : entry);
    for (const [words, value] of listOf(content.values))
      this.phrases.push(this.phrase(['values', words], 'value', [value]));
    for (const [words, members] of listOf(content.groups))
      this.phrases.push({
        ...this.phrase(['groups', words], 'group', members),
        apart: !yaml.document.hasIn(['groups', words]),
      });
    for (const [words, value] of listOf(content.encodings)) {
      const phrase = this.phrase(['encodings', words], 'encoding', [value]);
      if (IDENTIFIER.test(words)) this.constants.push({ name: words, kind: 'constant', value });
      else this.phrases.push(phrase);
    }
    for (const [name, entry] of listOf(content.state)) this.addState(name, entry);
    for (const [name, entry] of listOf(content.wires)) this.addWire(name, entry);
    this.tables = new Map(listOf(content.tables).map(([name, table]) => [name, new Map(Object.entries(table))]));
    for (const [name, table] of this.tables)
      for (const [word, value] of table) this.expression(['tables', name, word], value);
    const wordings = this.phrases.flatMap((phrase) =>
      phrase.wordings.map((wording) => wording.toLowerCase().replace(/\b(?:an?|the) /g, '')),
    );
    const twice = wordings.find((wording, index) => wordings.indexOf(wording) !== index);
    if (twice) throw this.errorAt([], `"${twice}" is defined twice`);
    this.transactions = readTransactions(content, {
      fail: (...fault) => {
        throw this.errorAt(...fault);
      },
      expression: (...source) => isTruth(this.expression(...source)),
    });
    this.occasions = this.transactions.flatMap(occasionsOf);
    const defined = new Set(this.phrases.flatMap((phrase) => phrase.wordings.flatMap(spellOut)));
    this.phrases.push(
      ...countingPhrases(this.transactions).filter(
        (phrase) => !phrase.wordings.flatMap(spellOut).some((each) => defined.has(each)),
      ),
    );
  }

  private expression(path: string[], source: string, oneBit = false): Node {
    try {
      const node = parseSva(source.replaceAll('<n>', '1'));
      if (!isExpression(node) || nodesOf(node).some((each) => each.kind === 'slot' || each.kind === 'compare'))
        throw new SvaError(
          'it must be a plain expression about one cycle',
          undefined,
          'For history, use $past or an entry under "state".',
        );
      this.expressions.push({ path, node, oneBit });
      return node;
    } catch (error) {
      throw error instanceof SvaError ? this.errorAt(path, `${path[1]}: ${error.message}`, error.hint) : error;
    }
  }

  private phrase(path: string[], kind: Phrase['kind'], expressions: string[]): Phrase {
    for (const source of expressions) this.expression(path, source, kind === 'condition');
    return {
      wordings: wordingsIn(path.at(-1)!),
      kind,
      expressions,
    };
  }

  private addCondition(
    words: string,
    { when, last, open, has }: { when: string; last?: string; open?: string; has?: Record<string, string> | '' },
  ): void {
    const path = ['conditions', words];
    const phrase = this.phrase(path, 'condition', [when]);
    if (last) this.expression([...path, 'last'], last, true);
    if (open) this.expression([...path, 'open'], open, true);
    const attributes = listOf(has).map(([attribute, value]) => {
      const where = [...path, 'has', attribute];
      return this.phrase(where, isTruth(this.expression(where, value)) ? 'condition' : 'value', [value]);
    });
    this.phrases.push({ ...phrase, last: last ?? (isWait(parseSva(when)) ? "1'b0" : undefined), open, attributes });
  }

  private addState(name: string, { width, initial = '0', next, up, down, set, clear }: StateFormat): void {
    const path = ['state', name];
    const forms = [next, up ?? down, set ?? clear].filter((form) => form !== undefined);
    if (!IDENTIFIER.test(name)) throw this.errorAt(path, `"${name}" is not a legal name for a register`);
    if (forms.length !== 1)
      throw this.errorAt(path, `${name} needs one of "next", "up" with "down", or "set" with "clear"`);
    if (!width && !(set ?? clear)) throw this.errorAt(path, `${name} needs a width`);
    for (const [key, source] of Object.entries({ up, down, set, clear }))
      if (source) this.expression([...path, key], source, true);
    const [counter, flag] = [
      `${name}${up ? ` + {${up}}` : ''}${down ? ` - {${down}}` : ''}`,
      `((${set ?? "1'b0"}) || ${name}) && !(${clear ?? "1'b0"})`,
    ];
    this.state.push({
      name,
      width: width ?? '1',
      initial: this.expression([...path, 'initial'], initial),
      next: this.expression(path, next ?? ((up ?? down) ? counter : flag)),
    });
  }

  private addWire(name: string, { width, is, lanes }: { width: string; is?: string; lanes?: string }): void {
    const path = ['wires', name];
    if (!IDENTIFIER.test(name)) throw this.errorAt(path, `"${name}" is not a legal name for a wire`);
    if (this.state.some((each) => each.name === name)) throw this.errorAt(path, `${name} is a register too`);
    if (!is === !lanes) throw this.errorAt(path, `${name} needs one of "is" and "lanes"`);
    // No expression loops, so the lanes are written out as far as any bus goes.
    const mask = Array.from({ length: MOST_LANES }, (_, lane) => `{8{1'((${lanes}) >> ${MOST_LANES - 1 - lane})}}`);
    this.state.push({
      name,
      width,
      initial: literal(0),
      next: this.expression(path, is ?? `{${mask.join(', ')}}`),
      isWire: true,
    });
  }

  /** Throws `InputError` at the first entry that names something unknown or does not fit. */
  check(names: Environment): void {
    for (const { path, node: written, oneBit } of this.expressions) {
      let node: Node;
      try {
        validate((node = resolveSelects(written, names)), names);
      } catch (error) {
        throw error instanceof Fault ? this.errorAt(path, `${path[1]}: ${error.message}`, error.hint) : error;
      }
      const guessed = node.kind === 'name' && names.get(node.name)?.widthGuessed;
      if (oneBit && widthOf(node, names) !== 1 && !guessed)
        throw this.errorAt(path, `${path[1]}: a condition must be a single bit`, 'Compare it, as in "x != 0".');
    }
  }

  errorAt(path: string[], message: string, hint?: string): InputError {
    return errorInLayers(this.layers, path, message, hint);
  }

  errorAtState(name: string, message: string): InputError {
    return this.errorAt([this.state.find((each) => each.name === name)?.isWire ? 'wires' : 'state', name], message);
  }
}

export type GlossarySection = 'conditions' | 'values' | 'encodings' | 'groups';

/** The glossary's text with one phrase defined. A group's signals are separated by commas. */
export function withPhrase(file: TextFile, section: GlossarySection, words: string, meaning: string): string {
  return new YamlFile(file, 'bad-glossary').with([
    [[section, words], section === 'groups' ? meaning.split(',').map((each) => each.trim()) : meaning],
  ]);
}
