import type { Offer } from '../pipeline/proposals.js';
import { findExamples } from '../solve/examples.js';
import type { Suite } from '../sva/suite.js';
import { drawWaveform } from '../waveform/draw.js';
import { indented } from './output.js';

/** What a model said about a rule: its property in English, with a waveform that passes and one that fails. */
export async function describeOffer(
  { english, property, checks, notes, rejected }: Offer,
  suite: Suite,
): Promise<string[]> {
  const lines = [
    ...(property ? [property, `Which says: ${english}`] : [english]),
    ...notes.map((note) => `Note: ${note}`),
  ];
  for (const check of checks.filter(({ clock }) => clock)) {
    const { passing, failing, reason } = await findExamples(check, suite);
    for (const [title, waveform] of Object.entries({ Passes: passing, Fails: failing }))
      if (waveform) lines.push(title, ...indented(drawWaveform(waveform)));
    if (reason) lines.push(`Examples: ${reason}`);
  }
  return [
    ...lines,
    ...rejected.flatMap(({ property: tried, fault }) =>
      tried ? [`Rejected: ${tried}`, `  ${fault}`] : [`Rejected: ${fault}`],
    ),
  ];
}
