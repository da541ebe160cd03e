import { Binding } from '../check/binding.js';
import { InstanceFinder } from '../check/instances.js';
import { namesReadBy } from '../check/playback.js';
import { Tracks } from '../check/tracks.js';
import { InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Direction } from '../model/model.js';
import { reach } from '../sva/dependencies.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import type { Suite } from '../sva/suite.js';
import { ABSENT } from '../sva/ties.js';
import { HeaderBuilder, type Channel } from '../waveform/header.js';
import { Lookup } from '../waveform/lookup.js';
import type { Netlist } from './design.js';

/** One bit of one of the design's nets, counted from its lowest. */
export interface NetBit {
  net: string;
  place: number;
}

export interface Tied {
  /** At the design's own widths, directions and parameters, which are constants here. */
  scope: Scope;
  binding: Binding;
  /** For each signal that the design has, its bits from the lowest. */
  bits: Map<string, NetBit[]>;
  diagnostics: Diagnostic[];
}

/** Finds a suite's names in a design just as `check` finds them in a waveform, so that a counterexample replays. */
export function tie(suite: Suite, design: Netlist, prefix?: string): Tied {
  const builder = new HeaderBuilder((message) => {
    throw new InputError('unreadable-design', message);
  });
  const entries = [
    ...[...design.nets].map(([name, { bits, range }]) => ({ name, width: bits.length, range: `[${range.join(':')}]` })),
    ...[...design.parameters].map(([name, digits]) => ({ name, width: digits.length, range: '' })),
  ];
  builder.declare('$scope', ['module', design.top]);
  entries.forEach(({ name, width, range }, code) =>
    builder.declare('$var', ['wire', String(width), String(code), name, range]),
  );
  const nameOf = new Map<Channel, string>(entries.map(({ name }, code) => [builder.channels.get(String(code))!, name]));
  const resets = [...suite.scope.values()]
    .filter(({ kind, rtl }) => kind === 'reset' && rtl !== ABSENT)
    .map(({ name }) => name);
  const [lookup, read] = [new Lookup(builder.header), [...namesReadBy(suite, {}), ...resets]];
  const finder = new InstanceFinder(suite.scope, new Set(read), lookup, design.top);
  const [instance] = finder.find({ scope: design.top, prefixes: prefix ? [prefix] : [] });
  const binding = new Binding(
    instance!.scope,
    lookup,
    design.top,
    new Tracks(),
    reach(read, instance!.scope),
    design.top,
  );
  for (const [channel, name] of nameOf) {
    const levels = Uint8Array.from([...(design.parameters.get(name) ?? '')].reverse(), Number);
    if (levels.length > 0) for (const listener of channel.listeners) listener(levels);
  }
  binding.resolve();
  const bits = new Map(
    [...binding.taps].map(([name, taps]) => [
      name,
      taps.map(({ channel, place }) => ({ net: nameOf.get(channel)!, place })),
    ]),
  );
  // What is inside the design, it drives.
  const directionOf = (name: string): Direction | undefined => {
    const [only, other] = new Set(bits.get(name)?.map(({ net }) => design.nets.get(net)?.direction ?? 'output'));
    return other ? undefined : only;
  };
  const settled = (each: Declaration): Declaration => ({
    ...each,
    ...(isFixed(each)
      ? { kind: 'constant', untyped: false, valueExpression: undefined }
      : { direction: directionOf(each.name) }),
    widthExpression: undefined,
    widthGuessed: undefined,
  });
  const scope = new Map([...binding.scope].map(([name, each]) => [name, settled(each)]));
  return {
    scope,
    binding,
    bits,
    diagnostics: [
      ...finder.diagnostics,
      ...binding.notes.map((note) => ({ ...note, message: note.message.replace('waveform', 'design') })),
    ],
  };
}
