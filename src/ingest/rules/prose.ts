import { cellPlace, skip, type Block, type Skipped, type Table, type TextBlock } from '../document.js';
import { cellAt, matchHeader } from '../headers.js';
import { isIdentifier } from '../../rtl/constant.js';
import { SIGNAL_HEADERS, splitName } from '../signals/fields.js';
import { unwrap } from '../typography.js';
import { hasLeader, isRuleLike, limits, looksLikeCode, obliges, sentencesOf, share, wordCount } from '../wording.js';
import { saysRules } from '../header-words.js';
import { isProse, joinBlocks, type Found } from './found.js';

/** Sentences about the words must and shall, and legal notices. */
const BOILERPLATE =
  /["“](?:must|shall|should)(?: not)?,?["”]|\bRFC ?2119\b|\b(?:copyright|licen[sc]e[ds]?|liable|liability|warrant(?:y|ies))\b/i;
const PORT_FACTS = /^Direction: .{0,150}\b(?:level|edge|Size|Width|Polarity): [\w -]+? (?=[A-Z][a-z])/;
const CONDITION = /\b(?:if|when(?:ever)?|while|during|after|before|once|unless|until|mode)\b/i;
const ANNOUNCEMENT = /\b(?:rules|requirements|checks|constraints|properties|following)\b.*:$/i;
const STATE = /\b(?:is|are|stays?|remains?|goes) (?:\w+ )?(?:high|low|stable|(?:de-?)?asserted|zero)\b/i;

/** "Only" may also open a rule that stands by itself. */
const narrows = (sentence: string): boolean => limits(sentence) && !(/^only\b/i.test(sentence) && obliges(sentence));

/** The sentences that oblige, each with those after it that limit it, and the other sentences. */
function sortSentences(text: string): { rules: string[]; others: string[] } {
  const [rules, others]: [string[], string[]] = [[], []];
  let isOpen = false;
  for (const sentence of sentencesOf(text)) {
    if (isOpen && narrows(sentence)) rules[rules.length - 1] += ` ${sentence}`;
    else {
      isOpen = obliges(sentence) && wordCount(sentence) >= 3 && !BOILERPLATE.test(sentence);
      (isOpen ? rules : others).push(sentence);
    }
  }
  return { rules, others };
}

function tableProse({ rows }: Table): Found[] {
  const column = matchHeader(rows[0]?.cells ?? [], SIGNAL_HEADERS).name;
  return rows.flatMap((row) => {
    const { name } = splitName(cellAt(row, column));
    const subject = isIdentifier(name) ? name : undefined;
    return row.cells.flatMap((cell, index) =>
      sortSentences(unwrap(cell)).rules.map((text) => ({ text, subject, place: cellPlace(row, index) })),
    );
  });
}

function itemsAfter(blocks: Block[], at: number): TextBlock[] {
  const { text, kind } = blocks[at] as TextBlock;
  const items: TextBlock[] = [];
  if (!text.endsWith(':')) return items;
  for (let next = blocks[at + 1]; next?.kind === 'item'; next = blocks[at + 1 + items.length]) {
    // Lists are flat here, so the items under an item end where the next lead-in or rule starts.
    if (kind === 'item' && (next.text.endsWith(':') || (obliges(text) && obliges(next.text)))) break;
    items.push(next);
  }
  return items;
}

/** A list is part of the sentence before it if it completes that sentence, or if that sentence sets a condition. */
function ownsItems(lead: string, items: TextBlock[]): boolean {
  const areRules = items.map(({ text }) => obliges(text) || STATE.test(text));
  if (CONDITION.test(lead) && areRules.includes(true)) return true;
  return obliges(lead) && items.length > 0 && !(ANNOUNCEMENT.test(lead) && !areRules.includes(false));
}

const isStatement = (text: string): boolean =>
  isRuleLike(text) && !text.endsWith(':') && sentencesOf(text).length === 1;

/**
 * The rules of running text. In a list, each paragraph is one rule whatever its words. Elsewhere a sentence in the
 * plain present counts if it stands alone under a heading such as "Rules", or in a document of little else.
 */
export function proseRules(blocks: Block[], isList: boolean): { rules: Found[]; skipped: Skipped[] } {
  const [rules, skipped]: [Found[], Skipped[]] = [[], []];
  const isTerse = share(blocks.filter(isProse), ({ text }) => isStatement(text)) >= 0.7;
  let underRules = false;
  let previous: Found | undefined;
  for (let at = 0; at < blocks.length; at++) {
    const block = blocks[at]!;
    if (block.kind === 'heading') underRules = saysRules(block.text) && block.text !== block.text.toUpperCase();
    if (block.kind === 'table') for (const rule of tableProse(block)) rules.push(rule);
    if (!isProse(block) || hasLeader(block.text) || (!isList && looksLikeCode(block.text))) {
      previous = undefined;
      continue;
    }
    const { text, place } = block;
    if (previous && limits(text) && !obliges(text) && !/^(?:only|unless)\b.*(?:,| is | may )/i.test(text)) {
      previous.text += ` ${text}`;
      continue;
    }
    const isWhole = isList || (isStatement(text) && !obliges(text) && (isTerse || underRules));
    const { rules: texts, others } = isWhole
      ? { rules: [text], others: [] }
      : sortSentences(text.replace(PORT_FACTS, ''));
    const items = itemsAfter(blocks, at);
    let closes = texts.length > 0 && text.endsWith(texts.at(-1)!);
    if (items.length > 0) {
      const lead = (closes ? texts : others).pop()!;
      closes = ownsItems(lead, items);
      if (closes) texts.push(joinBlocks([{ ...block, text: lead }, ...items]));
      if (closes) at += items.length;
    }
    for (const one of texts) rules.push({ text: one, place });
    for (const one of others)
      if (STATE.test(one)) skipped.push(skip(place, one, 'it has no word such as must or shall'));
    previous = closes ? rules.at(-1) : undefined;
  }
  return { rules, skipped };
}
