import type { Outcome } from '../../pipeline/translation.js';
import type { ShownProof } from '../../report/model.js';
import { drawWaveform } from '../../waveform/draw.js';
import { field } from '../draw/layout.js';
import { span, type Line, type Span, type Style } from '../draw/line.js';
import type { Workspace } from '../workspace.js';
import type { Pane } from './details.js';

const VERDICTS: Readonly<Record<ShownProof['verdict'], [words: string, style: Style]>> = {
  proved: ['proved', 'good'],
  failed: ['refuted', 'bad'],
  bounded: ['bounded', 'warn'],
  'never-triggered': ['vacuous', 'warn'],
  assumed: ['assumed', 'dim'],
  outdated: ['outdated', 'warn'],
  'not-evaluated': ['', 'dim'],
};

export const PROOF_WIDTH = 8;

export const proofOf = ({ saved }: Workspace, { rule }: Outcome): ShownProof | undefined =>
  saved.proofs?.byRule.get(rule.id);

export const proofBadge = ({ verdict }: ShownProof): Span => span(...VERDICTS[verdict]);

export function proofLines(workspace: Workspace, outcome: Outcome, width: number): Line[] {
  const [proof, [fault]] = [proofOf(workspace, outcome), workspace.saved.diagnostics];
  if (fault) return field('Proof', [span(fault.message, 'warn')], width);
  if (!proof || (proof.verdict === 'not-evaluated' && !proof.reason)) return [];
  const verdict = span(
    proof.verdict === 'failed' ? 'refuted' : proof.verdict.replace('-', ' '),
    VERDICTS[proof.verdict][1],
  );
  return field(
    'Proof',
    [verdict, span(` on ${workspace.saved.proofs!.design}${proof.reason ? `: ${proof.reason}` : ''}`)],
    width,
  );
}

export function refutationPanes(workspace: Workspace, outcome: Outcome): Pane[] {
  const waveform = proofOf(workspace, outcome)?.waveform;
  return waveform
    ? [{ title: 'Refutation', lines: (width) => drawWaveform(waveform, { width }).map((row) => [span(row)]) }]
    : [];
}
