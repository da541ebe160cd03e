import { oneLine } from '../model/text.js';
import type { Waveform, WaveformMark, WaveformSignal } from './picture.js';

const LEVELS: Readonly<Record<string, string>> = { 0: '▁', 1: '▔', x: 'x', z: 'z' };
const LABELS: Readonly<Record<WaveformMark['kind'], string>> = {
  trigger: 'triggered',
  pass: 'holds',
  failure: 'fails',
  open: 'still open',
};
const GAP = '…';
const MAX_DIGITS = 18;

function hexDigit(bits: string): string {
  return /^z+$/.test(bits) ? 'z' : /[xz]/.test(bits) ? 'x' : parseInt(bits, 2).toString(16);
}

export function showValue(bits: string): string {
  if (/^(x+|z+)$/.test(bits)) return bits[0]!;
  const groups = bits.match(/.{1,4}(?=(?:.{4})*$)/g) ?? [];
  const hex = groups
    .map(hexDigit)
    .join('')
    .replace(/^0+(?=.)/, '');
  if (/^\d$/.test(hex)) return hex;
  return `'h${hex.length > MAX_DIGITS ? `${hex.slice(0, 8)}${GAP}${hex.slice(-8)}` : hex}`;
}

function cellOf({ width, values }: WaveformSignal, at: number, size: number, restate: boolean): string {
  const value = values[at]!;
  if (width === 1) return LEVELS[value]!.repeat(size);
  return (restate || value !== values[at - 1] ? `│${showValue(value)}` : '').padEnd(size);
}

/** The cycles that fit in `room` columns. Cycles in which nothing happens go first, and then the earliest. */
function chooseCycles({ cycles, firstCycle, signals, marks }: Waveform, size: number, room: number): number[] {
  const fits = (chosen: number[]): boolean =>
    chosen.reduce((sum, at, index) => sum + size + Number(at !== (chosen[index - 1] ?? -1) + 1), 0) <= room;
  let chosen = Array.from({ length: cycles }, (_, at) => at);
  if (fits(chosen)) return chosen;
  const marked = (at: number): boolean => marks.some(({ cycle }) => cycle === firstCycle + at);
  chosen = chosen.filter(
    (at) => marked(at) || at === cycles - 1 || signals.some(({ values }) => values[at] !== values[at - 1]),
  );
  while (chosen.length > 1 && !fits(chosen))
    chosen.splice(
      Math.max(
        0,
        chosen.findIndex((at) => !marked(at)),
      ),
      1,
    );
  return chosen;
}

/** A timing diagram as lines of text. A column shows what was sampled at that cycle's clock edge. */
export function drawWaveform(waveform: Waveform, { width = 100 }: { width?: number } = {}): string[] {
  const { signals, marks, firstCycle, cycles } = waveform;
  const names = ['cycle', ...signals.map(({ name }) => oneLine(name))];
  const margin = Math.max(...names.map((name) => name.length)) + 2;
  const texts = signals.flatMap((signal) => (signal.width > 1 ? signal.values.map(showValue) : []));
  const size = texts.reduce(
    (most, text) => Math.max(most, text.length + 2),
    Math.max(4, String(firstCycle + cycles).length + 1),
  );
  const chosen = chooseCycles(waveform, size, width - margin);
  const skips = chosen.map((at, index) => at !== (chosen[index - 1] ?? -1) + 1);
  const row = (name: string, cell: (at: number, afterGap: boolean) => string): string =>
    (
      name.padEnd(margin) + chosen.map((at, index) => (skips[index] ? GAP : '') + cell(at, skips[index]!)).join('')
    ).trimEnd();

  const markLines = marks.flatMap(({ cycle, kind, label = LABELS[kind] }) => {
    const index = chosen.indexOf(cycle - firstCycle);
    if (index < 0) return [];
    const column = margin + index * size + skips.slice(0, index + 1).filter(Boolean).length;
    const onLeft = column + label.length + 2 > width && column > label.length;
    return [onLeft ? `${label} ^`.padStart(column + 1) : `${' '.repeat(column)}^ ${label}`];
  });
  return [
    row('cycle', (at) => String(firstCycle + at).padEnd(size)),
    ...signals.map((signal, index) => row(names[index + 1]!, (at, afterGap) => cellOf(signal, at, size, afterGap))),
    ...markLines,
  ];
}
