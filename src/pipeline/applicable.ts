import { namesNeeded } from '../check/needs.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { someOf } from '../model/text.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import type { Check, Suite } from '../sva/suite.js';
import { ABSENT } from '../sva/ties.js';

const absentIn = new WeakMap<Scope, Declaration[]>();

/** Why some checks cannot be put on the design, if they read a port that it lacks. */
export function notApplicable(
  checks: readonly Check[],
  suite: Pick<Suite, 'scope' | 'registers'>,
): Diagnostic | undefined {
  const { scope } = suite;
  if (!absentIn.has(scope))
    absentIn.set(
      scope,
      [...scope.values()].filter((each) => each.rtl === ABSENT && !isFixed(each)),
    );
  const absent = absentIn.get(scope)!;
  if (absent.length === 0) return undefined;
  const read = new Set(checks.flatMap((check) => namesNeeded(check, suite)));
  const lacking = absent.map(({ name }) => name).filter((name) => read.has(name));
  if (lacking.length === 0) return undefined;
  const hint = `Tie it with "ingest --map", to a constant if need be, or waive its rules with "decide --signal ${lacking[0]} --waive".`;
  return diagnostic('note', 'not-applicable', `not applicable: the design has no ${someOf(lacking)}`, { hint });
}
