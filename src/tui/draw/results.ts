import type { Outcome } from '../../pipeline/translation.js';
import type { Attempt } from '../../pipeline/translate-rule.js';
import type { Diagnostic } from '../../model/diagnostic.js';
import { printSva } from '../../sva/print.js';
import type { Scope } from '../../sva/scope.js';
import type { Check } from '../../sva/suite.js';
import { describeCheck } from '../../draft/describe.js';
import { field } from './layout.js';
import { span, type Line, type Span, type Style } from './line.js';

/** Every status has a mark and a word, so none rests on colour. */
const STATUSES = {
  fault: ['!', 'bad'],
  stale: ['!', 'bad'],
  open: ['·', 'warn'],
  draft: ['+', 'warn'],
  done: ['✓', 'good'],
  waived: ['-', 'dim'],
} as const satisfies Record<string, [string, Style]>;

export type Status = keyof typeof STATUSES;
export const STATUS_WIDTH = 8;

export const badge = (status: Status): Span => span(`${STATUSES[status][0]} ${status}`, STATUSES[status][1]);

export function statusOf({ rule, problem, draftable }: Outcome): Status {
  if (rule.status !== 'open') return rule.status === 'waived' ? 'waived' : 'done';
  if (problem?.code === 'stale-decision') return 'stale';
  return problem?.severity === 'error' ? 'fault' : draftable ? 'draft' : 'open';
}

export const explained = ({ message, hint }: Diagnostic): string => (hint ? `${message}. ${hint}` : message);

const codeOf = ({ directive, body }: Check): string =>
  `${directive === 'assert' || directive === 'elaboration' ? '' : `${directive} `}${printSva(body)}`;

export function attemptLine(attempt: Attempt): Line {
  return 'problem' in attempt
    ? [span(`! ${attempt.problem.message}`, 'bad')]
    : [span(attempt.checks.map(codeOf).join('; '), 'code')];
}

/** The assertions in English first, so that they stand next to the rule's own sentence. */
export function checkLines(
  { checks, notes }: { checks: Check[]; notes: string[] },
  scope: Scope,
  width: number,
): Line[] {
  return [
    ...checks.flatMap((check) => [
      ...field('Says', [span(describeCheck(check, scope))], width),
      ...field('Assertion', [span(codeOf(check), 'code')], width),
    ]),
    ...notes.flatMap((note) => field('Note', [span(note)], width)),
  ];
}

export function attemptLines(attempt: Attempt, scope: Scope, width: number): Line[] {
  return 'problem' in attempt
    ? field('Open', [span(explained(attempt.problem), 'warn')], width)
    : checkLines(attempt, scope, width);
}

export function sentenceLines({ text, reworded }: { text: string; reworded?: string }, width: number): Line[] {
  return reworded === undefined
    ? field('Rule', [span(text, 'bold')], width)
    : [...field('Original', [span(text)], width), ...field('Reworded', [span(reworded, 'bold')], width)];
}
