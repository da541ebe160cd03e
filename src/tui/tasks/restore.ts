import { join } from 'node:path';
import type { Context } from '../context.js';
import type { Subject } from '../unsaved.js';
import { decisionTask } from './decision.js';
import { glossaryTask, phraseTask, SECTIONS } from './glossary.js';
import { queryTask } from './query.js';
import type { Task } from './task.js';
import { templateTask } from './template.js';

/** The task that some unsaved text was typed for, unless its rule is gone. */
export function taskFor(context: Context, { kind, id, within }: Subject): Task | undefined {
  const { workspace } = context;
  if (kind === 'template')
    return templateTask(context, join(workspace.folder, id), workspace.clusterRow(within)?.cluster);
  if (kind === 'query') return queryTask(context);
  if (kind === 'glossary') return glossaryTask(context);
  if (kind === 'phrase')
    return phraseTask(context, SECTIONS.find(({ section }) => section === within)?.section ?? 'conditions', id);
  const outcome = workspace.outcomeOf(id);
  return outcome && decisionTask(context, kind, outcome);
}
