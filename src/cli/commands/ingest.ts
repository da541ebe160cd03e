import {
  ingestProject,
  type Edition,
  type IngestedProject,
  type IngestProjectOptions,
} from '../../project/ingest-project.js';
import { InputError } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import { answer, columns, printDiagnostics, showProgress } from '../output.js';
import { splitOutside } from '../../rtl/syntax.js';
import { isSource } from '../../project/files.js';

interface Flags extends Omit<IngestProjectOptions, 'map'> {
  output: string;
  map?: string[];
  skipped?: boolean;
  json?: boolean;
}

function pairOf(text: string): [string, string] {
  const [, spec, design] = /^\s*(\w+)\s*=(?!=)\s*(.*\S)\s*$/.exec(text) ?? [];
  if (!spec || !design) throw new InputError('bad-usage', `--map ${text} is not of the form SPEC_NAME=expression`);
  return [spec, design];
}

function describeEdition({ added, changed, removed, needsReview }: Edition): string[] {
  const flagged = new Set(needsReview);
  const rows = Object.entries({ added, changed, removed }).flatMap(([kind, ids]) =>
    ids.map((id) => [kind, id, flagged.has(id) ? 'has hand-written work: review it' : '']),
  );
  return [
    `Against the last edition: ${added.length} added, ${changed.length} changed, ${removed.length} removed.`,
    ...columns(rows, '  '),
  ];
}

/** Documents come first, and the assertions of source files are added to their rules. */
async function ingestAll(paths: string[], folder: string, options: IngestProjectOptions): Promise<IngestedProject> {
  const [sources, documents] = [paths.filter(isSource), paths.filter((path) => !isSource(path))];
  if (sources.length === 0) return ingestProject(documents, folder, options);
  const { ingestSources } = await import('../../project/ingest-sources.js');
  // A source that cannot be used must stop the command before it writes anything.
  const imported = (await import('../../project/from-assertions.js')).importAssertions(sources, options);
  const first = documents.length > 0 ? await ingestProject(documents, folder, options) : undefined;
  const all = await ingestSources(imported, sources[0]!, folder, {
    ...options,
    add: options.add ?? first !== undefined,
  });
  return first
    ? {
        ...all,
        skipped: first.skipped,
        edition: first.edition,
        diagnostics: [...first.diagnostics, ...all.diagnostics],
      }
    : all;
}

export async function run(documents: string[], flags: Flags): Promise<void> {
  if (flags.map && !flags.rtl) throw new InputError('bad-usage', '--map ties names to a design, so it needs --rtl');
  const map = flags.map && Object.fromEntries(flags.map.flatMap((each) => splitOutside(each, ',')).map(pairOf));
  const { rules, signals, skipped, edition, diagnostics } = await ingestAll(documents, flags.output, {
    ...flags,
    map,
    onProgress: showProgress,
  });
  printDiagnostics(diagnostics);
  answer(
    flags,
    {
      project: flags.output,
      rules: rules.map(({ id, text, source, leadIn, situation, heading }) => ({
        id,
        text,
        source,
        leadIn,
        situation,
        heading,
      })),
      signals,
      skipped,
      edition,
    },
    () => [
      `Wrote ${plural(rules.length, 'rule')} and ${plural(signals.length, 'name')} to ${flags.output}.`,
      ...(edition ? describeEdition(edition) : []),
      ...(skipped.length > 0
        ? [
            `Passed over ${plural(skipped.length, 'row or sentence', 'rows or sentences')}${flags.skipped ? ':' : '; --skipped lists them.'}`,
          ]
        : []),
      ...(flags.skipped
        ? columns(
            skipped.map(({ source, reason, text }) => [source, reason, text]),
            '  ',
          )
        : []),
      `Next: check ${flags.output}/signals.csv, then run "svaloom edit ${flags.output}".`,
    ],
  );
}
