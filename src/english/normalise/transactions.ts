import {
  attach,
  become,
  child,
  childrenBy,
  detach,
  isList,
  itemsOf,
  newWord,
  pull,
  wordsOf,
  type Word,
} from '../tree.js';
import { addMarker, clause, isClausal, isCondition, isNegated, isTime, mentionOf, type Rewrite } from './context.js';

type Of<Category> = Word & { category: Category };
const isSituation = (word: Word | undefined): word is Of<'CONDITION'> => word?.category === 'CONDITION';
const isEarlier = (word: Word | undefined): word is Of<'EARLIER'> => word?.category === 'EARLIER';
const dropEach = (word: Word): unknown => /^(?:all|any)$/.test(child(word, 'det')?.term ?? '') && pull(word, 'det');

/** Puts `head` in the clause's place, with what belongs to the clause as a whole. */
function promote(word: Word, head: Word): void {
  const kept = word.children.filter(
    (each) => each !== head && isClausal(each) && !/^(?:nsubj|expl)$/.test(each.relation),
  );
  become(word, { ...head, via: word.via, children: [...head.children, ...kept] });
}

function conjunction(near: Word, parts: Word[]): Word {
  const list = newWord(near, 'CC', 'and');
  for (const part of parts) attach(list, 'conj', part);
  return list;
}

export const unpackSituations: Rewrite = {
  example: '"the slave gives a response" is "a response"; "the response is OKAY" is "if a response, OKAY"',
  apply(word, { root }) {
    const [subject, object, complement] = [child(word, 'nsubj'), child(word, 'obj'), child(word, 'xcomp')];
    if (isSituation(subject) && !isNegated(word) && word === root && pull(subject, 'det', 'no'))
      addMarker(word, 'neg', 'not');
    if (word.category === 'GIVES' && isSituation(object) && (!subject || subject.category === 'AGENT')) {
      const target = child(word, 'target');
      promote(word, object);
      if (target) word.children.push(target);
    } else if (isSituation(subject) && /^(?:GIVEN|OCCUR)$/.test(word.category)) {
      const [target, manner] = [child(word, 'target'), child(word, 'xcomp')];
      dropEach(subject);
      promote(word, manner ?? subject);
      if (manner) attach(word, 'advcl_if', subject);
      if (target) word.children.push(target);
    } else if (
      word.term === 'be' &&
      complement &&
      itemsOf(complement).every(isSituation) &&
      (isSituation(subject) || isEarlier(subject))
    ) {
      pull(word, 'tense');
      const isGiven = wordsOf(root).some((each) => isCondition(each) && wordsOf(each).includes(word));
      if (isGiven && isNegated(word)) attach(complement, 'neg', pull(word, 'neg')!);
      promote(word, isGiven ? conjunction(word, [subject, complement]) : complement);
      if (!isGiven) attach(word, 'advcl_if', subject);
    }
    // "for reads and writes" is for each of them.
    if (word.via === 'for' && isCondition(word) && word.term === 'and' && itemsOf(word).every(isSituation))
      word.term = 'or';
  },
};

export const readUnits: Rewrite = {
  example: '"has 4 beats" is "its beats are 4", and "a length of 4 beats" is "a length of 4"',
  apply(word, { tokens }, parent) {
    const counted = word.relation === 'count' ? pull(word, 'unit') : undefined;
    if (counted && parent) {
      const owner = pull(parent, 'nsubj');
      // "May have at most 4" permits nothing: it is a limit.
      if (word.term === '<=') pull(parent, 'aux', 'may');
      detach(parent, word);
      promote(parent, clause(parent, 'be', counted, word));
      if (isSituation(owner)) attach(parent, 'advcl_if', owner);
      else if (owner && owner.category !== 'AGENT') attach(parent, 'dep', owner);
    }
    const name = (each: Word): string | undefined => mentionOf(each, tokens)?.value;
    const [subject, complement] = [child(word, 'nsubj'), child(word, 'xcomp')];
    const measured = complement?.category === 'CMP' && isSituation(subject) ? child(complement, 'obj') : undefined;
    const unit = measured && (pull(measured, 'unit') ?? pull(complement!, 'unit'));
    if (unit) {
      attach(word, 'advcl_if', detach(word, subject!)!);
      attach(word, 'nsubj', unit);
      return;
    }
    for (const each of subject && complement ? wordsOf(complement) : [])
      if (child(each, 'unit') && name(child(each, 'unit')!) === name(subject!)) pull(each, 'unit');
  },
};

export const readKeptValues: Rewrite = {
  example:
    '"has the same size as its request" is "its size equals the size of its request"; "uses a single ID" is "its ID is stable"',
  apply(word) {
    const [owner, value] = [child(word, 'nsubj'), child(word, 'alike')];
    if (!value || !isSituation(owner)) return;
    const origin = pull(word, 'origin');
    detach(word, value);
    const stated = clause(
      word,
      'be',
      value,
      origin ? { ...newWord(word, 'CMP', '=='), pinned: true } : newWord(word, 'STATE', 'stable'),
    );
    if (origin) attach(attach(child(stated, 'xcomp')!, 'obj', { ...value, children: [] }), 'origin', origin);
    promote(word, stated);
    attach(word, 'advcl_if', Object.assign(owner, { via: origin ? 'for' : 'during' }));
  },
};

export const pairFields: Rewrite = {
  example: '"the size and length are the same as the size and length of its request" says it of each',
  apply(word, { tokens }) {
    const [subject, comparison] = [child(word, 'nsubj'), child(word, 'xcomp')];
    const other = comparison?.term === '==' ? child(comparison, 'obj') : undefined;
    if (!subject || !other || subject.term !== 'and' || other.term !== 'and' || isNegated(word)) return;
    const [own, theirs] = [subject, other].map((list) => childrenBy(list, 'conj').sort((a, b) => a.at - b.at)) as [
      Word[],
      Word[],
    ];
    const [owner, origin] = [child(own.at(-1)!, 'nmod_of'), child(theirs.at(-1)!, 'origin')];
    const name = (each: Word): string | undefined => mentionOf(each, tokens)?.value;
    if (!isSituation(owner) || !origin || own.map(name).join() !== theirs.map(name).join()) return;
    detach(own.at(-1)!, owner);
    const pairs = own.map((each, index) => {
      const equal = { ...newWord(comparison!, 'CMP', '=='), pinned: true };
      attach(attach(equal, 'obj', { ...theirs[index]!, children: [] }), 'origin', { ...origin });
      return clause(word, 'be', each, equal);
    });
    promote(word, conjunction(word, pairs));
    attach(word, 'advcl_if', owner);
  },
};

export const readLaneLimits: Rewrite = {
  example: '"s may be set only for the active lanes" is "s is a subset of the active lanes"',
  apply(word, { tokens }) {
    const [lanes, level] = [child(word, 'advcl_only_if') ?? child(word, 'advcl_if'), child(word, 'xcomp')];
    const isLanes =
      lanes?.category === 'NAME' &&
      /^(?:for|on|in)$/.test(lanes.via ?? '') &&
      (/lane/.test(mentionOf(lanes, tokens)?.value ?? '') ||
        (lanes.via === 'for' && mentionOf(lanes, tokens)?.placeholder));
    if (!isLanes || !/^(?:asserted|high)$/.test(level?.term ?? '') || isNegated(word)) return;
    if (lanes.relation === 'advcl_if' && !pull(word, 'advmod', 'only')) return;
    pull(word, 'aux', 'may');
    become(level!, newWord(level!, 'MULTIPLE', 'subset'));
    attach(level!, 'obj', detach(word, lanes)!);
  },
};

/** Whether a clause, as it is linked to an earlier part, needs that part (true) or excludes it (false). */
function needsEarlier(word: Word, link: Word, only: boolean): boolean | undefined {
  const denied = isNegated(word);
  const isEvent = isSituation(word);
  switch (link.relation) {
    case 'advcl_only_after':
    case 'advcl_only_if':
      return denied ? undefined : true;
    case 'advcl_after':
    case 'target':
      return denied ? (only ? undefined : false) : only || isEvent || undefined;
    case 'advcl_before':
      return denied ? !only || undefined : isEvent ? false : undefined;
    case 'advcl_until':
    case 'advcl_through':
    case 'advcl_without':
    case 'advcl_unless':
      return (denied && !only) || undefined;
    case 'agent':
      return word.term === 'precede' ? !denied : word.term === 'follow' ? denied : undefined;
    case 'obj':
    case 'xcomp':
      return word.term === 'precede' ? denied : !denied;
    default:
      return undefined;
  }
}

export const readOrder: Rewrite = {
  example: '"a response must not precede its request" is "if a response, its request has happened"',
  apply(word, { root }) {
    const link = word.children.find((each) => isEarlier(each) && !/^(?:origin|nsubj|conj)$/.test(each.relation));
    if (!link || word !== root) return;
    const only = child(word, 'advmod', 'only') !== undefined;
    const needed = needsEarlier(word, link, only);
    const modals = childrenBy(word, 'aux').map(({ term }) => term);
    const isPermission =
      modals.includes('might') ||
      (modals.includes('may') && !only && !isNegated(word) && !link.relation.includes('only'));
    if (
      needed === undefined ||
      isPermission ||
      (isNegated(word) && modals.includes('required')) ||
      word.children.some(isTime)
    )
      return;
    const isVerb = /^(?:obj|agent|xcomp)$/.test(link.relation);
    const subject = child(word, 'nsubj');
    if (isVerb && !(subject ? isSituation(subject) : child(word, 'expl'))) return;
    detach(word, link);
    const outer = word.children.filter((each) => isCondition(each) || (each.relation === 'aux' && each.term !== 'may'));
    const inner = word.children.filter(
      (each) => !/^(?:advcl|aux|neg|tense)/.test(each.relation) && !/^(?:only|always)$/.test(each.term),
    );
    const event = isVerb ? subject : { ...word, children: inner, term: word.term === 'become' ? 'be' : word.term };
    const traits = childrenBy(link, 'acl');
    const earlier = { ...link, via: undefined, children: link.children.filter((each) => !traits.includes(each)) };
    // Denied, "an exclusive request" forbids only the trait, and not the request.
    const demand = traits.length === 0 ? earlier : needed ? conjunction(link, [earlier, ...traits]) : traits[0]!;
    become(word, { ...demand, children: [...demand.children, ...outer] });
    if (traits.length > 0 && !needed) for (const each of [earlier, ...traits.slice(1)]) attach(word, 'advcl_if', each);
    if (!needed) addMarker(word, 'neg', 'not');
    if (event) attach(word, 'advcl_if', Object.assign(event, { via: 'for' }));
  },
};

export const readCompletion: Rewrite = {
  example:
    '"every request is answered" and "no request is outstanding at the end" are "at the end, the requests are finished"',
  apply(word, { root }) {
    const isNone = child(word, 'expl') && child(word, 'xcomp') && pull(child(word, 'xcomp')!, 'det', 'no');
    if (isNone && !isSituation(child(word, 'xcomp'))) attach(child(word, 'xcomp')!, 'det', isNone);
    if (word.category !== 'COMPLETES' && !(isNone && isSituation(child(word, 'xcomp')))) return;
    if (isNone && !child(word, 'end')) {
      promote(word, child(word, 'xcomp')!);
      return addMarker(word, 'neg', 'not');
    }
    const parts = word.children.filter(
      (each) => /^(?:nsubj|obj|xcomp)$/.test(each.relation) && each.category !== 'AGENT',
    );
    if (isNegated(word) || !parts.every((each) => isSituation(each) || isEarlier(each))) return;
    word.children = word.children.filter(
      (each) => each.category !== 'AGENT' && !/^(?:expl|tense)$/.test(each.relation) && each.term !== 'eventually',
    );
    for (const each of parts) Object.assign((dropEach(each), each), { relation: 'obj' });
    Object.assign(word, { category: 'FINISHED', term: 'finished' });
    const before = child(word, 'advcl_before');
    if (before) before.relation = 'advcl_if';
    if (word === root && !word.children.some(isCondition)) addMarker(word, 'end', 'end');
  },
};

export const splitTraits: Rewrite = {
  example: '"must not give an exclusive response" is "a response must not be exclusive"',
  apply(word, { root }) {
    const [trait, ...others] = childrenBy(word, 'acl');
    if (word !== root || !isSituation(word) || !trait || !isNegated(word) || isList(word)) return;
    const base = { ...word, via: 'for', children: others };
    promote(word, trait);
    attach(word, 'advcl_if', base);
  },
};
