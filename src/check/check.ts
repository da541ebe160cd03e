import type { Diagnostic } from '../model/diagnostic.js';
import { withHelpersLowered } from '../rtl/read-helpers.js';
import type { Suite } from '../sva/suite.js';
import { readWaveform, type Progress } from '../waveform/file.js';
import type { WaveformSink } from '../waveform/header.js';
import { Lookup } from '../waveform/lookup.js';
import { InstanceFinder, type InstanceChoices } from './instances.js';
import { namesReadBy, Playback, type PlaybackOptions } from './playback.js';
import type { RuleResult } from './tally.js';

export interface CheckOptions extends InstanceChoices, PlaybackOptions {
  onProgress?: Progress;
}

export interface InstanceResult {
  scope: string;
  /** Of the clock that has most. */
  cycles: number;
  /** One for every rule of the suite, in its order. */
  rules: RuleResult[];
}

/** Of several instances, a rule has the worst of their verdicts and all their failures. */
export interface CheckResult extends InstanceResult {
  /** Such as `1ns`; empty if the waveform gives none. */
  timescale: string;
  diagnostics: Diagnostic[];
  /** Present if instances were asked for. */
  instances?: InstanceResult[];
  /** The simulator stopped dumping before the run ended. */
  partial?: boolean;
}

const WORST_FIRST: RuleResult['verdict'][] = ['failed', 'not-evaluated', 'left-open', 'passed', 'never-triggered'];

function merge(instances: InstanceResult[], index: number): RuleResult {
  const results = instances.map(({ scope, rules }) => ({ ...rules[index]!, scope }));
  const { id, verdict, reason, scope } = results.toSorted(
    (a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict),
  )[0]!;
  const total = (field: 'triggers' | 'failureCount'): number => results.reduce((sum, each) => sum + each[field], 0);
  const failures = results.flatMap((each) => each.failures.map((failure) => ({ ...failure, instance: each.scope })));
  return {
    id,
    verdict,
    ...(reason && { reason: results.every((each) => each.reason === reason) ? reason : `in ${scope}, ${reason}` }),
    triggers: total('triggers'),
    failureCount: total('failureCount'),
    failures: failures.sort((a, b) => a.time - b.time),
  };
}

/** Runs a suite on a VCD or an FST file. Memory does not grow with the file's length. */
export async function checkWaveform(given: Suite, path: string, options: CheckOptions = {}): Promise<CheckResult> {
  const suite = withHelpersLowered(given);
  const playing: { name: string; playback: Playback }[] = [];
  const diagnostics: Diagnostic[] = [];
  let [timescale, partial] = ['', false];
  const sink: WaveformSink = {
    header(header) {
      const lookup = new Lookup(header);
      const finder = new InstanceFinder(suite.scope, namesReadBy(suite, options), lookup, path);
      const found = finder.find(options);
      for (const instance of found)
        playing.push({
          name: instance.name,
          playback: new Playback({ ...suite, scope: instance.scope }, lookup, instance, path, options),
        });
      diagnostics.push(
        ...finder.diagnostics,
        ...new Map(found.flatMap(({ notes = [] }) => notes).map((note) => [note.message, note])).values(),
      );
      timescale = header.timescale;
    },
    time(time) {
      for (const { playback } of playing) playback.time(time);
    },
    dumping: (on) => playing.forEach(({ playback }) => playback.dumping(on)),
    limited: () => (partial = true),
  };
  await readWaveform(path, sink, options.onProgress);
  const instances = playing.map(({ name, playback }): InstanceResult => {
    const { diagnostics: own, ...result } = playback.finish(partial);
    diagnostics.push(...own.filter(({ message }) => !diagnostics.some((each) => each.message === message)));
    return { scope: name, ...result };
  });
  const about = { timescale, diagnostics, ...(partial && { partial }) };
  if (!options.allInstances && !options.prefixes?.length) return { ...instances[0]!, ...about };
  return {
    scope: instances.map(({ scope }) => scope).join(', '),
    cycles: Math.max(...instances.map(({ cycles }) => cycles)),
    rules: suite.rules.map((_, index) => merge(instances, index)),
    instances,
    ...about,
  };
}
