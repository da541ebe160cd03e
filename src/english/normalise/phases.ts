import { copyOf, visitUpwards, type Word } from '../tree.js';
import type { Token } from '../parse/tokens.js';
import type { Context, Rewrite } from './context.js';
import { placeBackpressure } from './handshakes.js';
import { dropAgents } from './actors.js';
import { peelFlags } from './bare-names.js';
import { scopeConditions, flattenLists } from './condition-scope.js';
import { splitDurations } from './durations.js';
import { shareSubjects, fillGaps } from './ellipsis.js';
import { orderEvents, spellOutEffects } from './event-order.js';
import { unwrapFrames, eventsToClauses } from './events.js';
import { dropFunctionWords } from './function-words.js';
import { dropGlosses } from './glosses.js';
import { readEndings, readLatching, readHolding, readRetraction, sideHeldLevels } from './holding.js';
import { groupLists, findOperators, closeBrackets } from './lists.js';
import { bindOnly, takeModals, dropFillers, unifyStability } from './modality.js';
import { markSums, preferConstants, readAllBits, readUpdates } from './operands.js';
import {
  repeatForTime,
  spellOutBits,
  spellOutCountedLines,
  spellOutCounts,
  spellOutOrBoth,
  spellOutSpans,
  spellOutLatencies,
  spellOutWaits,
  spellOutLengths,
  pairRespectively,
} from './paraphrases.js';
import { unifyPossession } from './possession.js';
import { foldMarks } from './prepositions.js';
import { resolvePronouns } from './pronouns.js';
import { pinShorthand } from './prose-symbols.js';
import { fixResetLevels, dropSettledTense, gatherValues, pinWords, markSlots } from './slots.js';
import {
  unpackLimits,
  liftQuantifiers,
  readOnsets,
  readChanges,
  placeSubjectTimes,
  readSameness,
  readSince,
  readOneOf,
} from './subjects.js';
import { scopePastOperands, nestLookBacks, scopeTimes } from './time-scope.js';
import { dropAuxiliaries, unifyVerbs } from './verbs.js';
import { spellOutLanes, pairLanes } from './lanes.js';
import { spellOutFlags, spellOutStates, spellOutPersistence, unpackCombinations } from './states.js';
import {
  spellOutAftermath,
  spellOutSometime,
  markNextOccurrence,
  shareStretch,
  spellOutAnswers,
  spellOutRepeats,
} from './time-references.js';
import {
  unpackSituations,
  readUnits,
  readKeptValues,
  pairFields,
  readLaneLimits,
  readCompletion,
  readOrder,
  splitTraits,
} from './transactions.js';

/** In order. Each phase's comment is its result, on which the later ones rely. */
// prettier-ignore
const PHASES = {
  /** Every list is nested as its commas and brackets say, and operators are told from conjunctions. All words remain. */
  grouped: [groupLists, findOperators, closeBrackets],

  /** Articles, punctuation and glosses are gone. Prepositions are relations, and pronouns and gaps have their words. */
  spelt: [
    dropFunctionWords, repeatForTime, spellOutBits, spellOutCountedLines, spellOutCounts, spellOutOrBoth, spellOutSpans,
    spellOutLatencies, spellOutEffects, foldMarks, resolvePronouns, spellOutWaits, spellOutLengths, pairRespectively, dropGlosses,
    spellOutLanes, pairLanes, spellOutFlags, spellOutStates, spellOutPersistence, spellOutAftermath, spellOutSometime,
    markNextOccurrence, spellOutAnswers, spellOutRepeats, shareSubjects, fillGaps,
  ],

  /** A verb about a signal is "be", "remain" or "become", with a subject and a complement, and with no actor. */
  predicated: [dropAuxiliaries, dropAgents, unifyVerbs, preferConstants, peelFlags, readAllBits, readUpdates, pinShorthand, placeBackpressure],

  /** A statement about a transaction is one about its conditions: what has happened, what is finished, what its values are. */
  transacted: [unpackSituations, readUnits, readKeptValues, pairFields, readLaneLimits, readCompletion, readOrder, splitTraits],

  /** Every event, possession and verdict is such a clause too, and an order of events is a condition. */
  clausal: [
    unifyPossession, unpackLimits, liftQuantifiers, readOneOf, readOnsets, readChanges, placeSubjectTimes, readSameness, readSince,
    unpackCombinations, unwrapFrames, orderEvents, eventsToClauses, splitDurations, readEndings,
  ],

  /** Modals are a strength. "Only", times and conditions hang on what they govern, so word order no longer matters. */
  scoped: [
    bindOnly, takeModals, dropFillers, unifyStability, scopePastOperands, nestLookBacks, shareStretch,
    scopeTimes, scopeConditions, flattenLists, fixResetLevels, readLatching,
  ],

  /** Each word is either a typed slot, which may vary within a cluster, or fixed. */
  slotted: [readHolding, dropSettledTense, gatherValues, readRetraction, pinWords, sideHeldLevels, markSums, markSlots],
} satisfies Record<string, Rewrite[]>;

export type Phase = keyof typeof PHASES;

/** The graph that wordings of one meaning share. The parse is left as it is. `look` is shown each phase's result. */
export function normalise(parse: Word, tokens: Token[], look: (phase: Phase, context: Context) => void): Context {
  const context: Context = { root: copyOf(parse), tokens, strength: 'must' };
  for (const [phase, rewrites] of Object.entries(PHASES) as [Phase, Rewrite[]][]) {
    for (const rewrite of rewrites) visitUpwards(context.root, (word, parent) => rewrite.apply(word, context, parent));
    look(phase, context);
  }
  return context;
}
