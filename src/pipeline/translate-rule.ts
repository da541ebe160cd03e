import { basename } from 'node:path';
import type { Graph, Sentence } from '../english/analyse.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { Fault } from '../sva/validate.js';
import { draftOf, type Draft } from '../draft/draft.js';
import { explainRefusal } from '../draft/explain-refusal.js';
import { isSettledByTrigger } from '../draft/own-trigger.js';
import { Refusal } from '../english/weigh/refusal.js';
import { fill, type Filled, type Member } from '../template/fill.js';
import { checkSlots, memberOf } from '../template/match.js';
import { parseTemplate } from '../template/parse-template.js';
import { errorIn, type Body } from '../template/template.js';
import type { AnalysedRule, Analysis } from './analysis.js';
import type { Rank } from '../project/project.js';
import { diagnosticOf, type Match } from './template-set.js';

export type Origin = Rank | 'hand' | 'draft';

export interface Translated extends Filled {
  origin: Origin;
  /** Where the property comes from, in words. */
  reason: string;
  notes: string[];
}

/** A problem of severity `error` is a fault in something that the user wrote; a warning is about the rule. */
export type Attempt = Translated | { problem: Diagnostic };

function attempt(
  body: Body,
  member: Member,
  analysis: Analysis,
  id: string,
  how: Pick<Translated, 'origin' | 'reason'>,
): Attempt {
  try {
    const filled = fill(body, member, analysis);
    if (
      (how.origin === 'draft' || how.origin === 'library') &&
      filled.checks.some((check) => isSettledByTrigger(check.body))
    ) {
      const hint = 'Say "within the next N cycles".';
      return {
        problem: diagnostic('warning', 'vague-time', 'its window starts in the cycle of its own trigger', { hint }),
      };
    }
    const { checks, helpers } = filled;
    if (how.origin !== 'hand') for (const check of checks) check.fromSentence = true;
    return { checks, helpers, origin: how.origin, reason: how.reason, notes: body.notes };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const { code, message, node, hint } = error;
    // The library cannot be mended by the user, so what does not fit it is the rule's problem.
    if (!body.origin || how.origin === 'library' || (!node.span && how.origin !== 'hand'))
      return { problem: diagnostic('warning', code, message, { hint }) };
    return {
      problem: errorIn(
        body.origin,
        code,
        how.origin === 'hand' ? message : `${message} (for the rule ${id})`,
        node.span,
        hint,
      ).diagnostic,
    };
  }
}

export function fromTemplate(
  match: Match,
  { id, sentence }: Pick<AnalysedRule, 'id' | 'sentence'>,
  analysis: Analysis,
): Attempt {
  const how = { origin: match.file.rank, reason: `${match.file.rank} template ${basename(match.file.path)}` };
  if ('wording' in match)
    return attempt(match.wording.template, memberOf(sentence, match.wording.slotNames), analysis, id, how);
  const { problem, body, member } = match.queried;
  return problem ? { problem } : attempt(body, member, analysis, id, how);
}

/** `file` names the text in errors. */
export function fromProperty(text: string, file: string, id: string, analysis: Analysis): Attempt {
  try {
    const body = parseTemplate(text, file);
    checkSlots(body, new Map(), analysis.tables);
    return attempt(body, { fillers: new Map(), resets: [] }, analysis, id, {
      origin: 'hand',
      reason: 'hand-written property',
    });
  } catch (error) {
    return { problem: diagnosticOf(error) };
  }
}

export function fillDraft(
  draft: Draft,
  slotNames: string[],
  id: string,
  sentence: Sentence,
  analysis: Analysis,
): Attempt {
  const statements = draft.properties.map((property) => ({
    directive: 'assert' as const,
    property,
    atEnd: draft.atEnd,
  }));
  const body = { statements, locals: [], helpers: [], notes: draft.notes };
  return attempt(body, memberOf(sentence, slotNames), analysis, id, { origin: 'draft', reason: 'draft' });
}

const drafts = [false, true].map(() => new WeakMap<Graph, { draft: Draft | Refusal; slotNames: string[] }>());

export function fromDraft(id: string, sentence: Sentence, analysis: Analysis): Attempt {
  const { graph } = sentence;
  const describesFailures = analysis.project.config.describesFailures ?? false;
  const cache = drafts[Number(describesFailures)]!;
  if (!cache.has(graph)) {
    const slotNames = graph.slots.map(({ type }, index) => `${type}${index}`);
    cache.set(graph, { draft: draftOf(graph, slotNames, describesFailures), slotNames });
  }
  const { draft, slotNames } = cache.get(graph)!;
  return draft instanceof Refusal
    ? { problem: explainRefusal(draft, sentence, analysis.analyser.vocabulary) }
    : fillDraft(draft, slotNames, id, sentence, analysis);
}
