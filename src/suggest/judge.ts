import { basename } from 'node:path';
import { checkWaveform } from '../check/check.js';
import { someOf } from '../model/text.js';
import { fromProperty } from '../pipeline/translate-rule.js';
import type { Outcome, Translation } from '../pipeline/translation.js';
import { lintSuite } from '../solve/lint.js';
import type { SuiteRule } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { drawWaveform } from '../waveform/draw.js';

export interface Evidence {
  /** Runs that the user holds to be right. */
  waveforms: string[];
  scope?: string;
}

/** `detail` is for the model only. The notes are those of each rule. */
export type Verdict = { fault: string; detail?: string } | { notes: string[][] };

export const FAILS_WAVEFORM = 'fails on the known-good waveform';
const LINT_FAULTS = ['never-fails', 'never-triggers', 'never-holds', 'contradiction'];
/** Of the accepted rules, those with most signals in common are searched for a contradiction. */
const MOST_RIVALS = 40;

const namesOf = ({ checks }: SuiteRule): string[] => [...new Set(checks.flatMap(({ body }) => namesIn(body)))];

async function lint(
  candidate: SuiteRule,
  { suite }: Translation,
  isHidden: (id: string) => boolean,
): Promise<{ fault?: string; notes: string[] }> {
  const own = new Set(namesOf(candidate));
  const rivals = suite.rules
    .filter(({ id, status, draft }) => status === 'translated' && !draft && !isHidden(id))
    .map((rule) => ({ rule, shared: namesOf(rule).filter((name) => own.has(name)).length }))
    .filter(({ shared }) => shared > 0)
    .sort((a, b) => b.shared - a.shared)
    .map(({ rule }) => rule);
  const findings = (await lintSuite({ ...suite, rules: [candidate, ...rivals.slice(0, MOST_RIVALS)] })).filter(
    ({ rules }) => !rules || rules.includes(candidate.id),
  );
  return {
    fault: findings.find(({ code, severity }) => severity !== 'note' && LINT_FAULTS.includes(code))?.message,
    notes: [
      ...findings.map(({ message }) => message),
      ...(rivals.length > MOST_RIVALS
        ? [`it was compared with ${MOST_RIVALS} of the ${rivals.length} accepted rules that share its signals`]
        : []),
    ],
  };
}

/** Judges a property for each of some rules: names and widths, then lint, then the waveforms. It stops at the first fault. */
export async function judge(
  outcomes: Outcome[],
  properties: string[],
  translation: Translation,
  { waveforms, scope }: Evidence,
): Promise<Verdict> {
  const { analysis, suite } = translation;
  const candidates: SuiteRule[] = [];
  for (const [at, property] of properties.entries()) {
    const { rule } = outcomes[at]!;
    const filled = fromProperty(property, rule.id, rule.id, analysis);
    if ('problem' in filled) {
      const { message, hint } = filled.problem;
      return {
        fault: `${properties.length > 1 ? `for ${rule.id}, ` : ''}${message}${hint?.startsWith('Add it') || !hint ? '' : `. ${hint}`}`,
      };
    }
    candidates.push({ ...rule, status: 'translated', draft: false, checks: filled.checks, helpers: [] });
  }
  const notes: string[][] = [];
  for (const candidate of candidates) {
    const { fault, notes: own } = await lint(candidate, translation, (id) =>
      outcomes.some(({ rule }) => rule.id === id),
    );
    if (fault) return { fault };
    const isFixed = candidate.checks.every(({ clock }) => !clock);
    const isConstant = isFixed && candidate.checks.every(({ body }) => namesIn(body).length === 0);
    if (isConstant)
      return { fault: `${candidate.id} reads no signal or parameter, so it can never fail or never hold` };
    notes.push(waveforms.length === 0 ? [...own, 'it was run on no waveform'] : own);
  }
  for (const path of waveforms) {
    const { rules } = await checkWaveform({ ...suite, rules: candidates }, path, { scope, maxFailures: 8 });
    const failed = rules.find(({ verdict }) => verdict === 'failed');
    if (failed) {
      const { id, failures, failureCount } = failed;
      const cycles =
        someOf(
          failures.map(({ cycle }) => String(cycle)),
          8,
        ) + (failureCount > failures.length ? ` and ${failureCount - failures.length} more` : '');
      const picture = failures[0]!.waveform;
      return {
        fault: `${id} ${FAILS_WAVEFORM} ${basename(path)}, in cycle${failureCount > 1 ? 's' : ''} ${cycles}`,
        detail: picture && drawWaveform(picture).join('\n'),
      };
    }
    rules.forEach(({ verdict, reason }, at) =>
      notes[at]!.push(`on ${basename(path)}: ${verdict.replace('-', ' ')}${reason ? `, since ${reason}` : ''}`),
    );
  }
  return { notes };
}
