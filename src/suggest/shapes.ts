import { patternOf } from '../cluster/pattern.js';
import type { Analysis } from '../pipeline/analysis.js';
import { slotValues } from '../pipeline/explain.js';
import type { AnalysedRule } from '../pipeline/statements.js';
import { fillDraft } from '../pipeline/translate-rule.js';
import type { Node } from '../sva/ast.js';
import { nodesOf, rewrite } from '../sva/walk.js';
import { checkSlots } from '../template/match.js';
import { printPlainProperty } from '../template/plain-property.js';
import type { Body } from '../template/template.js';
import { InputError } from '../model/diagnostic.js';

/** Rules with one key differ only in their slots, so one answer serves them all. */
export function shapeOf({ id, rule, passage, sentence }: AnalysedRule): string {
  const { leadIn, situation, heading, remark } = rule;
  const asides = passage.asides.filter(({ role }) => !/label|citation/.test(role)).map(({ text }) => text);
  const isWhole = passage.sentences.length === 1 && !passage.obstacle;
  return JSON.stringify(isWhole ? [sentence.graph.key, leadIn, situation, heading, remark, asides] : id);
}

/** The slots of some rules of one shape, by the names that the first one's pattern gives them. */
export function slotsOf(members: readonly AnalysedRule[]): {
  pattern: string;
  names: string[];
  values: Record<string, string>[];
  varying: string[];
} {
  const pattern = patternOf(members[0]!.sentence);
  const values = members.map(({ sentence }) => slotValues(sentence, pattern));
  const varying = pattern.slotNames.filter((name) => values.some((each) => each[name] !== values[0]![name]));
  return { pattern: pattern.text, names: pattern.slotNames, values, varying };
}

const nodesIn = ({ statements }: Body): Node[] => statements.flatMap(({ property }) => nodesOf(property));

/**
 * An answer without slots is about the first rule. It carries over to the others if they differ only in signals that
 * it reads, and no polarity or width could change its meaning. Otherwise only the first gets it.
 */
function carriedOver(body: Body, members: readonly AnalysedRule[], { scope }: Analysis): string[] {
  const { values, varying } = slotsOf(members);
  const nodes = nodesIn(body);
  const isSized = nodes.some(
    (node) => node.kind === 'bit' || node.kind === 'slice' || (node.kind === 'literal' && node.text.includes("'")),
  );
  const isAlike = (slot: string): boolean =>
    nodes.some((node) => node.kind === 'name' && node.name === values[0]![slot]) &&
    values.every((each) => {
      const [first, own] = [scope.get(values[0]![slot]!), scope.get(each[slot]!)];
      return (
        first &&
        own &&
        own.active === first.active &&
        (own.width === first.width || (!isSized && own.width > 1 && first.width > 1))
      );
    });
  if (!varying.every(isAlike)) return [printPlainProperty(body)];
  return values.map((own) => {
    const renamed = new Map(varying.map((slot) => [values[0]![slot]!, own[slot]!]));
    const rename = (node: Node): Node =>
      node.kind === 'name' ? { ...node, name: renamed.get(node.name) ?? node.name } : node;
    return printPlainProperty({
      ...body,
      statements: body.statements.map((each) => ({ ...each, property: rewrite(each.property, rename) })),
    });
  });
}

/** The property of each rule that an answer serves, from the first on; or the fault of its slots. */
export function spreadAnswer(
  body: Body,
  members: readonly AnalysedRule[],
  analysis: Analysis,
): string[] | { fault: string } {
  const used = new Set(
    nodesIn(body).flatMap((node) => (node.kind === 'slot' ? node.name : node.kind === 'compare' ? node.slot : [])),
  );
  if (used.size === 0) return carriedOver(body, members, analysis);
  const { names, varying } = slotsOf(members);
  const unused = varying.filter((name) => !used.has(name));
  if (body.locals.length > 0)
    return { fault: 'an answer with slots cannot have local variables; answer for the first rule alone' };
  try {
    const types = new Map(names.map((name, at) => [name, members[0]!.sentence.graph.slots[at]!.type]));
    checkSlots({ ...body, patterns: [], ignorable: [], origin: { file: '', text: '' } }, types, analysis.tables);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: [error.message, error.diagnostic.hint].filter(Boolean).join('. ') };
  }
  if (unused[0]) return { fault: `\${${unused[0]}} differs among the rules, and is not used` };
  const properties: string[] = [];
  for (const { id, sentence } of members) {
    const statements: Body['statements'] = [];
    for (const { property, atEnd } of body.statements) {
      const filled = fillDraft({ properties: [property], notes: [], atEnd }, names, id, sentence, analysis);
      if ('problem' in filled)
        return { fault: `for ${id}, ${[filled.problem.message, filled.problem.hint].filter(Boolean).join('. ')}` };
      statements.push(...filled.checks.map((check) => ({ directive: 'assert' as const, property: check.body, atEnd })));
    }
    properties.push(printPlainProperty({ statements, locals: [] }));
  }
  return properties;
}
