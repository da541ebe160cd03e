import type { DoubtKind } from '../doubts.js';
import type { Context } from '../normalise/context.js';
import type { Phase } from '../normalise/phases.js';
import { visitUpwards, type Word } from '../tree.js';
import { checkFragments, checkFlags, checkCommaLists, checkEnabled } from './bare-names.js';
import { checkBranches, checkBracketedClauses, checkWhile, checkTrailingLists } from './clause-lists.js';
import { checkLevelVerbs } from './level-verbs.js';
import { checkWindows, checkSharedNegation, checkStrayBoth, checkFrequency, checkSeveral } from './negation.js';
import { checkOperators, checkWordedOperators, checkShorthand, checkOpenOperands } from './operators.js';
import { checkCounts, checkDeterminers } from './quantifiers.js';
import type { Question } from './question.js';
import {
  checkAnchors,
  checkUpdates,
  checkOnset,
  checkUntil,
  checkOwnWidth,
  checkStability,
  checkSetUp,
  checkStretches,
} from './timing.js';

/** Each is asked of the last phase whose result still has the words that it needs. Their order does not matter. */
// prettier-ignore
const QUESTIONS: Readonly<Record<Phase, readonly Question[]>> = {
  grouped: [checkOperators, checkCounts, checkFragments, checkDeterminers, checkWindows, checkCommaLists, checkSetUp],
  spelt: [],
  predicated: [
    checkFlags, checkWordedOperators, checkBranches, checkSharedNegation, checkStrayBoth, checkBracketedClauses, checkWhile,
    checkTrailingLists, checkFrequency, checkShorthand, checkOpenOperands, checkEnabled,
  ],
  transacted: [checkStretches],
  clausal: [checkSeveral, checkAnchors, checkLevelVerbs],
  scoped: [checkUpdates, checkOnset, checkUntil, checkOwnWidth],
  slotted: [checkStability],
};

export interface Doubt {
  word: Word;
  kind: DoubtKind;
}

/** What is doubtful in the result of one phase of normalising. */
export function doubtsIn(phase: Phase, context: Context): Doubt[] {
  const doubts: Doubt[] = [];
  const doubt = (word: Word, kind: DoubtKind): void => void doubts.push({ word, kind });
  visitUpwards(context.root, (word, parent) => {
    for (const question of QUESTIONS[phase]) question.ask(doubt, word, context, parent);
  });
  return doubts;
}
