/** What a document says about a bus, before any name of a transaction is looked up. */

import type { Direction, Polarity } from '../model/model.js';
import type { Phrase, Sentence } from './english/sentence.js';

/** `value` is what a caller passes down with "whose value is". */
export const QUEUES = ['Ad', 'Tx', 'Rx', 'value'] as const;
export type Queue = (typeof QUEUES)[number];

export function queueNamed(name: string): Queue | undefined {
  return name === 'Address' ? 'Ad' : QUEUES.slice(0, 3).find((queue) => queue === name);
}

/** A port of the transactor: an output is one that it drives. */
export interface Line {
  name: string;
  direction: Direction;
  width: number;
  openDrain?: boolean;
  active?: Polarity;
  idle?: bigint;
}

export type Value = { phrase: Phrase; inverted?: boolean } & (
  | { kind: 'constant'; bits: bigint; size?: number }
  | { kind: 'released' }
  | { kind: 'queue'; queue: Queue; width?: number }
  | { kind: 'parity'; queue: Queue }
);

export type Edge = 'rising' | 'falling';
export type End = 'high' | 'low';

export interface Duration {
  amount: number;
  unit: 'cycles' | 'steps' | 'ns';
}

/** Which end goes first, and of what pieces: 1 for bits, 8 for bytes. */
export interface Order {
  first: End;
  piece?: number;
  phrase: Phrase;
}

export interface Reference {
  /** `send`, `receive`, another verb, or nothing for a plain noun. */
  verb: string;
  noun: string;
  counted: boolean;
  phrase: Phrase;
}

export interface Level<Of> {
  line: Line;
  value: Of;
}

/** What the tasks do to the lines. `Of` is how values are given. */
export type Action<Of> =
  /** One that is `preparing` takes no step if the line is already there. */
  | ({ kind: 'drive'; preparing?: boolean } & Level<Of>)
  | ({ kind: 'read' } & Level<Of>)
  | ({ kind: 'expect' } & Level<Of>)
  /** `edge` is the clock edge at which the levels are looked at, if there is a clock. */
  | { kind: 'until'; levels: Level<Of>[]; limit?: Duration; edge?: Edge }
  | { kind: 'edge'; line: Line; edge: Edge; limit?: Duration }
  | { kind: 'pause'; duration: Duration };

export type Deed = Action<Value> | { kind: 'call'; reference: Reference; value?: Value };

/** One item of a sentence's list. */
export interface Step {
  deeds: Deed[];
  count: number;
  order?: Order;
  phrase: Phrase;
}

export const PARTS = ['prefix', 'body', 'suffix'] as const;

export interface Definition {
  reference: Reference;
  part: (typeof PARTS)[number];
  /** Absent if the sentence has an error. */
  steps?: Step[];
}

export interface Clock {
  line: Line;
  edge: Edge;
  /** Every step waits for an edge of its own. */
  pacesSteps?: boolean;
}

export interface Description {
  lines: Map<string, Line>;
  clock?: Clock;
  /** The widths that sentences give to the queues. */
  queueWidths: Map<Queue, { width: number; sentence: Sentence }>;
  definitions: Definition[];
  orders: { subject: Queue | Reference; order: Order }[];
  /** In nanoseconds. */
  stepTime?: number;
  timeout?: Duration;
}
