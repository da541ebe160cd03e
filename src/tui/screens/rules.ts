import { offeredProposal } from '../../pipeline/proposals.js';
import { offeredReadings } from '../../pipeline/readings.js';
import type { Outcome } from '../../pipeline/translation.js';
import type { Context } from '../context.js';
import { cells, widest } from '../draw/layout.js';
import { span } from '../draw/line.js';
import { badge, STATUS_WIDTH, statusOf } from '../draw/results.js';
import { bind, unless } from '../input/bindings.js';
import type { Listing } from './browser.js';
import { isOpen, openCluster, templateKeys } from './clusters.js';
import { PROOF_WIDTH, proofBadge, proofOf } from './proof.js';
import { ruleKeys } from './rule-keys.js';
import { rulePanes } from './rule-panes.js';

export function ruleListing(context: Context): Listing<Outcome> {
  const { workspace } = context;
  const { outcomes } = workspace.translation;
  const { proofs } = workspace.saved;
  const idWidth = widest(
    outcomes.map(({ rule }) => rule.id),
    40,
  );
  return {
    title: 'Rules',
    items: outcomes,
    empty: 'The project has no rules. Add some to rules.csv, or ingest a document.',
    filters: {
      open: isOpen,
      'in no cluster': ({ analysed }) => !workspace.clusterOf(analysed),
      waived: ({ rule }) => rule.status === 'waived',
      done: ({ rule }) => rule.status === 'translated',
      'with readings': (outcome) => offeredReadings(outcome, workspace.analysis).length > 0,
      'with a proposal': (outcome) => offeredProposal(outcome, workspace.analysis)?.body !== undefined,
      ...(proofs && { refuted: (outcome: Outcome) => proofOf(workspace, outcome)?.verdict === 'failed' }),
    },
    isOpen,
    text: ({ rule }) => `${rule.id} ${rule.text} ${rule.reworded ?? ''}`,
    row: (outcome, width) =>
      cells(
        [
          [badge(statusOf(outcome))],
          ...(proofs ? [[proofBadge(proofOf(workspace, outcome) ?? { verdict: 'not-evaluated' })]] : []),
          [span(outcome.analysed.level, 'dim')],
          [span(outcome.rule.id)],
          [span(outcome.rule.reworded ?? outcome.rule.text)],
        ],
        [STATUS_WIDTH, ...(proofs ? [PROOF_WIDTH] : []), 4, Math.min(idWidth, Math.floor(width / 3))],
      ),
    panes: (outcome) => rulePanes(context, outcome),
    bindings: (outcome) => {
      const cluster = outcome && workspace.clusterOf(outcome.analysed);
      return [
        ...ruleKeys(context, outcome),
        ...unless(!cluster && 'A high-level rule is in no cluster. Reword it, or move it to the low level.', [
          bind('enter', "see the rule's cluster", () => openCluster(context, cluster!), { hint: 'cluster' }),
          ...templateKeys(context, workspace.clusterRow(cluster?.id), outcome).map((each) => ({
            ...each,
            hint: undefined,
          })),
        ]),
      ];
    },
  };
}
