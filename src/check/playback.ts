import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { plural } from '../model/text.js';
import { reach, registerParts } from '../sva/dependencies.js';
import { propertyOf, type Suite } from '../sva/suite.js';
import { designName } from '../sva/ties.js';
import { namesIn } from '../sva/walk.js';
import type { Channel } from '../waveform/header.js';
import type { Lookup } from '../waveform/lookup.js';
import { Binding } from './binding.js';
import type { Instance } from './instances.js';
import { rowsOf, type Rows } from './rows.js';
import { Run, type RunOptions } from './run.js';
import type { RuleResult } from './tally.js';
import { Tracks } from './tracks.js';

export interface PlaybackOptions extends RunOptions {
  /** There is no clock: a cycle passes in each so many units of the waveform's time. */
  samplePeriod?: number;
}

export function namesReadBy(suite: Suite, { watches = [] }: RunOptions): Set<string> {
  const watched = watches.flatMap(({ clock, when, values }) => [clock.signal, when, ...values]).flatMap(namesIn);
  const checked = suite.rules.flatMap(({ checks }) =>
    checks.flatMap((check) => [...namesIn(propertyOf(check)), ...(check.shows ?? [])]),
  );
  return reach([...checked, ...watched], suite.scope, registerParts(suite.registers));
}

/** Passes the times of a waveform on to the run of one instance. */
export class Playback {
  private readonly tracks = new Tracks();
  private readonly binding: Binding;
  private readonly rows?: Rows;
  private readonly rowClock: Channel = { width: 1, listeners: [] };
  private run?: Run;
  private now = 0;
  private off = false;
  private gaps = 0;
  private firstGap = 0;

  constructor(
    private readonly suite: Suite,
    lookup: Lookup,
    private readonly instance: Instance,
    file: string,
    private readonly options: PlaybackOptions,
  ) {
    const { path } = instance;
    const needed = namesReadBy(suite, options);
    const clocks = [...suite.scope.values()].filter(({ name, kind }) => kind === 'clock' && needed.has(name));
    const hasClock =
      clocks.length !== 1 || clocks.some((each) => each.definition ?? lookup.has(path, designName(each), true));
    this.rows = rowsOf(lookup.header, hasClock, options.samplePeriod);
    this.binding = new Binding(suite.scope, lookup, path, this.tracks, needed, file, this.rows && this.rowClock);
  }

  time(time: number): void {
    // The run starts with the first values, which are those of time 0 if they come before any time.
    if (time > 0 && (this.run || this.tracks.started)) this.settle(time);
    this.now = time;
  }

  dumping(on: boolean): void {
    if (!on && !this.off) {
      this.settle().interrupt();
      if (this.gaps++ === 0) this.firstGap = this.now;
    }
    this.off = !on;
  }

  /** `limited` says that the simulator stopped dumping early. */
  finish(limited: boolean): { cycles: number; rules: RuleResult[]; diagnostics: Diagnostic[] } {
    const run = this.rows?.closed && this.run && !this.tracks.changing ? this.run : this.settle();
    const { cycles, rules, diagnostics } = run.finish(!this.off && !limited);
    return { cycles, rules, diagnostics: [...this.binding.notes, ...diagnostics, ...this.remarks(limited)] };
  }

  private remarks(limited: boolean): Diagnostic[] {
    const { gaps, rows } = this;
    const warning = (code: Diagnostic['code'], message: string, hint: string): Diagnostic =>
      diagnostic('warning', code, message, { hint });
    const unit = rows?.period ? `each sample, ${rows.period} time units long,` : 'each of its times';
    return [
      gaps > 0 &&
        warning(
          'waveform-gap',
          `dumping was turned off ${plural(gaps, 'time')}, first at time ${this.firstGap}`,
          'Attempts in flight there were dropped, and rules that read a register rest until its next reset.',
        ),
      limited &&
        warning(
          'waveform-gap',
          `the dump reached its size limit at time ${this.now}, so the run was checked only in part`,
          'Raise $dumplimit, or dump fewer signals.',
        ),
      rows?.guessed &&
        warning(
          'no-clock',
          `the waveform has no clock, so ${unit} was taken as a cycle`,
          "If it has one, give its name in the signal table's rtl column. --sample-period sets the length of a cycle.",
        ),
    ].filter((each) => typeof each === 'object');
  }

  /** All the changes of the present time are in, and the next are at `until`. */
  private settle(until = this.now): Run {
    if (!this.run) {
      this.binding.resolve();
      this.run = new Run(this.suite, this.binding, this.tracks, this.options, this.instance.name);
      if (this.now > 0 && !this.rows) this.run.interrupt();
    }
    if (this.off) return this.run;
    if (!this.rows) this.run.settle(this.now);
    else {
      const { period = 0 } = this.rows;
      const count = period ? Math.round(until / period) - Math.round(this.now / period) : 1;
      for (let row = 0; row < Math.max(count, Number(until === this.now)); row++)
        this.pulse(this.run, this.now + row * period);
    }
    return this.run;
  }

  private pulse(run: Run, time: number): void {
    for (const level of [0, 1, 0]) {
      for (const listener of this.rowClock.listeners) listener(Uint8Array.of(level));
      run.settle(time);
    }
  }
}
