import { basename } from 'node:path';
import { describeCheck } from '../draft/describe.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { plural } from '../model/text.js';
import {
  readAssertions,
  type AssertionOptions,
  type FoundAssertion,
  type FoundAssertions,
} from '../rtl/read-assertions.js';
import type { Helper } from '../rtl/sv/helpers.js';
import type { Node } from '../sva/ast.js';
import { literal } from '../sva/build.js';
import { printEvent, printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import { flatName, respelt } from '../sva/selects.js';
import { propertyOf, type Check } from '../sva/suite.js';
import { WholeWords } from '../sva/whole-words.js';
import { namesIn } from '../sva/walk.js';
import type { Decision } from './decisions.js';
import { difference } from '../sva/types.js';

/** What some sources' assertions make of a project. */
export interface Imported {
  rules: Rule[];
  signals: Signal[];
  decisions: Map<string, Decision>;
  /** The text of `helpers.sv`; empty if nothing needs it. */
  helpers: string;
  clock?: string;
  reset?: string;
  top?: string;
  diagnostics: Diagnostic[];
}

const LONGEST_TEXT = 1500;
const HELPERS_LEAD =
  "// The logic that drives these rows of signals.csv. Delete a row's logic to read it from the design instead.\n";
const text = (node: Node): string => printSva(respelt(node));

function statementOf(check: Check): string {
  const lead = check.atEnd
    ? 'final '
    : check.directive === 'assert' || check.directive === 'elaboration'
      ? ''
      : `${check.directive} `;
  // Without this, the project's reset would disable it.
  const disable = check.disable ?? (check.clock && literal("1'b0"));
  return `${lead}${text(propertyOf({ ...check, disable }))};`;
}

function localOf({ name, signed, width, widthExpression }: Declaration): string {
  const top = widthExpression ? difference(widthExpression, literal(1)) : literal(width - 1);
  return `local logic${signed ? ' signed' : ''} [${printSva(top)}:0] ${name};`;
}

function logicOf(helper: Helper): string {
  if ('definition' in helper) return `assign ${helper.name} = ${text(helper.definition)};`;
  const { name, initial, next, clock, reset, resetEvent } = helper;
  const events = printEvent(clock).slice(0, -1) + (resetEvent ? ` or ${printEvent(resetEvent).slice(2)}` : ')');
  if (!reset) return `initial ${name} = ${text(initial)};\nalways ${events} ${name} <= ${text(next)};`;
  return `always ${events}\n  if (${text(reset)}) ${name} <= ${text(initial)};\n  else ${name} <= ${text(next)};`;
}

function decisionOf({ checks, fault, comment, mild, notes }: FoundAssertion, sentence: string): Decision {
  const imported = comment ? 'commented' : 'bare';
  if (fault) return { imported, unread: fault, sentence };
  if (checks.length === 0)
    return { imported, waived: "The source does not elaborate it at these parameters' values.", sentence };
  const lines = [
    ...notes.map((note) => `note: ${note}`),
    ...checks.flatMap(({ locals }) => locals.map(localOf)),
    ...new Set(checks.map(statementOf)),
  ];
  return { imported, property: lines.join('\n'), ...(mild && { severity: 'warning' as const }), sentence };
}

function sentenceOf({ comment, checks, fault }: FoundAssertion, { scope }: FoundAssertions): string {
  const [first] = checks;
  if (comment || !first)
    return comment ?? (fault ? 'An assertion that could not be read.' : 'An assertion that is not elaborated.');
  const english = describeCheck(
    { ...first, body: respelt(first.body) },
    { get: (name) => scope.get(name) ?? scope.get(flatName(name)) },
  );
  const whole = (first.atEnd ? english.replace(/^In every cycle/, 'At the end of the run') : english).replace(
    /\S{200,}/g,
    '...',
  );
  return (
    (whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT)}...` : whole) +
    (checks.length > 1 ? ` Likewise in ${plural(checks.length - 1, 'more case')}.` : '')
  );
}

/** The table with its clocks and resets marked. A reset is a signal that alone disables assertions, and is named like one. */
function withTiming({
  signals,
  assertions,
  helpers,
  scope,
}: FoundAssertions): Pick<Imported, 'signals' | 'clock' | 'reset'> {
  const checks = assertions.flatMap((each) => each.checks);
  const isPlainBit = (name: string): boolean =>
    !helpers.some((each) => each.name === name) &&
    (scope.get(name)!.width === 1 || scope.get(name)!.widthGuessed === true);
  const [uses, roles] = [new Map<string, number>(), new Map<string, Partial<Signal>>()];
  const mark = (name: string, role: Partial<Signal>): void =>
    void (
      roles.has(name) || roles.set(name, { width: '1', datatype: undefined, ...role }),
      uses.set(name, (uses.get(name) ?? 0) + 1)
    );
  for (const { clock } of checks)
    if (clock?.signal.kind === 'name' && isPlainBit(clock.signal.name))
      mark(clock.signal.name, { kind: 'clock', active: clock.edge === 'negedge' ? 'low' : undefined });
  for (const { disable } of checks) {
    const [only, other] = disable ? namesIn(disable) : [];
    if (!only || other || !isPlainBit(only) || !/rst|reset/i.test(only)) continue;
    const bit = { ...scope.get(only)!, width: 1 };
    const whenLow = new WholeWords({ get: () => bit }, () => () => 0n).assigned(disable!, 1)();
    mark(only, { kind: 'reset', active: whenLow ? 'low' : 'high' });
  }
  const commonest = (kind: string): string | undefined =>
    [...uses].filter(([name]) => roles.get(name)!.kind === kind).sort((a, b) => b[1] - a[1])[0]?.[0];
  return {
    signals: signals.map((row) => ({ ...row, ...roles.get(row.name) })),
    clock: commonest('clock'),
    reset: commonest('reset'),
  };
}

/** Each assertion of the sources as a rule under its label, with its property as a decision. */
export function importAssertions(paths: string[], options: AssertionOptions): Imported {
  const found = readAssertions(paths, options);
  const { assertions, helpers, top, diagnostics } = found;
  if (assertions.length === 0)
    throw new InputError('no-rules', 'No assertions were found.', {
      place: { file: paths.join(', ') },
      hint:
        diagnostics.find(({ code }) => code === 'unread-assertion')?.hint ??
        'For its ports alone, give RTL with --rtl, beside a document that has the rules.',
    });
  const rules = assertions.map((each): Rule => ({
    id: each.id,
    text: sentenceOf(each, found),
    source: `${basename(each.place.file)}:${each.place.line}`,
  }));
  const unread = assertions.flatMap(({ id, fault, place }) =>
    fault ? diagnostic('warning', 'unread-assertion', `${id} stays open: ${fault}`, { place, rules: [id] }) : [],
  );
  return {
    rules,
    ...withTiming(found),
    decisions: new Map(assertions.map((each, index) => [each.id, decisionOf(each, rules[index]!.text)])),
    helpers: helpers.length > 0 ? `${HELPERS_LEAD}\n${helpers.map(logicOf).join('\n')}\n` : '',
    top,
    diagnostics: [...diagnostics, ...unread],
  };
}
