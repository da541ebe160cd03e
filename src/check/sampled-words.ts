import { railsOf, type Vector } from '../logic/circuits/four-state.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { lookBackOf } from '../logic/temporal/depth.js';
import type { Node } from '../sva/ast.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import { namesIn } from '../sva/walk.js';
import { constant, WholeWords, type Reading } from '../sva/whole-words.js';
import { Engine } from './engine.js';
import { wordIn, type Track, type Tracks } from './tracks.js';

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

  constructor(
    private readonly scope: Scope,
    readonly tracks: Tracks,
  ) {
    this.words = new WholeWords(scope, (name) => this.read(name));
  }

  assigned(node: Node, width: number): Reading {
    return this.words.assigned(node, width);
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
    const { tracks } = this;
    if (isFixed(declaration)) return constant(BigInt.asUintN(width, value ?? 0n));
    if (!definition) {
      const { before } = tracks.byName.get(name)!;
      return () => before.word ?? wordIn(before);
    }
    const shortcut = this.assigned(definition, width);
    const wire = this.isTracked(declaration) ? this.tracked(declaration, shortcut) : shortcut;
    let [moment, word] = [-1, 0n];
    return () => (moment === tracks.moment ? word : ((moment = tracks.moment), (word = wire())));
  }

  /** Also keeps the wire's sampled value, with any X, in a track. */
  private tracked({ name, definition, width }: Declaration, shortcut: Reading): Reading {
    const { before } = this.tracks.add(name, width);
    let gates: Gates | undefined;
    return () => {
      const word = shortcut();
      if (word >= 0n && word === before.word) return word;
      before.version++;
      if (word >= 0n) return ((before.filled = 0), (before.word = word));
      gates ??= new Gates(definition!, width, this, 'before');
      gates.step();
      gates.writeTo(before.levels);
      before.word = before.filled = undefined;
      return wordIn(before);
    };
  }
}
