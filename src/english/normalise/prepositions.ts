import { attach, child, childrenBy, detach, extentOf, isList, newWord, pull, wordsOf, type Word } from '../tree.js';
import { doubt, formOf, inCondition, isNegated, type Context, type Rewrite } from './context.js';

// prettier-ignore
const CONDITION_MARKS: Readonly<Record<string, string>> = {
  in: 'if', on: 'if', at: 'if', for: 'if', under: 'if', with: 'if', where: 'if', when: 'if', that: 'if', out: 'after', should: 'if', having: 'if',
};
// prettier-ignore
const TIME_CASES: Readonly<Record<string, string>> = { on: 'in', at: 'in', during: 'for', throughout: 'for', over: 'for', starting: 'from', beginning: 'from' };

/** A preposition that the lexicon lacks gets a relation that no known one has. */
const relationName = (term: string): string => term.replace(/^\?/, 'x_').replace(/\W/g, '_');

/** "3 cycles from a" is a delay; "for 3 cycles from a" may count a's own cycle. */
const isDelay = (time: Word): boolean =>
  child(time, 'nummod') !== undefined && /^(?:after|at|)$/.test(child(time, 'case')?.term ?? '');

function foldCondition(word: Word, context: Context, parent: Word | undefined): void {
  const mark = pull(word, 'mark');
  const focus = mark && mark.category !== 'CAUSE' && childrenBy(word, 'advmod').find((each) => each.at < mark.at);
  let kind = !mark ? 'if' : (CONDITION_MARKS[mark.term] ?? mark.term);
  if (parent?.term === 'cycle' && mark && ['of', 'from', 'since'].includes(kind))
    kind = child(parent, 'case', 'within') || (kind === 'from' && isDelay(parent)) ? 'after' : kind;
  // "From a until b" may count the cycle of a, or not.
  if (
    kind === 'from' &&
    parent &&
    parent.term !== 'cycle' &&
    parent.children.some((each) => /until/.test(each.relation + child(each, 'mark')?.term))
  ) {
    kind = 'if';
    doubt(parent, 'update');
  }
  if (focus && (focus.term === 'only' || kind === 'if')) {
    kind = focus.term === 'only' ? `only_${kind}` : 'unless';
    detach(word, focus);
  }
  word.relation = `advcl_${relationName(kind)}`;
  word.via = !mark ? 'while' : mark.term === 'having' ? 'once' : formOf(mark, context);
  // "For a to rise, b must be high" does not say in which cycle b counts.
  if (mark?.term === 'for' && /^(?:MOVE|CHANGE|LINK|STEP)$/.test(word.category)) doubt(word, 'time-origin');
}

/** "if A or if B" is one condition. "when A and when B" may mean either or both. */
function liftSharedMark(list: Word): void {
  const marks = childrenBy(list, 'conj').map((item) => child(item, 'mark'));
  if (child(list, 'mark') || !marks.every((mark) => mark && mark.term === marks[0]!.term)) return;
  for (const item of childrenBy(list, 'conj')) pull(item, 'mark');
  attach(list, 'mark', marks[0]!);
  if (list.term !== 'or') doubt(list, 'grouping');
}

/** Gives the rarer ways to name a time the form of the common ones. */
function unifyTime(word: Word, context: Context): void {
  const [offset, bound, count] = [
    word.children.find((each) => each.category === 'PLUS' && each.relation === 'advmod'),
    childrenBy(word, 'advmod').find((each) => each.category === 'CMP'),
    child(word, 'nummod'),
  ];
  if (word.category === 'ELIDED')
    attach(Object.assign(word, { category: 'CYCLE', term: 'cycle' }), 'amod', newWord(word, 'WHICH', 'next'));
  if (/^"(?:next|following|after)"$/.test(word.category)) {
    attach(Object.assign(word, { category: 'CYCLE', term: 'cycle' }), 'case', newWord(word, 'WITHIN', 'within'));
    attach(word, 'nummod', newWord(word, 'NUMBER', '1'));
  }
  if (word.term !== 'cycle') return;
  if (offset) Object.assign(offset, { category: 'LATER', term: offset.term === '+' ? 'later' : 'earlier' });
  // Were "cycle N + 1" in the condition, the other times would count from N and not from it.
  if (offset && inCondition(word, context.root)) doubt(word, 'time-origin');
  if (bound && count) attach(Object.assign(bound, { relation: 'nummod' }), 'obj', detach(word, count)!);
  if (count && !child(word, 'case') && /^(?:longer|shorter)$/.test(context.tokens[count.end - 2]?.form ?? ''))
    attach(word, 'case', newWord(word, 'EVERY', 'for'));
}

function foldCase(word: Word, context: Context, clause: Word | undefined): void {
  const given = pull(word, 'case')?.term;
  if (word.relation === 'nmod' && given)
    word.relation = `nmod_${['on', 'in', 'for'].includes(given) ? 'of' : relationName(given)}`;
  if (word.relation !== 'obl') return;
  let kind = given === undefined ? 'in' : (TIME_CASES[given] ?? given);
  if (word.term === 'immediately') {
    const offset = pull(word, 'advmod') ?? word.children[0];
    Object.assign(word, { term: 'cycle', category: 'CYCLE', via: 'immediately' });
    if (offset?.relation !== 'advcl_after' && offset?.relation !== 'advcl_before') {
      attach(word, 'amod', newWord(word, 'WHICH', !offset ? 'same' : offset.term === 'earlier' ? 'previous' : 'next'));
    }
  }
  if (word.term === 'cycle' && kind === 'after' && child(word, 'nummod') && !child(word, 'amod')) {
    kind = 'in';
    if (!child(word, 'advmod') && !word.children.some((each) => each.relation.startsWith('advcl')))
      attach(word, 'advmod', newWord(word, 'LATER', 'later'));
  }
  // "in the 2 cycles after a" is a stretch of time; "2 cycles after a" is one cycle.
  const count = child(word, 'nummod');
  const isStretch =
    count && !count.added && !child(word, 'amod') && context.tokens[extentOf(count).at - 1]?.form === 'the';
  if (isStretch && clause && kind === 'in') {
    if (isNegated(clause)) kind = 'for';
    else doubt(clause, 'window');
  }
  // Unlike "within 2 cycles after a", "within the 2 cycles after a" leaves out the cycle of a.
  const origin = isStretch && kind === 'within' && (child(word, 'advcl_after') ?? child(word, 'advmod', 'later'));
  if (origin && wordsOf(origin).some((each) => each.term === 'reset')) doubt(word, 'time-origin');
  else if (origin) attach(word, 'amod', newWord(word, 'WHICH', 'next'));
  const inRun = child(word, 'amod', 'consecutive') ?? child(word, 'advmod', 'consecutive');
  if (
    word.term === 'cycle' &&
    !child(word, 'nummod') &&
    context.tokens[word.end - 1]?.form.endsWith('s') &&
    !child(word, 'amod', 'every')
  ) {
    // "in consecutive cycles" is in two; "in the following cycles" does not say how many.
    if (inRun) attach(word, 'nummod', { ...newWord(word, 'NUMBER', '2'), pinned: true });
    else doubt(word, 'how-many');
  }
  if (kind === 'for' && count?.term === 'single' && !child(count, 'amod'))
    attach(count, 'amod', newWord(count, 'MARKER', 'exactly'));
  if (inRun && kind === 'in') kind = 'for';
  if (kind === 'for' && word.term === 'cycle' && !child(word, 'nummod')) kind = 'in';
  if (pull(word, 'advmod', 'only')) kind = `only_${kind}`;
  word.relation = `obl_${relationName(kind)}`;
}

export const foldMarks: Rewrite = {
  example: '"while A" and "whenever A" both become the relation advcl_if',
  apply(word, context, parent) {
    if (isList(word) && (word.relation === 'advcl' || word.relation === 'conj')) liftSharedMark(word);
    if (word.relation === 'advcl') foldCondition(word, context, parent);
    if (word.relation === 'obl') unifyTime(word, context);
    foldCase(word, context, parent);
  },
};
