import type { Plan } from '../pipeline/generate.js';
import { countsOf, describeFiles } from '../pipeline/plan-summary.js';
import { progressOf, type Progress } from '../pipeline/translation.js';
import { plural } from '../model/text.js';
import { columns } from './output.js';

const MOST_OPEN_LISTED = 12;
const LONGEST_REASON = 110;

function nextSteps(spec: string, plan: Plan, { draftable, templatesLeft, open }: Progress): string[] {
  const { folder } = plan.translation.analysis.project;
  const work =
    templatesLeft > 0
      ? `write ${plural(templatesLeft, 'template')} and settle the other open rules`
      : 'define phrases for the open rules, write their properties or waive them';
  return [
    ...(draftable > 0
      ? [
          `Drafts would cover ${plural(draftable, 'more rule')}: try --drafts${folder ? `, or keep them with "svaloom accept ${spec} --all"` : ''}.`,
        ]
      : []),
    ...(countsOf(plan).open > open
      ? ['The target cannot express some rules; --max-wait N bounds an endless wait.']
      : []),
    open > 0
      ? `Next: ${work}, in "svaloom edit ${spec}".`
      : `Next: bind the checker to the design, or run "svaloom check ${spec} WAVEFORM.vcd".`,
  ];
}

/** What `generate` did for one project, and what to do next. */
export function summarise(spec: string, plan: Plan, wrote: boolean): string[] {
  const { translated, waived, open } = countsOf(plan);
  const progress = progressOf(plan.translation);
  const { drafted } = progress;
  const openRules = plan.emitted.rules.filter((rule) => rule.status === 'open');
  const shorten = (reason: string): string =>
    reason.length > LONGEST_REASON ? `${reason.slice(0, LONGEST_REASON - 1)}…` : reason;
  return [
    ...describeFiles(plan, wrote),
    `${plural(plan.emitted.rules.length, 'rule')}: ${translated} translated${drafted > 0 ? ` (${drafted} from drafts)` : ''}, ${waived} waived, ${open} open.`,
    ...columns(
      openRules.slice(0, MOST_OPEN_LISTED).map(({ id, reason }) => [id, shorten(reason.split(/\. (?=[A-Z])/)[0]!)]),
      '  ',
    ),
    ...(open > MOST_OPEN_LISTED ? [`  and ${open - MOST_OPEN_LISTED} more; the checker lists them all.`] : []),
    ...nextSteps(spec, plan, progress),
  ];
}
