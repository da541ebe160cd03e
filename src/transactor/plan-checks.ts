import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Description, Queue, Step, Value } from './description.js';
import { pointAt, refuse, textOf, wholeOf } from './english/sentence.js';
import { bitsWide } from './english/values.js';
import { rootsOf, type Draft, type Task } from './task.js';

export const GIVE_VALUE = 'Give it one, as in "whose value is 0" or "whose value is a bit from Tx".';

/** An order or a parity that has no bits to act on was not used. */
export function checkUses(steps: Step[], drafts: Draft[], widths: ReadonlyMap<Queue, number>): void {
  for (const { step, slices, operations } of drafts) {
    const { order } = step;
    const isCall = operations.some((each) => each.kind === 'call' && each.operands.length > 0);
    const fits =
      order?.piece === 1
        ? isCall || (slices[0] && slices.every(({ width }) => width === 1))
        : slices[0] && slices.every(({ width }) => width === (order?.piece ?? width));
    if (order && !fits)
      refuse(
        order.phrase,
        'unused-step-words',
        `"${textOf(order.phrase)}" does not fit what this step takes from a queue.`,
      );
  }
  const values = steps.flatMap(({ deeds }) =>
    deeds.flatMap((deed): { value?: Value }[] => (deed.kind === 'until' ? deed.levels : 'value' in deed ? [deed] : [])),
  );
  for (const { value } of values)
    if (value?.kind === 'parity' && !widths.get(value.queue))
      refuse(
        value.phrase,
        'bad-step',
        `This transaction moves no bits of ${value.queue}.`,
        'Pass the parity down from the one that does, with "whose value is".',
      );
}

export function checkRoots(
  tasks: Task[],
  inheriting: ReadonlyMap<Task, Step>,
  { queueWidths }: Description,
  diagnostics: Diagnostic[],
): void {
  for (const task of rootsOf(tasks)) {
    const heir = inheriting.get(task);
    if (!heir) continue;
    const message = `"${textOf(heir.phrase)}" needs a value, and nothing gives it one`;
    const details = { ...pointAt(heir.phrase), hint: GIVE_VALUE };
    const isAlone = task.arguments.length === 1;
    diagnostics.push(
      diagnostic(
        isAlone ? 'warning' : 'error',
        'missing-step-value',
        isAlone ? `${message}, so the task takes it as an argument.` : `${message}.`,
        details,
      ),
    );
  }
  for (const [queue, { width, sentence }] of queueWidths) {
    const widest = Math.max(
      0,
      ...tasks.flatMap((task) => task.arguments.flatMap((each) => (each.queue === queue ? each.width : []))),
    );
    if (widest > 0 && widest !== width)
      diagnostics.push(
        diagnostic(
          'error',
          'step-width',
          `${queue} is declared ${bitsWide(width)}, and the counts make it ${bitsWide(widest)}.`,
          pointAt(wholeOf(sentence)),
        ),
      );
  }
}
