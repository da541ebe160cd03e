import { attach, child, detach, isList, newWord, pull, raise, type Word } from '../tree.js';
import { addMarker, doubt, formOf, isCondition, isNegated, isTime, type Context, type Rewrite } from './context.js';

/** With "not" or "only", or as an event, "deassert" and "raise" speak of the change and not of the level. */
function isRetraction(verb: Word, context: Context): boolean {
  const limited = isNegated(verb) || child(verb, 'advmod', 'only') || child(verb, 'advcl_only_if');
  const isEvent = /^advcl_(?:if|after)$/.test(verb.relation) && !/^(?:while|whilst|as|with)$/.test(verb.via ?? '');
  const form = formOf(verb, context);
  if (/^(?:de|retract|withdraw|releas|lower|drop)/.test(form)) return Boolean(limited) || isEvent;
  return Boolean(limited) && /^(?:negat|clear|rais)/.test(form);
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
    if (pull(word, 'actor') && word.category !== 'OCCUR') saysWho();
    const [agent, object] = [child(word, 'nsubj'), child(word, 'obj')];
    if (agent && agent.category !== 'AGENT') return;
    if (agent && pull(agent, 'det', 'no')) {
      if (isNegated(word)) doubt(word, 'denial');
      attach(word, 'neg', { ...newWord(agent, 'NEG', 'not'), added: false });
    }
    if (word.category === 'CONDITION' || child(word, 'xcomp')?.term.match(/^(?:in|out)$/)) detach(word, agent);
    if (!object || !/^(?:SETS|DRIVE|KEEPS|CHANGE)$/.test(word.category)) return;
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
    if (word.category !== 'SETS') return;
    const { via } = word;
    const [retracts, form] = [isRetraction(word, context), formOf(word, context)];
    Object.assign(
      raise(word, 'BE', retracts ? 'become' : 'be', 'xcomp', () => false),
      { category: 'LEVEL', pinned: retracts, via: 'verb' },
    );
    word.via = via;
    // "when the master asserts v" is a level, and "when v deasserts" an edge; this lies between.
    if (retracts && isCondition(word) && !isNegated(word) && form.startsWith('de')) doubt(word, 'assertion');
  },
};
