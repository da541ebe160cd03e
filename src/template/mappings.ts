import type { Filler } from '../english/analyse.js';
import { remembering } from '../model/collections.js';
import type { WordTables } from '../model/glossary.js';
import type { Node, NodeOf } from '../sva/ast.js';
import { binary, literal, not } from '../sva/build.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import { resolveReference, resolveSelects } from '../sva/selects.js';
import { SvaError } from '../sva/tokens.js';
import { Fault, type Environment } from '../sva/validate.js';
import { namesIn, rewrite } from '../sva/walk.js';
import { widthOf, type Names } from '../sva/widths.js';
import { handshakeOf, isRequest, partnerOf } from './by-name.js';

export const LEVEL_WORDS: readonly string[] = ['high', 'low', 'asserted', 'deasserted', 'true', 'false'];

/** A fault of one member's words, and not of the template: its node has no span. */
export const misfit = (code: Fault['code'], message: string, hint?: string): Fault =>
  new Fault(code, message, literal(0), hint);

/** A tree for text that a rule or a glossary supplied. It has no spans, since those would point into the template. */
export const treeOf = remembering((text): Node => {
  if (/^[A-Za-z_]\w*$/.test(text)) return { kind: 'name', name: text };
  try {
    return rewrite(parseSva(text), (node) => ({ ...node, span: undefined }));
  } catch (error) {
    throw error instanceof SvaError ? misfit('bad-property', `${text}: ${error.message}`) : error;
  }
});

function isActiveLow(value: Node, names: Names): boolean {
  const lows = namesIn(value).filter((name) => names.get(name)?.active === 'low');
  const isSignal = (node: Node): boolean =>
    node.kind === 'name' ||
    ('target' in node && isSignal(node.target)) ||
    (node.kind === 'call' && node.name === '$past' && isSignal(node.args[0]!));
  if (lows.length > 0 && !isSignal(value))
    throw misfit(
      'two-readings',
      `${printSva(value)} has no polarity of its own, and ${lows[0]} is active low`,
      'Say "high" or "low".',
    );
  return lows.length > 0;
}

/** The logic value that a level word stands for on `value`. */
function logicValue(value: Node, level: string, names: Names): boolean {
  return level === 'asserted' || level === 'deasserted'
    ? (level === 'asserted') !== isActiveLow(value, names)
    : level === 'high' || level === 'true';
}

/** One bit that is true when `value` is at the level. */
export function levelTest(value: Node, level: string, names: Names): Node {
  const [one, width] = [logicValue(value, level, names), widthOf(value, names)];
  if (width === 1 || width === undefined) return one ? value : not(value);
  // A parameter that is given a level is a switch, whatever its type.
  const isSwitch = value.kind === 'name' && names.get(value.name)?.kind === 'parameter';
  if (!one || level === 'true' || isSwitch) return binary(one ? '!=' : '==', value, literal(0));
  const guessed = namesIn(value).find((name) => names.get(name)?.widthGuessed);
  const size = guessed && value.kind !== 'slice' ? 'may be a vector' : `has ${width} bits`;
  throw misfit(
    'does-not-fit',
    `${printSva(value)} ${size}, so "${level}" could mean 1, non-zero or all ones`,
    guessed ? `Give the width of ${guessed} in signals.csv.` : 'Say "non-zero", "1" or "all ones".',
  );
}

type Mapping = (value: Node, filler: Filler, names: Environment) => Node;

function only(holds: boolean, value: Node, message: string): Node {
  if (!holds) throw misfit('two-readings', `${printSva(value)} ${message}`, 'Reword the rule, or write its property.');
  return value;
}

function flat(value: Node, names: Environment): Node {
  const type = resolveReference(value, names)?.type;
  return only(
    type?.kind !== 'array' || type.element.kind === 'bit',
    value,
    'is an array, where an index picks an element and not a bit',
  );
}

/** What `${slot|name}` may apply, besides a project's word tables. Most only let through the members that a template is right for. */
export const MAPPINGS: Readonly<Record<string, Mapping>> = {
  bit: (value, _, names) =>
    only(widthOf(value, names) === 1, value, 'is a vector, and this wording is clear only of a single bit'),
  vector: (value, _, names) =>
    only(
      widthOf(value, names) !== 1,
      flat(value, names),
      'is a single bit, and this wording is clear only of a vector',
    ),
  flat: (value, _, names) => flat(value, names),
  literal: (value) => only(value.kind === 'literal', value, 'may count bits or bytes'),
  phrase: (value, { phrase }) => only(phrase !== undefined, value, 'may be a size in bytes or its logarithm'),
  request: (value, _, names) =>
    only(
      isRequest(value) && widthOf(value, names) === 1,
      value,
      'is not named as a request, so the rule may hold beyond its wait',
    ),
  partner: (value, _, names) => partnerOf(value, names),
  stalled: (value, _, names) => {
    const [request, answer] = handshakeOf(value, names);
    return binary('&&', levelTest(request, 'asserted', names), levelTest(answer, 'deasserted', names));
  },
  open: (value, { phrase }) =>
    phrase?.open ? treeOf(phrase.open) : only(false, value, 'is no transaction that could be unfinished'),
  origin: (value, { phrase }) => (phrase?.matched ? treeOf(phrase.matched) : only(false, value, 'is not the request')),
  original: (value, { phrase, when }) =>
    phrase?.original
      ? treeOf(phrase.original)
      : only(!phrase && when !== undefined, value, 'is nothing that the request has'),
  last: (value, { phrase }) =>
    phrase?.last ? treeOf(phrase.last) : only(false, value, 'has no last cycle in the glossary'),
};

/** `member` picks one signal of a group. */
export function mapFiller(
  { table }: NodeOf<'slot'>,
  filler: Filler,
  member: number,
  names: Environment,
  tables: WordTables,
): Node {
  const words = table === undefined ? undefined : tables.get(table);
  if (words) {
    const entry = words.get(filler.value);
    if (entry === undefined)
      throw misfit(
        'bad-property',
        `the word table "${table}" has no entry for ${filler.value}`,
        'Add it under "tables" in glossary.yaml.',
      );
    return treeOf(entry);
  }
  const text = filler.phrase?.expressions[filler.type === 'group' ? member : 0] ?? filler.value;
  const value = resolveSelects(treeOf(text), names);
  return table ? MAPPINGS[table]!(value, filler, names) : value;
}
