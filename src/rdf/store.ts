import type { Term } from '@rdfjs/types';
import { DataFactory } from 'n3';
import { literalOf, nodeIri } from './quads.js';
import { expand, PREFIXES, type Packed, type Value } from './terms.js';

export type Pattern = Record<'subject' | 'predicate' | 'object' | 'graph', Term>;

/** A term's number, or the complement of a variable's. */
type Code = number;

const UNBOUND = -1;
const NONE = -1;

/** The triples that have one term in one position, as linked lists: an array for each term would triple the memory. */
class Column {
  readonly first: Int32Array;
  readonly next: Int32Array;
  readonly count: Int32Array;

  constructor(
    readonly terms: readonly number[],
    termCount: number,
  ) {
    this.first = new Int32Array(termCount).fill(NONE);
    this.count = new Int32Array(termCount);
    this.next = new Int32Array(terms.length);
    for (let at = terms.length - 1; at >= 0; at--) {
      const term = terms[at]!;
      this.next[at] = this.first[term]!;
      this.first[term] = at;
      this.count[term]!++;
    }
  }
}

/** One pattern of a group, and how far the search for its triples has come. */
interface Step {
  pattern: Code[];
  /** The variables that no earlier step binds. */
  free: Code[];
  column?: Column;
  triple: number;
}

/** Some rules' triples, indexed. Each is in the default graph, and in the graph named after its rule. */
export class RuleStore {
  /** For each term, its rule's number if it is a node, and else the term itself. */
  private readonly terms: (number | Term)[] = [];
  private readonly rules: { iri: string; first: number; end: number }[] = [];
  private readonly byIri = new Map<string, number>();
  private readonly predicates = new Map<string, number>();
  private readonly literals = new Map<Value, number>();
  /** Subjects, predicates, objects and graphs. */
  private readonly columns: Column[];

  constructor(rules: readonly Packed[]) {
    const columns: number[][] = [[], [], [], []];
    const named = new Map<string, number>();
    for (const { iri, triples } of rules) {
      const first = this.terms.length;
      let last = 0;
      for (const [node, , value] of triples) last = Math.max(last, node, typeof value === 'object' ? value.node : 0);
      while (this.terms.length <= first + last) this.terms.push(this.rules.length);
      this.byIri.set(iri, this.rules.push({ iri, first, end: this.terms.length }) - 1);
      for (const [node, name, value] of triples) {
        if (!named.has(name)) {
          named.set(name, this.terms.push(DataFactory.namedNode(expand(name))) - 1);
          this.predicates.set(expand(name), named.get(name)!);
        }
        if (typeof value !== 'object' && !this.literals.has(value))
          this.literals.set(value, this.terms.push(literalOf(value)) - 1);
        columns[0]!.push(first + node);
        columns[1]!.push(named.get(name)!);
        columns[2]!.push(typeof value === 'object' ? first + value.node : this.literals.get(value)!);
        columns[3]!.push(first);
      }
    }
    this.columns = columns.map((terms) => new Column(terms, this.terms.length));
  }

  private termAt(code: Code): Term {
    const entry = this.terms[code]!;
    if (typeof entry !== 'number') return entry;
    const { iri, first } = this.rules[entry]!;
    return DataFactory.namedNode(nodeIri(iri, code - first));
  }

  /** Undefined for a term that no triple has. */
  private codeOf(term: Term): Code | undefined {
    const { value } = term;
    let code: Code | undefined;
    if (term.termType === 'Literal') {
      const type = term.datatype.value.slice(PREFIXES.xsd.length);
      code = this.literals.get(type === 'integer' ? Number(value) : type === 'boolean' ? value === 'true' : value);
    } else {
      const [iri, node = 0] = value.split('#');
      const rule = this.rules[this.byIri.get(iri!) ?? -1];
      code = rule ? rule.first + Number(node) : this.predicates.get(value);
    }
    return code !== undefined && code in this.terms && this.termAt(code).equals(term) ? code : undefined;
  }

  /** The values of `variables` in each way that all the patterns hold together, found only as they are asked for. */
  *solve(patterns: readonly Pattern[], variables: readonly string[]): Generator<Term[]> {
    const coded = patterns.map(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, ...(graph.termType === 'DefaultGraph' ? [] : [graph])].map((term) =>
        term.termType === 'Variable' ? ~variables.indexOf(term.value) : this.codeOf(term),
      ),
    );
    if (coded.some((pattern) => pattern.includes(undefined))) return;
    const steps = this.plan(coded as Code[][]);
    const values = variables.map(() => UNBOUND);
    if (steps.length === 0) return yield [];
    for (let depth = 0; depth >= 0;) {
      if (!this.advance(steps[depth]!, values)) depth--;
      else if (depth + 1 < steps.length) depth++;
      else yield values.map((code) => this.termAt(code));
    }
  }

  /** Tests go first, then the patterns that join those before them, and among equals the rarest. */
  private plan(patterns: Code[][]): Step[] {
    const bound = new Set<Code>();
    const size = this.columns[0]!.terms.length;
    const costOf = (pattern: Code[]): number => {
      const rarity = Math.min(size, ...pattern.map((code, at) => (code < 0 ? size : this.columns[at]!.count[code]!)));
      const isTest = pattern.every((code) => code >= 0 || bound.has(code));
      return rarity + (isTest ? 0 : pattern.some((code) => bound.has(code)) ? size : 2 * size);
    };
    const left = [...patterns];
    return patterns.map(() => {
      const costs = left.map(costOf);
      const [pattern] = left.splice(costs.indexOf(Math.min(...costs)), 1) as [Code[]];
      const free = pattern.filter((code) => code < 0 && !bound.has(code));
      for (const code of free) bound.add(code);
      return { pattern, free, triple: NONE };
    });
  }

  /** Moves a step on to its next triple, and binds its variables. After the last one, it starts over. */
  private advance(step: Step, values: Code[]): boolean {
    const { pattern, free } = step;
    const size = this.columns[0]!.terms.length;
    for (;;) {
      for (const code of free) values[~code] = UNBOUND;
      if (step.triple === NONE) this.start(step, values);
      else step.triple = step.column ? step.column.next[step.triple]! : step.triple + 1;
      if (step.triple >= size) step.triple = NONE;
      if (step.triple === NONE) return false;
      if (this.bind(pattern, step.triple, values)) return true;
    }
  }

  /** Takes the shortest list that holds every match. */
  private start(step: Step, values: readonly Code[]): void {
    let fewest = Infinity;
    step.triple = 0;
    for (let at = 0; at < step.pattern.length; at++) {
      const code = step.pattern[at]!;
      const term = code < 0 ? values[~code]! : code;
      const column = this.columns[at]!;
      if (term === UNBOUND || column.count[term]! >= fewest) continue;
      fewest = column.count[term]!;
      step.column = column;
      step.triple = column.first[term]!;
    }
  }

  private bind(pattern: readonly Code[], triple: number, values: Code[]): boolean {
    for (let at = 0; at < pattern.length; at++) {
      const code = pattern[at]!;
      const found = this.columns[at]!.terms[triple]!;
      if (code < 0 && values[~code] === UNBOUND) values[~code] = found;
      else if ((code < 0 ? values[~code] : code) !== found) return false;
    }
    return true;
  }
}
