import type { Node } from '../sva/ast.js';
import { isFixed, type Scope } from '../sva/scope.js';
import { WholeWords, type Reading } from '../sva/whole-words.js';
import { wordIn, type Tracks } from './tracks.js';

/** Expressions on the values that a clock edge samples, as whole words. A wire is worked out once an edge, if at all. */
export class SampledWords {
  private readonly readings = new Map<string, Reading>();
  private readonly words: WholeWords;

  constructor(
    private readonly scope: Scope,
    private readonly tracks: Tracks,
  ) {
    this.words = new WholeWords(
      scope,
      (name) => this.readings.get(name) ?? this.readings.set(name, this.reading(name)).get(name)!,
    );
  }

  assigned(node: Node, width: number): Reading {
    return this.words.assigned(node, width);
  }

  private reading(name: string): Reading {
    const declaration = this.scope.get(name)!;
    const { definition, value, width } = declaration;
    let word = BigInt.asUintN(width, value ?? 0n);
    if (isFixed(declaration)) return () => word;
    if (!definition) {
      const { before } = this.tracks.byName.get(name)!;
      return () => wordIn(before);
    }
    const wire = this.assigned(definition, width);
    const { tracks } = this;
    let moment = -1;
    return () => (moment === tracks.moment ? word : ((moment = tracks.moment), (word = wire())));
  }
}
