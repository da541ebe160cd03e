import { matchEach } from '../rdf/engine.js';
import type { Query } from '../rdf/query.js';
import type { Subject } from '../rdf/triples.js';
import type { Level } from '../model/model.js';

/** A statement is low level when the query matches it. */
export async function classify(
  subjects: readonly Subject[],
  query: Query,
  seconds?: number,
  known?: Map<string, boolean>,
): Promise<Level[]> {
  const matched = await matchEach(query, subjects, seconds, known);
  return matched.map((isLow) => (isLow ? 'low' : 'high'));
}
