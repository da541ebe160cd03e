/** A transaction with its names looked up and every bit of its arguments placed: what is written, and drawn. */

import type { Action, Queue, Step } from './description.js';
import type { Sentence } from './english/sentence.js';

/** Bits of an argument. In round `i` of a loop they start at `offset + i * stride`. */
export interface Slice {
  kind: 'slice';
  queue: Queue;
  width: number;
  offset: number;
  stride: number;
}

export type Operand = { inverted?: boolean } & (
  Slice | { kind: 'constant'; bits: bigint; width: number } | { kind: 'released' } | { kind: 'parity'; queue: Queue }
);

export type Operation = Action<Operand> | { kind: 'call'; task: Task; operands: Operand[] };

export interface Loop {
  count: number;
  operations: Operation[];
  /** The words that ask for it. */
  text: string;
}

export interface Argument {
  queue: Queue;
  width: number;
}

export interface Task {
  /** The words of its name. */
  words: string[];
  title: string;
  sentences: Sentence[];
  arguments: Argument[];
  loops: Loop[];
}

export const operationsOf = (tasks: readonly Task[]): Operation[] =>
  tasks.flatMap(({ loops }) => loops.flatMap(({ operations }) => operations));

/** The tasks that no other calls. */
export function rootsOf(tasks: readonly Task[]): Task[] {
  const called = new Set(operationsOf(tasks).flatMap((each) => (each.kind === 'call' ? [each.task] : [])));
  return tasks.filter((task) => !called.has(task));
}

/** A step with the slices that it takes in one round, before they have their places. */
export interface Draft extends Loop {
  step: Step;
  slices: Slice[];
}
