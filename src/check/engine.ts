import { gateOf, type Wire } from '../logic/circuits/circuit.js';
import { railsOf, type Vector } from '../logic/circuits/four-state.js';
import type { Netlist } from '../logic/circuits/netlist.js';
import { Simulator } from '../logic/circuits/simulator.js';
import { levelsIn, type Snapshot, type Track, type Tracks } from './tracks.js';

interface Port {
  snapshot: Snapshot;
  /** The rails that the outputs depend on, and the input gate of each. */
  rails: Int32Array;
  gates: Int32Array;
  version: number;
}

/** Simulates a finished netlist on a waveform's signals. */
export class Engine extends Simulator {
  private readonly portList: Port[] = [];
  private readonly steps: Int32Array;

  constructor(netlist: Netlist, outputs: Wire[], tracks: Tracks, moment: keyof Track) {
    super(netlist.circuit);
    const cone = netlist.circuit.cone(outputs);
    this.steps = this.stepsOf(cone);
    const used = new Set(cone);
    for (const [{ name, kind }, vector] of netlist.inputs) {
      const track = kind === 'local' ? undefined : tracks.byName.get(name);
      const all = railsOf(vector).map(gateOf);
      const rails = Int32Array.from(all.keys()).filter((rail) => used.has(all[rail]!));
      if (track && rails.length > 0)
        this.portList.push({ snapshot: track[moment], rails, gates: rails.map((rail) => all[rail]!), version: -1 });
    }
  }

  /** Writes the signals that have changed into `lane` and all later lanes, and tells whether there were any. */
  load(lane: number): boolean {
    const { words } = this;
    const later = -1 << lane;
    let changed = false;
    for (const port of this.portList) {
      const { snapshot, rails, gates } = port;
      if (port.version === snapshot.version) continue;
      port.version = snapshot.version;
      changed = true;
      const levels = levelsIn(snapshot, (rails[rails.length - 1]! >> 1) + 1);
      for (let at = 0; at < gates.length; at++) {
        const rail = rails[at]!;
        const gate = gates[at]!;
        const high = (levels[rail >> 1]! >> (rail & 1)) & 1;
        words[gate] = (words[gate]! & ~later) | (-high & later);
      }
    }
    return changed;
  }

  /** Works out the lanes that were loaded. */
  advance(cycles: number): void {
    this.runSteps(this.steps, cycles);
  }

  /** Starts the next pass with each signal as it last was. */
  rewind(): void {
    for (const { gates } of this.portList) for (const gate of gates) this.words[gate]! >>= 31;
  }

  /** For a netlist without memory: works out the present values, and tells whether any input had changed. */
  refresh(): boolean {
    const changed = this.load(0);
    if (changed) this.advance(1);
    return changed;
  }

  /** A bit's level in the first lane. */
  level({ value, unknown }: Vector[number]): number {
    return (this.read(value) & 1) | (this.read(unknown) & 1 ? 2 : 0);
  }
}
