import { attach, become, child, childrenBy, detach, isList, itemsOf, newWord, pull, type Word } from '../tree.js';
import {
  addMarker,
  clause,
  doubt,
  formOf,
  hasSubject,
  inCondition,
  isClausal,
  isCondition,
  isNegated,
  levelWord,
  type Rewrite,
} from './context.js';
import { countedClause } from './possession.js';

const VALUE_CATEGORY = /^(?:NUMBER|FIXED|VALUES|UNKNOWN|LEVEL|CMP|CC|"between"|"range")$/;

function edgeClause(edge: Word, carrier: Word, lasting: boolean): Word | undefined {
  if (child(edge, 'xcomp')) return clause(edge, 'become', carrier, pull(edge, 'xcomp')!);
  // "a change of a or b" is a change of either, so forbidding it forbids each.
  if (edge.term === 'changed') return clause(edge, 'be', carrier, newWord(edge, 'STATE', 'changed'));
  if (carrier.term === 'reset' || lasting)
    return clause(edge, lasting ? 'be' : 'become', carrier, levelWord(edge, edge.term));
  // "the assertion of v" may be its edge or any cycle in which it is asserted.
  if (edge.term !== 'high' && edge.term !== 'low') {
    const change = clause(edge, 'become', carrier, levelWord(edge, edge.term));
    if (edge.via !== 'on' && edge.via !== 'upon') doubt(change, 'assertion');
    return change;
  }
  const change = clause(edge, 'become', carrier, levelWord(edge, edge.term));
  attach(change, 'obl_from', levelWord(edge, edge.term === 'high' ? 'low' : 'high'));
  return change;
}

/** The clause that a noun phrase stands for: "a rising edge on a", "a value of 3 on a", or just "a". */
export function asClause(word: Word, host?: Word): Word | undefined {
  if (itemsOf(word).every(hasSubject) || hasSubject(word) || /^(?:CONDITION|EARLIER)$/.test(word.category)) return word;
  // In "X is not allowed on d", the carrier was read as a condition.
  const placed = host?.category === 'OCCUR' ? pull(host, 'nmod_of') : undefined;
  if (placed) word.children.push(placed);
  const stray =
    host && childrenBy(host, 'advcl_if').find((each) => each.via?.match(/^(?:on|for)$/) && each.category === 'NAME');
  const carrier =
    child(word, 'nmod_of') ??
    (/^(?:EDGE|CMP|NUMBER|CC)$/.test(word.category) && !child(word, 'nmod')?.term.startsWith('bit')
      ? child(word, 'nmod')
      : undefined) ??
    (word.category === 'NAME' ? undefined : stray);
  const quantifier = child(word, 'det');
  const rest = word.children.filter((each) => each !== carrier && each !== quantifier && each.relation !== 'xcomp');
  let result: Word | undefined;
  const ofNames = isList(word) && itemsOf(word).every((item) => item.category === 'NAME') && host !== undefined;
  if (
    ofNames &&
    (word.term === 'or' ||
      (word.term === 'and' &&
        (pull(word, 'joint') ??
          child(host, 'advmod', 'together') ??
          host.children.find((each) => child(each, 'amod', 'same')))))
  )
    return clause(word, 'be', { ...word }, levelWord(word, 'asserted'));
  if (word.category === 'PARTNER') return clause(word, 'be', { ...word }, levelWord(word, 'asserted'));
  if (word.category === 'NAME' || word.category === 'RESET')
    result = clause(word, 'be', { ...word, children: [] }, levelWord(word, 'asserted'));
  else if (word.category === 'EDGE' && carrier) result = edgeClause(word, carrier, word.via === 'during');
  else if (VALUE_CATEGORY.test(word.category) && carrier)
    result = clause(word, 'be', carrier, { ...word, children: rest.filter((each) => !isClausal(each)) });
  if (!result) return undefined;
  if (host && carrier === stray) detach(host, stray);
  result.children.push(...rest.filter((each) => isClausal(each) || !VALUE_CATEGORY.test(word.category)));
  if (quantifier?.term === 'no') negate(result);
  else if (quantifier && quantifier.term !== 'all' && quantifier.term !== 'any') result.children.push(quantifier);
  return Object.assign(result, { via: word.via });
}

/** Denies a clause as a whole. */
function negate(word: Word): void {
  const subject = child(word, 'nsubj');
  const manySubjects =
    subject !== undefined && (/^(?:and|n?or)$/.test(subject.term) || child(subject, 'nummod') !== undefined);
  const lasts = childrenBy(word, 'obl_for').some((time) => time.children.some(isCondition));
  if (!isList(word) && !lasts && !(manySubjects && isNegated(word))) {
    if (!pull(word, 'neg')) addMarker(word, 'neg', 'not');
    if (manySubjects) addMarker(word, 'advmod', 'together');
    return;
  }
  const inner = { ...word, relation: 'ccomp', children: word.children.filter((each) => !isCondition(each)) };
  become(word, { ...newWord(word, 'BE', 'hold'), children: [inner, ...word.children.filter(isCondition)] });
  addMarker(word, 'neg', 'not');
}

/** Replaces a frame such as "it is illegal that ..." by its content, which takes over the frame's conditions and times. */
export function unwrap(frame: Word, content: Word, denied: boolean): void {
  const kept = frame.children.filter(
    (each) => each !== content && isClausal(each) && !/^(?:nsubj|expl|neg)$/.test(each.relation),
  );
  if (denied) negate(content);
  become(frame, { ...content, via: frame.via, children: [...content.children, ...kept] });
}

function unwrapVerdict(word: Word, verdict: Word): void {
  const subject = child(word, 'nsubj');
  const stated =
    childrenBy(word, 'advcl_if').findLast((each) => each.via === 'if') ?? childrenBy(word, 'advcl_if').at(-1);
  const content = subject ? asClause(subject, word) : (child(word, 'ccomp') ?? stated);
  if (!content || (verdict.term === 'forbidden' && child(word, 'advmod', 'only'))) return;
  const denied = (verdict.term === 'forbidden') !== isNegated(word);
  // "may be an error" does not say that it is one.
  if (childrenBy(word, 'aux').some(({ term }) => term === 'might' || (term === 'may' && !isNegated(word)))) return;
  unwrap(word, content, denied);
  if (!denied) attach(word, 'aux', newWord(word, 'MODAL', verdict.term === 'forbidden' ? 'might' : 'may'));
}

export const unwrapFrames: Rewrite = {
  example: '"a value of X on d is not permitted" and "it is an error if d is X" both become "d is not X"',
  apply(word, context) {
    const [complement, subject, stated] = [child(word, 'xcomp'), child(word, 'nsubj'), child(word, 'ccomp')];
    // In "a push while full is illegal", what is illegal is not `full`.
    if (complement?.category === 'VERDICT' && word.term === 'be')
      return inCondition(word, context.root) ? undefined : unwrapVerdict(word, complement);
    if (stated && word.term === 'be' && (!complement || ['true', 'false', 'case'].includes(complement.term))) {
      if (child(word, 'advcl_if') && childrenBy(word, 'advmod').some((each) => formOf(each, context) === 'always'))
        doubt(word, 'always');
      return unwrap(word, stated, (complement?.term === 'false') !== isNegated(word));
    }
    const existing = word.term === 'be' && child(word, 'expl', 'there') ? complement : undefined;
    if (existing?.category.startsWith('BIT'))
      return pull(word, 'expl') && countedClause(word, detach(word, existing)!, undefined);
    const event = existing ?? (word.category === 'OCCUR' ? subject : undefined);
    const content = event && asClause(event, word);
    if (!content) return;
    unwrap(word, content, isNegated(word));
    const isBare = word.children.every((each) => !/^(?:neg|obl|advcl|advmod)/.test(each.relation));
    if (isBare && word === context.root) doubt(word, 'sometime');
  },
};

function eventToClause(word: Word): void {
  if (isList(word))
    return /^(?:&&|\|\|)$/.test(word.term) ? undefined : childrenBy(word, 'conj').forEach(eventToClause);
  const attributes = /^(?:CONDITION|EARLIER)$/.test(word.category) ? childrenBy(word, 'acl') : [];
  for (const each of attributes) detach(word, each);
  if (word.category === 'CONDITION' && child(word, 'det')?.term.match(/^(?:all|any)$/)) pull(word, 'det');
  if (attributes.length > 0) {
    const list = { ...newWord(word, 'CC', 'and'), via: word.via };
    attach(list, 'conj', { ...word });
    for (const each of attributes) eventToClause(attach(list, 'conj', each));
    return become(word, list);
  }
  const content = asClause(word);
  if (content && content !== word) become(word, content);
}

function resetClause(word: Word, phrase: Word): void {
  const kept = [...word.children, ...(phrase === word ? [] : phrase.children)].filter((each) => each !== phrase);
  const head = clause(
    phrase,
    'be',
    newWord(phrase, 'RESET', 'reset'),
    levelWord(phrase, phrase.term === 'out' ? 'deasserted' : 'asserted'),
  );
  become(word, { ...head, via: word.via, children: [...head.children, ...kept] });
}

const isResetPhrase = (word: Word | undefined): word is Word => /^"(?:in|under|out)"$/.test(word?.category ?? '');

export const eventsToClauses: Rewrite = {
  example: '"on a rising edge of a" becomes "if a changes from low to high", and "during reset" "if reset is asserted"',
  apply(word) {
    const complement = child(word, 'xcomp');
    if (isResetPhrase(complement) && !child(word, 'nsubj')) resetClause(word, complement);
    else if (isResetPhrase(word) && word.relation !== 'xcomp') resetClause(word, word);
    if (!isCondition(word)) return;
    // "after reset" is when it ends.
    if (
      word.category === 'RESET' &&
      word.relation === 'advcl_after' &&
      /^(?:after|following|of|from|since|out)$/.test(word.via ?? '')
    )
      become(word, clause(word, 'become', { ...word }, levelWord(word, 'deasserted')));
    eventToClause(word);
  },
};
