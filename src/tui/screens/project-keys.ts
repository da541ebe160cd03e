import { planOutputs, type Plan } from '../../pipeline/generate.js';
import { countsOf, describeFiles } from '../../pipeline/plan-summary.js';
import { diagnosticOf } from '../../pipeline/template-set.js';
import { plural } from '../../model/text.js';
import { change, type Context } from '../context.js';
import { cells, widest } from '../draw/layout.js';
import { paragraph, span, type Line } from '../draw/line.js';
import { explained } from '../draw/results.js';
import { bind, type Binding } from '../input/bindings.js';
import { ask, choice } from './dialog.js';
import { writePlans } from '../../project/outputs.js';

const MOST_OPEN_LISTED = 100;

function resultLines(plan: Plan): (width: number) => Line[] {
  const { translated, waived, open } = countsOf(plan);
  const { rules, diagnostics } = plan.emitted;
  const listed = rules.filter(({ status }) => status === 'open').slice(0, MOST_OPEN_LISTED);
  const notes = [...plan.translation.diagnostics, ...diagnostics].map((each) => `${each.severity}: ${explained(each)}`);
  return (width) => {
    const idWidth = widest(
      listed.map(({ id }) => id),
      width / 3,
    );
    return [
      ...paragraph(
        `${plural(rules.length, 'rule')}: ${translated} translated, ${waived} waived, ${open} open.`,
        width,
        'bold',
      ),
      ...paragraph([...describeFiles(plan, true), ...notes].join('\n'), width),
      ...(open > 0
        ? [[], [span(open > listed.length ? `The first ${listed.length} open rules` : 'Open', 'bold')]]
        : []),
      ...listed.map(({ id, reason }) => cells([[span(id)], [span(reason, 'dim')]], [idWidth])),
    ];
  };
}

async function generate(context: Context, force = false): Promise<void> {
  const { ui, workspace } = context;
  await ui.announce('Generating');
  await workspace.reload();
  const plan = planOutputs(workspace.translation);
  try {
    writePlans([plan], force);
  } catch (error) {
    const { code, message, place } = diagnosticOf(error);
    if (code !== 'protected-output') throw error;
    return ask(ui, 'Overwrite it?', `${place!.file}: ${message}.`, [
      choice('o', 'overwrite it', () => generate(context, true)),
    ]);
  }
  ask(ui, 'Generated', resultLines(plan));
}

export function quitKey({ ui, workspace }: Context, keys: string): Binding {
  const quit = (): void => {
    for (const screen of ui.screens) screen.settle?.();
    const titles = workspace.unsaved.all().map(({ title }) => title);
    if (titles.length === 0) return ui.quit();
    ask(ui, 'Quit with unsaved text?', titles.join('\n'), [
      choice('y', 'quit; the text is offered again next time', () => ui.quit()),
      choice('n esc', 'stay'),
    ]);
  };
  return bind(keys, 'quit', quit);
}

export function projectKeys(context: Context): Binding[] {
  return [
    bind('g', 'generate the checker', () => generate(context), { hint: 'generate' }),
    bind('R', 'read the project from disk again', () => change(context, () => 'Read the project again.')),
    { ...quitKey(context, 'q ctrl+q'), hint: 'quit', pinned: context.ui.screens.length === 1 },
  ];
}
