import { attach, become, child, childrenBy, extentOf, isList, newWord, pull, type Word } from '../tree.js';
import { addMarker, doubt, type Rewrite } from './context.js';

interface Joint {
  /** Absent for a bare comma. */
  op?: string;
  comma: boolean;
}

/** `joints[n]` stands between `items[n]` and `items[n + 1]`. */
interface Run {
  items: Word[];
  joints: Joint[];
}

const OP_OF_PRECONJ: Readonly<Record<string, string>> = { both: 'and', either: 'or', neither: 'nor' };

const slice = ({ items, joints }: Run, from: number, to: number): Run => ({
  items: items.slice(from, to),
  joints: joints.slice(from, to - 1),
});

function collapse(run: Run, from: number, to: number, group: Word): Run {
  return { items: run.items.toSpliced(from, to - from, group), joints: run.joints.toSpliced(from, to - from - 1) };
}

function flatList({ items, joints }: Run): Word {
  const op = joints[0]!.op!;
  const list: Word = { ...newWord(items[1]!, 'CC', op), loose: joints.some((joint) => joint.comma) };
  for (const item of items) attach(list, 'conj', item);
  const preconj = child(items[0]!, 'preconj');
  if (preconj && OP_OF_PRECONJ[preconj.term] === op) attach(list, 'preconj', pull(items[0]!, 'preconj')!);
  // In "A and both B and C", the grouping changes nothing.
  for (const item of op === 'nor' ? [] : items.slice(1, -1)) pull(item, 'preconj', op === 'and' ? 'both' : 'either');
  return list;
}

function splitAt(run: Run, isCut: (joint: Joint) => boolean): Word | undefined {
  const cuts = run.joints.flatMap((joint, index) => (isCut(joint) ? [index + 1] : []));
  const joints = run.joints.filter(isCut);
  const items = [0, ...cuts].map((from, index) => group(slice(run, from, cuts[index] ?? run.items.length)));
  const sameOp = joints.every((joint) => joint.op === joints[0]!.op);
  return sameOp && items.every((item) => item !== undefined) ? flatList({ items, joints }) : undefined;
}

/** Undefined when "and" and "or" mix with nothing to group them. */
function group(run: Run): Word | undefined {
  const { items, joints } = run;
  if (items.length === 1) return items[0];
  if (joints.every((joint) => joint.op === joints[0]!.op)) return flatList(run);
  if (joints.some((joint) => joint.comma)) {
    // In "either A and B, or C", the "either" belongs to the "or".
    if (joints[0]!.op === 'and' && joints.find((joint) => joint.op === 'or')?.comma)
      pull(items[0]!, 'preconj', 'either');
    return splitAt(run, (joint) => joint.comma);
  }
  if (joints.every((joint) => joint.op === '&&' || joint.op === '||'))
    return splitAt(run, (joint) => joint.op === '||');
  const starts = (term: string): number => items.findIndex((item) => child(item, 'preconj', term));
  for (const term of ['both', 'neither']) {
    const at = starts(term);
    if (at >= 0 && joints[at]?.op === OP_OF_PRECONJ[term])
      return group(collapse(run, at, at + 2, flatList(slice(run, at, at + 2))));
  }
  // "either A or B and C" may end its choice at B or at C, so only a choice that runs to the end is grouped.
  const either = starts('either');
  if (either < 0 || joints.at(-1)!.op !== 'or' || either === items.length - 1) return undefined;
  if (either === 0) return pull(items[0]!, 'preconj') && splitAt(run, (joint) => joint.op === 'or');
  const choice = group(slice(run, either, items.length));
  return choice && group(collapse(run, either, items.length, choice));
}

function runOf(list: Word): Run {
  const items = childrenBy(list, 'conj').sort((a, b) => a.at - b.at);
  // In "either a and b are low, or ...", the "either" that the subject could not use is the clause's.
  for (const item of items) {
    const first = child(child(item, 'nsubj') ?? item, 'conj');
    const spare = first && child(item, 'nsubj') && pull(first, 'preconj');
    if (spare) item.children.push(spare);
  }
  const marks = [list, ...childrenBy(list, 'cc'), ...childrenBy(list, 'punct')];
  const joints = items.slice(1).map((item, index): Joint => {
    const [from, to] = [extentOf(items[index]!).end, extentOf(item).at];
    const between = marks.filter(({ at }) => at >= from && at < to);
    const op =
      between.find((mark) => mark.category.endsWith('CC'))?.term ??
      (between.some((mark) => mark.term === ';') ? 'and' : undefined);
    return { op, comma: between.some((mark) => mark.term === ',' || mark.term === ';') };
  });
  // In "A, B and C" the comma stands for the "and" that follows.
  return {
    items,
    joints: joints.map((joint, at) =>
      joint.op
        ? joint
        : { ...(joints.slice(at).find((next) => next.op && next.comma) ?? joints.slice(at).find((next) => next.op)!) },
    ),
  };
}

export const groupLists: Rewrite = {
  example: '"A and B, or C" becomes or(and(A, B), C)',
  apply(word, { tokens }) {
    if (word.category === '","' && child(word, 'conj'))
      word.term = child(word, 'conj')!.category === 'NAME' ? 'and' : 'or';
    if ((!word.category.endsWith('CC') && word.category !== '";"') || childrenBy(word, 'conj').length < 2) return;
    const shouted = /^(?:AND|OR)$/.test(tokens[word.at]?.text ?? '');
    const bracketed = child(word, 'punct', '(') !== undefined;
    const grouped = group(runOf(word));
    if (grouped) {
      const shared = word.children.filter((each) => !['conj', 'cc', 'punct'].includes(each.relation));
      become(word, {
        ...grouped,
        at: word.at,
        end: word.end,
        added: false,
        children: [...grouped.children, ...shared],
      });
    } else {
      attach(word, 'cc', { ...word, children: [] });
      word.term = 'mixed';
    }
    if (shouted) word.via = 'capitals';
    if (bracketed) addMarker(word, 'group', 'brackets');
  },
};

export const findOperators: Rewrite = {
  example: 'in "a AND b equals c" and "(a OR b)", the capitals make an operator of the conjunction',
  apply(word, { tokens }, parent) {
    const items = childrenBy(word, 'conj');
    const isOperand = word.relation === 'nsubj' || word.relation === 'obj' || word.relation === 'nmod';
    if (
      items.length === 0 ||
      !isOperand ||
      items.some((item) => child(item, 'xcomp') || ['LEVEL', 'CMP', 'CMPVERB', 'SYMCMP'].includes(item.category))
    )
      return;
    const level = parent && (parent.category === 'LEVEL' ? parent : child(parent, 'xcomp'));
    const isTrue = level?.category === 'LEVEL' && /^(?:high|true)$/.test(level.term) && !child(parent!, 'neg');
    // "a && b is low" may deny the whole or only b.
    if (/[&|]/.test(word.term) && word.relation === 'nsubj' && !child(word, 'group') && !isTrue)
      doubt(word, 'grouping');
    if (
      word.via !== 'capitals' ||
      !/^(?:and|or)$/.test(word.term) ||
      items.every((item) => tokens[item.at]?.mention?.type !== 'signal')
    )
      return;
    const compares = parent && [parent, level].some((each) => /CMP|NUMBER|FIXED/.test(each?.category ?? ''));
    if (!compares && !pull(word, 'group')) return;
    pull(word, 'group');
    Object.assign(word, { category: 'OPERATION', term: `op-${word.term}` });
    for (const item of items) item.relation = 'nmod';
  },
};

export const closeBrackets: Rewrite = {
  example: 'in "(a and b) is stable", the subject is one value, and no list to say it of each member',
  apply(word) {
    const isOperand = /^(?:nsubj|obj|nmod)$/.test(word.relation) && child(word, 'group') !== undefined;
    if (isOperand && /^(?:and|or)$/.test(word.term) && isList(word)) word.term = `op-${word.term}`;
  },
};
