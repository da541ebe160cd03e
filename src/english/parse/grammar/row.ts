/**
 * The dependency grammar. In a row, `^` marks the head and `:name` the relation by which a part depends on it; a part
 * with neither only belongs to the wording. `?` after a part makes it optional and `|` gives alternatives. CAPITALS
 * are categories of the lexicon, `?NOUN` and the like are words known only by their tag, and quoted words are
 * themselves. The cheapest tree wins; two equally cheap trees make the sentence ambiguous.
 *
 * A copula heads its clause and a conjunction heads its list, so that the scope of "not" and of a shared modifier shows.
 */
export type GrammarRow = readonly [row: string, example: string, cost?: number];

/** Lists are parsed flat, with their commas, and grouped by a rewrite. */
export function list(result: string, item: string, example: string, cost = 0, joint = 'CC'): GrammarRow[] {
  return [
    [`${result} = ${item}:conj ","? ${joint}^ ${item}:conj`, example, cost],
    [`${result} = ${result}^ ","? ${joint}:cc ${item}:conj`, example, cost],
    [`${result} = ${item}:conj "," ${result}^`, example, cost],
  ];
}
