import { plural, printable, someOf } from '../model/text.js';
import type { Suite, SuiteRule } from '../sva/suite.js';
import type { CheckResult } from './check.js';
import { drawWaveform } from '../waveform/draw.js';
import type { Failure, RuleResult } from './tally.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (mark) => ENTITIES[mark]!);
}

/** A time of the waveform with its unit: 25 at `10ns` is `250 ns`. */
export function formatTime(time: number, timescale: string): string {
  const [, factor, unit] = /^(\d+)([a-z]+)$/.exec(timescale) ?? [];
  return unit
    ? `${Number.isInteger(time) ? BigInt(time) * BigInt(factor!) : time * Number(factor)} ${unit}`
    : String(time);
}

/** Where a failure was, and which values were X or Z in it, as words to follow its time. */
export function circumstancesOf({ instance, unknown, values = {}, atEnd }: Failure): string {
  const shown = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  return [
    instance ? ` in ${instance}` : '',
    atEnd ? ', at the end of the run' : '',
    unknown ? `, with X or Z on ${someOf(unknown)}` : '',
    shown.length > 0 ? `, where ${shown.join(', ')}` : '',
  ].join('');
}

function outcomeOf(
  rule: SuiteRule,
  { verdict, reason, failures, failureCount }: RuleResult,
  timescale: string,
): string {
  if (verdict === 'passed') return '';
  if (verdict !== 'failed')
    return `<skipped message="${escape([verdict.replace('-', ' '), reason ?? []].flat().join(': '))}"/>`;
  const details = failures.flatMap((failure) => [
    `cycle ${failure.cycle}, time ${formatTime(failure.time, timescale)}${circumstancesOf(failure)}`,
    ...(failure.waveform ? drawWaveform(failure.waveform) : []),
  ]);
  const body = escape([`Failed in ${plural(failureCount, 'cycle')}.`, ...details].join('\n'));
  return `<failure type="${rule.severity}" message="${escape(rule.text)}">${body}</failure>`;
}

/** One test case for each rule. A rule that neither passed nor failed is skipped, with the reason. */
export function formatJunit(suite: Suite, { rules, timescale }: CheckResult): string {
  const count = (verdict: RuleResult['verdict']): number => rules.filter((rule) => rule.verdict === verdict).length;
  const skipped = rules.length - count('passed') - count('failed');
  const name = escape(suite.name);
  const totals = `name="${name}" tests="${rules.length}" failures="${count('failed')}" errors="0"`;
  const byId = new Map(suite.rules.map((rule) => [rule.id, rule]));
  const cases = rules.map(
    (result) =>
      `    <testcase classname="${name}" name="${escape(result.id)}">${outcomeOf(byId.get(result.id)!, result, timescale)}</testcase>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals} skipped="${skipped}">`,
    ...cases,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
