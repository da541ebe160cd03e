import * as z from 'zod/mini';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Rule } from '../model/model.js';
import { oneLine } from '../model/text.js';
import type { TextFile } from './files.js';
import { YamlFile } from './yaml-file.js';

const RULE_DIRECTIVES = ['assert', 'assume', 'restrict', 'cover'] as const;

const DECISION = z.strictObject({
  /** The reason why the rule gets no assertion. */
  waived: z.optional(z.string()),
  /** Written like the body of a template. */
  property: z.optional(z.string()),
  /** The language model that proposed the property. */
  model: z.optional(z.string()),
  reworded: z.optional(z.string()),
  level: z.optional(z.enum(['low', 'high'])),
  directive: z.optional(z.enum(RULE_DIRECTIVES)),
  /** The entry came from an assertion in a source file, whose comment is the rule's text or which had none. */
  imported: z.optional(z.enum(['commented', 'bare'])),
  /** Why that assertion could not be read. */
  unread: z.optional(z.string()),
  severity: z.optional(z.enum(['error', 'warning'])),
  /** The rule's text when the decision was made. */
  sentence: z.optional(z.string()),
});

/** What a user has decided about one rule. */
export type Decision = z.infer<typeof DECISION>;

export function parseDecisions(file: TextFile): Map<string, Decision> {
  const yaml = new YamlFile(file, 'bad-project');
  const decisions = new Map(Object.entries(yaml.read(z.record(z.string(), DECISION))));
  for (const [id, decision] of decisions) {
    const blank = (['waived', 'property', 'reworded'] as const).find((key) => decision[key]?.trim() === '');
    if (blank) throw yaml.errorAt([id, blank], blank === 'waived' ? 'a waiver needs a reason' : `"${blank}" is empty`);
    if (decision.waived && decision.property)
      throw yaml.errorAt([id, 'property'], `${id} is waived and has a property`, 'Keep one of the two.');
  }
  return decisions;
}

export function isHandWritten({ waived, property, reworded, directive }: Decision): boolean {
  return (waived ?? property ?? reworded ?? directive) !== undefined;
}

/** Hand-written work is right only for the sentence that it was written for. */
export function isStale(decision: Decision, rule: Rule): boolean {
  return (
    isHandWritten(decision) && decision.sentence !== undefined && oneLine(decision.sentence) !== oneLine(rule.text)
  );
}

/** The file's text with `changes` made for the rule as it now reads. A key set to undefined is removed. */
export function withDecision(file: TextFile, rule: Rule, changes: Decision): string {
  const replaced = ['waived', 'property', 'reworded'].some((key) => key in changes) && {
    imported: undefined,
    unread: undefined,
  };
  const exclusive = {
    ...(('property' in changes || changes.waived) && { model: undefined }),
    ...replaced,
    ...(changes.waived ? { property: undefined } : changes.property ? { waived: undefined } : {}),
  };
  const earlier = parseDecisions(file).get(rule.id) ?? {};
  const merged = { ...earlier, ...exclusive, ...changes };
  // Moving a rule to another level does not vouch for older work on it.
  const vouched =
    isHandWritten({ ...changes, directive: undefined }) || 'sentence' in changes || !isStale(earlier, rule);
  const sentence = !isHandWritten(merged) ? undefined : vouched ? rule.text : earlier.sentence;
  const entries = Object.entries({ ...exclusive, ...changes, sentence });
  return new YamlFile(file, 'bad-project').with(entries.map(([key, value]) => [[rule.id, key], value]));
}

/** Points a fault of a hand-written property at its place in the file. */
export function locateInDecisions(fault: Diagnostic, file: TextFile, id: string): Diagnostic {
  const entry = new YamlFile(file, 'bad-project').errorAt([id, 'property'], '').diagnostic.place!;
  const lines = file.text.split(/\r?\n/);
  const { excerpt } = fault;
  const line = excerpt ? lines.findIndex((text, index) => index >= entry.line! - 1 && text.includes(excerpt.line)) : -1;
  const place =
    line < 0
      ? entry
      : { file: file.path, line: line + 1, column: lines[line]!.lastIndexOf(excerpt!.line) + excerpt!.start + 1 };
  return { ...fault, message: `${id}: ${fault.message}`, place };
}
