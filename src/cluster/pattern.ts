import type { Sentence } from '../english/analyse.js';
import { child, extentOf, wordsOf } from '../english/tree.js';

/** A sentence with `${name}` where its slots are. */
export interface Pattern {
  text: string;
  /** The name of each slot of the graph, in the graph's order. */
  slotNames: string[];
}

/** Slots are numbered by type, in the order in which the sentence has them. */
function nameSlots({ graph }: Sentence): string[] {
  const firstAt = graph.slots.map((slot) => Math.min(...slot.words.map((word) => word.at)));
  return graph.slots.map(({ type }, index) => {
    const earlier = graph.slots.filter(
      (other, at) =>
        other.type === type && (firstAt[at]! < firstAt[index]! || (firstAt[at] === firstAt[index] && at < index)),
    );
    return `${type}${earlier.length + 1}`;
  });
}

export function patternOf(sentence: Sentence): Pattern {
  const { text, tokens, graph } = sentence;
  const slotNames = nameSlots(sentence);
  const replaced = new Map<number, { end: number; text: string }>();
  const parsed = wordsOf(graph.parse);
  // The project's reset and clock are not slots, and their names would tie the pattern to this project.
  for (const { at, end, category } of parsed) {
    const type = tokens[at]?.mention?.type;
    // A caret is a power only after a 2, which the pattern hides.
    if (tokens[at]?.form === '**') replaced.set(at, { end, text: '**' });
    if ((type === 'reset' && /^(?:NAME|RESET)$/.test(category)) || (type === 'clock' && category === 'CLOCK'))
      replaced.set(at, { end, text: type === 'reset' && tokens[at]!.mention!.active === 'low' ? 'reset_n' : type });
  }
  for (const word of wordsOf(graph.root).filter((each) => !each.added && each.refers === undefined)) {
    const index = graph.slots.findIndex((slot) => slot.words.includes(word));
    const shown = index >= 0 ? `\${${slotNames[index]}}` : word.shown;
    if (shown === undefined) continue;
    replaced.set(word.at, { end: word.end, text: shown });
    // A gloss, as in "high (1)", holds for this member's level only.
    const original = parsed.find((each) => each.at === word.at);
    const gloss = original && word.category === 'LEVEL' && !child(word, 'appos') && child(original, 'appos');
    if (gloss) replaced.get(word.at)!.end = extentOf(gloss).end + Number(tokens[word.end]?.form === '(');
  }
  let pattern = '';
  for (let at = 0; at < tokens.length;) {
    const { end, text: words } = replaced.get(at) ?? { end: at + 1, text: tokens[at]!.text };
    pattern += (at > 0 && /\s/.test(text.slice(tokens[at - 1]!.end, tokens[at]!.start)) ? ' ' : '') + words;
    at = end;
  }
  return { text: pattern.replace(/\s*\.$/, ''), slotNames };
}
