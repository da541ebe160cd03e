import { attach, child, childrenBy, detach, isList, itemsOf, newWord, pull, raise, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import { addMarker, comesBefore, doubt, inCondition, isCondition, isNegated, isTime, type Rewrite } from './context.js';
import { byPosition, isAnchored, isNow, startOfClause, timesOf } from './time-scope.js';

export const scopeConditions: Rewrite = {
  example: '"when A, if B then C" becomes "when A and B, C", unless a time lies between A and B',
  apply(word, context) {
    if (!word.children.some(isCondition)) return;
    const start = startOfClause(word);
    // In "v must not be high with r low for 10 cycles", the time may be that of both together.
    const takesTime = (each: Word): boolean =>
      /^(?:with|while|whilst)$/.test(each.via ?? '') &&
      !comesBefore(each, start) &&
      [each, ...itemsOf(each)].flatMap(timesOf).some((time) => time.relation === 'obl_for');
    if (childrenBy(word, 'advcl_if').some(takesTime)) doubt(word, 'time-scope');
    const adds = (each: Word): boolean => each.via === 'with' && !comesBefore(each, start);
    const isDemand = !isNegated(word) && !inCondition(word, context.root) && !child(word, 'xcomp', 'stable');
    if (isDemand && childrenBy(word, 'advcl_if').some(adds)) doubt(word, 'with');
    let conditions = childrenBy(word, 'advcl_if').sort(byPosition);
    const trailing = word.children.filter(
      (each) => /^advcl_(?:if|unless|only_if|iff)$/.test(each.relation) && !comesBefore(each, start),
    );
    const fronted = conditions.some((each) => comesBefore(each, start));
    if (isList(word) && trailing.length > 0 && (word.loose || fronted) && word.term !== 'or')
      doubt(word, 'condition-scope');
    if (
      trailing
        .filter((each) => each.relation === 'advcl_if')
        .sort(byPosition)
        .slice(0, -1)
        .some(isList)
    )
      doubt(word, 'condition-scope');
    const time = word.children.find((each) => isTime(each) && !isNow(each));
    const inner = time && comesBefore(time, start) ? conditions.filter((each) => each.at > time.at) : [];
    if (time && inner.length > 0 && (inner.length < conditions.length || isAnchored(time))) {
      const outer = [time, ...conditions.filter((each) => !inner.includes(each))];
      raise(word, 'BE', 'hold', 'ccomp', (each) => !outer.includes(each));
      scopeConditions.apply(child(word, 'ccomp')!, context, word);
      conditions = childrenBy(word, 'advcl_if');
    } else if (time && fronted && trailing.some((each) => each.relation === 'advcl_if') && !looksBack(time))
      doubt(word, 'time-origin');
    if (conditions.length < 2) return;
    const all = {
      ...newWord(conditions[1]!, 'CC', 'and'),
      via: conditions.find((each) => each.via === 'while')?.via ?? conditions[0]!.via,
    };
    for (const condition of conditions) attach(all, 'conj', detach(word, condition)!);
    attach(word, 'advcl_if', all);
  },
};

export const flattenLists: Rewrite = {
  example: '"(A and B) and C" becomes and(A, B, C); "A, and B otherwise" becomes otherwise(A, B)',
  apply(word, { root, tokens }) {
    // With no condition to be otherwise than, "or else" is "or".
    const unconditioned =
      !word.children.some(isCondition) && !childrenBy(word, 'conj').some((item) => item.children.some(isCondition));
    if (word.term === 'otherwise' && tokens[word.at]?.form === 'or' && unconditioned) {
      word.term = 'or';
      for (const item of childrenBy(word, 'conj')) pull(item, 'preconj', 'either');
    }
    // Inside a condition, "A while B" is "A and B".
    // "not A without B" is "A only with B", wherever the "not" came from.
    const lack = child(word, 'advcl_without');
    if (lack && isNegated(word) && !inCondition(word, root)) lack.relation = 'advcl_unless';
    else if (lack && inCondition(word, root) && !isNegated(lack) && !isList(lack))
      addMarker(Object.assign(lack, { relation: 'advcl_if' }), 'neg', 'not');
    const nested = child(word, 'advcl_if');
    if (
      nested &&
      inCondition(word, root) &&
      !/only|unless|until|iff/.test(word.relation) &&
      timesOf(word).length === 0
    ) {
      raise(word, 'CC', 'and', 'conj', (each) => each !== nested);
      nested.relation = 'conj';
    }
    const items = childrenBy(word, 'conj').sort(byPosition);
    const isClauses = items.some((item) => child(item, 'xcomp'));
    if (isClauses && !['nsubj', 'obj', 'nmod'].includes(word.relation)) pull(word, 'group');
    if (word.term === 'and' && items.length === 2 && pull(items[1]!, 'advmod', 'otherwise')) word.term = 'otherwise';
    if (!['and', 'or', 'then', 'otherwise'].includes(word.term)) return;
    word.children = word.children.flatMap((each) =>
      each.relation === 'conj' &&
      each.term === word.term &&
      isList(each) &&
      each.children.every((part) => part.relation === 'conj')
        ? each.children
        : [each],
    );
  },
};
