import { gateOf, type Wire } from '../logic/circuits/circuit.js';
import { railsOf, type Vector } from '../logic/circuits/four-state.js';
import type { Netlist } from '../logic/circuits/netlist.js';
import { Simulator } from '../logic/circuits/simulator.js';
import type { Snapshot, Track, Tracks } from './tracks.js';

interface Port {
  snapshot: Snapshot;
  /** The input gate of each rail. */
  gates: Int32Array;
  version: number;
}

/** Simulates a finished netlist on a waveform's signals. */
export class Engine extends Simulator {
  readonly ports = new Map<string, Port>();
  private readonly portList: Port[];
  private readonly gates: Int32Array;

  constructor(netlist: Netlist, outputs: Wire[], tracks: Tracks, moment: keyof Track) {
    super(netlist.circuit);
    this.gates = netlist.circuit.cone(outputs);
    for (const [{ name, kind }, vector] of netlist.inputs) {
      const track = kind === 'local' ? undefined : tracks.byName.get(name);
      if (track)
        this.ports.set(name, { snapshot: track[moment], gates: Int32Array.from(railsOf(vector), gateOf), version: -1 });
    }
    this.portList = [...this.ports.values()];
  }

  /** Writes the signals that have changed into `lane` and all later lanes, and tells whether there were any. */
  load(lane: number): boolean {
    const { words } = this;
    const later = -1 << lane;
    let changed = false;
    for (const port of this.portList) {
      const { snapshot, gates } = port;
      if (port.version === snapshot.version) continue;
      port.version = snapshot.version;
      changed = true;
      for (let rail = 0; rail < gates.length; rail++) {
        const high = (snapshot.levels[rail >> 1]! >> (rail & 1)) & 1;
        words[gates[rail]!] = (words[gates[rail]!]! & ~later) | (-high & later);
      }
    }
    return changed;
  }

  /** Works out the lanes that were loaded. */
  advance(cycles: number): void {
    this.run(this.gates, cycles);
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
