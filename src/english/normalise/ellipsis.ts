import { attach, become, child, childrenBy, copyOf, detach, isList, newWord, raise, type Word } from '../tree.js';
import {
  comesBefore,
  doubt,
  hasSubject,
  inCondition,
  isClausal,
  isCondition,
  isNegated,
  type Rewrite,
} from './context.js';

const VERB_CATEGORY =
  /^(?:BE|LINK|DRIVE|DRIVEN|SETS|MOVE|CHANGE|KEEPS|STEP|ENTER|HAVE|OCCUR|FOLLOW|PULSE|AGREE|ENDS|CMPVERB|SYMCMP|CONDITION|\?VERB)$/;
const PREDICATE_CATEGORY = /^(?:LEVEL|STATE|UNKNOWN|CMP|NUMBER|FIXED|VALUES|BITS)$/;

const startsWithVerb = (word: Word): boolean =>
  isList(word) ? startsWithVerb(child(word, 'conj')!) : VERB_CATEGORY.test(word.category);
const startsWithPredicate = (word: Word): boolean =>
  isList(word) ? startsWithPredicate(child(word, 'conj')!) : PREDICATE_CATEGORY.test(word.category);

function shareWithVerbs(list: Word): void {
  const items = childrenBy(list, 'conj');
  const negatesAll = isNegated(list) && list.term === 'or';
  const shared = list.children.filter(
    (each) => each.relation === 'nsubj' || each.relation === 'aux' || (negatesAll && each.relation === 'neg'),
  );
  const firstNegation = child(items[0]!, 'neg');
  if (
    firstNegation &&
    comesBefore(firstNegation, items[0]!) &&
    items.some((item) => !isNegated(item) && !child(item, 'aux'))
  )
    doubt(list, 'negation-scope');
  if (negatesAll) list.term = 'and';
  for (const each of shared) {
    detach(list, each);
    for (const item of items) item.children.push(copyOf(each));
  }
  list.via ??= 'shared';
  items.filter(isList).forEach(shareWithVerbs);
}

export const shareSubjects: Rewrite = {
  example: '"a must rise and stay high" becomes "a must rise and a must stay high"',
  apply(word) {
    if (isList(word) && child(word, 'nsubj') && startsWithVerb(word)) shareWithVerbs(word);
  },
};

function firstClause(word: Word): Word {
  return isList(word) && !child(word, 'nsubj') ? firstClause(child(word, 'conj')!) : word;
}

function fillGap(item: Word, model: Word, list: Word): void {
  const subject = child(model, 'nsubj');
  const isAlternative = list.term === 'otherwise' && item.category === 'NAME' && !item.children.some(isCondition);
  if (!subject || child(item, 'nsubj') || child(item, 'expl') || child(firstClause(item), 'nsubj')) return;
  if (startsWithPredicate(item) || isAlternative) {
    const linking = ['BE', 'LINK', 'DRIVEN', 'CMPVERB'].includes(model.category) && !isNegated(model);
    if (!linking || (model.category === 'CMPVERB' && model.term !== '==')) return;
    if (isAlternative) raise(item, 'CMP', '==', 'obj', (each) => !isClausal(each));
    raise(
      item,
      'BE',
      list.term === 'then' || model.category === 'CMPVERB' ? 'be' : model.term,
      'xcomp',
      (each) => !isClausal(each),
    );
  } else if (!startsWithVerb(item) || item.category === 'CONDITION') return;
  attach(item, 'nsubj', copyOf(subject));
}

export const fillGaps: Rewrite = {
  example: '"a is high if c and low otherwise" repeats "a is"; "if a is high and b is not" repeats "high"',
  apply(word, { root }) {
    if ((isCondition(word) || !isList(word)) && word.children.some(isCondition))
      fillCondition(word, inCondition(word, root));
    if (!isList(word) || child(word, 'nsubj')) return;
    const [first, ...rest] = childrenBy(word, 'conj').sort((a, b) => a.at - b.at);
    let model = firstClause(first!);
    for (const item of rest) {
      if (word.category === 'SO' && item.category === 'NAME' && model === first && hasSubject(model)) {
        if (isNegated(model)) doubt(word, 'negation-scope');
        const shared = copyOf(model);
        become(item, {
          ...shared,
          children: [...shared.children.filter((each) => each.relation !== 'nsubj'), { ...item, relation: 'nsubj' }],
        });
      }
      fillGap(item, model, word);
      const predicate = child(model, 'xcomp');
      if (
        item.category === 'BE' &&
        !child(item, 'xcomp') &&
        /^(?:LEVEL|STATE)$/.test(predicate?.category ?? '') &&
        !isNegated(model)
      )
        attach(item, 'xcomp', copyOf(predicate!));
      if (hasSubject(item)) model = item;
    }
  },
};

/** "Once asserted, v ..." and "a must not be high at the same time as b" borrow from the main clause. */
function fillCondition(main: Word, subordinate: boolean): void {
  const [subject, predicate] = [child(main, 'nsubj'), child(main, 'xcomp')];
  for (const condition of main.children.filter(isCondition)) {
    if (subject && condition.category === 'LEVEL' && condition.children.every((each) => each.relation === 'neg'))
      attach(condition, 'nsubj', copyOf(subject));
    // "b is high whenever a is".
    const elided =
      condition.category === 'BE' && !child(condition, 'xcomp') && !isNegated(main) && condition.at > main.at;
    if (elided && predicate?.category === 'LEVEL') attach(condition, 'xcomp', copyOf(predicate));
    if (!/^advcl_(?:only_)?as$/.test(condition.relation)) continue;
    const isOneWay = isNegated(main) !== subordinate || condition.relation === 'advcl_only_as';
    if (condition.category === 'NAME' && isOneWay && predicate?.category === 'LEVEL') {
      become(condition, {
        ...newWord(condition, 'BE', 'be'),
        children: [{ ...condition, relation: 'nsubj' }, copyOf(predicate)],
      });
    }
    if (hasSubject(condition)) condition.relation = condition.relation.replace(/as$/, 'if');
  }
}
