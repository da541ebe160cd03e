import type { SuiteRule } from '../sva/suite.js';
import { blockLead, HELPER_LEAD } from './blocks.js';
import { isVhdlTarget, type Assertion, type EmittedRule } from './options.js';
import { planRule, type Context, type Finding, type Statement } from './plan.js';
import { writeStatement, type Unwritten } from './statements.js';
import { comment, fingerprint, formatString, identifiersIn, indent, steadySource } from './text.js';
import { vhdlString } from './vhdl/names.js';

export interface RuleBlock {
  /** Indented, after a blank line. */
  text: string;
  result: EmittedRule;
  findings: Finding[];
}

const BEYOND_VERILATOR = new Set(['sequence', 'property', 'checker', 'let']);

const blockOf = (lines: string[]): string => ['', ...indent(lines)].join('\n');

function describe({ id, text, reworded, source }: SuiteRule): string[] {
  return [
    ...comment(blockLead(id), text),
    ...(reworded === undefined ? [] : comment('  Read as:', reworded)),
    ...(source ? comment('  Source:', steadySource(source)) : []),
  ];
}

function listed(rule: SuiteRule, findings: Finding[] = []): RuleBlock {
  const { id, status, reason } = rule;
  const lines = [...describe(rule), ...comment(status === 'waived' ? '  WAIVED:' : '  OPEN:', reason)];
  return { text: blockOf(lines), result: { id, status, reason, assertions: [] }, findings };
}

function refused(rule: SuiteRule, finding: Finding): RuleBlock {
  return listed({ ...rule, status: 'open', reason: finding.detail }, [finding]);
}

/** Writes statements in turn. A companion that the target cannot express is listed; any other one fails them all. */
export function writeAll(
  statements: Statement[],
  failure: string,
  context: Context,
): { lines: string[]; assertions: Assertion[] } | Unwritten {
  const lines: string[] = [];
  // `push` would leave room for 17 in a list that each rule keeps.
  let assertions: Assertion[] = [];
  for (const statement of statements) {
    const written = writeStatement(statement, failure, context);
    if ('lines' in written) {
      lines.push(...statement.comments, ...written.lines);
      assertions = assertions.concat(written.assertion);
    } else if (statement.companion) lines.push(...comment(`  No ${statement.label}:`, written.unsupported));
    else return written;
  }
  return { lines, assertions };
}

/** Helper code that is left is passed through unread, so only a tool that takes whatever it may hold gets it. */
function helperObstacle({ helpers, helperFault }: SuiteRule, { target }: Context): Unwritten | undefined {
  if ((target === 'monitor' || isVhdlTarget(target)) && helpers.length > 0)
    return { unsupported: `its helper code is more than registers and wires: ${helperFault}` };
  const beyond = target === 'verilator' && helpers.flatMap(identifiersIn).find((word) => BEYOND_VERILATOR.has(word));
  return beyond ? { unsupported: `its helper code declares a ${beyond}` } : undefined;
}

/** What reports a failure, in the target's language. */
export function failureOf(severity: SuiteRule['severity'], message: string, { vhdlNames }: Context): string {
  return vhdlNames
    ? `report ${vhdlString(message)} severity std.standard.${severity}`
    : `$${severity}(${formatString(message)})`;
}

function switched(lines: string[], label: string, { switchName, vhdlNames }: Context): string[] {
  return vhdlNames
    ? [`${vhdlNames.of(label)} : if ${vhdlNames.of(switchName)} generate`, ...indent(lines), 'end generate;']
    : [`if (${switchName}) begin : ${label}`, ...indent(lines), 'end'];
}

export function writeRule(rule: SuiteRule, stem: string, context: Context): RuleBlock {
  if (rule.status !== 'translated') return listed(rule);
  const { statements, findings } = planRule(rule, stem, context);
  const error = findings.find(({ code }) => code === 'assumes-output');
  if (error) return refused(rule, error);
  const failure = failureOf(rule.severity, `${rule.id}: ${rule.text}`, context);
  const written = helperObstacle(rule, context) ?? writeAll(statements, failure, context);
  if ('unsupported' in written)
    return refused(rule, {
      code: 'not-expressible',
      detail: `the ${context.target} target cannot express it: ${written.unsupported}`,
    });
  const code =
    rule.severity === 'warning' ? switched(written.lines, context.labels.claim(`${stem}__on`), context) : written.lines;
  const lines = [
    ...describe(rule),
    ...(rule.draft ? ['//   DRAFT: nobody has reviewed this translation.'] : []),
    ...rule.notes.flatMap((note) => comment('  Note:', note)),
    ...rule.helpers.map((helper) => `${HELPER_LEAD} ${fingerprint(helper)}.`),
    ...code,
  ];
  const { id, status, reason } = rule;
  return { text: blockOf(lines), result: { id, status, reason, assertions: written.assertions }, findings };
}
