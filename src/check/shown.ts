import { gateOf, type Wire } from '../logic/circuits/circuit.js';
import { railsOf, type Vector } from '../logic/circuits/four-state.js';
import { Netlist } from '../logic/circuits/netlist.js';
import type { Scope } from '../sva/scope.js';
import type { Check } from '../sva/suite.js';
import { showValue } from '../waveform/draw.js';
import { digitsOf } from '../waveform/picture.js';
import { Engine } from './engine.js';
import { shownValues } from './evidence.js';
import type { Failure } from './tally.js';
import type { Tracks } from './tracks.js';

/** The values that a failure reports, from one lane of an engine that has worked them out. */
export function valuesIn(shown: Map<string, Vector>, { words }: Engine, lane: number): Failure['values'] {
  const level = (wire: Wire): number => ((words[gateOf(wire)]! >>> lane) ^ wire) & 1;
  return Object.fromEntries(
    [...shown].map(([name, vector]) => [name, showValue(digitsOf(railsOf(vector).map(level)))]),
  );
}

/** For a check of the end of the run: gives them as they are when it is called. */
export function closingValues(check: Check, scope: Scope, tracks: Tracks): () => Partial<Failure> {
  if (!check.shows) return () => ({ atEnd: true });
  const netlist = new Netlist(scope);
  const shown = shownValues(check, netlist);
  const engine = new Engine(netlist, [...shown.values()].flatMap(railsOf), tracks, 'now');
  return () => {
    engine.refresh();
    return { atEnd: true, values: valuesIn(shown, engine, 0) };
  };
}
