import { child, childrenBy, isList, itemsOf, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { allOf, anyOf, binary, call, chain, literal, not } from '../sva/build.js';
import { predicate, wrapped } from './predicates.js';
import { atLevel, builtIn, notUnderstood, PAIRED_BY_NAME, Reader, twoReadings, vagueTime } from './reader.js';
import { Refusal } from '../english/weigh/refusal.js';
import { amongMembers, distribute, isCoordinated, isRelation, ofBits, quantified, type Claim } from './subjects.js';
import { pastOf } from './timing.js';
import { connectiveOf, isClause, value } from './values.js';

/** "goes high" is an edge in a condition and a level in an obligation. */
export type Mood = 'condition' | 'obligation';

const STEPS: Readonly<Record<string, '+' | '-'>> = { increment: '+', increase: '+', decrement: '-', decrease: '-' };

export function isChange(clause: Word): boolean {
  return (
    clause.term === 'become' ||
    clause.term === 'leave' ||
    clause.category === 'STEP' ||
    child(clause, 'xcomp', 'changed') !== undefined
  );
}

function step(reader: Reader, clause: Word): Claim {
  const amount = reader.take(clause, 'obj');
  const op = STEPS[clause.term]!;
  return (subject) => {
    const before = call('$past', subject.value);
    if (!amount && clause.term.endsWith('ease')) return binary(op === '+' ? '>' : '<', subject.value, before);
    return binary(
      '==',
      subject.value,
      wrapped(subject.value, binary(op, before, amount ? value(reader, amount) : literal(1))),
    );
  };
}

function claimOf(reader: Reader, clause: Word, asEdge: boolean): Claim {
  if (clause.category === 'STEP') return step(reader, clause);
  if (!['be', 'remain', 'become', 'leave'].includes(clause.term)) notUnderstood(clause);
  const complement = reader.need(clause, 'xcomp');
  const origin = clause.term === 'become' ? reader.take(clause, 'obl_from') : undefined;
  return (subject) => {
    const isReset = subject.word.term === 'reset';
    if (isReset && !/^(?:asserted|deasserted|unknown|known|stable|changed)$/.test(complement.term))
      notUnderstood(complement);
    const now =
      isReset && complement.category === 'LEVEL'
        ? complement.term === 'asserted'
          ? builtIn('reset')
          : not(builtIn('reset'))
        : predicate(reader, subject, complement);
    if (clause.term === 'leave') return call('$fell', now);
    if (origin?.added && complement.added) return call('$rose', now);
    if (origin) return allOf(call('$past', predicate(reader, subject, origin)), now);
    return clause.term === 'become' && asEdge ? call('$rose', now) : now;
  };
}

/** A name or an expression that stands as a clause: "if !a && b". */
function bareValue(reader: Reader, word: Word, symbolic: boolean): Node {
  if (word.slot === 'phase' && reader.take(word, 'last')) return allOf(reader.slot(word), reader.slot(word, 'last'));
  if (word.slot === 'condition' || word.slot === 'phase' || word.slot === 'earlier') return reader.slot(word);
  if (word.category === 'STALLED')
    return (reader.notes.add(PAIRED_BY_NAME), reader.slot(reader.need(word, 'nmod_of'), 'stalled'));
  if (word.category === 'FINISHED')
    return not(anyOf(...reader.takeAll(word, 'obj').map((each) => reader.slot(each, 'open'))));
  if (word.slot === 'signal') return atLevel(value(reader, word), symbolic ? 'true' : 'asserted');
  if (word.term === 'reset') return symbolic ? { kind: 'slot', name: 'reset', table: 'signal' } : builtIn('reset');
  const inVerilog = symbolic || word.category === 'UNARY' || word.category === 'SYSTEM';
  return inVerilog
    ? atLevel(value(reader, word), 'true')
    : word.category === 'BITWISE' || word.term === 'not'
      ? atLevel(value(reader, word), 'high')
      : notUnderstood(word);
}

function ofList(reader: Reader, list: Word, mood: Mood): Node {
  reader.take(list, 'group');
  const symbolic = /[&|]/.test(list.term);
  const parts = reader
    .takeAll(list, 'conj')
    .map((item) =>
      symbolic && !child(item, 'xcomp') && !isList(item) ? bareValue(reader, item, true) : fact(reader, item, mood),
    );
  const amount = reader.take(list, 'nummod');
  if (amount) return childrenBy(list, 'conj').some(isList) ? notUnderstood(list) : quantified(reader, amount, parts);
  if (reader.take(list, 'neg_conj', 'both'))
    return parts.length === 2 && list.term === 'or' ? chain('^', parts) : notUnderstood(list);
  if (list.term === 'nor' && (reader.take(list, 'preconj', 'neither') || list.relation !== 'root'))
    return allOf(...parts.map(not));
  return connectiveOf(list) === '&&' ? allOf(...parts) : anyOf(...parts);
}

/** What the clause says with its "not" left out. A change is read as an edge if `asEdge`. */
export function affirmed(
  reader: Reader,
  clause: Word,
  asEdge: boolean,
  each: (claim: Node) => Node = (claim) => claim,
): Node {
  if (isList(clause)) return ofList(reader, clause, asEdge ? 'condition' : 'obligation');
  if (clause.term === 'hold') return fact(reader, reader.need(clause, 'ccomp'), asEdge ? 'condition' : 'obligation');
  if (clause.category !== 'BE' && !/^(?:LINK|DRIVEN?|STEP|ENTER|CHANGE)$/.test(clause.category))
    return bareValue(reader, clause, false);
  const subject = reader.need(clause, 'nsubj');
  const complement = child(clause, 'xcomp');
  if (isRelation(complement)) return amongMembers(reader, subject, reader.need(clause, 'xcomp'));
  if (isChange(clause) && itemsOf(subject).some(isClause) && !subject.enclosed && !child(subject, 'group'))
    notUnderstood(subject);
  const claim = claimOf(reader, clause, asEdge);
  if (subject.term !== 'bit' || !child(subject, 'nummod'))
    return distribute(reader, subject, (member) => each(claim(member)), clause);
  return clause.term === 'become' && asEdge
    ? notUnderstood(clause)
    : ofBits(reader, subject, complement ?? notUnderstood(clause), claim);
}

function deniesEach(reader: Reader, clause: Word, subject: Word, mood: Mood): boolean {
  const plain = itemsOf(subject).every(
    (item) => item.slot === 'signal' || item.slot === 'group' || item.term === 'bit',
  );
  const preconj = reader.take(subject, 'preconj')?.term;
  const clear =
    subject.term === 'and'
      ? plain && !preconj
      : subject.term === 'or' && (mood === 'condition' || preconj === 'either');
  const doubt = ['"none of them"', '"not all of them"', 'Say "neither ... nor", or add "at the same time".'] as const;
  if (child(subject, 'nummod')) twoReadings(clause, ...doubt);
  return clear || reader.either(clause, ...doubt);
}

/** "is not 1 and not 2" puts its first "not" on the verb. */
function firstDenied(reader: Reader, clause: Word, complement: Word): Node | undefined {
  const items = childrenBy(complement, 'conj');
  if (complement.term !== 'and' && !items.some((item) => child(item, 'neg'))) return undefined;
  if (complement.term !== 'and' || items.filter((item) => !child(item, 'neg')).length !== 1)
    twoReadings(clause, 'that "not" covers the first part', 'all of them');
  reader.need(clause, 'xcomp');
  return distribute(reader, reader.need(clause, 'nsubj'), (subject) =>
    allOf(
      ...reader
        .takeAll(complement, 'conj')
        .map((item) => (reader.take(item, 'neg'), not(predicate(reader, subject, item)))),
    ),
  );
}

function denied(reader: Reader, clause: Word, mood: Mood): Node {
  const [subject, complement] = [child(clause, 'nsubj'), child(clause, 'xcomp')];
  const partly =
    complement && isList(complement) && isCoordinated(complement) && firstDenied(reader, clause, complement);
  if (partly) return partly;
  const many = subject && (isCoordinated(subject) || child(subject, 'nummod')) && !isRelation(complement);
  if (!many || reader.take(clause, 'advmod', 'together')) return not(affirmed(reader, clause, true));
  return deniesEach(reader, clause, subject, mood)
    ? affirmed(reader, clause, true, not)
    : not(affirmed(reader, clause, true));
}

/** What the clause says of one cycle, its own times and conditions aside. */
export function stated(reader: Reader, clause: Word, mood: Mood): Node {
  const negations = reader.takeAll(clause, 'neg');
  if (negations.length > 1) notUnderstood(...negations);
  if (negations.length === 1) return denied(reader, clause, mood);
  const truth = affirmed(reader, clause, mood === 'condition');
  if (
    mood === 'condition' ||
    !child(clause, 'xcomp', 'unknown') ||
    child(child(clause, 'nsubj')!, 'nummod', 'no') ||
    child(clause, 'nsubj')!.term === 'nor'
  )
    return truth;
  if (reader.describesFailures) return not(truth);
  const hint = 'Reword it as "must not be", or set `describesFailures: true` in svaloom.yaml.';
  throw new Refusal('describes-violation', '%s describes a failure, not a rule', [clause], hint);
}

/** A clause about this cycle or an earlier one. */
export function fact(reader: Reader, clause: Word, mood: Mood): Node {
  const timed =
    childrenBy(clause, 'obl_in').find((time) => !child(time, 'advcl_of')) ??
    child(clause, 'obl_for') ??
    child(clause, 'obl_within');
  if (child(clause, 'tense') || (clause.term === 'remain' && !timed && mood === 'condition')) vagueTime(clause);
  const truth = stated(reader, clause, timed ? 'condition' : mood);
  return timed ? pastOf(reader, clause, truth) : truth;
}
