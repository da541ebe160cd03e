import { matchEach } from '../rdf/engine.js';
import type { Query } from '../rdf/query.js';
import type { Subject } from '../rdf/triples.js';
import type { Level } from '../model/model.js';

/** A rule is low level when it is one sentence and the query matches it. */
export async function classify(
  subjects: readonly Subject[],
  query: Query,
  seconds?: number,
  known?: Map<string, boolean>,
): Promise<Level[]> {
  const matched = await matchEach(query, subjects, seconds, known);
  return subjects.map(({ sentence }, index) => (sentence.count === 1 && matched[index] ? 'low' : 'high'));
}
