import { InputError, type Code } from '../model/diagnostic.js';
import { locate, type Span } from '../model/place.js';
import type { Node } from '../sva/ast.js';
import type { Directive } from '../sva/suite.js';

export interface Statement {
  directive: Exclude<Directive, 'elaboration'>;
  property: Node;
  /** `final`: it is judged once, at the end of the run. */
  atEnd?: boolean;
  /** The names whose values its failure reports. */
  shows?: Node[];
}

export interface LocalVariable {
  name: string;
  /** The highest bit, which may hold slots; absent for a single bit. */
  msb?: Node;
  signed: boolean;
  /** It turns X and Z into 0. */
  twoState: boolean;
}

/** What a template or a hand-written property says. */
export interface Body {
  statements: Statement[];
  locals: LocalVariable[];
  /** Module items, passed through as they are. */
  helpers: (Span & { text: string })[];
  /** Readings that a reviewer should know of. */
  notes: string[];
  /** Where the spans point. A draft has no file. */
  origin?: { file: string; text: string };
}

export interface Template extends Body {
  origin: { file: string; text: string };
  /** Wordings that the body serves, with the same slot names in each. */
  patterns: (Span & { text: string })[];
  /** In place of patterns: a SPARQL query, whose variables are the slots. */
  query?: Span;
  /** The words that the query may pass over. */
  ignorable: string[];
}

export function errorIn(
  { file, text }: { file: string; text: string },
  code: Code,
  message: string,
  span: Span | undefined,
  hint?: string,
): InputError {
  return new InputError(code, message, { ...(span ? locate(file, text, span) : { place: { file } }), hint });
}
