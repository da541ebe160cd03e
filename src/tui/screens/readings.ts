import { relative } from 'node:path';
import { fileForReading, offeredReadings, type Reading } from '../../pipeline/readings.js';
import type { Outcome } from '../../pipeline/translation.js';
import { saveUnlessChanged } from '../../project/edits.js';
import { printSva } from '../../sva/print.js';
import { drawWaveform } from '../../waveform/draw.js';
import { change, type Context } from '../context.js';
import { field } from '../draw/layout.js';
import { paragraph, span, type Line } from '../draw/line.js';
import { bind, type Binding } from '../input/bindings.js';
import type { Pane } from './details.js';

/** The digits go to the tabs. */
const KEYS = ['F', 'S', 'T', 'L'];
const ORDINALS = ['first', 'second', 'third', 'last'];

export function readingLines(readings: readonly Reading[], width: number): Line[] {
  return readings.flatMap(({ english, checks }, index) => [
    ...field(`Reading ${index + 1}`, [span(`${KEYS[index]} `, 'key'), span(english)], width),
    ...field('', [span(checks.map(({ body }) => printSva(body)).join('; '), 'code')], width),
  ]);
}

export function contrastPane({ contrasts, host, workspace }: Context, readings: Reading[]): Pane {
  const lines = (width: number): Line[] => {
    const question = `${workspace.reading} ${readings.map(({ property }) => property).join()}`;
    const { value } = contrasts.ask(question, () => host.contrastReadings(readings, workspace.translation.suite));
    if (!value) return [[span('Looking for a waveform that tells the readings apart…', 'dim')]];
    if (value.length === 0) return paragraph('No waveform was found that tells the readings apart.', width, 'warn');
    return value.flatMap(({ title, waveform }) => [
      [span(title, 'warn')],
      ...drawWaveform(waveform, { width }).map((row) => [span(row)]),
    ]);
  };
  return { title: 'Waveforms', lines };
}

export function readingKeys(context: Context, outcome: Outcome | undefined): Binding[] {
  const { translation, folder } = context.workspace;
  const readings = outcome ? offeredReadings(outcome, translation.analysis) : [];
  const take = (number: number): Promise<void> =>
    change(context, () => {
      const { decisionsFile } = translation.analysis.project;
      const file = fileForReading(translation, outcome!, number);
      saveUnlessChanged(file, file.path === decisionsFile.path ? decisionsFile.text : undefined);
      return `Saved ${relative(folder, file.path)}.`;
    });
  return readings.map((_, index) =>
    bind(KEYS[index]!, `take the ${ORDINALS[index]} reading, for the whole cluster`, () => take(index + 1), {
      hint: ORDINALS[index],
    }),
  );
}
