import { child, type Word } from '../tree.js';
import { formOf, isNegated, mentionOf, type Context, type Rewrite } from './context.js';

const operandsOf = (word: Word): Word[] => word.children.filter(({ relation }) => /^(?:nsubj|obj)$/.test(relation));
export const isBit = (word: Word, { tokens }: Context): boolean =>
  word.category === 'NAME' && mentionOf(word, tokens)?.vector === false;

export const isPlaceholder = (word: Word, { tokens }: Context): boolean =>
  mentionOf(word, tokens)?.placeholder === true;

/** In prose, "1-4" is a range, "a/b" lists two signals, and "a & b" may be "a and b". */
export function isProseSymbol(word: Word, context: Context, clause: Word | undefined): boolean {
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

export const pinShorthand: Rewrite = {
  example: 'the numbers of "1-4" may not vary, since between two slots the dash would be a minus',
  apply(word, context, parent) {
    if (word.added || !isProseSymbol(word, context, parent)) return;
    for (const operand of operandsOf(word)) operand.pinned ||= operand.category === 'NUMBER';
  },
};
