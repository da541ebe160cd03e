import { dirname, join } from 'node:path';
import type { Analysis } from '../../pipeline/analysis.js';
import { isFolder } from '../../project/files.js';
import { checkerFile, planOutputs, type GenerateOptions, type Plan } from '../../pipeline/generate.js';
import { countsOf } from '../../pipeline/plan-summary.js';
import { diagnosticOf } from '../../pipeline/template-set.js';
import { translate } from '../../pipeline/translation.js';
import { InputError } from '../../model/diagnostic.js';
import { analyseQuietly, type SpecFlags } from '../load.js';
import { answer, EXIT, print, printDiagnostics } from '../output.js';
import { summarise } from '../summary.js';
import { watch } from '../watch.js';
import { writePlans } from '../../project/outputs.js';
import { offeredReadings } from '../../pipeline/readings.js';
import { asidesOf } from '../../pipeline/statements.js';

interface Flags extends SpecFlags, GenerateOptions {
  prefix?: string[];
  check?: boolean;
  strict?: boolean;
  watch?: boolean;
  force?: boolean;
}

function asData(spec: string, plan: Plan): { rules: object[] } & Record<string, unknown> {
  const { files, changes, emitted, translation } = plan;
  const rules = emitted.rules.map((rule, index) => {
    const outcome = translation.outcomes[index]!;
    const readings = offeredReadings(outcome, translation.analysis).map(({ english, property }) => ({
      english,
      property,
    }));
    const setAside = asidesOf(outcome.analysed);
    const { draft, severity } = outcome.rule;
    return {
      ...rule,
      draft,
      severity,
      ...(rule.status === 'open' && { readings }),
      ...(setAside.length > 0 && { setAside }),
    };
  });
  return { spec, files: files.map(({ path, stale }) => ({ path, stale })), ...countsOf(plan), changes, rules };
}

async function generateAll(specs: string[], flags: Flags, analyses: Analysis[]): Promise<number> {
  const { target, profile, role, covers, fairness, maxWait, bind, fileList, top } = flags;
  const plans: Plan[] = [];
  for (const [index, spec] of specs.entries()) {
    const analysis = (analyses[index] = await analyseQuietly(spec, flags, analyses[index]));
    const toFolder =
      flags.output !== undefined && (specs.length > 1 || isFolder(flags.output) || flags.output.endsWith('/'));
    const output = toFolder
      ? join(flags.output!, checkerFile(analysis.project.name, target ?? analysis.project.config.generate?.target))
      : flags.output;
    plans.push(
      planOutputs(translate(analysis, flags), {
        output,
        target,
        profile,
        role,
        covers,
        fairness,
        maxWait,
        bind,
        fileList,
        top,
        prefixes: flags.prefix,
        livelock: flags.livelock,
        uvm: flags.uvm,
      }),
    );
  }
  if (!flags.check) writePlans(plans, flags.force);
  printDiagnostics(plans.flatMap(({ translation, emitted }) => [...translation.diagnostics, ...emitted.diagnostics]));
  const projects = flags.json ? plans.map((plan, index) => asData(specs[index]!, plan)) : [];
  const data =
    specs.length === 1
      ? projects[0]
      : { projects, rules: projects.flatMap(({ rules, spec }) => rules.map((rule) => ({ ...rule, spec }))) };
  answer(flags, data, () =>
    plans.flatMap((plan, index) => [...(index > 0 ? [''] : []), ...summarise(specs[index]!, plan, !flags.check)]),
  );
  const stale = flags.check && plans.some((plan) => plan.files.some((file) => file.stale));
  return stale || (flags.strict && plans.some((plan) => countsOf(plan).open > 0)) ? EXIT.findings : EXIT.done;
}

export async function run(specs: string[], flags: Flags): Promise<number> {
  if (specs.length > 1 && (flags.bind || flags.uvm || flags.fileList || /\.(?:s?v|vhdl?)$/.test(flags.output ?? ''))) {
    throw new InputError('bad-usage', 'several projects cannot share one file', {
      hint: 'Give -o a folder, or name the files under "generate" in each svaloom.yaml.',
    });
  }
  const analyses: Analysis[] = [];
  if (!flags.watch) return generateAll(specs, flags, analyses);
  const teamFolders = (): string[] =>
    analyses.flatMap(({ project }) =>
      project.templates.filter((file) => file.rank === 'team').map((file) => dirname(file.path)),
    );
  const inputs = (): string[] => [
    ...new Set(
      [...specs, flags.signals, flags.query, ...(flags.templates ?? []), ...teamFolders()].flatMap(
        (path) => path ?? [],
      ),
    ),
  ];
  return watch(inputs, async () => {
    await generateAll(specs, flags, analyses).catch((error: unknown) => printDiagnostics([diagnosticOf(error)]));
    print(['Watching for changes; Ctrl-C stops.']);
  });
}
