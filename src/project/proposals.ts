import * as z from 'zod/mini';
import type { TextFile } from './files.js';
import { YamlFile } from './yaml-file.js';

const text = z.optional(z.string());

const PROPOSAL = z.strictObject({
  /** The rule as it read when the model was asked. */
  sentence: z.string(),
  model: z.string(),
  /** The answer that passed every check. */
  property: text,
  /** The model says that the rule cannot be checked at these signals. */
  declined: z.optional(z.literal('true')),
  /** An answer that has been paid for, and not yet judged. */
  pending: text,
  /** What the checks could not settle about `property`. */
  notes: z.optional(z.array(z.string())),
  /** An answer that was not a plain property is not kept, but only its fault. */
  rejected: z.optional(z.array(z.strictObject({ property: text, fault: z.string() }))),
});

/** What a language model has said about one rule. Nothing is translated from it until it becomes a decision. */
export type Proposal = z.infer<typeof PROPOSAL>;

export function parseProposals(file: TextFile): Map<string, Proposal> {
  return new Map(Object.entries(new YamlFile(file, 'bad-project').read(z.record(z.string(), PROPOSAL))));
}

/** The file's text with these entries set, or removed where undefined. */
export function withProposals(file: TextFile, entries: readonly [string, Proposal | undefined][]): string {
  return new YamlFile(file, 'bad-project').with(entries.map(([id, proposal]) => [[id], proposal]));
}
