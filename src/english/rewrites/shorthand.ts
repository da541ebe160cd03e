import { child, childrenBy, isList, itemsOf, type Word } from '../tree.js';
import { doubt, formOf, isNegated, mentionOf, wordingOf, type Context, type Rewrite } from './context.js';

const operandsOf = (word: Word): Word[] => word.children.filter(({ relation }) => /^(?:nsubj|obj)$/.test(relation));
const isBit = (word: Word, { tokens }: Context): boolean =>
  word.category === 'NAME' && mentionOf(word, tokens)?.vector === false;

const isPlaceholder = (word: Word, { tokens }: Context): boolean => mentionOf(word, tokens)?.placeholder === true;

/** In prose, "1-4" is a range, "a/b" lists two signals, and "a & b" may be "a and b". */
function isProseSymbol(word: Word, context: Context, clause: Word | undefined): boolean {
  const [symbol, operands] = [formOf(word, context), operandsOf(word)];
  if (operands.length !== 2 || word.enclosed) return false;
  const areAll = (category: string): boolean => operands.every((each) => each.category === category);
  if (symbol === '-' || symbol === '/')
    return (
      (areAll('NUMBER') && !operands.some((each) => isPlaceholder(each, context))) || (symbol === '/' && areAll('NAME'))
    );
  // Beside a plain number, a caret may as well be a power.
  if (symbol === '^') return operands.some((each) => each.category === 'NUMBER' && each.at < word.at);
  const level = clause && word.relation === 'nsubj' ? child(clause, 'xcomp') : undefined;
  const readingsAgree = !level || (/^(?:high|true)$/.test(level.term) && !isNegated(clause!));
  return symbol === '&' && !readingsAgree && operands.every((each) => isBit(each, context));
}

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

export const checkShorthand: Rewrite = {
  example: '"push/pop", "1-4" and "the low bits" mean something else, or nothing exact, as Verilog',
  apply(word, context, parent) {
    if (!word.added && isProseSymbol(word, context, parent)) {
      doubt(word, 'symbol');
      for (const operand of operandsOf(word)) operand.pinned ||= operand.category === 'NUMBER';
    }
    const isEnd = word.category === 'ENDBIT' || (word.category === 'BIT' && child(word, 'amod')?.category === 'END');
    if (isEnd && wordingOf(word, context).endsWith('s') && !child(word, 'compound')) doubt(word, 'how-many-bits');
    const subject = child(word, 'nsubj');
    if (subject && isList(subject) && mayShareHead(subject, context)) doubt(word, 'grouping');
    if (isNegated(word) && child(word, 'xcomp', 'exclusive')) doubt(word, 'denial');
    const isOfBits = subject && isList(subject) && itemsOf(subject).every((each) => isBit(each, context));
    if (isOfBits && /^one-(?:hot0?|cold)$/.test(child(word, 'xcomp')?.term ?? '')) doubt(word, 'one-hot');
  },
};
