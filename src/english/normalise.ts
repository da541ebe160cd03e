import type { Context, Rewrite, Strength } from './rewrites/context.js';
import { eventsToClauses, orderEvents, unwrapFrames } from './rewrites/events.js';
import { dropFunctionWords, dropGlosses, foldMarks } from './rewrites/function-words.js';
import { checkOpenOperands, checkOperators, closeBrackets, findOperators, groupLists } from './rewrites/grouping.js';
import { bindOnly, dropFillers, takeModals, unifyStability } from './rewrites/modality.js';
import {
  pairRespectively,
  repeatForTime,
  spellOutBits,
  spellOutCountedLines,
  spellOutCounts,
  spellOutLatencies,
  spellOutLengths,
  spellOutOrBoth,
  spellOutSpans,
  spellOutWaits,
} from './rewrites/paraphrases.js';
import { fillGaps, resolvePronouns, shareSubjects } from './rewrites/references.js';
import { flattenLists, nestLookBacks, scopeConditions, scopePastOperands, scopeTimes } from './rewrites/scope.js';
import { dropSettledTense, fixResetLevels, gatherValues, markSlots, pinWords } from './rewrites/slots.js';
import {
  checkSameness,
  liftQuantifiers,
  placeSubjectTimes,
  readChanges,
  readOnsets,
  readSince,
  unpackLimits,
} from './rewrites/subjects.js';
import { dropAgents, dropAuxiliaries, unifyPossession, unifyVerbs } from './rewrites/verbs.js';
import type { Token } from './tokens.js';
import { checkCounts, checkDeterminers, checkFrequency, checkWindows } from './rewrites/quantifiers.js';
import { checkSeveral, splitDurations } from './rewrites/several.js';
import { checkShorthand } from './rewrites/shorthand.js';
import { checkLevelVerbs, readHolding, readRetraction, sideHeldLevels } from './rewrites/holding.js';
import {
  checkBracketedClauses,
  checkBranches,
  checkSharedNegation,
  checkStrayBoth,
  checkWhile,
} from './rewrites/branches.js';
import { checkFlags, checkFragments, peelFlags } from './rewrites/flags.js';
import {
  checkAnchors,
  checkOnset,
  checkOwnWidth,
  checkStability,
  checkTrailingLists,
  checkUntil,
  checkUpdates,
} from './rewrites/moments.js';
import { checkWordedOperators, preferConstants, readAllBits, readUpdates } from './rewrites/operands.js';
import { copyOf, type Word } from './tree.js';

/** In order: each may rely on those before it. */
// prettier-ignore
const REWRITES: readonly Rewrite[] = [
  groupLists, findOperators, closeBrackets, checkOperators, checkCounts, checkFragments, dropFunctionWords, checkDeterminers, checkWindows,
  repeatForTime, spellOutBits, spellOutCountedLines, spellOutCounts, spellOutOrBoth, spellOutSpans, spellOutLatencies, foldMarks, resolvePronouns, spellOutWaits, spellOutLengths, pairRespectively, dropGlosses, shareSubjects, fillGaps,
  dropAuxiliaries, dropAgents, unifyVerbs, preferConstants, peelFlags, checkFlags, readAllBits, readUpdates, checkWordedOperators, checkBranches, checkSharedNegation, checkStrayBoth, checkBracketedClauses, checkWhile, checkTrailingLists,
  checkFrequency, checkShorthand, checkOpenOperands, unifyPossession, unpackLimits, liftQuantifiers, readOnsets, readChanges, placeSubjectTimes, checkSameness, readSince, unwrapFrames, orderEvents, eventsToClauses,
  splitDurations, checkSeveral, checkAnchors, checkLevelVerbs, bindOnly, takeModals, dropFillers, unifyStability, scopePastOperands, nestLookBacks, scopeTimes, scopeConditions, flattenLists,
  fixResetLevels, checkUpdates, checkOnset, checkUntil, checkOwnWidth, readHolding, dropSettledTense, gatherValues, readRetraction, pinWords, sideHeldLevels, checkStability, markSlots,
];

function applyBelow(rewrite: Rewrite, word: Word, context: Context, parent?: Word): void {
  for (const each of [...word.children]) applyBelow(rewrite, each, context, word);
  rewrite.apply(word, context, parent);
}

/** The graph that wordings of one meaning share. The parse is left as it is. */
export function normalise(parse: Word, tokens: Token[]): { root: Word; strength: Strength } {
  const context: Context = { root: copyOf(parse), tokens, strength: 'must' };
  for (const rewrite of REWRITES) applyBelow(rewrite, context.root, context);
  return context;
}
