import { join } from 'node:path';
import { circumstancesOf } from '../../check/junit.js';
import { Labels } from '../../emit/labels.js';
import { InputError } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import { digestOfBasis, digestOfRule } from '../../pipeline/proofs.js';
import { folderOf } from '../../project/edits.js';
import { FILES, writeFiles, type TextFile } from '../../project/files.js';
import { checkSameKind } from '../../project/outputs.js';
import { proofsFile } from '../../project/proofs.js';
import { prove, type Proof, type ProveOptions } from '../../prove/prove.js';
import { readRtl } from '../../rtl/read-rtl.js';
import type { Suite, SuiteRule } from '../../sva/suite.js';
import { drawWaveform } from '../../waveform/draw.js';
import { loadTranslation, type SpecFlags } from '../load.js';
import { answer, columns, EXIT, indented, printDiagnostics, showProgress } from '../output.js';

interface Flags extends SpecFlags, Omit<ProveOptions, 'top' | 'onProgress' | 'onHarness'> {
  top?: string;
  keep?: string;
  save?: boolean;
  output?: string;
  strict?: boolean;
  force?: boolean;
}

type Result = Proof & { file?: string };

const VERDICTS = ['proved', 'failed', 'bounded', 'never triggered', 'assumed', 'not evaluated'];
const inWords = ({ verdict, assumed }: Proof): string => (assumed ? 'assumed' : verdict.replace('-', ' '));

function describeFailure(rule: SuiteRule, { failure, file, reason }: Result): string[] {
  return [
    `${rule.id} failed${failure ? ` at cycle ${failure.cycle}${circumstancesOf(failure)}` : `: ${reason}`}`,
    ...indented([
      ...columns([[rule.text]]),
      ...(failure?.waveform ? drawWaveform(failure.waveform, { width: (process.stdout.columns || 100) - 2 }) : []),
      ...(file ? [`The whole run is in ${file}.`] : []),
    ]),
    '',
  ];
}

function describe(rules: SuiteRule[], results: Result[], top: string): string[] {
  const counts = VERDICTS.map(
    (verdict) => [results.filter((each) => inWords(each) === verdict).length, verdict] as const,
  );
  const shown = counts.filter(([count, verdict]) => count > 0 || verdict === 'failed' || verdict === 'not evaluated');
  return [
    ...columns(
      results.map((each, index) => [
        inWords(each),
        each.id,
        rules[index]!.status !== 'translated'
          ? `it is ${rules[index]!.status}`
          : each.assumed
            ? ''
            : (each.reason ?? ''),
      ]),
    ),
    '',
    ...results.flatMap((each, index) => (each.verdict === 'failed' ? describeFailure(rules[index]!, each) : [])),
    `${plural(results.length, 'rule')} on ${top}: ${shown.map((each) => each.join(' ')).join(', ')}.`,
  ];
}

function fileOfProofs(path: string, suite: Suite, proofs: Proof[], top: string, flags: Flags): TextFile {
  const { rtl, parameter = [], define = [], prefix, drafts = false, maxWait } = flags;
  return proofsFile(path, rtl, {
    top,
    flags: [
      ...parameter.map((each) => `-G ${each}`),
      ...define.map((each) => `-D ${each}`),
      ...(prefix ? [`--prefix ${prefix}`] : []),
      ...(maxWait ? [`--max-wait ${maxWait}`] : []),
    ],
    drafts,
    basis: digestOfBasis(suite),
    rules: proofs.map(({ id, verdict, assumed, reliedOn, reason, failure }, index) => ({
      id,
      digest: digestOfRule(suite.rules[index]!),
      ...(assumed ? { verdict: 'assumed' } : { verdict, reason }),
      reliedOn,
      cycle: failure?.cycle,
      waveform: failure?.waveform,
    })),
  });
}

export async function run(spec: string, flags: Flags): Promise<number> {
  const { suite, analysis } = await loadTranslation(spec, flags);
  const { config, folder = '' } = analysis.project;
  const saved = flags.save && join(folderOf(analysis.project), FILES.proofs);
  const maxWait = flags.maxWait ?? config.generate?.maxWait;
  const top = flags.top ?? config.top ?? readRtl(flags.rtl, undefined, flags).top;
  const save = (files: { path: string; text: string }[]): void => {
    if (!flags.force) for (const file of files) checkSameKind(file, 1);
    writeFiles(files);
  };
  const { keep } = flags;
  const { rules, diagnostics } = await prove(suite, {
    ...flags,
    top,
    maxWait,
    onProgress: showProgress,
    onHarness: (harness, sby) =>
      keep &&
      save([
        { path: join(keep, 'harness.sv'), text: harness },
        { path: join(keep, 'proof.sby'), text: sby },
      ]),
  });
  printDiagnostics(diagnostics);
  const [labels, where] = [new Labels([]), flags.output ?? keep ?? join(folder, 'counterexamples')];
  const results = rules.map((each): Result => ({
    ...each,
    file: each.vcd && join(where, `${labels.stemOf(each.id)}.vcd`),
  }));
  save(results.flatMap(({ file, vcd }) => (file && vcd ? { path: file, text: vcd } : [])));
  if (saved) writeFiles([fileOfProofs(saved, suite, rules, top, { ...flags, maxWait })]);
  const data = results.map(({ id, verdict, reason, assumed, depth, failure, file }) => ({
    id,
    verdict,
    reason,
    assumed,
    depth,
    cycle: failure?.cycle,
    vcd: file,
  }));
  answer(flags, { top, rules: data }, () => [
    ...describe(suite.rules, results, top),
    ...(saved ? [`The verdicts are in ${saved}.`] : []),
  ]);
  if (results.some(({ verdict }) => verdict === 'failed')) return EXIT.findings;
  // A script must not take a run that proved nothing for a proof.
  if (results.every(({ verdict }) => verdict === 'not-evaluated'))
    throw new InputError('nothing-checked', `no rule could be put to ${top}`);
  const isSettled = ({ verdict, assumed }: Proof, index: number): boolean =>
    verdict === 'proved' || assumed === true || suite.rules[index]!.status === 'waived';
  return flags.strict && !results.every(isSettled) ? EXIT.findings : EXIT.done;
}
