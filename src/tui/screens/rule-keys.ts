import { isHandWritten, type Decision } from '../../project/decisions.js';
import { saveDecision } from '../../project/edits.js';
import type { Outcome } from '../../pipeline/translation.js';
import { change, type Context } from '../context.js';
import { statusOf } from '../draw/results.js';
import { bind, unless, type Binding } from '../input/bindings.js';
import { decisionTask } from '../tasks/decision.js';
import { ask, choice } from './dialog.js';
import { openEditor } from './editor.js';
import { proposalKeys } from './proposal.js';
import { readingKeys } from './readings.js';

/** What can be decided about one rule, wherever it is listed. */
export function ruleKeys(context: Context, outcome: Outcome | undefined): Binding[] {
  const decision = outcome?.analysed.decision ?? {};
  const edit = (kind: 'property' | 'waived' | 'reworded') => () =>
    openEditor(context, decisionTask(context, kind, outcome!));
  const decide = (changes: Decision, done: string): Promise<void> =>
    change(context, () => {
      saveDecision(context.workspace.folder, outcome!.analysed.rule, changes, decision);
      return `${outcome!.rule.id} ${done}.`;
    });
  const move = (): Promise<void> => {
    const { level, classified } = outcome!.analysed;
    const other = level === 'low' ? 'high' : 'low';
    return decide({ level: other === classified ? undefined : other }, `is now ${other} level`);
  };
  const forget = (): unknown => {
    const cleared = (): Promise<void> =>
      decide(Object.fromEntries(Object.keys(decision).map((key) => [key, undefined])), 'has no decisions now');
    if (!isHandWritten(decision)) return cleared();
    const written = [decision.waived, decision.reworded, decision.property, decision.directive]
      .filter(Boolean)
      .join('\n');
    return ask(context.ui, `Forget what was decided about ${outcome!.rule.id}?`, written, [
      choice('y', 'forget it', cleared),
    ]);
  };
  const confirm = (): Promise<void> => decide({ sentence: outcome!.rule.text }, 'keeps its decision');
  return unless(!outcome && 'No rule is selected.', [
    ...readingKeys(context, outcome),
    ...proposalKeys(context, outcome),
    bind('c', "confirm a decision after the rule's sentence has changed", confirm, {
      hint: 'confirm',
      unavailable: !(outcome && statusOf(outcome) === 'stale') && 'This rule has no stale decision.',
    }),
    bind('r', 'reword the rule; the original is kept', edit('reworded'), { hint: 'reword' }),
    bind('p', 'write its property by hand', edit('property'), { hint: 'property' }),
    bind('w', 'waive it, with a reason', edit('waived'), { hint: 'waive' }),
    bind('m', 'move it to the other level', move, { hint: 'move' }),
    bind('x', 'forget the decisions about it', forget, {
      hint: 'forget',
      unavailable: Object.keys(decision).length === 0 && 'Nothing was decided about this rule.',
    }),
  ]);
}
