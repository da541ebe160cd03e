import { railsOf, type Vector } from '../logic/circuits/four-state.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { lookBackOf } from '../logic/temporal/depth.js';
import type { Node } from '../sva/ast.js';
import { sizeOf } from '../sva/constants.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import { namesIn } from '../sva/walk.js';
import { constant, WholeWords, type Reading, type WholeWord } from '../sva/whole-words.js';
import { Cells } from './cells.js';
import { Engine } from './engine.js';
import { levelsIn, wordIn, type Snapshot, type Track, type Tracks } from './tracks.js';

/** A wire that reads a register wider than this takes fewer steps as a word in each cycle than as gates in each 32. */
const WIDE = 128;

/** An expression as gates of its own, for when it looks back or some bit is X. */
export class Gates {
  private readonly engine: Engine;
  private readonly value: Vector;
  private readonly feed: () => void;

  constructor(node: Node, width: number, words: SampledWords, moment: keyof Track) {
    const netlist = words.netlist();
    this.value = netlist.expressions().assigned(node, width);
    this.feed = words.feeder(netlist);
    this.engine = new Engine(netlist, railsOf(this.value), words.tracks, moment);
  }

  step(): void {
    this.feed();
    this.engine.load(0);
    this.engine.advance(1);
  }

  writeTo(levels: Uint8Array): void {
    this.value.forEach((bit, index) => (levels[index] = this.engine.level(bit)));
  }
}

/** Expressions on the values that a clock edge samples, as whole words. A wire is worked out once an edge, if at all. */
export class SampledWords {
  private readonly readings = new Map<string, Reading>();
  private readonly wide = new Map<Declaration, boolean>();
  private readonly words: WholeWords;
  private readonly cells: Cells;

  constructor(
    private readonly scope: Scope,
    readonly tracks: Tracks,
  ) {
    this.cells = new Cells(tracks);
    this.words = new WholeWords(scope, (name) => this.read(name));
  }

  assigned(node: Node, width: number): Reading {
    const reading = this.words.assigned(node, width);
    return node.kind === 'name' ? reading : this.cells.formula(reading);
  }

  /** A netlist that takes as inputs the wires that are better worked out here. */
  netlist(): Netlist {
    return new Netlist(this.scope, undefined, (wire) => this.isTracked(wire));
  }

  /** Gives those inputs of a finished netlist their tracks. Call what it returns at each edge, before loading them. */
  feeder(netlist: Netlist): () => void {
    const readings = [...netlist.inputs.keys()]
      .filter(({ definition }) => definition)
      .map(({ name }) => this.read(name));
    return () => {
      for (const reading of readings) reading();
    };
  }

  private read(name: string): Reading {
    if (!this.readings.has(name)) this.readings.set(name, this.reading(this.scope.get(name)!));
    return this.readings.get(name)!;
  }

  private isTracked(wire: Declaration): boolean {
    return this.readsWide(wire) && lookBackOf(wire.definition!, this.scope) === 0;
  }

  private readsWide(declaration: Declaration): boolean {
    const { kind, width, definition } = declaration;
    if (!definition) return kind === 'state' && width > WIDE;
    if (!this.wide.has(declaration))
      this.wide.set(
        declaration,
        namesIn(definition).some((name) => this.scope.has(name) && this.readsWide(this.scope.get(name)!)),
      );
    return this.wide.get(declaration)!;
  }

  private reading(declaration: Declaration): Reading {
    const { name, definition, value, width } = declaration;
    if (isFixed(declaration)) return constant(BigInt.asUintN(width, value ?? 0n));
    if (!definition) return this.cells.signal(this.tracks.byName.get(name)!.before);
    const shortcut = this.words.assigned(definition, width);
    return this.cells.formula(shortcut, this.isTracked(declaration) ? this.keeper(declaration) : undefined);
  }

  /** Keeps a wire's sampled value, with any X, in a track. */
  private keeper({ name, definition, width }: Declaration): (word: WholeWord) => WholeWord {
    const { before } = this.tracks.add(name, width);
    let passed: (() => Snapshot | undefined) | undefined;
    let gates: Gates | undefined;
    return (word) => {
      if (word !== null && word === before.word) return word;
      before.version++;
      if (word !== null) return ((before.filled = 0), (before.word = word));
      const signal = (passed ??= this.passedOn(definition!, width))();
      if (signal) before.levels.set(levelsIn(signal, width));
      else {
        gates ??= new Gates(definition!, width, this, 'before');
        gates.step();
        gates.writeTo(before.levels);
      }
      before.word = before.filled = undefined;
      return wordIn(before);
    };
  }

  /** The signal that an expression merely chooses, if any. An idle bus is often X, and a copy of it needs no gates. */
  private passedOn(node: Node, width: number): () => Snapshot | undefined {
    if (node.kind === 'conditional') {
      const test = this.words.assigned(node.test, sizeOf(node.test, this.scope));
      const [then, otherwise] = [this.passedOn(node.then, width), this.passedOn(node.otherwise, width)];
      return () => (test() === null ? undefined : test() ? then() : otherwise());
    }
    const named = node.kind === 'name' ? this.scope.get(node.name) : undefined;
    const track = named?.width === width && !named.definition ? this.tracks.byName.get(named.name) : undefined;
    return () => track?.before;
  }
}
