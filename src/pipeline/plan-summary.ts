import { someOf } from '../model/text.js';
import type { RuleStatus } from '../sva/suite.js';
import type { Changes, Plan } from './generate.js';

const CHANGE_NAMES: Record<keyof Changes, string> = {
  added: 'added',
  removed: 'removed',
  meaningChanged: 'meaning changed',
  wordingChanged: 'only the wording changed',
};

export function countsOf({ emitted }: Plan): Record<RuleStatus, number> {
  const count = (status: RuleStatus): number => emitted.rules.filter((rule) => rule.status === status).length;
  return { translated: count('translated'), waived: count('waived'), open: count('open') };
}

/** What became of each file, and which rules differ from the earlier checker's. */
export function describeFiles(plan: Plan, wrote: boolean): string[] {
  return [
    ...plan.files.map(({ path, stale }) =>
      !stale ? `${path} is up to date.` : wrote ? `Wrote ${path}.` : `${path} is stale.`,
    ),
    ...Object.entries(plan.changes ?? {}).flatMap(([kind, ids]: [string, string[]]) =>
      ids.length > 0 ? [`  ${CHANGE_NAMES[kind as keyof Changes]}: ${someOf(ids, 20)}`] : [],
    ),
  ];
}
