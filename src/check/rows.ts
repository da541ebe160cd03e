import type { Header } from '../waveform/header.js';
import { CUSTOMARY } from './binding.js';

const SIMULATORS = /icarus|verilat|ghdl|nvc|vcs|questa|modelsim|xcelium|xmsim|ncsim|xsim|vivado|riviera/i;
const UNITS: Readonly<Record<string, number>> = {
  s: 1,
  ms: 1e3,
  us: 1e6,
  ns: 1e9,
  ps: 1e12,
  fs: 1e15,
  Hz: 1,
  kHz: 1e3,
  MHz: 1e6,
  GHz: 1e9,
};

/** How to read a waveform in which each sample is a cycle, and no clock marks them. */
export interface Rows {
  /** The time from one sample to the next, where a sample that changes nothing is left out. */
  period?: number;
  /** The last time only marks the end. */
  closed: boolean;
  /** Nothing but the lack of a clock says so. */
  guessed: boolean;
}

/** A logic analyser writes its rate in a comment. */
function statedPeriod({ writer, timescale }: Header): number | undefined {
  const [, rate, rateUnit = ''] = /channels at ([\d.]+) ?(\w+)/.exec(writer) ?? [];
  const [, step, stepUnit = ''] = /^(\d+)(\w+)$/.exec(timescale) ?? [];
  const period = UNITS[stepUnit]! / Number(step) / (Number(rate) * UNITS[rateUnit]!);
  return period >= 1 ? period : undefined;
}

/** Undefined for the usual waveform, whose clock is one of its signals. */
export function rowsOf(header: Header, hasClock: boolean, period?: number): Rows | undefined {
  // Yosys's `sat` dumps the clock too, but steps every register whatever that does.
  if (/Generated from SAT problem/.test(header.writer)) return { closed: true, guessed: false };
  const closed = /sigrok/i.test(header.writer);
  if (period !== undefined) return { period, closed, guessed: false };
  const names = [...header.scopes.values()].flatMap((variables) => [...variables.keys()]);
  if (hasClock || SIMULATORS.test(header.writer) || names.some((name) => CUSTOMARY.clock!.test(name))) return undefined;
  return { period: statedPeriod(header), closed, guessed: true };
}
