import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { plural } from '../model/text.js';
import type { Suite } from '../sva/suite.js';
import { Binding } from './binding.js';
import { chooseScope } from './choose-scope.js';
import { namesNeeded } from './needs.js';
import { Run } from './run.js';
import type { RuleResult } from './tally.js';
import { Tracks } from './tracks.js';
import { readVcdFile, type Progress } from '../waveform/vcd/file.js';
import type { Header } from '../waveform/vcd/header.js';
import { Lookup } from '../waveform/vcd/lookup.js';
import { VcdReader, type VcdSink } from '../waveform/vcd/reader.js';

export interface CheckOptions {
  /** A dotted path, or the end of one. Without it, the scope that holds most of the signals. */
  scope?: string;
  /** How many failures to list for each rule. All are counted. */
  maxFailures?: number;
  onProgress?: Progress;
}

export interface CheckResult {
  scope: string;
  /** Of the clock that has most. */
  cycles: number;
  /** Such as `1ns`; empty if the waveform gives none. */
  timescale: string;
  diagnostics: Diagnostic[];
  /** One for every rule of the suite, in its order. */
  rules: RuleResult[];
}

const DEFAULT_MAX_FAILURES = 100;

/** Passes the parts of a waveform on to a run. */
class Playback implements VcdSink {
  private readonly tracks = new Tracks();
  private found!: Pick<CheckResult, 'scope' | 'timescale' | 'diagnostics'>;
  private binding!: Binding;
  private run?: Run;
  private now = 0;
  private off = false;
  private gaps = 0;
  private firstGap = 0;

  constructor(
    private readonly suite: Suite,
    private readonly file: string,
    private readonly options: CheckOptions,
  ) {}

  header(header: Header): void {
    const { rules, scope } = this.suite;
    const needed = new Set(rules.flatMap(({ checks }) => checks.flatMap((check) => namesNeeded(check, this.suite))));
    const dumped = [...scope.values()].filter(({ name, kind }) => needed.has(name) && kind !== 'state');
    const lookup = new Lookup(header);
    const { path, diagnostics } = chooseScope(lookup, dumped, this.file, this.options.scope);
    this.found = { scope: path, timescale: header.timescale, diagnostics };
    this.binding = new Binding(scope, lookup, path, this.tracks, needed);
  }

  time(time: number): void {
    // The run starts with the first values, which are those of time 0 if they come before any time.
    if (time > 0 && (this.run || this.tracks.started)) this.settle();
    this.now = time;
  }

  dumping(on: boolean): void {
    if (!on && !this.off) {
      this.settle().interrupt();
      if (this.gaps++ === 0) this.firstGap = this.now;
    }
    this.off = !on;
  }

  finish(): CheckResult {
    const { cycles, rules, diagnostics } = this.settle().finish(!this.off);
    const { gaps, found } = this;
    const message = `dumping was turned off ${plural(gaps, 'time')}, first at time ${this.firstGap}`;
    const hint = 'Attempts in flight there were dropped, and rules that read a register rest until its next reset.';
    const gapNote = gaps > 0 ? [diagnostic('warning', 'waveform-gap', message, { hint })] : [];
    return {
      ...found,
      cycles,
      rules,
      diagnostics: [...found.diagnostics, ...this.binding.notes, ...diagnostics, ...gapNote],
    };
  }

  private settle(): Run {
    if (!this.run) {
      this.binding.resolve();
      this.run = new Run(this.suite, this.binding, this.tracks, this.options.maxFailures ?? DEFAULT_MAX_FAILURES);
      if (this.now > 0) this.run.interrupt();
    }
    if (!this.off) this.run.settle(this.now);
    return this.run;
  }
}

/** Runs a suite on a VCD file, which may be gzipped. Memory does not grow with the file's length. */
export async function checkWaveform(suite: Suite, vcdPath: string, options: CheckOptions = {}): Promise<CheckResult> {
  const playback = new Playback(suite, vcdPath, options);
  await readVcdFile(vcdPath, new VcdReader(vcdPath, playback), options.onProgress);
  return playback.finish();
}
