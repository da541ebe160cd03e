import type { BindingsStream, FragmentSelectorShape, IQuerySource } from '@comunica/types';
import { Algebra, isKnownOperation } from '@comunica/utils-algebra';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { MetadataValidationState } from '@comunica/utils-metadata';
import type { Bindings, Term } from '@rdfjs/types';
import { fromIterable } from 'asynciterator';
import { DataFactory } from 'n3';
import type { Pattern, RuleStore } from './store.js';

const SHAPE: FragmentSelectorShape = {
  type: 'disjunction',
  children: [Algebra.Types.PATTERN, Algebra.Types.JOIN].map((type) => ({
    type: 'operation',
    operation: { operationType: 'type', type },
  })),
};

/** Comunica plans by counts. Beyond this many, it is enough to know that there are many. */
const COUNTED = 10_000;
const factory = new BindingsFactory(DataFactory);

const patternsOf = (operation: Algebra.Operation): Pattern[] =>
  isKnownOperation(operation, Algebra.Types.JOIN)
    ? operation.input.flatMap(patternsOf)
    : [operation as Algebra.Pattern];

function refuse(): never {
  throw new Error('the store answers only triple patterns');
}

/**
 * The store as a source that takes a whole group of triple patterns. Given one pattern at a time, Comunica plans the
 * rest of the group anew for every partial match, which takes 0.1 s for the 30 patterns of a cluster's query.
 */
export function sourceOf(store: RuleStore): IQuerySource {
  return {
    referenceValue: 'rules',
    getFilterFactor: () => Promise.resolve(0),
    getSelectorShape: () => Promise.resolve(SHAPE),
    queryBindings(operation): BindingsStream {
      const patterns = patternsOf(operation);
      const terms = patterns.flatMap(({ subject, predicate, object, graph }) => [subject, predicate, object, graph]);
      const names = [...new Set(terms.filter(({ termType }) => termType === 'Variable').map(({ value }) => value))];
      const variables = names.map((name) => DataFactory.variable(name));
      const solutions = store.solve(patterns, names);
      const counted: Term[][] = [];
      for (let next; counted.length < COUNTED && !(next = solutions.next()).done;) counted.push(next.value);
      function* rows(): Generator<Bindings> {
        for (const part of [counted, solutions])
          for (const row of part) yield factory.bindings(variables.map((variable, at) => [variable, row[at]!]));
      }
      const stream = fromIterable(rows());
      stream.setProperty('metadata', {
        state: new MetadataValidationState(),
        cardinality: { type: counted.length < COUNTED ? 'exact' : 'estimate', value: counted.length },
        requestTime: 0,
        variables: variables.map((variable) => ({ variable, canBeUndef: false })),
      });
      // The library has one set of types for `import` and another for `require`.
      return stream as unknown as BindingsStream;
    },
    queryQuads: refuse,
    queryBoolean: refuse,
    queryVoid: refuse,
  };
}
