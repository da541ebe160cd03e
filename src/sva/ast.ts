import type { Span } from '../model/place.js';

export type UnaryOp = '!' | '~' | '-' | '+' | '&' | '|' | '^' | '~&' | '~|' | '~^';
// prettier-ignore
export type BinaryOp =
  | '->' | '<->' | '||' | '&&' | '|' | '^' | '~^' | '&'
  | '==' | '!=' | '===' | '!==' | '==?' | '!=?' | '<' | '<=' | '>' | '>='
  | '<<' | '>>' | '<<<' | '>>>' | '+' | '-' | '*' | '/' | '%' | '**';
// prettier-ignore
export type TemporalOp =
  | '|->' | '|=>' | '#-#' | '#=#' | 'until' | 's_until' | 'until_with' | 's_until_with' | 'implies' | 'iff'
  | 'or' | 'and' | 'intersect' | 'within' | 'throughout';
export type PrefixOp = 'not' | 'nexttime' | 's_nexttime' | 'always' | 's_always' | 'eventually' | 's_eventually';
export type AbortOp = 'accept_on' | 'reject_on' | 'sync_accept_on' | 'sync_reject_on';

/** `min` alone is an exact count; `$` is unbounded. The bounds are constant expressions. */
export interface Range {
  min: Node;
  max?: Node | '$';
}

export interface ClockEvent {
  /** Absent for a named event, or for any change of the signal. */
  edge?: 'posedge' | 'negedge' | 'edge';
  signal: Node;
  iff?: Node;
}

/** An assignment to a local variable, or (without a target) a call made on a match. */
export interface MatchItem {
  target?: string;
  value: Node;
}

/** Expressions, sequences and properties share one tree; `tierOf` tells which a node is. Brackets leave no node. */
export type Node = {
  span?: Span;
  /** Of a select that stands for a member or an element: what the user wrote, such as `rsp.err`. */
  spelt?: string;
} & (
  | { kind: 'name'; name: string }
  | { kind: 'literal'; text: string }
  | { kind: 'string'; text: string }
  | { kind: 'unary'; op: UnaryOp; operand: Node }
  | { kind: 'binary'; op: BinaryOp; left: Node; right: Node }
  | { kind: 'conditional'; test: Node; then: Node; otherwise: Node }
  | { kind: 'bit'; target: Node; index: Node }
  // A member of an element, as in `lanes[1].valid`. A member of a name is part of that name.
  | { kind: 'member'; target: Node; name: string }
  | { kind: 'slice'; target: Node; mode: ':' | '+:' | '-:'; left: Node; right: Node }
  | { kind: 'concat'; count?: Node; parts: Node[] }
  | { kind: 'inside'; operand: Node; items: { low: Node; high?: Node }[] }
  // `type` is a constant size, or a name such as `signed` or `int`.
  | { kind: 'cast'; type: Node; operand: Node }
  | { kind: 'call'; name: string; args: Node[] }
  // Only in templates: `${name}` or `${name|table}`, and a comparison whose operator is a slot.
  | { kind: 'slot'; name: string; table?: string }
  | { kind: 'compare'; slot: string; left: Node; right: Node }
  | { kind: 'delay'; left?: Node; range: Range; right: Node }
  | { kind: 'repeat'; mode: '*' | '=' | '->'; operand: Node; range: Range }
  | { kind: 'match'; operand: Node; items: MatchItem[] }
  | { kind: 'wrap'; op: 'first_match' | 'strong' | 'weak'; operand: Node }
  | { kind: 'temporal'; op: TemporalOp; left: Node; right: Node }
  | { kind: 'prefix'; op: PrefixOp; range?: Range; operand: Node }
  | { kind: 'if'; test: Node; then: Node; otherwise?: Node }
  // An arm without labels is the default.
  | { kind: 'case'; test: Node; arms: { labels: Node[]; body: Node }[] }
  | { kind: 'abort'; op: AbortOp; condition: Node; operand: Node }
  | { kind: 'clocked'; event: ClockEvent; operand: Node }
  | { kind: 'disable'; condition: Node; operand: Node }
);

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
