import { existsSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { Cluster } from '../../cluster/clusters.js';
import type { AnalysedRule, RuleCluster } from '../../pipeline/analysis.js';
import { draftTemplate, previewTemplate, type Preview } from '../../pipeline/preview.js';
import { newTemplatePath } from '../../project/edits.js';
import { FILES, writeFiles } from '../../project/files.js';
import type { TemplateFile } from '../../project/project.js';
import { clustersMatching } from '../../pipeline/preview.js';
import type { Attempt } from '../../pipeline/translate-rule.js';
import { needsTemplate, type Outcome } from '../../pipeline/translation.js';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import type { Context } from '../context.js';
import { cells, widest } from '../draw/layout.js';
import { paragraph, span, type Line } from '../draw/line.js';
import { attemptLine, attemptLines, explained, sentenceLines } from '../draw/results.js';
import { bind } from '../input/bindings.js';
import { SVA_WORDS } from '../input/completion.js';
import { checksOf, waveformPane } from '../screens/rule-panes.js';
import { remembering, storedFile, type Review, type Task } from './task.js';

/** How many members are tried on each keystroke, besides those in view. Saving tries them all. */
const TRIED_AT_ONCE = 40;
const HEADER = /^(?:[ \t]*(?:(?:pattern|note):.*|#(?!#).*)?(?:\n|$))*/;
const UNMATCHED: Attempt = { problem: diagnostic('warning', 'no-template', 'the pattern does not match this rule') };

const withNewline = (text: string): string => (text.endsWith('\n') ? text : `${text}\n`);

function slotsOf(text: string): string[] {
  const names = [...HEADER.exec(text)![0].matchAll(/\$\{(\w+)/g)].map((found) => found[1]!);
  return [...new Set(names)].map((name) => `\${${name}}`);
}

interface Trial {
  error?: Diagnostic;
  /** No rule can be previewed. */
  isBroken: boolean;
  members: AnalysedRule[];
  resultFor(member: AnalysedRule): Attempt;
}

/** The text tried on its own cluster, and on every other that one of its patterns matches. */
function tryText({ workspace }: Context, path: string, text: string, own: RuleCluster | undefined): Trial {
  const { analysis } = workspace;
  const clusters = [...new Set([...(own ? [own] : []), ...clustersMatching(analysis, text)])];
  const members = clusters.flatMap((cluster) => cluster.members.filter(needsTemplate));
  const tryOn = (rules: AnalysedRule[]): Preview => previewTemplate(analysis, new Cluster('', rules), { path, text });
  const whole = tryOn(members);
  // A body that is half typed has not used every slot yet, and what it has so far is still worth seeing.
  const preview = whole.error?.code === 'unused-slot' ? tryOn([]) : whole;
  const results = new Map<AnalysedRule, Attempt>();
  const resultFor = (member: AnalysedRule): Attempt =>
    results.get(member) ?? results.set(member, preview.resultFor(member) ?? UNMATCHED).get(member)!;
  return { error: whole.error, isBroken: preview.error !== undefined, members, resultFor };
}

function problemsOf({ members, resultFor }: Trial, most = Infinity): Diagnostic[] {
  return members.slice(0, most).flatMap((member) => {
    const result = resultFor(member);
    return 'problem' in result ? [result.problem] : [];
  });
}

function reviewOf(context: Context, trial: Trial, refusal: Diagnostic | undefined): Review {
  const { workspace } = context;
  const { error, isBroken, members, resultFor } = trial;
  const problems = isBroken ? [] : problemsOf(trial, TRIED_AT_ONCE);
  const tried = Math.min(members.length, TRIED_AT_ONCE);
  const among = tried < members.length ? `the first ${tried} rules` : plural(tried, 'rule');
  const idWidth = widest(
    members.map(({ id }) => id),
    40,
  );
  const row = (index: number, width: number): Line => {
    const member = members[index]!;
    const result = isBroken ? [span(member.sentence.text, 'dim')] : attemptLine(resultFor(member));
    return cells([[span(member.id)], result], [Math.min(idWidth, Math.floor(width / 4))]);
  };
  return {
    fault:
      problems.find(({ severity }) => severity === 'error') ??
      error ??
      (problems.length === tried ? problems[0] : undefined),
    verdict:
      tried === 0 ? 'It is well formed, and matches no rule.' : `✓ ${tried - problems.length} of ${among} translated`,
    list: { title: 'What each rule gets', count: members.length, row },
    panes: (index) => {
      const member = members[index];
      if (!member) return [];
      const lines = (width: number): Line[] => [
        ...sentenceLines(workspace.outcomeOf(member.id)!.rule, width),
        ...(isBroken ? [] : attemptLines(resultFor(member), workspace.translation.suite.scope, width)),
        ...(isBroken && refusal ? paragraph(`There is no draft: ${explained(refusal)}`, width, 'dim') : []),
      ];
      return [{ title: 'Meaning', lines }, waveformPane(context, () => (isBroken ? [] : checksOf(resultFor(member))))];
    },
  };
}

/** Edits the template at `path`. If there is no such file, it starts from `source`, or else from the cluster's draft. */
export function templateTask(context: Context, path: string, cluster?: RuleCluster, source?: TemplateFile): Task {
  const { analysis, folder } = context.workspace;
  const draft = cluster && draftTemplate(analysis, cluster);
  const isDraft = !source && !existsSync(path) && draft !== undefined && !draft.refusal;
  const trialOf = remembering((text) => tryText(context, path, text, cluster));
  const name = relative(folder, path);
  const others = ['${reset}', ...analysis.scope.keys(), ...SVA_WORDS];
  return {
    subject: { kind: 'template', id: name, within: cluster?.id },
    title: `${name}${source ? `, taken over from the ${source.rank}` : isDraft ? ', a draft' : ''}`,
    fileName: basename(path),
    proposal: source?.text ?? draft?.text ?? '',
    isDraft,
    stored: () => storedFile(path),
    words: (text) => [...slotsOf(text), ...others],
    review: remembering((text) => reviewOf(context, trialOf(text), draft?.refusal)),
    verify(text) {
      const trial = trialOf(text);
      if (trial.error)
        return `It has a fault, and nothing can be generated until that is mended: ${explained(trial.error)}`;
      const problems = problemsOf(trial);
      return (
        problems[0] &&
        `${problems.length} of ${plural(trial.members.length, 'rule')} would stay open: ${explained(problems[0])}`
      );
    },
    save(text) {
      writeFiles([{ path, text: withNewline(text) }]);
      return `Saved ${name}.`;
    },
    bindings: (buffer) => [
      bind(
        'ctrl+x',
        'clear the body, and keep the pattern',
        () =>
          buffer.setText(
            `${HEADER.exec(buffer.text)![0]
              .replace(/^note:.*\n/gm, '')
              .trimEnd()}\n\n`,
          ),
        { hint: 'clear' },
      ),
      bind('ctrl+r', 'replace the text with the draft', () => buffer.setText(draft!.text), {
        hint: 'draft',
        unavailable: !draft
          ? 'A draft needs a cluster.'
          : draft.refusal && `There is no draft: ${explained(draft.refusal)}`,
      }),
    ],
  };
}

/** A project's own file is edited in place. So is a faulty one of the team's, since a copy would not mend it. */
export function fileTask(context: Context, file: TemplateFile, cluster?: RuleCluster): Task {
  const { folder, translation } = context.workspace;
  const isFaulty = translation.errors.some(({ place }) => place?.file === file.path);
  if (file.rank === 'project' || (file.rank === 'team' && isFaulty)) return templateTask(context, file.path, cluster);
  let path = join(folder, FILES.templates, basename(file.path));
  while (existsSync(path)) path = join(folder, FILES.templates, `own-${basename(path)}`);
  return templateTask(context, path, cluster, file);
}

/** Edits the template that serves `member`, or starts one for its cluster. */
export function clusterTask(context: Context, cluster: RuleCluster, { analysed }: Outcome): Task {
  const { analysis, folder, translation, unsaved } = context.workspace;
  const { templates, errors } = translation;
  const match = templates.best(analysed.id, analysed.sentence);
  const faulty = analysis.project.templates.find(({ path, text }) =>
    match && !('file' in match)
      ? match.place?.file === path
      : errors.some(({ place }) => place?.file === path) &&
        text.split(/\r?\n/).includes(`pattern: ${cluster.pattern.text}`),
  );
  const file = faulty ?? (match && 'file' in match ? match.file : undefined);
  if (file) return fileTask(context, file, cluster);
  // Two clusters may have the same words, and one's unsaved text must not turn up in the other.
  const reserved = unsaved
    .all()
    .flatMap(({ subject }) => (subject.within === cluster.id ? [] : join(folder, subject.id)));
  return templateTask(context, newTemplatePath(folder, cluster, new Set(reserved)), cluster);
}
