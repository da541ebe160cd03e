import type { Sentence } from '../english/analyse.js';
import type { SlotType, Token } from '../english/parse/tokens.js';
import { wordsOf } from '../english/tree.js';
import type { Wording } from './match.js';

/** Elsewhere a level that keeps to its side tells a wait from a plain condition, and their templates differ. */
function widerThan(type: SlotType, { graph }: Sentence): SlotType {
  if (type === 'constant') return 'value';
  return /^(?:in)?active$/.test(type) && graph.key.includes('advcl_until') ? 'level' : type;
}

const outline = ({ graph }: Sentence): string =>
  wordsOf(graph.root)
    .map(({ relation, slot, term }) => `${relation}:${slot ? '' : term}`)
    .sort()
    .join();

const withoutStop = (tokens: Token[]): Token[] => (tokens.at(-1)?.form === '.' ? tokens.slice(0, -1) : tokens);

/**
 * The wording under the graph of a sentence that its pattern spells out word for word. A slot's type may have been
 * narrowed since the pattern was saved, and then the two graphs differ.
 */
export function speltOut(wording: Wording, sentence: Sentence): Wording | undefined {
  const { slots } = sentence.graph;
  const tokens = withoutStop(sentence.tokens);
  const slotNames = slots.map((): string | undefined => undefined);
  let next = 0;
  for (const { mention, form } of withoutStop(wording.sentence.tokens)) {
    if (!mention?.placeholder) {
      if (tokens[next++]?.form !== form) return undefined;
      continue;
    }
    const index = slots.findIndex(({ words }) => words.some(({ at }) => at === next));
    const slot = slots[index];
    if (!slot || (slot.type !== mention.type && widerThan(slot.type, sentence) !== mention.type)) return undefined;
    if (slotNames[index] !== mention.value && (slotNames[index] || slotNames.includes(mention.value))) return undefined;
    slotNames[index] = mention.value;
    next = slot.words.find(({ at }) => at === next)!.end;
  }
  // A rule's names may raise a doubt that the pattern's slots do not.
  return next === tokens.length && outline(sentence) === outline(wording.sentence)
    ? { ...wording, sentence, slotNames }
    : undefined;
}
