import { cellPlace, type Block, type Table, type TextBlock } from '../document.js';
import { cellAt, matchHeader } from '../headers.js';
import { isIdentifier } from '../signals/constant.js';
import { SIGNAL_HEADERS, splitName } from '../signals/fields.js';
import { unwrap } from '../typography.js';
import { limits, looksLikeCode, obliges, sentencesOf, wordCount } from '../wording.js';
import { isProse, joinBlocks, type Found } from './found.js';

/** Sentences about the words must and shall, and legal notices. */
const BOILERPLATE =
  /["“](?:must|shall|should)(?: not)?,?["”]|\bRFC ?2119\b|\b(?:copyright|licen[sc]e[ds]?|liable|liability|warrant(?:y|ies))\b/i;
const CONDITION = /\b(?:if|when(?:ever)?|while|during|after|before|once|unless|until|mode)\b/i;

/** The sentences that oblige, each with those after it that limit it. */
function obligationsIn(text: string): string[] {
  const rules: string[] = [];
  let isOpen = false;
  for (const sentence of sentencesOf(text)) {
    if (isOpen && limits(sentence) && !(/^only\b/i.test(sentence) && obliges(sentence)))
      rules[rules.length - 1] += ` ${sentence}`;
    else if ((isOpen = obliges(sentence) && wordCount(sentence) >= 3 && !BOILERPLATE.test(sentence)))
      rules.push(sentence);
  }
  return rules;
}

function tableProse({ rows }: Table): Found[] {
  const column = matchHeader(rows[0]?.cells ?? [], SIGNAL_HEADERS).name;
  return rows.flatMap((row) => {
    const { name } = splitName(cellAt(row, column));
    const subject = isIdentifier(name) ? name : undefined;
    return row.cells.flatMap((cell, index) =>
      obligationsIn(unwrap(cell)).map((text) => ({ text, subject, place: cellPlace(row, index) })),
    );
  });
}

/** The list after a sentence is part of it, unless the sentence merely announces items that are rules themselves. */
function ownedItems(blocks: Block[], at: number): TextBlock[] {
  const { text, kind } = blocks[at] as TextBlock;
  const items: TextBlock[] = [];
  if (kind === 'item' || !text.endsWith(':')) return items;
  for (let next; (next = blocks[at + 1 + items.length])?.kind === 'item';) items.push(next as TextBlock);
  const lead = sentencesOf(text).at(-1)!;
  const standAlone = items.every((item) => obliges(item.text));
  const narrows = CONDITION.test(lead) && items.some((item) => obliges(item.text));
  return narrows || (obliges(lead) && !standAlone) ? items : [];
}

/** The rules of running text. In a list, each paragraph is one rule whatever its words. */
export function proseRules(blocks: Block[], isList: boolean): Found[] {
  const rules: Found[] = [];
  let previous: Found | undefined;
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at]!;
    if (block.kind === 'table') for (const rule of tableProse(block)) rules.push(rule);
    if (!isProse(block) || (!isList && looksLikeCode(block.text))) {
      previous = undefined;
      continue;
    }
    if (previous && limits(block.text) && !obliges(block.text) && !/^only\b/i.test(block.text)) {
      previous.text += ` ${block.text}`;
      continue;
    }
    const items = ownedItems(blocks, at);
    const texts = isList ? [block.text] : obligationsIn(block.text);
    const closes = texts.length > 0 && block.text.endsWith(texts.at(-1)!);
    if (items.length > 0) {
      const lead = closes ? texts.pop()! : sentencesOf(block.text).at(-1)!;
      texts.push(joinBlocks([{ ...block, text: lead }, ...items]));
      at += items.length;
    }
    for (const text of texts) rules.push({ text, place: block.place });
    previous = closes || items.length > 0 ? rules.at(-1) : undefined;
  }
  return rules;
}
