import type { Waveform } from '../waveform/picture.js';

export interface Failure {
  /** Active edges of the rule's clock count from 0. */
  cycle: number;
  /** In units of the timescale. */
  time: number;
  /** Only a rule's first failures have one. */
  waveform?: Waveform;
  /** Of a check for X and Z: the values that had one. */
  unknown?: string[];
  /** Of a check that names values to show: each as a Verilog number. */
  values?: Record<string, string>;
  /** A check of the end of the run failed. */
  atEnd?: boolean;
  /** Where several were checked. */
  instance?: string;
}

export interface RuleResult {
  id: string;
  verdict: 'passed' | 'failed' | 'never-triggered' | 'left-open' | 'not-evaluated';
  reason?: string;
  /** The cycles in which it was triggered. */
  triggers: number;
  /** The cycles in which it failed, listed or not. */
  failureCount: number;
  failures: Failure[];
}

const MAX_PICTURES = 10;

function countLanes(lanes: number): number {
  let count = 0;
  for (let rest = lanes; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** What one rule has done so far. A cycle counts once, however many of its checks mark it. */
export class Tally {
  /** Why some check of it was not run. */
  unevaluated?: string;
  /** Why it is undecided at the end. */
  open?: string;
  private triggers = 0;
  private failureCount = 0;
  private readonly failures: Failure[] = [];
  private pass = { clock: {}, first: -1, triggered: 0, failed: 0 };

  constructor(
    private readonly id: string,
    private readonly maxFailures: number,
    private readonly onFailure?: (cycle: number) => void,
  ) {}

  /** Says which cycles the lanes of the next calls are: those of `clock`, from `first` on. */
  enter(clock: object, first: number): void {
    if (this.pass.clock !== clock || this.pass.first !== first) this.pass = { clock, first, triggered: 0, failed: 0 };
  }

  trigger(lanes: number): void {
    this.triggers += countLanes(lanes & ~this.pass.triggered);
    this.pass.triggered |= lanes;
  }

  fail(lanes: number, times: ArrayLike<number>, evidence?: (lane: number, drawn: boolean) => Partial<Failure>): void {
    const { failures, pass } = this;
    const fresh = lanes & ~pass.failed;
    pass.failed |= lanes;
    this.failureCount += countLanes(fresh);
    for (let rest = fresh; rest !== 0; rest &= rest - 1) {
      const lane = 31 - Math.clz32(rest & -rest);
      const time = times[lane]!;
      // Another check of the rule, or another clock, may have listed later failures already.
      const at = failures.findLastIndex((failure) => failure.time <= time) + 1;
      if (at >= this.maxFailures) return;
      failures.splice(at, 0, {
        cycle: pass.first + lane,
        time,
        ...evidence?.(lane, at < MAX_PICTURES),
      });
      this.onFailure?.(pass.first + lane);
      if (failures.length > this.maxFailures) failures.pop();
    }
  }

  result(): RuleResult {
    const { id, triggers, failureCount, failures, unevaluated, open } = this;
    const undecided = unevaluated
      ? 'not-evaluated'
      : open
        ? 'left-open'
        : triggers === 0
          ? 'never-triggered'
          : undefined;
    const reason = unevaluated ?? (failureCount > 0 ? undefined : open);
    const verdict = failureCount > 0 ? 'failed' : (undecided ?? 'passed');
    return { id, verdict, ...(reason && { reason }), triggers, failureCount, failures };
  }
}
