import type { Literal, NamedNode, Quad } from '@rdfjs/types';
import { DataFactory, Writer } from 'n3';
import { describeRule, expand, PREFIXES, ruleIri, type Subject, type Value } from './triples.js';

const { namedNode, literal, quad, defaultGraph } = DataFactory;

/** One rule's triples in a form that is cheap to send to a worker. */
export interface Packed {
  iri: string;
  triples: [node: number, predicate: string, value: Value][];
}

export function pack(subject: Subject, keeps: (predicate: string, value: Value) => boolean = () => true): Packed {
  const triples: Packed['triples'] = [];
  describeRule(
    subject,
    (node, predicate, value) => void (keeps(predicate, value) && triples.push([node, predicate, value])),
  );
  return { iri: ruleIri(subject.id), triples };
}

export function quadsOf({ iri, triples }: Packed, named: boolean): Quad[] {
  const nodeAt = (node: number): NamedNode => namedNode(node === 0 ? iri : `${iri}#${node}`);
  const termOf = (value: Value): NamedNode | Literal => {
    if (typeof value === 'object') return nodeAt(value.node);
    return typeof value === 'string'
      ? literal(value)
      : literal(String(value), namedNode(PREFIXES.xsd + (typeof value === 'number' ? 'integer' : 'boolean')));
  };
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

/** Turtle has all rules in one graph; TriG gives each its own. */
export function exportRules(subjects: readonly Subject[], format: 'turtle' | 'trig'): string {
  function* quads(): Generator<Quad> {
    for (const subject of subjects) yield* quadsOf(pack(subject), format === 'trig');
  }
  return writeQuads(quads(), format);
}
