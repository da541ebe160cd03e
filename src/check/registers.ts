import { requireValues } from '../logic/compile.js';
import { lookBackOf } from '../logic/temporal/depth.js';
import type { Reading } from '../sva/whole-words.js';
import { printSva } from '../sva/print.js';
import { type Scope } from '../sva/scope.js';
import type { StateRegister } from '../sva/suite.js';
import { Probe, type Clock } from './clock.js';
import { type Track, type Tracks } from './tracks.js';
import { Gates, type SampledWords } from './sampled-words.js';

interface Member {
  track: Track;
  start: Uint8Array;
  /** Absent if it looks back, since only gates remember. */
  shortcut?: Reading;
  /** Built when they are first needed. */
  gates(): Gates;
}

/** The registers that have one clock and one reset, each run as one more signal of the waveform. */
export class RegisterBank {
  /** It missed part of the waveform, and has not been reset since. */
  lost = false;
  private readonly reset?: { sampled: Probe; now?: Probe };
  private readonly members = new Map<string, Member>();

  private cleared = true;

  static keyOf({ clock, reset, synchronous }: StateRegister): string {
    return [clock.edge, synchronous, ...[clock.signal, clock.iff, reset].map((node) => node && printSva(node))].join();
  }

  constructor(
    { reset, synchronous }: StateRegister,
    private readonly clock: Clock,
    private readonly scope: Scope,
    private readonly tracks: Tracks,
    private readonly words: SampledWords,
  ) {
    const probe = (moment: keyof Track): Probe => new Probe(reset!, 'truth', scope, tracks, moment);
    this.reset = reset && { sampled: probe('before'), now: synchronous ? undefined : probe('now') };
  }

  /** Its track must exist already. */
  add({ name, initial, next }: StateRegister): void {
    if (this.members.has(name)) return;
    const { scope, tracks } = this;
    const track = tracks.byName.get(name)!;
    const { length } = track.now.levels;
    requireValues(next, scope);
    const first = new Gates(initial, length, this.words, 'now');
    first.step();
    first.writeTo(tracks.change(track));
    let built: Gates | undefined;
    const gates = (): Gates => (built ??= new Gates(next, length, this.words, 'before'));
    const shortcut = lookBackOf(next, scope) > 0 ? void gates() : this.words.assigned(next, length);
    this.members.set(name, { track, start: track.now.levels.slice(), shortcut, gates });
  }

  settle(): void {
    const { ticks } = this.clock;
    const inReset = this.reset?.now?.level() === 1 || (ticks && this.reset?.sampled.level() === 1);
    if (ticks) this.step(inReset);
    if (!inReset) return;
    this.lost = false;
    if (!this.cleared) for (const { track, start } of this.members.values()) this.tracks.change(track).set(start);
    this.cleared = true;
  }

  interrupt(): void {
    this.lost = true;
  }

  private step(inReset: boolean): void {
    this.cleared &&= inReset;
    for (const { track, shortcut, gates } of this.members.values()) {
      if (inReset && shortcut) continue;
      const word = shortcut?.() ?? null;
      if (word !== null) this.tracks.setWord(track, word);
      else {
        gates().step();
        if (!inReset) gates().writeTo(this.tracks.change(track));
      }
    }
  }
}
