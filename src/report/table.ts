import { formatCsv } from '../ingest/csv.js';
import { printable } from '../model/text.js';
import type { Report, ReportAssertion, ReportRule } from './model.js';

const eachAssertion =
  (field: keyof ReportAssertion) =>
  ({ assertions }: ReportRule): string =>
    assertions.map((assertion) => assertion[field]).join('\n');

/** The same in every table, with or without a waveform, so that an earlier one is known by its header. */
const COLUMNS: Readonly<Record<string, (rule: ReportRule) => string | number | undefined>> = {
  id: ({ id }) => id,
  text: ({ text }) => text,
  reworded: ({ reworded }) => reworded,
  source: ({ source }) => source,
  level: ({ level }) => level,
  cluster: ({ cluster }) => cluster,
  status: ({ status }) => status,
  draft: ({ draft }) => (draft ? 'yes' : 'no'),
  severity: ({ severity }) => severity,
  reason: ({ reason }) => reason,
  label: eachAssertion('label'),
  directive: eachAssertion('directive'),
  assertion: eachAssertion('property'),
  back_translation: eachAssertion('english'),
  notes: ({ notes }) => notes.join('\n'),
  verdict: ({ result }) => result?.verdict,
  verdict_reason: ({ result }) => result?.reason,
  triggers: ({ result }) => result?.triggers,
  failures: ({ result }) => result?.failureCount,
  first_failure_cycle: ({ result }) => result?.failures[0]?.cycle,
};

/** The traceability table as CSV, with one row for each rule. */
export function formatTable({ rules }: Report): string {
  const cells = Object.values(COLUMNS);
  const rows = rules.map((rule) => cells.map((cell) => printable(String(cell(rule) ?? ''))));
  return formatCsv([Object.keys(COLUMNS), ...rows]);
}
