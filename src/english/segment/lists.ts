import { pattern, wordsIn, type Names } from './aside.js';
import { continuing, stemOf } from './lead-ins.js';

const SIGNALS = pattern`\b(?:the following|these)(?: (?:master|slave|manager|subordinate|control|input|output))? (?:signals|outputs|inputs|fields|flags|lines|pins|ports)\b|(?<=\bof )the following\b`;
const CHOICE = pattern`^(.*\b(?:when|whenever|if|unless|until|while)) (?:(either|any|at least one|one or more)|both|all)(?: of the following(?: conditions)?(?: (?:is|are) (?:true|met)| holds?| occurs?)?)?$`;

const LEGAL_VALUES = pattern`^only the following(?: \w+)? (?:values|opcodes|encodings|codes) are (?:legal|allowed|permitted|valid)$`;

const isName = (item: string, names: Names): boolean =>
  /^\[?[\w.]+(?:\(\)|\[[^\]]*\])*\]?$/.test(item) && (names.has(wordsIn(item)[0] ?? '') || /_|[A-Z]{2}/.test(item));

/** The statements of a sentence that ends in a list, with each item put where it belongs. */
export function unfoldList(sentence: string, names: Names): string[] {
  const [, head, tail] = /^(.*?\S)(?: ?: (?![\d\w]*\])|:? (?=• ))(.*?)\.?$/.exec(sentence) ?? [];
  if (!head || !tail) return [sentence];
  const isBulleted = tail.startsWith('• ');
  const items = tail
    .split(isBulleted ? /[.,;]?(?: and)? ?• / : /,? (?:and|or) |, ?/)
    .map((item) => item.trim())
    .filter(Boolean);
  if (SIGNALS.test(head) && items.every((item) => isName(item, names))) {
    const joint = / or /.test(tail) ? ' or ' : ' and ';
    const list = [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(joint);
    return [`${head.replace(SIGNALS, () => list)}.`];
  }
  if (LEGAL_VALUES.test(head) && items.every((item) => /^[\w']+$/.test(item)))
    return [`It must be ${items.slice(0, -1).join(', ')} or ${items.at(-1)}.`];
  if (!isBulleted) return [sentence];
  const [, condition, any] = CHOICE.exec(head) ?? [];
  if (condition)
    return [
      `${condition} ${items.map((item) => `(${continuing(item.replace(/,? or$/, ''), names)})`).join(any ? ' or ' : ' and ')}.`,
    ];
  const stem = items.some((item) => /\b(?:or|then)$|^(?:or|then|next|finally)\b/i.test(item))
    ? undefined
    : stemOf(head);
  return stem === undefined ? [sentence] : items.map((item) => `${stem}${stem ? continuing(item, names) : item}.`);
}
