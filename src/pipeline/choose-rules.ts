import { namesNeeded } from '../check/needs.js';
import { InputError } from '../model/diagnostic.js';
import type { Rule } from '../model/model.js';
import { nearest } from '../model/text.js';
import type { Translation } from './translation.js';

const globOf = (pattern: string): RegExp =>
  new RegExp(
    `^${pattern
      .replace(/[^\w*?]/g, '\\$&')
      .replaceAll('*', '.*')
      .replaceAll('?', '.')}$`,
    's',
  );

/** The rules whose ids fit a pattern with `*` and `?`, and that name or read one of `signals` if any is given. */
export function chooseRules({ outcomes, suite }: Translation, pattern = '*', signals: readonly string[] = []): Rule[] {
  const [id, wanted] = [globOf(pattern), signals.map(globOf)];
  const chosen = outcomes.filter(({ analysed, rule }) => {
    const names = (): string[] => [
      ...(rule.text.match(/\w+/g) ?? []),
      ...rule.checks.flatMap((check) => namesNeeded({ ...check, clock: undefined, disable: undefined }, suite)),
    ];
    return (
      id.test(analysed.id) && (wanted.length === 0 || names().some((name) => wanted.some((each) => each.test(name))))
    );
  });
  if (chosen.length > 0) return chosen.map(({ analysed }) => analysed.rule);
  const meant = signals[0] && nearest(signals[0], suite.scope.keys());
  throw new InputError(
    'unknown-rule',
    `no rule${pattern === '*' ? '' : ` like "${pattern}"`} ${signals.length > 0 ? `is about ${signals.join(' or ')}` : 'exists'}`,
    {
      hint: meant && meant !== signals[0] ? `Did you mean ${meant}?` : '"svaloom classify" lists them.',
    },
  );
}
