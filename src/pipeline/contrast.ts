import { compareChecks } from '../solve/equivalence.js';
import type { Check } from '../sva/suite.js';
import type { Waveform } from '../waveform/picture.js';

export interface Contrast {
  title: string;
  waveform: Waveform;
}

/** For each two readings, a shortest waveform on which they disagree. */
export async function contrastReadings(
  readings: readonly { checks: Check[] }[],
  context: Parameters<typeof compareChecks>[1],
): Promise<Contrast[]> {
  const found: Contrast[] = [];
  for (let first = 0; first < readings.length; first++) {
    for (let second = first + 1; second < readings.length; second++) {
      const comparison = await compareChecks([readings[first]!.checks, readings[second]!.checks], context);
      if (comparison.verdict !== 'different') continue;
      const numbered = (label = ''): string =>
        label.replace('the first', `reading ${first + 1}`).replace('the second', `reading ${second + 1}`);
      const marks = comparison.waveform.marks.map((mark) => ({ ...mark, label: numbered(mark.label) }));
      found.push({
        title: `Readings ${first + 1} and ${second + 1} differ here`,
        waveform: { ...comparison.waveform, marks },
      });
    }
  }
  return found;
}
