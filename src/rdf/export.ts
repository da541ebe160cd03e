import type { Quad } from '@rdfjs/types';
import { quadsOf, writeQuads } from './quads.js';
import { pack, type Subject } from './triples.js';

/** Turtle has all rules in one graph; TriG gives each its own. */
export function exportRules(subjects: readonly Subject[], format: 'turtle' | 'trig'): string {
  function* quads(): Generator<Quad> {
    for (const subject of subjects) yield* quadsOf(pack(subject), format === 'trig');
  }
  return writeQuads(quads(), format);
}
