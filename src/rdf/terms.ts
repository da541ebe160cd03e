export const PREFIXES = {
  sv: 'urn:svaloom:',
  dep: 'urn:svaloom:dep:',
  parse: 'urn:svaloom:parse:',
  rule: 'urn:svaloom:rule:',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
} as const;

/** A node of one rule's graph: 0 is the rule itself, then come its tokens, then the words that rewrites added. */
export interface NodeRef {
  node: number;
}

export type Value = NodeRef | string | number | boolean;

/** One rule's triples in a form that is cheap to send to a worker. */
export interface Packed {
  iri: string;
  triples: [node: number, predicate: string, value: Value][];
}

export function expand(predicate: string): string {
  const [prefix, local] = predicate.split(':') as [keyof typeof PREFIXES, string];
  return PREFIXES[prefix] + local;
}
