import { formOf, isNegated, mentionOf, wordingOf, type Context } from '../normalise/context.js';
import { isBit, isPlaceholder, isProseSymbol } from '../normalise/prose-symbols.js';
import { child, childrenBy, extentOf, isList, itemsOf, wordsOf, type Word } from '../tree.js';
import type { Question } from './question.js';

export const checkOperators: Question = {
  example: '"a XOR b NAND c" has no order that English settles',
  ask(doubt, word) {
    const left = child(word, 'nsubj');
    const isInfix = (each: Word): boolean =>
      ['BITWISE', 'OPERATION'].includes(each.category) && child(each, 'obj') !== undefined;
    if (!left || !isInfix(word) || !isInfix(left) || child(left, 'punct', '(')) return;
    if (left.term !== word.term || word.term === 'nand' || word.term === 'op-nor') doubt(word, 'grouping');
  },
};

export const checkOpenOperands: Question = {
  example: 'in "a equals whether b is high and c is low", the operand may end at "high" or at "low"',
  ask(doubt, word) {
    if (!isList(word) || word.loose) return;
    const items = childrenBy(word, 'conj').sort((a, b) => a.at - b.at);
    const endsOpenly = (item: Word): boolean => {
      const complement = child(item, 'xcomp');
      const operands = complement ? wordsOf(complement) : [];
      const sheltered = operands.filter((each) => each.enclosed).flatMap((each) => wordsOf(each));
      return operands.some(
        (each) => child(each, 'xcomp') && !sheltered.includes(each) && extentOf(each).end === extentOf(item).end,
      );
    };
    if (items.slice(1).some((next, index) => !child(next, 'aux') && endsOpenly(items[index]!))) doubt(word, 'grouping');
  },
};

const isWorded = (word: Word, context: Context): boolean => !word.added && /^[a-z]/.test(formOf(word, context));

export const checkWordedOperators: Question = {
  example: '"a plus b modulo 4" and "a AND count == 0" need not bind as Verilog does',
  ask(doubt, word, context) {
    if (word.children.length === 0) return;
    const operands = word.children.filter((each) => /^(?:nsubj|obj|nmod)$/.test(each.relation));
    const isOpen = (each: Word): boolean => !each.enclosed && isWorded(each, context);
    const endsSum =
      word.category === 'PLUS' && /^[/%]$/.test(child(word, 'obj')?.term ?? '') && isOpen(child(word, 'obj')!);
    const shiftsSum =
      word.category === 'SHIFT' &&
      isWorded(word, context) &&
      operands.some((each) => each.category === 'PLUS' && !each.enclosed);
    const widths = new Set(
      operands.filter((each) => !isList(each)).map((each) => mentionOf(each, context.tokens)?.vector),
    );
    const joinsFlag = word.via === 'capitals' && word.category === 'OPERATION' && widths.has(true) && widths.has(false);
    // "the inverse of a ANDed with b". Under XOR the two groupings agree.
    const left = child(word, 'obj') && child(word, 'nsubj');
    const invertsPart =
      /^(?:[&|]|nand|op-\w+)$/.test(word.term) &&
      left?.category === 'FUNCTION' &&
      /^(?:not|inverse)$/.test(left.term) &&
      isOpen(left);
    if (endsSum || shiftsSum || joinsFlag || invertsPart) doubt(word, 'grouping');
  },
};

/** In "the width of a and b", b may be short for "the width of b". */
function mayShareHead(list: Word, context: Context): boolean {
  const [first, ...rest] = itemsOf(list).sort((a, b) => a.at - b.at);
  const names = rest.filter((each) => each.category === 'NAME');
  if (first!.enclosed || names.length === 0) return false;
  if (first!.category === 'OPERATION')
    return list.term === 'and' && childrenBy(first!, 'nmod').length > 1 && names[0] === rest[0];
  const takesBits =
    first!.category === 'FUNCTION' && /^(?:width|not|inverse|previous)$/.test(first!.term) && child(first!, 'nmod_of');
  const takesVectors =
    first!.term === 'number' || (/^(?:BIT|ENDBIT|FUNCTION)$/.test(first!.category) && child(first!, 'nmod_of'));
  return Boolean(
    takesBits || (takesVectors && names.some((each) => !isBit(each, context) && !isPlaceholder(each, context))),
  );
}

export const checkShorthand: Question = {
  example: '"push/pop", "1-4" and "the low bits" mean something else, or nothing exact, as Verilog',
  ask(doubt, word, context, parent) {
    if (!word.added && isProseSymbol(word, context, parent)) doubt(word, 'symbol');
    const isEnd = word.category === 'ENDBIT' || (word.category === 'BIT' && child(word, 'amod')?.category === 'END');
    if (isEnd && wordingOf(word, context).endsWith('s') && !child(word, 'compound')) doubt(word, 'how-many-bits');
    const subject = child(word, 'nsubj');
    if (subject && isList(subject) && mayShareHead(subject, context)) doubt(word, 'grouping');
    if (isNegated(word) && child(word, 'xcomp', 'exclusive')) doubt(word, 'denial');
    const isOfBits = subject && isList(subject) && itemsOf(subject).every((each) => isBit(each, context));
    if (isOfBits && /^one-(?:hot0?|cold)$/.test(child(word, 'xcomp')?.term ?? '')) doubt(word, 'one-hot');
  },
};
