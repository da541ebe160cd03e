import type { Literal, NamedNode, Quad } from '@rdfjs/types';
import { DataFactory, Writer } from 'n3';
import { expand, PREFIXES, type Packed, type Value } from './terms.js';

const { namedNode, literal, quad, defaultGraph } = DataFactory;

export const nodeIri = (rule: string, node: number): string => (node === 0 ? rule : `${rule}#${node}`);

export function literalOf(value: string | number | boolean): Literal {
  return typeof value === 'string'
    ? literal(value)
    : literal(String(value), namedNode(PREFIXES.xsd + (typeof value === 'number' ? 'integer' : 'boolean')));
}

export function quadsOf({ iri, triples }: Packed, named: boolean): Quad[] {
  const nodeAt = (node: number): NamedNode => namedNode(nodeIri(iri, node));
  const termOf = (value: Value): NamedNode | Literal =>
    typeof value === 'object' ? nodeAt(value.node) : literalOf(value);
  return triples.map(([node, predicate, value]) =>
    quad(nodeAt(node), namedNode(expand(predicate)), termOf(value), named ? nodeAt(0) : defaultGraph()),
  );
}

export function writeQuads(quads: Iterable<Quad>, format: 'turtle' | 'trig'): string {
  let text = '';
  const output = {
    write: (chunk: string, _encoding: string, done?: () => void) => ((text += chunk), done?.()),
    end: () => undefined,
  };
  const writer = new Writer(output, { format, prefixes: { ...PREFIXES } });
  for (const each of quads) writer.addQuad(each);
  writer.end();
  return text;
}
