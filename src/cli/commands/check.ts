import { writeFiles } from '../../project/files.js';
import { checkSameKind } from '../../project/outputs.js';
import { InputError } from '../../model/diagnostic.js';
import { plural, someOf } from '../../model/text.js';
import type { SuiteRule } from '../../sva/suite.js';
import { checkWaveform, type CheckOptions, type CheckResult, type InstanceResult } from '../../check/check.js';
import { drawWaveform } from '../../waveform/draw.js';
import { circumstancesOf, formatJunit, formatTime } from '../../check/junit.js';
import type { Failure, RuleResult } from '../../check/tally.js';
import type { Waveform } from '../../waveform/picture.js';
import { loadTranslation, type SpecFlags } from '../load.js';
import { answer, columns, EXIT, indented, printDiagnostics, showProgress } from '../output.js';

import { cellsOf, Recorder, type Seen } from '../../transaction/recorder.js';

interface Flags extends SpecFlags, Pick<CheckOptions, 'scope' | 'maxFailures' | 'allInstances' | 'samplePeriod'> {
  prefix?: string[];
  strict?: boolean;
  transactions?: boolean;
  junit?: string;
  force?: boolean;
}

type Involved = (id: string, failure: Failure) => Seen[];

const VERDICTS = ['passed', 'failed', 'never-triggered', 'left-open', 'not-evaluated'] as const;
const inWords = (verdict: string): string => verdict.replace('-', ' ');

/** Every rule on transactions reads whether they are still followed. While they are, that explains nothing. */
function withoutGuards(waveform: Waveform): Waveform {
  const isIdle = ({ name, values }: Waveform['signals'][number]): boolean =>
    name.endsWith('_lost') ? !values.includes('1') : name.endsWith('_matched') && values.at(-1) === '1';
  return { ...waveform, signals: waveform.signals.filter((signal) => !isIdle(signal)) };
}

function describeFailure(
  rule: SuiteRule,
  { failures, failureCount, reason }: RuleResult,
  timescale: string,
  involved: Involved,
): string[] {
  const [first, ...later] = failures;
  const when =
    first && !reason ? ` at cycle ${first.cycle} (${formatTime(first.time, timescale)})${circumstancesOf(first)}` : '';
  const unlisted = failureCount - failures.length;
  const transactions = first ? involved(rule.id, first) : [];
  const drawn = first?.waveform && (transactions.length > 0 ? withoutGuards(first.waveform) : first.waveform);
  return [
    `${rule.id} failed${when}${rule.severity === 'warning' ? ', a recommendation' : ''}${rule.draft ? ', by its draft' : ''}${reason ? `: ${reason}` : ''}`,
    ...indented([
      ...columns([[rule.text]]),
      ...(drawn ? drawWaveform(drawn, { width: (process.stdout.columns || 100) - 2 }) : []),
      ...columns(transactions.map(cellsOf)),
      ...(failureCount > 1
        ? [
            `It failed in ${plural(failureCount, 'cycle')}: ${someOf(
              failures.map(({ cycle, instance }) =>
                instance === first?.instance ? String(cycle) : `${cycle} in ${instance}`,
              ),
              12,
            )}${unlisted > 0 && later.length < 12 ? ' and more' : ''}.`,
          ]
        : []),
    ]),
    '',
  ];
}

function summary({ cycles, scope, rules }: InstanceResult, partial?: boolean): string {
  const counts = VERDICTS.map((verdict) => [verdict, rules.filter((rule) => rule.verdict === verdict).length] as const);
  const shown = counts.filter(([verdict, count]) => count > 0 || verdict === 'failed' || verdict === 'not-evaluated');
  const end = partial ? ' The dump was cut short, so the run was checked only in part.' : '';
  return `${plural(cycles, 'cycle')} of ${scope}: ${shown.map(([verdict, count]) => `${count} ${inWords(verdict)}`).join(', ')}.${end}`;
}

function asData({ scope, cycles, rules }: InstanceResult, involved: Involved): object {
  const plain = rules.map(({ id, verdict, reason, triggers, failureCount, failures }) => ({
    id,
    verdict,
    reason,
    triggers,
    failureCount,
    failures: failures.map((failure) => {
      const transactions = involved(id, failure);
      return { ...failure, waveform: undefined, ...(transactions.length > 0 && { transactions }) };
    }),
  }));
  return { scope, cycles, rules: plain };
}

function describe(rules: SuiteRule[], result: CheckResult, involved: Involved): string[] {
  const pairs = result.rules.map((outcome, index) => ({ outcome, rule: rules[index]! }));
  return [
    ...columns(
      pairs.map(({ outcome, rule }) => [
        inWords(outcome.verdict),
        rule.id,
        rule.status === 'translated'
          ? (outcome.reason ?? '')
          : rule.reason.startsWith('not applicable')
            ? rule.reason.split('. ')[0]!
            : `it is ${rule.status}`,
      ]),
    ),
    '',
    ...pairs.flatMap(({ outcome, rule }) =>
      outcome.verdict === 'failed' ? describeFailure(rule, outcome, result.timescale, involved) : [],
    ),
    ...(result.instances ?? [result]).map((each) => summary(each, result.partial)),
  ];
}

export async function run(spec: string, waveform: string, flags: Flags): Promise<number> {
  const { suite, analysis } = await loadTranslation(spec, flags);
  const { transactions } = analysis.project.glossary;
  if (flags.transactions && transactions.length === 0)
    throw new InputError('bad-usage', 'the project declares no transactions', {
      hint: 'Give it a pack, or "transactions" in its glossary.',
    });
  const recorder = transactions.length > 0 ? new Recorder(transactions, suite, flags.transactions === true) : undefined;
  const result = await checkWaveform(suite, waveform, {
    scope: flags.scope,
    watches: recorder?.watches,
    onFailure: recorder?.onFailure,
    prefixes: flags.prefix,
    allInstances: flags.allInstances,
    samplePeriod: flags.samplePeriod,
    maxFailures: flags.maxFailures,
    onProgress: (done, total) => showProgress(`Checking the waveform: ${Math.round((100 * done) / total)}%`),
  });
  printDiagnostics(result.diagnostics);
  if (flags.junit) {
    const file = { path: flags.junit, text: formatJunit(suite, result) };
    if (!flags.force) checkSameKind(file, 1);
    writeFiles([file]);
  }
  const { timescale, partial, instances } = result;
  const involved: Involved = (id, { cycle, instance = result.scope }) =>
    recorder?.involvedIn(id, cycle, instance) ?? [];
  const listed = flags.transactions ? recorder!.all : undefined;
  const table = (): string[] =>
    listed
      ? [
          ...columns(listed.map((seen) => [...(instances ? [seen.instance!] : []), ...cellsOf(seen)])),
          `${plural(listed.length, 'transaction')}.`,
          '',
        ]
      : [];
  const data = {
    ...asData(result, involved),
    timescale,
    partial,
    instances: instances?.map((each) => asData(each, () => [])),
    transactions: listed,
  };
  answer(flags, data, () => [...table(), ...describe(suite.rules, result, involved)]);
  if (result.rules.some((rule) => rule.verdict === 'failed')) return EXIT.findings;
  // A script must not take a run that checked nothing for a pass.
  if (result.cycles === 0 && suite.rules.some(({ checks }) => checks.some((check) => check.clock)))
    throw new InputError('nothing-checked', 'no rule could be run on any cycle', { place: { file: waveform } });
  const unrun = result.rules.some(
    ({ verdict }, index) => verdict === 'not-evaluated' && suite.rules[index]!.status !== 'waived',
  );
  return flags.strict && (unrun || partial) ? EXIT.findings : EXIT.done;
}
