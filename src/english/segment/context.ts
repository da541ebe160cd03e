import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Rule } from '../../model/model.js';
import type { Aside } from './aside.js';
import { stemOf, suppositionOf } from './lead-ins.js';
import { splitSentences, tidy } from './sentences.js';

export type Surroundings = Pick<Rule, 'leadIn' | 'situation' | 'heading' | 'prose' | 'remark'>;

/** A heading that says when, and not only what about. */
const CONDITIONAL_HEADING = /^(?:[\d.]+ )?((?:when|while|if|during|after)\b.*)/i;
const LIMITING_HEADING = /\b(modes?|examples?|scenarios?|steps? \d+|optional|deprecated)\b/i;

function notUnderstood(what: string, words: string): Diagnostic {
  return diagnostic('warning', 'limiting-context', `${what} may limit it: "${words}"`, {
    hint: 'Reword the rule with the condition that this sets, or write its property.',
  });
}

/** The words that a rule's surroundings put before each of its statements, or why it cannot stand without them. */
export function readContext(
  { leadIn, situation, heading, prose }: Surroundings,
  text: string,
  asides: Aside[],
): string | Diagnostic {
  let stem = '';
  const condition = heading && CONDITIONAL_HEADING.exec(heading)?.[1];
  const limit = heading && prose && LIMITING_HEADING.exec(heading)?.[1];
  if (condition && !text.toLowerCase().includes(condition.toLowerCase())) stem = `${condition}, `;
  else if (limit && !text.toLowerCase().includes(limit.toLowerCase())) return notUnderstood('its heading', heading);
  for (const sentence of situation ? splitSentences(tidy(situation)) : []) {
    const supposed = suppositionOf(sentence);
    if (!supposed) return notUnderstood('the text before it', situation!);
    stem += supposed;
  }
  for (const line of leadIn?.split('\n') ?? []) {
    const words = stemOf(splitSentences(tidy(line)).at(-1)!);
    if (words === undefined) return notUnderstood('its lead-in', line);
    if (words === '') asides.push({ role: 'context', text: line });
    stem += words;
  }
  return stem;
}
