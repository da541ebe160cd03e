import { acceptance, offeredProposal, type Offer } from '../../pipeline/proposals.js';
import type { Outcome } from '../../pipeline/translation.js';
import { saveDecision } from '../../project/edits.js';
import { change, type Context } from '../context.js';
import { field } from '../draw/layout.js';
import { span, type Line } from '../draw/line.js';
import { bind, type Binding } from '../input/bindings.js';

export function proposalLines(offer: Offer | undefined, width: number): Line[] {
  if (!offer) return [];
  const { model, english, body, notes, rejected } = offer;
  return [
    ...field(
      'Proposal',
      [...(body ? [span('P ', 'key')] : []), span(`by ${model}${body ? ', not yet accepted' : ''}`, 'warn')],
      width,
    ),
    ...field('', [span(english)], width),
    ...(body ? field('', [span(body, 'code')], width) : []),
    ...notes.flatMap((note) => field('Note', [span(note)], width)),
    ...rejected.flatMap(({ property, fault }) =>
      field('Rejected', [span([property, fault].filter(Boolean).join(': '), 'dim')], width),
    ),
  ];
}

export function proposalKeys(context: Context, outcome: Outcome | undefined): Binding[] {
  const { analysis, folder } = context.workspace;
  if (!outcome || !offeredProposal(outcome, analysis)?.body) return [];
  const accept = (): Promise<void> =>
    change(context, () => {
      saveDecision(folder, outcome.analysed.rule, acceptance(outcome, analysis), outcome.analysed.decision);
      return `${outcome.rule.id} has the proposed property.`;
    });
  return [bind('P', "accept the model's proposal as its property", accept, { hint: 'accept proposal' })];
}
