import { relative } from 'node:path';
import { clusterQuery } from '../../cluster/cluster-query.js';
import { draftsToAccept, draftableClusters } from '../../pipeline/accept.js';
import type { RuleCluster } from '../../pipeline/analysis.js';
import { slotsInOrder, slotValues } from '../../pipeline/explain.js';
import type { Outcome } from '../../pipeline/translation.js';
import { plural } from '../../model/text.js';
import { change, type Context } from '../context.js';
import { cells, field, widest } from '../draw/layout.js';
import { paragraph, span, widthOf, withSlots, type Line } from '../draw/line.js';
import { badge, STATUS_WIDTH, statusOf } from '../draw/results.js';
import { bind, unless, type Binding } from '../input/bindings.js';
import { clusterTask } from '../tasks/template.js';
import type { ClusterRow } from '../workspace.js';
import { Browser, type Listing } from './browser.js';
import { ask, choice } from './dialog.js';
import { openEditor } from './editor.js';

import { ruleKeys } from './rule-keys.js';
import { offersChoice, outcomeLines, outcomeWaveforms, rulePanes } from './rule-panes.js';
import { writeFiles } from '../../project/files.js';
import { readingKeys } from './readings.js';

export const isOpen = ({ rule }: Outcome): boolean => rule.status === 'open';

/** The member that stands for its cluster: one that still needs work, if any does. */
const sampleOf = ({ outcomes }: ClusterRow): Outcome =>
  outcomes.find(isOpen) ?? outcomes.find(({ template }) => template) ?? outcomes[0]!;

function accept(context: Context, clusters: RuleCluster[]): Promise<void> {
  const { translation, folder } = context.workspace;
  return change(context, () => {
    const results = draftsToAccept(translation, clusters);
    writeFiles(results.flatMap(({ file }) => file ?? []));
    const files = results.flatMap(({ file }) => file ?? []);
    const refused = results.filter(({ reason }) => reason);
    const saved = files.length === 1 ? relative(folder, files[0]!.path) : plural(files.length, 'template');
    return `Saved ${saved}.${refused.length > 0 ? ` Left ${plural(refused.length, 'draft')}: ${refused[0]!.reason}.` : ''}`;
  });
}

export function templateKeys(context: Context, row: ClusterRow | undefined, member: Outcome | undefined): Binding[] {
  const edit = (): void => openEditor(context, clusterTask(context, row!.cluster, member ?? sampleOf(row!)));
  return [
    bind('e', "edit the cluster's template, or take over the library's", edit, { hint: 'edit' }),
    bind('a', "accept the draft as the cluster's template", () => accept(context, [row!.cluster]), {
      hint: 'accept',
      unavailable: !row?.outcomes.some(({ draftable }) => draftable) && 'No draft is waiting for this cluster.',
    }),
  ];
}

function memberListing(context: Context, id: string): Listing<Outcome> {
  const row = context.workspace.clusterRow(id);
  const items = row?.outcomes ?? [];
  const pattern = row?.cluster.pattern ?? { text: '', slotNames: [] };
  const slots = slotsInOrder(pattern);
  const values = new Map(items.map((each) => [each, slotValues(each.analysed.sentence, pattern)]));
  const slotWidths = slots.map((slot) => widest([slot, ...[...values.values()].map((each) => each[slot]!)], 24));
  const idWidth = widest(['rule', ...items.map(({ rule }) => rule.id)], 40);
  const widths = (width: number): number[] => {
    const left = width - slotWidths.reduce((sum, each) => sum + each + 2, STATUS_WIDTH + 2);
    return [STATUS_WIDTH, Math.min(idWidth, Math.max(10, left)), ...slotWidths];
  };
  /** The sentence takes what room the table leaves. */
  const tableRow = (contents: Line[], sentence: string, width: number): Line => {
    const table = cells(contents, widths(width)).slice(0, -1);
    return width - widthOf(table) < 30 ? table : [...table, span(`  ${sentence}`, 'dim')];
  };
  const query = (width: number): Line[] =>
    paragraph(clusterQuery(row!.cluster.representative.graph, pattern.slotNames), width);
  return {
    title: `Cluster ${id}`,
    items,
    empty: 'This cluster has no rules any more.',
    banner: (width) => paragraph(pattern.text, width, 'bold'),
    heading: (width) =>
      tableRow(
        [[span('status', 'dim')], [span('rule', 'dim')], ...slots.map((slot) => [span(slot, 'slot')])],
        '',
        width,
      ),
    isOpen,
    text: ({ rule }) => `${rule.id} ${rule.text}`,
    row: (each, width) =>
      tableRow(
        [[badge(statusOf(each))], [span(each.rule.id)], ...slots.map((slot) => [span(values.get(each)![slot]!)])],
        each.analysed.sentence.text,
        width,
      ),
    panes: (each) => [...rulePanes(context, each), { title: 'SPARQL', lines: query }],
    bindings: (each) => [
      ...unless(!each && 'No rule is selected.', templateKeys(context, row, each)),
      ...ruleKeys(context, each),
    ],
  };
}

export function openCluster(context: Context, { id }: RuleCluster): void {
  const back = bind('esc', 'go back', () => context.ui.close(screen), { hint: 'back', pinned: true });
  const screen = new Browser(
    context,
    () => memberListing(context, id),
    () => [back, ...context.listKeys()],
  );
  context.ui.open(screen);
}

export function clusterListing(context: Context): Listing<ClusterRow> {
  const { clusters, translation } = context.workspace;
  const drafts = draftableClusters(translation);
  const acceptAll = (): void =>
    ask(context.ui, 'Accept every draft?', `This saves ${plural(drafts.length, 'draft')} as templates, read or not.`, [
      choice('y', 'accept them', () => accept(context, drafts)),
    ]);
  return {
    title: 'Clusters',
    items: clusters,
    empty: 'No rule is low level, so there are no clusters.',
    heading: () => [span(`${'status'.padEnd(STATUS_WIDTH)} rules  pattern`, 'dim')],
    filters: {
      open: ({ open }) => open > 0,
      draft: ({ status }) => status === 'draft',
      done: ({ open }) => open === 0,
    },
    isOpen: ({ open }) => open > 0,
    text: ({ cluster, outcomes }) =>
      [cluster.id, cluster.pattern.text, ...outcomes.map(({ rule }) => `${rule.id} ${rule.text}`)].join(' '),
    row: ({ cluster, status, outcomes }) =>
      cells(
        [[badge(status)], [span(String(outcomes.length).padStart(4))], withSlots(cluster.pattern.text)],
        [STATUS_WIDTH, 4],
      ),
    panes: (row) => {
      const lines = (width: number): Line[] => [
        ...field('Pattern', withSlots(row.cluster.pattern.text), width),
        ...outcomeLines(context, sampleOf(row), width),
        ...(row.open % row.outcomes.length > 0 ? field('Members', [span(`${row.open} still open`)], width) : []),
      ];
      return [
        { title: 'Example', lines, isChoice: offersChoice(context, sampleOf(row)) },
        outcomeWaveforms(context, sampleOf(row)),
      ];
    },
    bindings: (row) => [
      ...unless(!row && 'No cluster is selected.', [
        bind('enter', "see the cluster's members, tree and SPARQL", () => openCluster(context, row!.cluster), {
          hint: 'open',
        }),
        ...readingKeys(context, row && sampleOf(row)),
        ...templateKeys(context, row, undefined),
      ]),
      bind('A', 'accept every draft', acceptAll, { unavailable: drafts.length === 0 && 'No draft is waiting.' }),
    ],
  };
}
