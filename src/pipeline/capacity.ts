import { reach, registerParts } from '../sva/dependencies.js';
import type { SuiteRule } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import type { Transaction } from '../transaction/declaration.js';
import type { Analysis } from './analysis.js';
import type { AnalysedRule } from './statements.js';

/** The transactions whose trackers some checks read. */
export function trackedBy(
  { project, scope, registers }: Analysis,
  rules: readonly Pick<SuiteRule, 'checks'>[],
): Transaction[] {
  const { transactions } = project.glossary;
  if (transactions.length === 0) return [];
  const read = reach(
    rules.flatMap(({ checks }) => checks.flatMap(({ body }) => namesIn(body))),
    scope,
    registerParts(registers),
  );
  return transactions.filter(({ name }) => read.has(`${name}_used`));
}

/** A rule for each tracker that an assertion reads. When one is full, that rule fails and the others that read it rest. */
export function capacityRules(analysis: Analysis, rules: readonly SuiteRule[]): AnalysedRule[] {
  const { project, analyser } = analysis;
  return trackedBy(analysis, rules).map(({ name, capacity, early }) => {
    const id = `${name}_capacity`;
    const beats = early > 0 ? `, and ${early} data beats ahead of their requests` : '';
    const text = `The checker can follow ${capacity} ${name} transactions at once${beats}. For more, raise the capacity in glossary.yaml.`;
    const waived = project.decisions.get(id)?.waived;
    const decision = waived ? { waived } : { property: `!(${name}_overflow && !${name}_lost)` };
    const passage = analyser.read('');
    return {
      id,
      rule: { id, text, source: 'the glossary' },
      decision,
      passage,
      sentence: passage.sentences[0]!,
      classified: 'low',
      level: 'low',
    };
  });
}
