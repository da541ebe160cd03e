import { setsCondition } from '../context/lead-in.js';
import type { Block, Document } from '../document.js';
import { parseLabel } from '../labels.js';
import { isProse } from '../rules/found.js';
import { unwrap } from '../typography.js';
import { isFinished, isRuleLike, obliges, SECTION_NUMBER, sentencesOf, share, wordCount } from '../wording.js';
import { indentOf, textBlocks, withoutEmphasis, type Dialect } from './text-blocks.js';

const DANGLING =
  /(?:,|\b(?:the|an|and|or|of|to|is|are|be|when|while|until|if|that|must|shall|should|in|by|for|with|than|within|at|as|not))$/;
const RESUMING =
  /^(?:and|or|of|to|is|are|be|until|unless|that|must|shall|should|by|with|than|as|has|except|then)\b(?! (?:must|shall|is)\b)/;
const VERB = /\b(?:is|are|has|have|does|do|will|may|can|[a-z]+[^su]s (?:to|the|a|by|after|before))\b/;

/** Words that show that the break between two lines is inside a sentence. */
function isMidSentence(before: string, line: string): boolean {
  const [end, start] = [before.trim(), line.trim()];
  if (!end || !start || isFinished(end) || /^(?:If|When|While|The|Both|Either|Once|A) /.test(start)) return false;
  const isFragment = /^[a-z]/.test(start) && isFinished(start) && !obliges(start) && end.length > 50;
  return (
    DANGLING.test(end.slice(-12)) ||
    RESUMING.test(start) ||
    (isFragment && (!VERB.test(start) || /^(?:when|while|if)\b[^,]*$/.test(start)))
  );
}

function isHeading(line: string): boolean {
  const isShort = wordCount(line) <= 9 && !obliges(line) && !(isRuleLike(line) && VERB.test(line));
  const isNumbered =
    SECTION_NUMBER.test(line) &&
    !/[.,:;]$/.test(line) &&
    (/^\d+\.\d/.test(line) || (/^\S+ [A-Z]/.test(line) && !isRuleLike(line)));
  return (isShort && isNumbered) || /^#+ /.test(line);
}

function fencesAndHeadings(file: string): Dialect['special'] {
  return (lines, at) => {
    const [text, place] = [unwrap(lines[at]!), { file, line: at + 1 }];
    if (text.startsWith('```')) {
      const end = lines.findIndex((line, index) => index > at && line.trim().startsWith('```')) + 1 || at + 1;
      return { blocks: [{ kind: 'code', text: lines.slice(at, end).join('\n'), place }], end };
    }
    if (text.startsWith('//')) return { blocks: [{ kind: 'code', text, place }], end: at + 1 };
    if (!isHeading(text) || isMidSentence(lines[at - 1] ?? '', text) || isMidSentence(text, lines[at + 1] ?? ''))
      return undefined;
    const rank = /^#+/.exec(text)?.[0].length ?? SECTION_NUMBER.exec(text)?.[0].match(/\d+/g)?.length;
    return { blocks: [{ kind: 'heading', text: text.replace(/^#+ /, ''), place, rank }], end: at + 1 };
  };
}

/** A list has a rule on each line, and little else. */
function isList(blocks: Block[]): boolean {
  const texts = blocks
    .filter(isProse)
    .map(({ text }) => text)
    .slice(0, 1000);
  const isOneStatement = (text: string): boolean =>
    sentencesOf(text).filter((one) => !/^(?:See|Spec)\b/.test(one)).length === 1;
  const hasSections = blocks.some(
    (block) => block.kind === 'table' || (block.kind === 'heading' && SECTION_NUMBER.test(block.text)),
  );
  const opensWithRule = (text: string): boolean => obliges(sentencesOf(text)[0]!) && sentencesOf(text).length <= 2;
  return (
    share(texts, isRuleLike) >= (hasSections ? 0.9 : 0.5) &&
    share(texts, (text) => isOneStatement(text) || opensWithRule(text)) >= 0.75
  );
}

/** In a list, a few words with no verb and no full stop head the rules below them. */
function asTitle(block: Block, next?: Block): Block {
  if (
    !isProse(block) ||
    (block.text.endsWith(':') && setsCondition(block.text)) ||
    parseLabel(block.text) ||
    obliges(block.text)
  )
    return block;
  const announces = block.text.endsWith(':') && !(next?.kind === 'item' && isRuleLike(block.text));
  const isTitle =
    !isFinished(block.text) &&
    !isRuleLike(block.text) &&
    !VERB.test(block.text) &&
    wordCount(block.text) <= 8 &&
    !/\w_\w/.test(block.text);
  return announces || isTitle ? { ...block, kind: 'heading' } : block;
}

/** Reads one sentence a line, or prose whose paragraphs may be wrapped. */
export function readPlainText(text: string, file: string): Document {
  const lines = text.replaceAll('\f', '').split('\n');
  const breaks = lines.flatMap((line, at) =>
    line.trim() && !isFinished(line.trim()) && lines[at + 1]?.trim() ? [at] : [],
  );
  const isWrapped = share(breaks, (at) => isMidSentence(lines[at]!, lines[at + 1]!)) >= 0.25;
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  const isFull = (before: string, line: string): boolean =>
    before.length + line.trim().split(' ', 1)[0]!.length >= 0.85 * width;
  const blocks = textBlocks(lines, file, {
    special: fencesAndHeadings(file),
    wraps: (before, line) =>
      isMidSentence(before, line) ||
      (indentOf(line) > indentOf(before) &&
        !isFinished(before.trim()) &&
        wordCount(before) > 3 &&
        isRuleLike(before)) ||
      (isWrapped &&
        (isFull(before, line) || (before.length > 40 && !isFinished(before.trim()) && /^\s*[a-z]/.test(line)))),
    withoutMarkup: (marked) => withoutEmphasis(marked).replace(/<\/?[ubi]>/g, ''),
  });
  if (!isList(blocks)) return { blocks };
  return { blocks: blocks.map((block, at) => asTitle(block, blocks[at + 1])), form: 'list' };
}
