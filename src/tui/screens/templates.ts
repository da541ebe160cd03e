import { basename } from 'node:path';
import type { TemplateFile } from '../../project/project.js';
import { removeUnlessChanged } from '../../project/edits.js';
import type { Diagnostic } from '../../model/diagnostic.js';
import { change, type Context } from '../context.js';
import { editorRows } from '../draw/editor-text.js';
import { cells, widest } from '../draw/layout.js';
import { paragraph, span, withSlots } from '../draw/line.js';
import { badge, explained, STATUS_WIDTH } from '../draw/results.js';
import { bind, unless } from '../input/bindings.js';
import { fileTask } from '../tasks/template.js';
import type { Listing } from './browser.js';
import { ask, choice } from './dialog.js';
import { openEditor } from './editor.js';

interface TemplateRow {
  file: TemplateFile;
  /** How many rules it serves. */
  uses: number;
  fault?: Diagnostic;
}

/** Every template file, the faulty ones first: one that cannot be read belongs to no cluster, and is mended here. */
export function templateListing(context: Context): Listing<TemplateRow> {
  const { analysis, outcomes, errors } = context.workspace.translation;
  const uses = new Map<TemplateFile, number>();
  for (const { template } of outcomes) if (template) uses.set(template.file, (uses.get(template.file) ?? 0) + 1);
  const faults = new Map(errors.toReversed().map((error) => [error.place?.file, error]));
  const items = analysis.project.templates
    .map((file) => ({ file, uses: uses.get(file) ?? 0, fault: faults.get(file.path) }))
    .sort((a, b) => Number(!a.fault) - Number(!b.fault));
  const nameWidth = widest(
    items.map(({ file }) => basename(file.path)),
    40,
  );
  const widths = (width: number): number[] => [STATUS_WIDTH, 5, Math.min(nameWidth, Math.floor(width / 3))];
  const remove = ({ file }: TemplateRow): void =>
    ask(context.ui, `Delete ${basename(file.path)}?`, file.text.trimEnd(), [
      choice('y', 'delete the file', () =>
        change(context, () => (removeUnlessChanged(file), `Deleted ${basename(file.path)}.`)),
      ),
    ]);
  return {
    title: 'Templates',
    items,
    empty: 'There are no templates yet. Write one for a cluster.',
    heading: (width) =>
      cells(
        ['from', 'rules', 'file', 'pattern'].map((name) => [span(name, 'dim')]),
        widths(width),
      ),
    filters: {
      faulty: ({ fault }) => fault !== undefined,
      used: (row) => row.uses > 0,
      unused: (row) => row.uses === 0,
    },
    text: ({ file }) => `${basename(file.path)} ${file.text}`,
    row: (row, width) =>
      cells(
        [
          [row.fault ? badge('fault') : span(row.file.rank)],
          [span(String(row.uses).padStart(5))],
          [span(basename(row.file.path))],
          withSlots(
            /pattern:[ \t]*(.*)/.exec(row.file.text)?.[1] ?? /^[ \t]*query:\s*(.*)/m.exec(row.file.text)?.[1] ?? '',
          ),
        ],
        widths(width),
      ),
    panes: ({ file, fault }) => [
      {
        title: basename(file.path),
        lines: (width) => [
          ...(fault ? paragraph(`! ${explained(fault)}`, width, 'bad') : []),
          ...editorRows(file.text.replaceAll('\r', ''), -1, fault, width),
        ],
      },
    ],
    bindings: (row) =>
      unless(!row && 'No template is selected.', [
        bind(
          'e enter',
          "edit the template, or take over the library's",
          () => openEditor(context, fileTask(context, row!.file)),
          { hint: 'edit' },
        ),
        bind('d', 'delete it', () => remove(row!), {
          hint: 'delete',
          unavailable: row?.file.rank !== 'project' && "Only the project's own templates can be deleted.",
        }),
      ]),
  };
}
