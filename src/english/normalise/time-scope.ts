import { attach, child, childrenBy, detach, extentOf, isList, raise, wordsOf, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import {
  addMarker,
  comesBefore,
  doubt,
  inCondition,
  isCondition,
  isNegated,
  isTime,
  mentionOf,
  type Context,
  type Rewrite,
} from './context.js';

export const byPosition = (a: Word, b: Word): number => extentOf(a).at - extentOf(b).at;
export const isAnchored = (time: Word): boolean => time.children.some(isCondition);
export const isNow = (time: Word): boolean => Boolean(child(time, 'amod', 'same') ?? child(time, 'amod', 'every'));
const isLasting = (time: Word): boolean => /^(?:obl_(?:only_)?for|advcl_until|advcl_through)$/.test(time.relation);

/** Everything that places a clause in time. */
export function timesOf(word: Word): Word[] {
  if (
    word.enclosed &&
    word.children.filter(isTime).every(looksBack) &&
    !word.children.some((each) => each.relation.startsWith('advcl') || each.relation === 'advmod')
  )
    return [];
  return word.children.filter(
    (each) => isTime(each) || isLasting(each) || (each.relation === 'advmod' && each.term === 'eventually'),
  );
}

export function startOfClause(word: Word): Word {
  return isList(word) ? startOfClause(child(word, 'conj')!) : (child(word, 'nsubj') ?? word);
}

function scopeTimeInCondition(list: Word, items: Word[]): void {
  const last = items.at(-1)!;
  const [time] = timesOf(last);
  const earlier = items.slice(0, -1);
  const lone = time && !comesBefore(time, startOfClause(last)) && earlier.every((item) => timesOf(item).length === 0);
  if (lone && (isLasting(time) || looksBack(time)) && !list.loose) {
    const pastTense = earlier.filter((item) => child(item, 'tense')).length;
    if (pastTense === earlier.length || (isLasting(time) && !child(last, 'tense')))
      list.children.push(detach(last, time)!);
    else if (pastTense > 0 || !child(last, 'tense')) doubt(list, 'time-scope');
  } else if (
    list.term === 'and' &&
    items
      .slice(1)
      .some((item) =>
        timesOf(item).some((each) => !looksBack(each) && !isNow(each) && !isLasting(each) && !isAnchored(each)),
      )
  ) {
    list.term = 'then';
    addMarker(list, 'cc', 'and');
  }
}

function scopeTimeInObligation(list: Word, items: Word[], { root, tokens }: Context): void {
  const timed = items.map((item) => timesOf(item).filter((time) => !isNow(time)));
  const last = items.at(-1)!;
  const [time] = timed.at(-1)!;
  if (items.some((item) => child(item, 'advcl_if')) || timed.every((times) => times.length === 0)) return;
  if (timed.slice(1).some((times) => times.some((each) => child(each, 'advmod', 'then')))) {
    if (list.term === 'and') list.term = 'then';
  } else if (time && items.slice(0, -1).every((item) => timesOf(item).length === 0)) {
    if (
      comesBefore(time, startOfClause(last)) ||
      time.relation === 'advmod' ||
      (isLasting(time) && list.via === 'shared')
    )
      return;
    const unconditional = isAnchored(time) && !root.children.some(isCondition);
    if (
      (list.term === 'or' && !isLasting(time)) ||
      unconditional ||
      (looksBack(time) && items.every((item) => child(item, 'tense')))
    )
      list.children.push(detach(last, time)!);
    else if (!list.loose && !(looksBack(time) && child(last, 'tense'))) doubt(list, 'time-scope');
  } else {
    const countsFromTrigger = (each: Word): boolean =>
      each.relation === 'obl_within' ||
      looksBack(each) ||
      isLasting(each) ||
      isAnchored(each) ||
      each.relation === 'advmod';
    const first = timed.findIndex((times) => times.length > 0);
    // In "rise within 2 cycles and stay high for 3", the stay starts at the rise.
    const signalOf = (item: Word): string | undefined => mentionOf(child(item, 'nsubj') ?? item, tokens)?.value;
    const goesOn = (item: Word): boolean =>
      (item.term === 'remain' || timesOf(item).some(isLasting)) &&
      signalOf(item) === signalOf(items[first]!) &&
      !timesOf(item).some(isAnchored);
    if (!timed[first]!.every(isLasting) && items.slice(first + 1).some(goesOn)) return doubt(list, 'time-origin');
    const later = items.slice(first + 1).map(timesOf);
    const bothNext = timed
      .flat()
      .every((each) => each.children.length === 1 && child(each, 'amod', 'next')?.via === 'next');
    // "v is still high in the next cycle and d is unchanged" compares d across the same two cycles.
    const isUnchanged = (item: Word): boolean =>
      !isNegated(item) && timesOf(item).length === 0 && child(item, 'xcomp', 'stable') !== undefined;
    if (first === 0 && list.term === 'and' && bothNext && timed[0]!.length === 1 && items.slice(1).every(isUnchanged))
      list.children.push(detach(items[0]!, timed[0]![0])!);
    else if (
      later.some((times) => times.length === 0) &&
      !timed[first]!.every((each) => looksBack(each) || isLasting(each))
    )
      doubt(list, 'time-scope');
    else if (!bothNext && !later.flat().every(countsFromTrigger)) doubt(list, 'time-origin');
  }
}

export const nestLookBacks: Rewrite = {
  example: '"in the next cycle, a was high 2 cycles earlier" looks back from the next cycle',
  apply(word) {
    const back = word.children.find((each) => isTime(each) && looksBack(each) && !isAnchored(each));
    const isOuter = (each: Word): boolean => each !== back && (isTime(each) || each.term === 'eventually');
    if (back && child(word, 'tense') && word.children.some(isOuter))
      raise(word, 'BE', 'hold', 'ccomp', (each) => !isOuter(each) && !isCondition(each));
  },
};

export const scopeTimes: Rewrite = {
  example: 'in "a is high or b is high in the next cycle" the time moves up to "or"',
  apply(word, context) {
    if (word.category === 'WHICH' && !word.added) word.via = context.tokens[word.at]!.form;
    if (!isList(word) || (word.term !== 'and' && word.term !== 'or')) return;
    const items = childrenBy(word, 'conj').sort(byPosition);
    // "In the same cycle a is low, and one cycle later b is high": the first time is the first clause's alone.
    const now = word.children.find((each) => isTime(each) && child(each, 'amod', 'same'));
    if (now && items.length === 2 && timesOf(items[1]!).length > 0) items[0]!.children.push(detach(word, now)!);
    if (inCondition(word, context.root)) scopeTimeInCondition(word, items);
    else scopeTimeInObligation(word, items, context);
  },
};

export const scopePastOperands: Rewrite = {
  example: 'in "a equals b two cycles earlier" the time moves down to b',
  apply(word) {
    const complement = child(word, 'xcomp');
    const operand = complement?.category === 'CMP' ? child(complement, 'obj') : complement;
    const time = word.children.find(
      (each) => isTime(each) && looksBack(each) && each.at > word.at && !isAnchored(each),
    );
    if (
      !operand ||
      !time ||
      child(word, 'tense') ||
      isLasting(time) ||
      !wordsOf(operand).some((each) => each.category === 'NAME')
    )
      return;
    if (wordsOf(operand).filter((each) => each.category === 'NAME').length > 1 && operand.category !== 'OPERATION')
      return doubt(word, 'time-scope');
    attach(operand, 'obl_in', detach(word, time)!);
  },
};
