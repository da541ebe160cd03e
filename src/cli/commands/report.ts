import { existsSync, realpathSync, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import type { Report } from '../../report/model.js';
import { formatPage, PAGE_LEAD_LINES } from '../../report/page.js';
import { formatTable } from '../../report/table.js';
import { readText } from '../../model/read-file.js';
import { parseLabels } from '../../ingest/rule-table.js';
import { FILES, isFolder, writeFiles } from '../../project/files.js';
import { checkReportUnedited, checkSameKind, sealReport } from '../../project/outputs.js';
import type { Project } from '../../project/project.js';
import { gatherReport } from '../../pipeline/report.js';
import { diagnostic, InputError } from '../../model/diagnostic.js';
import { plural, someOf } from '../../model/text.js';
import { checkWaveform } from '../../check/check.js';
import { loadTranslation, type SpecFlags } from '../load.js';
import { answer, printDiagnostics, showProgress } from '../output.js';
import { Recorder } from '../../transaction/recorder.js';

interface Flags extends SpecFlags {
  output?: string;
  csv?: string;
  waveform?: string;
  scope?: string;
  labels?: string;
  force?: boolean;
}

function pathsOf({ folder = '', name }: Project, { output, csv }: Flags): { page: string; table?: string } {
  const page =
    !output || isFolder(output) || output.endsWith('/') ? join(output || folder, `${name}_report.html`) : output;
  // Nothing belongs beside a device such as /dev/null.
  const isDevice = existsSync(page) && !statSync(page).isFile();
  return { page, table: csv ?? (isDevice ? undefined : `${page.slice(0, page.length - extname(page).length)}.csv`) };
}

/** The table's name is made from the page's, so even --force must not let it land on an input. */
function requireDistinct(outputs: string[], spec: string, { signals, labels, waveform, query }: Flags): void {
  const real = (path: string): string =>
    existsSync(path) && statSync(path).isFile() ? realpathSync(path) : resolve(path);
  const inputs = [spec, signals, labels, waveform, query, ...Object.values(FILES).map((name) => join(spec, name))];
  const taken = new Map(inputs.flatMap((path) => (path ? [[real(path), 'this file is an input of the report']] : [])));
  for (const file of outputs) {
    const clash = taken.get(real(file));
    if (clash) throw new InputError('bad-usage', clash, { place: { file }, hint: 'Choose another with -o or --csv.' });
    taken.set(real(file), 'the page and the table would go to this one file');
  }
}

function checkLabels(file: string, labelled: string[], ids: Set<string>): void {
  const strays = labelled.filter((id) => !ids.has(id));
  if (strays.length === labelled.length)
    throw new InputError('no-labels', 'it labels none of the rules', { place: { file } });
  if (strays.length > 0)
    printDiagnostics([
      diagnostic('warning', 'unknown-rule', `no rule is called ${someOf(strays)}`, { place: { file } }),
    ]);
}

function summarise(
  { rules, progress: { translated, drafted, waived, open }, run }: Report,
  failed: string[],
): string[] {
  const passed = rules.filter(({ result }) => result?.verdict === 'passed').length;
  return [
    `${plural(rules.length, 'rule')}: ${translated} translated${drafted > 0 ? ` (${drafted} from drafts)` : ''}, ${waived} waived, ${open} open.`,
    ...(run
      ? [
          `On ${run.file}, ${passed} passed and ${failed.length} failed${failed.length > 0 ? `: ${someOf(failed)}` : ''}.`,
        ]
      : []),
  ];
}

export async function run(spec: string, flags: Flags): Promise<void> {
  const { waveform, scope } = flags;
  if (scope !== undefined && waveform === undefined)
    throw new InputError('bad-usage', '--scope is a place in a waveform', { hint: 'Give one with --waveform.' });
  const labels = flags.labels === undefined ? undefined : parseLabels(readText(flags.labels), flags.labels);
  const translation = await loadTranslation(spec, flags);
  const { suite, analysis } = translation;
  const { page, table } = pathsOf(analysis.project, flags);
  requireDistinct(table ? [page, table] : [page], spec, flags);
  if (labels) checkLabels(flags.labels!, [...labels.keys()], new Set(suite.rules.map(({ id }) => id)));
  showProgress('Checking and drawing waveforms');
  const { transactions } = analysis.project.glossary;
  const recorder = transactions.length > 0 ? new Recorder(transactions, suite, false) : undefined;
  const options = { scope, watches: recorder?.watches, onFailure: recorder?.onFailure };
  const checked =
    waveform === undefined
      ? undefined
      : { ...(await checkWaveform(suite, waveform, options)), path: waveform, recorder };
  const report = await gatherReport(translation, { run: checked, labels });
  printDiagnostics(report.diagnostics.filter((each) => !translation.diagnostics.includes(each)));
  const rows = formatTable(report);
  const files = [
    { path: page, text: sealReport(formatPage(report), rows), lead: PAGE_LEAD_LINES },
    ...(table ? [{ path: table, text: rows, lead: 1 }] : []),
  ];
  if (!flags.force) for (const file of files) checkSameKind(file, file.lead);
  if (!flags.force) checkReportUnedited(page, files[1]);
  const written = writeFiles(files);
  const failed = report.rules.filter(({ result }) => result?.verdict === 'failed').map(({ id }) => id);
  answer(flags, { page, csv: table, written, ...report.progress, failed: checked && failed }, () => [
    ...files.map(({ path }) => (written.includes(path) ? `Wrote ${path}.` : `${path} is up to date.`)),
    ...summarise(report, failed),
  ]);
}
