import type { Sentence } from '../english/analyse.js';
import type { SlotType, Token } from '../english/parse/tokens.js';
import type { Wording } from './match.js';

const WIDER: Partial<Record<SlotType, SlotType>> = { active: 'level', inactive: 'level', constant: 'value' };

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
    if (!slot || (slot.type !== mention.type && WIDER[slot.type] !== mention.type)) return undefined;
    if (slotNames[index] !== mention.value && (slotNames[index] || slotNames.includes(mention.value))) return undefined;
    slotNames[index] = mention.value;
    next = slot.words.find(({ at }) => at === next)!.end;
  }
  return next === tokens.length ? { ...wording, sentence, slotNames } : undefined;
}
