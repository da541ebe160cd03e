import { fillerOf, type Analyser, type Filler, type Sentence } from '../english/analyse.js';
import { levelValue } from '../english/normalise/levels.js';
import { SLOT_TYPES } from '../english/parse/tokens.js';
import { child, itemsOf, wordsOf } from '../english/tree.js';
import type { WordTables } from '../model/glossary.js';
import type { Span } from '../model/place.js';
import { nearest, someOf } from '../model/text.js';
import { printSva } from '../sva/print.js';
import { nodesOf } from '../sva/walk.js';
import { isLevel, type Member } from './fill.js';
import { HELPER_SLOT } from './helpers.js';
import { LEVEL_WORDS, MAPPINGS } from './mappings.js';
import { errorIn, type Body, type Template } from './template.js';

/** One wording of a template. */
export interface Wording {
  template: Template;
  span: Span;
  sentence: Sentence;
  /** For each slot of the graph, its name; none where the pattern spells out a value that members must have. */
  slotNames: (string | undefined)[];
}

const BUILT_IN_SLOTS = ['reset', 'clock', 'index', 'state', ...LEVEL_WORDS];

export interface SlotUse {
  name: string;
  table?: string;
  span?: Span;
  infix?: boolean;
}

export function slotUses({ statements, locals, helpers }: Body): SlotUse[] {
  const inText = (text: string, at: (start: number, end: number) => Span | undefined): SlotUse[] =>
    [...text.matchAll(HELPER_SLOT)].map(({ 0: whole, 1: name, 2: table, index }) => ({
      name: name!,
      table,
      span: at(index, index + whole.length),
    }));
  const nodes = [...statements.map((each) => each.property), ...locals.flatMap((each) => each.msb ?? [])].flatMap(
    (node) => nodesOf(node),
  );
  return [
    ...nodes.flatMap((node): SlotUse[] => {
      if (node.kind === 'compare') return [{ name: node.slot, span: node.span, infix: true }];
      return node.kind === 'slot' ? [node] : node.kind === 'name' ? inText(node.name, () => node.span) : [];
    }),
    ...helpers.flatMap((helper) =>
      inText(helper.text, (start, end) => ({ start: helper.start + start, end: helper.start + end })),
    ),
  ];
}

/** Throws `InputError` for a slot that `types` lacks, or a word table that does not exist. */
export function checkSlots(template: Template, types: ReadonlyMap<string, string>, tables: WordTables): void {
  for (const { name, table, span, infix } of slotUses(template)) {
    const fail = (message: string, hint?: string): never => {
      throw errorIn(template.origin, 'unknown-slot', message, span, hint);
    };
    if (!types.has(name) && !BUILT_IN_SLOTS.includes(name)) {
      const meant = nearest(name, types.keys());
      fail(
        `there is no slot \${${name}}`,
        types.size === 0
          ? undefined
          : meant
            ? `Did you mean \${${meant}}?`
            : `The ${template.query ? 'query' : 'pattern'} has ${[...types.keys()].join(', ')}.`,
      );
    }
    if (infix && types.get(name) !== 'comparison') fail(`\${${name}} is no comparison, so an operator is missing here`);
    if (table && !tables.has(table) && !Object.hasOwn(MAPPINGS, table) && `${name}|${table}` !== 'reset|signal') {
      fail(
        `there is no word table or mapping function "${table}"`,
        `There are: ${[...tables.keys(), ...Object.keys(MAPPINGS)].join(', ')}.`,
      );
    }
  }
}

/** Parses a template's patterns and checks its slots against each. Throws `InputError`. */
export function wordingsOf(template: Template, analyser: Analyser, tables: WordTables): Wording[] {
  if (template.patterns.length === 0)
    throw errorIn(template.origin, 'template-syntax', 'a template starts with a line "pattern: ..." or "query: ..."', {
      start: 0,
      end: 1,
    });
  return template.patterns.map((span) => {
    const sentence = analyser.pattern(span.text);
    const untyped = sentence.tokens.find((token) => token.kind === 'slot' && !token.mention);
    if (untyped) {
      const hint = `Start its name with a type, or write \${name:type}. The types are ${SLOT_TYPES.join(', ')}.`;
      throw errorIn(
        template.origin,
        'unknown-slot',
        `${untyped.text} has no type`,
        { start: span.start + untyped.start, end: span.start + untyped.end },
        hint,
      );
    }
    const fillers = sentence.graph.slots.map((slot) => fillerOf(slot, sentence.tokens));
    const slotNames = fillers.map((filler) => (filler.placeholder ? filler.value : undefined));
    checkSlots(
      template,
      new Map(slotNames.flatMap((name, index) => (name ? [[name, sentence.graph.slots[index]!.type]] : []))),
      tables,
    );
    return { template, span, sentence, slotNames };
  });
}

/** A slot's value as far as an assertion can differ by it: "asserted" and "high" are one value on most signals. */
function meaningOf({ graph, tokens }: Sentence, index: number): string {
  const slot = graph.slots[index]!;
  const filler = fillerOf(slot, tokens);
  if (!isLevel(filler)) return filler.value;
  const [word] = slot.words;
  const clause = wordsOf(graph.root).findLast((each) => child(each, 'nsubj') && wordsOf(each).includes(word!));
  const owners = clause
    ? itemsOf(child(clause, 'nsubj')!).map((each) => tokens[each.refers ?? each.at]?.mention?.active)
    : [undefined];
  return [...new Set(owners.map((active) => levelValue(word!, active, tokens)))].join();
}

export function fits({ sentence: pattern, slotNames }: Wording, sentence: Sentence): boolean {
  return (
    pattern.graph.key === sentence.graph.key &&
    slotNames.every((name, index) => name !== undefined || meaningOf(pattern, index) === meaningOf(sentence, index))
  );
}

/** Whether two wordings of one graph have the same body, but for the names of their slots. */
export function areSynonyms(a: Wording, b: Wording): boolean {
  const bodyOf = ({ template, slotNames }: Wording): string =>
    template.statements
      .map(({ directive, property, atEnd }) => `${directive} ${atEnd} ${printSva(property)}`)
      .join('\n')
      .replace(/\$\{(\w+)/g, (slot, name: string) => (slotNames.includes(name) ? `#${slotNames.indexOf(name)}` : slot));
  const isPlain = ({ template }: Wording): boolean => template.helpers.length + template.locals.length === 0;
  const textOf = ({ template, span }: Wording): string => template.origin.text.slice(span.start, span.end);
  return textOf(a) !== textOf(b) && isPlain(a) && isPlain(b) && bodyOf(a) === bodyOf(b);
}

export function memberOf({ graph, tokens }: Sentence, slotNames: readonly (string | undefined)[]): Member {
  const fillers = new Map<string, Filler>();
  graph.slots.forEach((slot, index) => fillers.set(slotNames[index] ?? `#${index}`, fillerOf(slot, tokens)));
  const resets = tokens.filter(({ mention }) => mention?.type === 'reset').map(({ mention }) => mention!.value);
  return { fillers, resets };
}

export function unusedSlots({ template, slotNames }: Wording): string[] {
  const used = new Set(slotUses(template).map((use) => use.name));
  return slotNames.filter((name): name is string => name !== undefined && !used.has(name));
}

/** Throws `InputError` if members differ in a slot that the template ignores: they would get one meaning for two. */
export function checkVaryingSlots(matches: readonly { wording: Wording; sentence: Sentence }[]): void {
  const [first] = matches;
  for (const name of first ? unusedSlots(first.wording) : []) {
    const words = new Map<string, string>();
    for (const { wording, sentence } of matches) {
      const index = wording.slotNames.indexOf(name);
      if (index >= 0)
        words.set(meaningOf(sentence, index), fillerOf(sentence.graph.slots[index]!, sentence.tokens).value);
    }
    if (words.size < 2) continue;
    const { template, span, sentence } = first!.wording;
    const token = sentence.tokens.find((each) => each.mention?.value === name)!;
    const message = `\${${name}} varies among the members (${someOf([...words.values()], 4)}), but the template does not use it`;
    throw errorIn(
      template.origin,
      'unused-slot',
      message,
      { start: span.start + token.start, end: span.start + token.end },
      'Use the slot, or spell out one value in the pattern.',
    );
  }
}
