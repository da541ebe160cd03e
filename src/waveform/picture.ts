export interface WaveformSignal {
  name: string;
  width: number;
  /** The sampled value in each cycle, as `width` digits of `0`, `1`, `x` or `z`, the highest bit first. */
  values: string[];
}

export interface WaveformMark {
  cycle: number;
  /** `open` is a strong obligation that the waveform ends without meeting. */
  kind: 'trigger' | 'pass' | 'failure' | 'open';
  /** What to write beside the mark, where its kind does not say enough. */
  label?: string;
}

/** A few cycles of a few signals, as plain data. */
export interface Waveform {
  /** The number of the first cycle. Marks use the same numbering. */
  firstCycle: number;
  cycles: number;
  signals: WaveformSignal[];
  marks: WaveformMark[];
}

/** A value as a waveform holds it, from its rails: value and unknown for each bit, the lowest bit first. */
export function digitsOf(rails: readonly number[]): string {
  let digits = '';
  for (let rail = rails.length - 2; rail >= 0; rail -= 2) digits += '01zx'[rails[rail]! + 2 * rails[rail + 1]!];
  return digits;
}
