import { tokenise } from '../../english/parse/tokens.js';
import type { Block, TextBlock } from '../../ingest/document.js';
import { isProse } from '../../ingest/rules/found.js';
import { isFinished, sentencesOf } from '../../ingest/wording.js';
import { oneLine } from '../../model/text.js';
import type { Sentence } from './sentence.js';

const ANNOUNCES_STEPS = /\b(?:by|with|of|follows):?$/;

/** A list of steps joins its lead-in, and the lines of a sentence join each other. */
function joinPieces(blocks: readonly Block[]): TextBlock[] {
  const joined: TextBlock[] = [];
  let leadIn: TextBlock | undefined;
  let last: TextBlock | undefined;
  for (const block of blocks) {
    if (block.kind === 'table' || block.kind === 'code') {
      leadIn = last = undefined;
    } else if (last && leadIn && block.kind === 'item' && !(leadIn.kind === 'item' && isSibling(leadIn, block))) {
      const separator = ANNOUNCES_STEPS.test(last.text) || /\b(?:and|then)$/.test(last.text) ? '' : ',';
      last.text = `${last.text.replace(/[.,;]$/, '')}${separator} ${block.text}`;
    } else if (isProse(last) && block.kind === 'paragraph' && !isFinished(last.text) && continues(last, block)) {
      last.text += ` ${block.text}`;
      leadIn = ANNOUNCES_STEPS.test(last.text) ? last : undefined;
    } else {
      joined.push((last = { ...block }));
      leadIn = ANNOUNCES_STEPS.test(block.text) ? last : undefined;
    }
  }
  return joined;
}

const isSibling = (first: TextBlock, second: TextBlock): boolean => (second.indent ?? 1) <= (first.indent ?? 0);

const continues = (last: TextBlock, next: TextBlock): boolean =>
  /(?:,|\b(?:by|with|to|and|on|while|from|into|is|an?|[a-z]+ing))$/.test(last.text) ||
  /^(?:[a-z]+ing|and|then|while|to|on|from|into|is)\b/.test(next.text);

/** The sentences of a document, in its order. Code holds none, and a heading or a cell only if it is a full one. */
export function sentencesIn(blocks: readonly Block[]): Sentence[] {
  const spread = blocks.flatMap((block): Block[] =>
    block.kind === 'table'
      ? block.rows.flatMap(({ cells, place }) =>
          cells.filter(isFinished).flatMap((text): Block[] => [{ kind: 'paragraph', text, place }, block]),
        )
      : [block],
  );
  return joinPieces(spread).flatMap(({ kind, text, place }, paragraph) =>
    kind === 'heading' && !/\b(?:is|are|with|idles)\b/.test(text)
      ? []
      : sentencesOf(oneLine(text))
          .map((one) => ({ text: one, tokens: tokenise(one), place, paragraph }))
          .filter(({ tokens }) => tokens.some(({ kind }) => kind === 'word')),
  );
}
