import { EMIT_CODES } from './diagnostics/emit.js';
import { INGEST_CODES } from './diagnostics/ingest.js';
import { MARCH_CODES } from './diagnostics/march.js';
import { PROJECT_CODES } from './diagnostics/project.js';
import { RULE_CODES } from './diagnostics/rules.js';
import { SUGGEST_CODES } from './diagnostics/suggest.js';
import { TRACE_CODES } from './diagnostics/trace.js';
import { TRANSACTOR_CODES } from './diagnostics/transactor.js';
import { formatPlace, type Excerpt, type Place } from './place.js';
import { printable } from './text.js';

/** Every diagnostic by its stable code, with what it means. */
export const CATALOGUE = {
  ...INGEST_CODES,
  ...PROJECT_CODES,
  ...RULE_CODES,
  ...TRACE_CODES,
  ...EMIT_CODES,
  ...TRANSACTOR_CODES,
  ...MARCH_CODES,
  ...SUGGEST_CODES,
};

export type Code = keyof typeof CATALOGUE;
export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic {
  code: Code;
  severity: Severity;
  message: string;
  place?: Place;
  excerpt?: Excerpt;
  /** What to do about it. */
  hint?: string;
  /** The ids of the rules concerned. */
  rules?: string[];
}

type Details = Omit<Diagnostic, 'code' | 'severity' | 'message'>;

export function diagnostic(severity: Severity, code: Code, message: string, details: Details = {}): Diagnostic {
  return { code, severity, message, ...details };
}

/** Input that cannot be used at all. The command line prints it and exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
  readonly diagnostic: Diagnostic;

  constructor(code: Code, message: string, details: Details = {}) {
    super(message);
    this.diagnostic = diagnostic('error', code, message, details);
  }
}

const EXCERPT_MARGIN = 60;

function markExcerpt({ line, start, end }: Excerpt): string[] {
  const from = Math.max(0, start - EXCERPT_MARGIN);
  const length = Math.min(end - start, 2 * EXCERPT_MARGIN);
  return [
    `  ${line.slice(from, start + length + EXCERPT_MARGIN)}`,
    `  ${' '.repeat(start - from)}${'^'.repeat(length)}`,
  ];
}

export function formatDiagnostic({ code, severity, message, place, excerpt, hint }: Diagnostic): string {
  const lines = [`${place ? `${formatPlace(place)}: ` : ''}${severity}: ${message} [${code}]`];
  if (excerpt) lines.push(...markExcerpt(excerpt));
  if (hint) lines.push(`  ${hint}`);
  return printable(lines.join('\n'));
}
