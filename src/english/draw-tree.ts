import { fillerOf, type Sentence } from './analyse.js';
import { isOpenCategory, lemmaOf } from './parse/lexemes.js';
import type { Word } from './tree.js';

function draw(word: Word, label: (word: Word) => string, lead = '', indent = ''): string[] {
  const children = word.children.toSorted((a, b) => a.at - b.at);
  return [
    `${lead}${lead ? `${word.relation}: ` : ''}${label(word)}`,
    ...children.flatMap((each, index) => {
      const last = index === children.length - 1;
      return draw(each, label, indent + (last ? '└─ ' : '├─ '), indent + (last ? '   ' : '│  '));
    }),
  ];
}

/** The parse, with every word and its tag. */
export function drawParse({ text, tokens, graph }: Sentence): string[] {
  return draw(
    graph.parse,
    ({ at, end }) => `${text.slice(tokens[at]?.start, tokens[end - 1]?.end)} (${graph.tags[at]?.tag ?? 'X'})`,
  );
}

/** The normalised graph, with its slots named and, if `withValues`, filled. */
export function drawGraph({ tokens, graph }: Sentence, slotNames: readonly string[], withValues: boolean): string[] {
  return draw(graph.root, (word) => {
    const index = graph.slots.findIndex((slot) => slot.words.includes(word));
    if (index < 0) return lemmaOf(word.term) + (isOpenCategory(word.category) ? ' (unknown word)' : '');
    return `\${${slotNames[index]}}${withValues ? ` = ${fillerOf(graph.slots[index]!, tokens).value}` : ''}`;
  });
}
