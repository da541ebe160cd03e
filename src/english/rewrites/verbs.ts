import {
  attach,
  become,
  child,
  childrenBy,
  copyOf,
  detach,
  isList,
  itemsOf,
  newWord,
  pull,
  raise,
  type Word,
} from '../tree.js';
import {
  addMarker,
  doubt,
  formOf,
  hasSubject,
  isClausal,
  isCondition,
  isNegated,
  isTime,
  levelWord,
  mentionOf,
  type Context,
  type Rewrite,
} from './context.js';

import { levelValue } from './levels.js';

const PAST_FORMS = /^(?:was|were|been|had|did|rose|risen|fell|fallen|went|gone|became|left|\w+[^e]ed)$/;
const CHANGE_CATEGORY = /^(?:MOVE|CHANGE|STEP|ENTER|OCCUR|ENDS)$/;
const FINITE_CATEGORY = /^(?:BE|LINK|MOVE|CHANGE|STEP|ENTER|HAVE|OCCUR|CMPVERB)$/;

export const dropAuxiliaries: Rewrite = {
  example: '"has not been held" becomes "not remain", marked as past',
  apply(word, context) {
    const auxiliaries = word.children.filter(
      (each) => each.relation.startsWith('aux') && !['MODAL', 'FRAME'].includes(each.category),
    );
    const forms = auxiliaries.map((each) => formOf(each, context));
    for (const auxiliary of auxiliaries) {
      detach(word, auxiliary);
      word.children.push(...auxiliary.children);
      if (word.category === 'DRIVEN' && auxiliary.category === 'LINK') word.term = auxiliary.term;
      if (auxiliary.relation === 'auxpass') word.via = 'passive';
    }
    if (word.relation.startsWith('aux')) return;
    const perfect = forms.some((form) => /^(?:has|have|having)$/.test(form));
    // "has risen" and "has been set to" speak of now.
    if (perfect && (CHANGE_CATEGORY.test(word.category) || word.term === 'become' || formOf(word, context) === 'set'))
      return;
    const ownPast =
      FINITE_CATEGORY.test(word.category) && auxiliaries.length === 0 && PAST_FORMS.test(formOf(word, context));
    if (perfect || ownPast || forms.some((form) => PAST_FORMS.test(form))) addMarker(word, 'tense', 'past');
  },
};

/** With "not" or "only", "deassert" speaks of the change and not of the level. */
function isRetraction(verb: Word, context: Context): boolean {
  const limited = isNegated(verb) || child(verb, 'advmod', 'only') || child(verb, 'advcl_only_if');
  return Boolean(limited) && /^(?:de|negate|retract|withdraw|release|lower|drop|clear)/.test(formOf(verb, context));
}

export const dropAgents: Rewrite = {
  example: '"the master asserts v" and "v is asserted by the master" both become "v is asserted"',
  apply(word, context) {
    if (word.via === 'passive') {
      const [patient, agent] = [child(word, 'nsubj'), child(word, 'agent')];
      if (patient) patient.relation = 'obj';
      if (agent) agent.relation = 'nsubj';
    }
    // With nothing to say when, "the master asserts v" only says who drives v.
    const saysWho = (): void => {
      const timed = word.children.some((each) => isCondition(each) || isTime(each) || each.relation === 'advmod');
      if (word === context.root && !timed && !isNegated(word)) doubt(word, 'driver');
    };
    if (pull(word, 'actor')) saysWho();
    const [agent, object] = [child(word, 'nsubj'), child(word, 'obj')];
    if (agent && agent.category !== 'AGENT') return;
    if (word.category === 'CONDITION' || child(word, 'xcomp')?.term.match(/^(?:in|out)$/)) detach(word, agent);
    if (!object || !/^(?:SETS|SETTING|DRIVE|DRIVING|KEEPS|CHANGE|CHANGING)$/.test(word.category)) return;
    detach(word, agent);
    if (agent) saysWho();
    object.relation = 'nsubj';
    // "must not change a or b" forbids each; "must not change a and b" may forbid only the pair.
    if (isNegated(word) && isList(object) && object.term === 'and') addMarker(object, 'preconj', 'both');
    else if (isNegated(word) && isList(object) && object.term === 'or') {
      object.term = 'and';
      pull(object, 'preconj');
    }
    if (isNegated(word) && child(object, 'nummod')) addMarker(word, 'advmod', 'together');
    if (!word.category.startsWith('SET')) return;
    const { via } = word;
    const retracts = isRetraction(word, context);
    Object.assign(
      raise(word, 'BE', retracts ? 'become' : 'be', 'xcomp', () => false),
      { category: 'LEVEL', pinned: retracts },
    );
    word.via = via;
  },
};

const SMALL_CLAUSE_HEAD = /^(?:LEVEL|STATE|UNKNOWN|CMP|CMPVERB|SYMCMP|CMPING|NUMBER|FIXED|VALUES|BITS|CC|SYMCC)$/;

function state(word: Word, verb: string, complement: Word): void {
  Object.assign(word, { category: 'BE', term: verb });
  attach(word, 'xcomp', complement);
}

/** "is held" and "stays so" keep the level that the condition gave the same signal, or else any value. */
function holdLevel(word: Word, { tokens }: Context): void {
  if (word.term !== 'remain' || child(word, 'xcomp')) return;
  const name = (clause: Word): string | undefined =>
    child(clause, 'nsubj') && mentionOf(child(clause, 'nsubj')!, tokens)?.value;
  const source = word.children
    .filter(isCondition)
    .flatMap(itemsOf)
    .find((clause) => name(clause) === name(word) && !isNegated(clause));
  const level = source && child(source, 'xcomp');
  attach(word, 'xcomp', level?.category === 'LEVEL' ? copyOf(level) : newWord(word, 'STATE', 'stable'));
}

/** Each verb that says something about a signal, as "be", "remain" or "become" with a complement. */
const AS_COPULA: Readonly<Record<string, (word: Word, context: Context) => void>> = {
  MOVE: (word) => state(word, 'become', pull(word, 'xcomp') ?? levelWord(word, word.term)),
  CHANGE: (word) =>
    state(word, child(word, 'xcomp') ? 'become' : 'be', pull(word, 'xcomp') ?? newWord(word, 'STATE', 'changed')),
  KEEPS: (word) => state(word, 'be', newWord(word, 'STATE', 'stable')),
  // Of one signal, "has the same value" compares it with itself.
  AGREE: (word) =>
    state(
      word,
      'be',
      newWord(
        word,
        'STATE',
        word.term === 'alike' && word.end - word.at > 1 && !isList(child(word, 'nsubj')!) && word.children.some(isTime)
          ? 'stable'
          : word.term,
      ),
    ),
  ENDS: (word) => child(word, 'nsubj')?.term === 'reset' && state(word, 'become', levelWord(word, 'deasserted')),
  ENTER: (word) => word.term === 'enter' && state(word, 'become', pull(word, 'xcomp')!),
  LINK: (word, context) => (child(word, 'obl_from') ? (word.term = 'become') : holdLevel(word, context)),
  DRIVEN: holdLevel,
  TELLS: (word) => {
    child(word, 'advcl_if')!.relation = 'advcl_iff';
    state(word, 'be', levelWord(word, 'asserted'));
  },
};
/** Of a single bit, "goes to 1" is "goes high". */
function asLevel(word: Word | undefined, { tokens }: Context): void {
  const value = word?.category === 'NUMBER' ? levelValue(word, 'high', tokens) : undefined;
  if (word && value !== undefined) Object.assign(word, { category: 'LEVEL', term: value ? 'high' : 'low' });
}

const SAME_AS: Readonly<Record<string, string>> = {
  MOVING: 'MOVE',
  CHANGING: 'CHANGE',
  LINKING: 'LINK',
  HAVING: 'HAVE',
  DRIVING: 'DRIVE',
  LIES: 'BE',
};

export const unifyVerbs: Rewrite = {
  example: '"a low", "a equals b" and "a rises" become "a is low", "a is equal to b" and "a becomes high"',
  apply(word, context) {
    word.category = SAME_AS[word.category] ?? word.category;
    if (word.category === 'LEAVES') attach(Object.assign(word, { category: 'ENDS' }), 'nsubj', pull(word, 'nmod')!);
    if (word.category === 'FAILS') state(word, 'be', newWord(word, 'VERDICT', 'forbidden'));
    if (!hasSubject(word)) return;
    if (SMALL_CLAUSE_HEAD.test(word.category)) {
      const { via } = word;
      const complement = raise(word, 'BE', 'be', 'xcomp', (each) => !isClausal(each));
      if (complement.category.includes('CMP')) complement.category = 'CMP';
      word.via = via;
    }
    AS_COPULA[word.category]?.(word, context);
    const subject = child(word, 'nsubj')!;
    const complement = child(word, 'xcomp');
    if (/^(?:maximum|minimum)$/.test(subject.term) && complement && word.term === 'be') {
      raise(complement, 'CMP', subject.term === 'maximum' ? '<=' : '>=', 'obj', () => true);
      become(subject, child(subject, 'nmod')!);
    }
    // The legal values "are 1 and 2": the signal is 1 or 2.
    if (pull(subject, 'expl') && complement?.term === 'and') complement.term = 'or';
    if (complement?.category === 'UNKNOWN' && pull(complement, 'det', 'no')) addMarker(word, 'neg', 'not');
    if (word.term === 'become' && !itemsOf(subject).some((each) => mentionOf(each, context.tokens)?.vector !== false))
      [complement, child(word, 'obl_from')].forEach((each) => asLevel(each, context));
    if (subject.category === 'NAME' && pull(subject, 'amod', 'next')) {
      attach(attach(word, 'obl_in', newWord(subject, 'CYCLE', 'cycle')), 'amod', newWord(subject, 'WHICH', 'next'));
    }
    if (word.term === 'be' && pull(word, 'advmod', 'still')) word.term = 'remain';
  },
};

/** "a has two set bits" says of two bits of a that they are set. */
export function countedClause(word: Word, bits: Word, carrier: Word | undefined): void {
  if (bits.category === 'BITS') {
    attach(bits, 'amod', levelWord(bits, bits.term));
    Object.assign(bits, { category: 'BIT', term: 'bit' });
  }
  const level = pull(bits, 'amod');
  if (carrier) attach(bits, 'nmod_of', carrier);
  attach(word, 'nsubj', bits);
  Object.assign(word, { category: 'BE', term: 'be' });
  if (level) attach(word, 'xcomp', level);
  // "does not contain any" denies the whole count.
  if (isNegated(word)) addMarker(word, 'advmod', 'together');
}

export const unifyPossession: Rewrite = {
  example:
    '"a has a width of 8" becomes "the width of a is 8"; "a transfer has a kind of 2" becomes "in a transfer, kind is 2"',
  apply(word) {
    const [owner, object] = [child(word, 'nsubj'), child(word, 'obj')];
    if (!owner || !hasSubject(word)) return;
    const situation =
      owner.category === 'CONDITION'
        ? owner
        : childrenBy(owner, 'nmod_of').find((each) => each.category === 'CONDITION');
    if (situation && (situation !== owner || word.category === 'HAVE' || word.category === 'CONDITION')) {
      attach(word, 'advcl_if', detach(situation === owner ? word : owner, situation)!);
      if (situation === owner && object)
        become(word, { ...object, children: [...object.children, ...word.children.filter((each) => each !== object)] });
      return;
    }
    if (word.category !== 'HAVE') return;
    if (!object || object.term === 'parity') {
      if (object) object.relation = 'xcomp';
      Object.assign(word, { category: 'BE', term: 'be' });
    } else if (object.category === 'BIT' || object.category === 'BITS') {
      countedClause(word, detach(word, object)!, detach(word, owner));
    } else if (object.category === 'FUNCTION' || object.category === 'EDGE') {
      attach(object, 'nmod_of', detach(word, owner)!);
      object.relation = 'nsubj';
      Object.assign(
        word,
        object.category === 'EDGE' ? { category: 'OCCUR', term: 'occur' } : { category: 'BE', term: 'be' },
      );
    }
  },
};
