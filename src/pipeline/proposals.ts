import { describeCheck } from '../draft/describe.js';
import { InputError } from '../model/diagnostic.js';
import { oneLine, plural } from '../model/text.js';
import type { Decision } from '../project/decisions.js';
import type { TextFile } from '../project/files.js';
import { parseProposals, type Proposal } from '../project/proposals.js';
import { printSva } from '../sva/print.js';
import { propertyOf, type Check } from '../sva/suite.js';
import { printPlainProperty, readPlainProperty } from '../template/plain-property.js';
import type { Analysis } from './analysis.js';
import type { AnalysedRule } from './statements.js';
import { fromProperty } from './translate-rule.js';
import type { Outcome } from './translation.js';

/** What a model has said about an open rule, ready to be shown. It has checks only if there is something to accept. */
export interface Offer {
  model: string;
  /** In words: what the property says, or why there is none. */
  english: string;
  /** As the decision would hold it. */
  body?: string;
  /** With its clock and `disable iff`. */
  property?: string;
  checks: Check[];
  notes: string[];
  rejected: NonNullable<Proposal['rejected']>;
}

const parsed = new WeakMap<TextFile, Map<string, Proposal> | InputError>();

/** The file is read only when it is shown, so that it can never stop a checker from being written. */
function proposalsIn(file: TextFile): Map<string, Proposal> | InputError {
  try {
    return parsed.get(file) ?? parsed.set(file, parseProposals(file)).get(file)!;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return parsed.set(file, error).get(file)!;
  }
}

export const wordingOf = ({ rule, decision }: AnalysedRule): string => oneLine(decision.reworded ?? rule.text);

export function offerOf(
  { model, property, declined, notes = [], rejected = [] }: Proposal,
  id: string,
  analysis: Analysis,
): Offer {
  const none = (english: string): Offer => ({ model, english, checks: [], notes: [], rejected });
  if (declined) return none('It cannot be checked at these signals, says the model.');
  if (property === undefined)
    return none(`No answer has passed the checks; ${plural(rejected.length, 'was', 'were')} rejected.`);
  // The file may come from someone else, so it is trusted no more than a reply.
  const plain = readPlainProperty(property);
  if ('fault' in plain) return none(`Its answer cannot be used: ${plain.fault}.`);
  const body = printPlainProperty(plain);
  const filled = fromProperty(body, id, id, analysis);
  if ('problem' in filled) return none(`Its answer no longer fits the project: ${filled.problem.message}.`);
  const { checks } = filled;
  const english = checks.map((check) => describeCheck(check, analysis.scope)).join(' ');
  return {
    model,
    english,
    body,
    property: checks.map((check) => printSva(propertyOf(check))).join('; '),
    checks,
    notes,
    rejected,
  };
}

/** Usually nothing. A proposal for an earlier wording of the rule is none. */
export function offeredProposal(
  { analysed, rule }: Pick<Outcome, 'analysed' | 'rule'>,
  analysis: Analysis,
): Offer | undefined {
  const proposals = proposalsIn(analysis.project.proposalsFile);
  const proposal =
    (rule.status === 'open' || rule.draft) && proposals instanceof Map ? proposals.get(rule.id) : undefined;
  return proposal && oneLine(proposal.sentence) === wordingOf(analysed)
    ? offerOf(proposal, rule.id, analysis)
    : undefined;
}

/** The decision that accepts a rule's proposal. */
export function acceptance(outcome: Outcome, analysis: Analysis): Decision {
  const proposals = proposalsIn(analysis.project.proposalsFile);
  if (proposals instanceof InputError) throw proposals;
  const offer = offeredProposal(outcome, analysis);
  if (offer?.body) return { property: offer.body, model: offer.model };
  throw new InputError('bad-usage', `${outcome.rule.id} has no proposal to accept`, {
    hint: offer?.english ?? '"svaloom suggest" asks for one, for an open rule as it now reads.',
  });
}
