import type { Place } from '../../model/place.js';
import type { TextBlock } from '../document.js';
import { isHeaderWord } from '../header-words.js';
import { opensBlock, parseLabel } from '../labels.js';
import { unwrap } from '../typography.js';
import { isCaption, isFinished, listItem, obliges, SECTION_NUMBER, wordCount } from '../wording.js';
import { cutLine, isAll, type Line } from './geometry.js';
import { joinLines, type Habits } from './habits.js';

export interface Paragraph {
  lines: Line[];
  text: string;
  place: Place;
  /** The bold words that stand beside it. They are not among its lines. */
  term?: string;
}

/** Whether the first word of `next` would have fitted on `line`. If so, the author ended that line. */
function endsEarly(line: Line, next: Line, right: number): boolean {
  const first = next.words[0]!;
  return line.x1 + (first.x1 - first.x0) + 2 * line.size < right;
}

function changesType(line: Line, next: Line): boolean {
  const styleChanges = isAll(line, 'bold') !== isAll(next, 'bold') && line.words.length > 1 && next.words.length > 1;
  return styleChanges || Math.abs(line.size - next.size) > 0.18 * line.size;
}

/** Whether `next` continues the paragraph, leaving aside the distance between them. */
export function continues({ lines, text }: Paragraph, next: Line, right: number): boolean {
  const last = lines.at(-1)!;
  if (opensBlock(next.text, [text]) || (isCaption(next.text) && isFinished(text))) return false;
  if (/^[a-z]/.test(next.text) && !/[.:]$/.test(text) && wordCount(text) > 3) return true;
  const isTitle = lines.length === 1 && (isAll(last, 'bold') || parseLabel(text)?.rest === '') && !isAll(next, 'bold');
  const isEnded = isFinished(text) || (isTitle && !obliges(text));
  return !(endsEarly(last, next, right) && (isEnded || changesType(last, next))) && last.size < 1.18 * next.size + 1;
}

export function extend(paragraph: Paragraph, lines: Line[], text: string, habits: Habits): void {
  paragraph.lines.push(...lines);
  paragraph.text = joinLines(paragraph.text, text, habits);
}

export function rightEdge(lines: Line[]): number {
  return Math.max(...lines.map((line) => line.x1));
}

/** A bold term, and across a wide gap the first line of its definition. An id or a field's name is no such term. */
function definitionIn(line: Line): { term: string; rest: Line } | undefined {
  const [term, rest, ...more] = cutLine(line, (left, right) => right.x0 - left.x1 > line.size);
  if (!term || !rest || more[0] || !isAll(term, 'bold') || isAll(rest, 'bold') || rest.words.length < 4)
    return undefined;
  const isOther =
    parseLabel(line.text) ||
    parseLabel(term.text) ||
    listItem(line.text) ||
    SECTION_NUMBER.test(line.text) ||
    isCaption(line.text) ||
    isHeaderWord(term.text);
  // In "ack   must be low", the term is the subject.
  const isSubject = /^(?:must|shall|should|is|are|[a-z]+s)\b(?!\w| (?:must|shall|is))/.test(rest.text);
  return isOther || isSubject || term.text.endsWith(':') || term.words.length > 6
    ? undefined
    : { term: term.text, rest };
}

/** The paragraphs of running text, where a term may stand beside its definition. */
export function textParagraphsOf(lines: Line[], place: Place, habits: Habits, right: number): Paragraph[] {
  const runs: { term?: string; lines: Line[] }[] = [{ lines: [] }];
  for (const line of lines) {
    const definition = definitionIn(line);
    if (definition) runs.push({ term: definition.term, lines: [definition.rest] });
    else runs.at(-1)!.lines.push(line);
  }
  return runs.flatMap(({ term, lines: own }) =>
    paragraphsOf(own, place, habits, right).map((paragraph, at) => (at === 0 ? { ...paragraph, term } : paragraph)),
  );
}

export function paragraphsOf(lines: Line[], place: Place, habits: Habits, right = rightEdge(lines)): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  for (const line of lines) {
    const open = paragraphs.at(-1);
    const last = open?.lines.at(-1);
    const isNear = last && line.y > last.y && line.y - last.y < 1.22 * habits.leading * Math.max(line.size, last.size);
    if (open && isNear && continues(open, line, right)) extend(open, [line], line.text, habits);
    else paragraphs.push({ lines: [line], text: line.text, place: { ...place } });
  }
  return paragraphs;
}

export function toBlock({ lines, text: raw, place, term }: Paragraph, habits: Habits): TextBlock {
  const text = unwrap(raw);
  const all = (style: 'bold' | 'italic' | 'mono'): boolean => lines.every((line) => isAll(line, style));
  const standsOut = lines[0]!.size > 1.12 * habits.size || all('bold');
  const isTitle =
    standsOut && lines.length <= 2 && (!isFinished(text) || (SECTION_NUMBER.test(text) && !obliges(text)));
  if (isTitle || (isCaption(text) && lines.length <= 2))
    return { kind: 'heading', text, place, rank: -Math.round(lines[0]!.size) };
  const item = listItem(text);
  const isName = item !== undefined && wordCount(item.text) === 1;
  if (all('mono') && !habits.mono && !parseLabel(text) && !isName) return { kind: 'code', text, place };
  const italics = lines.flatMap((line) => line.words).filter((word) => word.style.italic).length;
  const indent = (2 * Math.min(...lines.map(({ x0 }) => x0))) / habits.size;
  return {
    kind: item ? 'item' : 'paragraph',
    text,
    place,
    indent,
    term,
    aside: italics > 0.7 * wordCount(text),
    ...item,
  };
}
