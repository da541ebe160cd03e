import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { compareChecks } from '../solve/equivalence.js';
import { printSva } from '../sva/print.js';
import type { Check } from '../sva/suite.js';
import { drawWaveform } from '../waveform/draw.js';
import { attemptWords } from './attempt-rule.js';
import type { Translation } from './translation.js';

/** Where the comment above an assertion of a source translates, and to something else, a waveform that tells them apart. */
export async function commentsThatDiffer({ outcomes, suite, analysis, templates }: Translation): Promise<Diagnostic[]> {
  // A comment speaks of the design as it is set up, so the parameters keep their values.
  const scope = new Map(
    [...suite.scope].map(([name, each]) => [
      name,
      each.kind === 'parameter' ? { ...each, kind: 'constant' as const } : each,
    ]),
  );
  const found: Diagnostic[] = [];
  for (const { analysed, rule } of outcomes) {
    const [first] = rule.checks;
    if (analysed.decision.imported !== 'commented' || !first?.clock || first.directive === 'cover') continue;
    const { whole } = attemptWords(analysed, {
      analysis,
      templateOf: ({ id, sentence }) => templates.best(id, sentence),
      useDrafts: true,
    });
    if ('problem' in whole || whole.checks.length === 0 || whole.checks.some(({ directive }) => directive === 'cover'))
      continue;
    const said = whole.checks.map((check): Check => ({
      ...check,
      clock: first.clock,
      disable: check.disable && first.disable,
    }));
    const comparison = await compareChecks([said, rule.checks], { ...suite, scope });
    if (comparison.verdict !== 'different') continue;
    const { waveform } = comparison;
    const marks = waveform.marks.map((mark) => ({
      ...mark,
      label: mark.label?.replace('first', 'comment').replace('second', 'assertion'),
    }));
    const [comment, assertion] = [said, rule.checks].map((checks) =>
      checks.map(({ body }) => printSva(body)).join('; '),
    );
    const hint = ['They differ on this waveform:', ...drawWaveform({ ...waveform, marks })].join('\n  ');
    found.push(
      diagnostic('warning', 'comment-differs', `${rule.id}: its comment says ${comment}, but it asserts ${assertion}`, {
        hint,
        place: { file: rule.source },
        rules: [rule.id],
      }),
    );
  }
  return found;
}
