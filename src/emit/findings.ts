import { diagnostic, type Code, type Diagnostic, type Severity } from '../model/diagnostic.js';
import { oneLine, plural, someOf } from '../model/text.js';
import type { RuleBlock } from './rule.js';

/** How each kind of finding is told, once for all the rules that have it. */
const REPORTS: Partial<Record<Code, { severity: Severity; what: string; hint: string }>> = {
  'assumes-output': {
    severity: 'error',
    what: 'would constrain the side under test',
    hint: 'Assert it, or correct the direction in the signal table.',
  },
  'not-expressible': {
    severity: 'warning',
    what: 'cannot be written for this target',
    hint: 'The default target has every rule. --max-wait N bounds "eventually", which monitor logic can then check.',
  },
  'role-unknown': {
    severity: 'warning',
    what: 'could bind either side and will be asserted',
    hint: 'Give each signal a direction in the signal table, or write "assume" in the template.',
  },
  'meaning-changed': {
    severity: 'note',
    what: 'had a wait bounded or made strong',
    hint: 'A comment above each property says what changed.',
  },
};

export function reportFindings(blocks: RuleBlock[]): Diagnostic[] {
  return Object.entries(REPORTS).flatMap(([code, { severity, what, hint }]) => {
    const concerned = blocks.filter(({ findings }) => findings.some((finding) => finding.code === code));
    const example = concerned[0]?.findings.find((finding) => finding.code === code);
    if (!example) return [];
    const rules = concerned.map(({ result }) => result.id);
    const message = `${plural(rules.length, 'rule')} ${what}: ${someOf(rules)}. In ${rules[0]}, ${example.detail}.`;
    return [diagnostic(severity, example.code, oneLine(message), { hint, rules })];
  });
}
