import { basename, join } from 'node:path';
import { InputError, type Diagnostic } from '../model/diagnostic.js';
import { someOf } from '../model/text.js';
import { FILES } from '../project/files.js';
import { digest } from '../project/outputs.js';
import { readProofs, type SavedProofs } from '../project/proofs.js';
import type { ShownProof } from '../report/model.js';
import { printEvent, printSva } from '../sva/print.js';
import { propertyOf, type Suite, type SuiteRule } from '../sva/suite.js';
import { translate, type Translation } from './translation.js';

export interface ShownProofs {
  /** The module, with the flags that it was proved under. */
  design: string;
  byRule: Map<string, ShownProof>;
}

export const digestOfRule = ({ checks, helpers, severity }: SuiteRule): string =>
  digest(
    JSON.stringify([
      checks.map((check) => [check.directive, printSva(propertyOf(check)), check.atEnd, check.fromSentence]),
      helpers,
      severity,
    ]),
  );

export const digestOfBasis = ({ scope, registers }: Suite): string =>
  digest(
    JSON.stringify(
      [
        [...scope.values()],
        registers.map(({ name, initial, next, clock, reset, synchronous }) => [
          name,
          [initial, next, reset].map((node) => node && printSva(node)),
          printEvent(clock),
          synchronous,
        ]),
      ],
      (key, value: unknown) => (key === 'span' ? undefined : typeof value === 'bigint' ? String(value) : value),
    ),
  );

/** Why none of the verdicts holds any more, if that is so. */
function whyOutdated(
  saved: SavedProofs & { changed: string[] },
  suite: Suite,
  isSame: (id: string) => boolean,
): string | undefined {
  if (saved.changed.length > 0) return `${someOf(saved.changed.map((path) => basename(path)))} has changed or is gone`;
  if (saved.basis !== digestOfBasis(suite)) return 'the signals or the registers have changed';
  const assumed = saved.rules.filter(({ id, reliedOn }) => reliedOn && !isSame(id)).map(({ id }) => id);
  return assumed.length > 0 ? `the assumption ${someOf(assumed)} has changed` : undefined;
}

/** The project's saved proofs. A verdict is shown only of the design and the assertion that it was reached on. */
export function savedProofs({ analysis }: Translation): { proofs?: ShownProofs; diagnostics: Diagnostic[] } {
  const { folder } = analysis.project;
  let saved: ReturnType<typeof readProofs>;
  try {
    saved = folder === undefined ? undefined : readProofs(join(folder, FILES.proofs));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [{ ...error.diagnostic, severity: 'warning' }] };
  }
  if (!saved) return { diagnostics: [] };
  const { suite } = translate(analysis, { drafts: saved.drafts });
  const now = new Map(suite.rules.map((rule) => [rule.id, digestOfRule(rule)]));
  const then = new Map(saved.rules.map((rule) => [rule.id, rule]));
  const isSame = (id: string): boolean => now.get(id) === then.get(id)?.digest;
  const outdated = whyOutdated(saved, suite, isSame);
  const shown = ({ id, status, draft }: SuiteRule): ShownProof => {
    if (status !== 'translated') return { verdict: 'not-evaluated' };
    const why = outdated ?? (isSame(id) ? undefined : 'its assertion is new or has changed');
    if (why) return { verdict: 'outdated', reason: why };
    const { verdict, reason, cycle, waveform } = then.get(id)!;
    const words = [cycle === undefined ? reason : `at cycle ${cycle}`, draft && 'by its draft'];
    return { verdict, reason: words.filter(Boolean).join(', ') || undefined, waveform };
  };
  return {
    proofs: {
      design: [saved.top, ...saved.flags].join(' '),
      byRule: new Map(suite.rules.map((rule) => [rule.id, shown(rule)])),
    },
    diagnostics: [],
  };
}
