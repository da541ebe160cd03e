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
import type { TemplateQueries } from '../../pipeline/template-queries.js';
import { needsTemplate, partsOf, type Outcome } from '../../pipeline/translation.js';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import { hasQuery } from '../../template/parse-template.js';
import type { Context } from '../context.js';
import { cells, widest } from '../draw/layout.js';
import { paragraph, span, type Line } from '../draw/line.js';
import { attemptLine, attemptLines, explained, sentenceLines } from '../draw/results.js';
import { bind } from '../input/bindings.js';
import { SVA_WORDS } from '../input/completion.js';
import { checksOf, waveformPane } from '../screens/rule-panes.js';
import { SPARQL_WORDS } from './query.js';
import { headerOf, LiveQuery, withClusterQuery } from './template-query.js';
import { remembering, storedFile, type Review, type Task } from './task.js';

/** How many members are tried on each keystroke, besides those in view. Saving tries them all. */
const TRIED_AT_ONCE = 40;
const QUERY_WORDS = [...SPARQL_WORDS, 'sv:term', 'sv:unknownTerm', 'sv:slotType', 'sv:value', 'sv:size', 'sv:order'];
const unmatched = (key: string): Attempt => ({
  problem: diagnostic('warning', 'no-template', `the ${key} does not match this rule`),
});

const GIVES_WAY = {
  problem: diagnostic('warning', 'no-template', 'another template reads all of its words, and keeps it'),
};

const withNewline = (text: string): string => (text.endsWith('\n') ? text : `${text}\n`);

function slotsOf(text: string): string[] {
  const { query, end = 0 } = headerOf(text) ?? {};
  const found = query
    ? text
        .slice(query.start)
        .split('{')[0]!
        .matchAll(/\?(?!id\b)(\w+)/g)
    : text.slice(0, end).matchAll(/\$\{(\w+)/g);
  const names = [...found].map(([, name]) => name!);
  return [...new Set(names)].map((name) => `\${${name}}`);
}

interface Trial {
  error?: Diagnostic;
  /** No rule can be previewed. */
  isBroken: boolean;
  members: AnalysedRule[];
  resultFor(member: AnalysedRule): Attempt;
  /** Of a query: those that it adds to the rules that the editing began with, and those that it drops. */
  moves?: { joining: Set<AnalysedRule>; leaving: AnalysedRule[] };
}

/** The answers to a text's query, and the rules to compare them with. */
interface Asked {
  queries: TemplateQueries;
  before: readonly AnalysedRule[];
}

function movesOf(before: readonly AnalysedRule[], after: readonly AnalysedRule[]): Trial['moves'] {
  const [had, has] = [new Set(before), new Set(after)];
  return { joining: new Set(after.filter((each) => !had.has(each))), leaving: before.filter((each) => !has.has(each)) };
}

/** The text tried on its own cluster, and on every other that one of its patterns matches; or on what its query finds. */
function tryText(
  { workspace }: Context,
  path: string,
  text: string,
  own: RuleCluster | undefined,
  asked?: Asked,
): Trial {
  const analysis = asked ? { ...workspace.analysis, queries: asked.queries } : workspace.analysis;
  const clusters = [...new Set([...(own ? [own] : []), ...clustersMatching(analysis, text)])];
  const found = asked?.queries.membersOf({ path, text }, analysis.statements.filter(needsTemplate));
  const moves = found && movesOf(asked!.before, found);
  const members = moves
    ? [...new Set([...moves.joining, ...found])]
    : [...(asked?.before ?? clusters.flatMap((cluster) => cluster.members.filter(needsTemplate)))];
  const missed = moves ? GIVES_WAY : unmatched('pattern');
  const tryOn = (rules: AnalysedRule[]): Preview => previewTemplate(analysis, new Cluster('', rules), { path, text });
  const whole = tryOn(members);
  // A body that is half typed has not used every slot yet, and what it has so far is still worth seeing.
  const preview = whole.error?.code === 'unused-slot' ? tryOn([]) : whole;
  const results = new Map<AnalysedRule, Attempt>();
  const resultFor = (member: AnalysedRule): Attempt =>
    results.get(member) ?? results.set(member, preview.resultFor(member) ?? missed).get(member)!;
  return { error: whole.error, isBroken: preview.error !== undefined, members, resultFor, moves };
}

function problemsOf({ members, resultFor }: Trial, most = Infinity): Diagnostic[] {
  return members.slice(0, most).flatMap((member) => {
    const result = resultFor(member);
    return 'problem' in result ? [result.problem] : [];
  });
}

function reviewOf(context: Context, trial: Trial, refusal: Diagnostic | undefined): Review {
  const { workspace } = context;
  const { error, isBroken, members, moves } = trial;
  const leaving = new Set(moves?.leaving);
  const listed = [...leaving, ...members];
  const resultFor = (member: AnalysedRule): Attempt =>
    leaving.has(member) ? unmatched('query') : trial.resultFor(member);
  const problems = isBroken ? [] : problemsOf(trial, TRIED_AT_ONCE);
  const tried = Math.min(members.length, TRIED_AT_ONCE);
  const among = tried < members.length ? `the first ${tried} rules` : plural(tried, 'rule');
  const idWidth = widest(
    listed.map(({ id }) => id),
    40,
  );
  const row = (index: number, width: number): Line => {
    const member = listed[index]!;
    const result =
      isBroken || leaving.has(member) ? [span(member.sentence.text, 'dim')] : attemptLine(resultFor(member));
    const move = leaving.has(member)
      ? span('- leaves', 'warn')
      : span(moves?.joining.has(member) ? '+ joins' : '', 'good');
    const rest = cells([[span(member.id)], result], [Math.min(idWidth, Math.floor(width / 4))]);
    return moves ? cells([[move], rest], [8]) : rest;
  };
  return {
    fault:
      problems.find(({ severity }) => severity === 'error') ??
      error ??
      (problems.length === tried ? problems[0] : undefined),
    verdict:
      tried === 0 ? 'It is well formed, and matches no rule.' : `✓ ${tried - problems.length} of ${among} translated`,
    list: {
      title: `What each rule gets${moves ? `: ${moves.joining.size} joining, ${leaving.size} leaving` : ''}`,
      count: listed.length,
      row,
    },
    panes: (index) => {
      const member = listed[index];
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

/** The rules that the saved file serves; or, if it serves none, those of the cluster. */
function servedBy({ workspace }: Context, path: string, cluster: RuleCluster | undefined): AnalysedRule[] {
  const served = workspace.translation.outcomes.flatMap(partsOf).filter(({ template }) => template?.file.path === path);
  return served.length > 0 ? served.map(({ analysed }) => analysed) : (cluster?.members.filter(needsTemplate) ?? []);
}

/** Edits the template at `path`. If there is no such file, it starts from `source`, or else from the cluster's draft. */
export function templateTask(context: Context, path: string, cluster?: RuleCluster, source?: TemplateFile): Task {
  const { analysis, folder } = context.workspace;
  const draft = cluster && draftTemplate(analysis, cluster);
  const isDraft = !source && !existsSync(path) && draft !== undefined && !draft.refusal;
  const live = new LiveQuery(context, path);
  const before = servedBy(context, path, cluster);
  const reviewFor = remembering((text) => {
    const asked = hasQuery(text) ? { queries: live.ask(text)!, before } : undefined;
    return reviewOf(context, tryText(context, path, text, cluster, asked), draft?.refusal);
  });
  let last: Review = { panes: () => [] };
  const name = relative(folder, path);
  const others = ['${reset}', ...analysis.scope.keys(), ...SVA_WORDS];
  return {
    subject: { kind: 'template', id: name, within: cluster?.id },
    title: `${name}${source ? `, taken over from the ${source.rank}` : isDraft ? ', a draft' : ''}`,
    fileName: basename(path),
    proposal: source?.text ?? draft?.text ?? '',
    isDraft,
    stored: () => storedFile(path),
    words: (text, cursor) =>
      cursor <= (headerOf(text)?.query?.end ?? -1) ? QUERY_WORDS : [...slotsOf(text), ...others],
    review: (text) =>
      hasQuery(text) && !live.ask(text)
        ? { ...last, fault: undefined, verdict: 'Running the query…' }
        : (last = reviewFor(text)),
    async verify(text) {
      const asked = hasQuery(text) ? { queries: await live.run(text), before } : undefined;
      const trial = tryText(context, path, text, cluster, asked);
      if (trial.error)
        return `It has a fault, and nothing can be generated until that is mended: ${explained(trial.error)}`;
      const problems = problemsOf(trial).filter((problem) => problem !== GIVES_WAY.problem);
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
        'clear the body, and keep the pattern or the query',
        () =>
          buffer.setText(
            `${buffer.text
              .slice(0, headerOf(buffer.text)!.end)
              .replace(/^note:.*\n/gm, '')
              .trimEnd()}\n\n`,
          ),
        { hint: 'clear', unavailable: !headerOf(buffer.text) && 'Mend the lines above the body first.' },
      ),
      bind(
        'ctrl+g',
        "put the cluster's query in place of the pattern, to widen it",
        () => {
          buffer.setText(withClusterQuery(buffer.text, analysis, cluster!));
          buffer.moveTo(buffer.text.indexOf('\n  ?rule') + 1);
        },
        {
          hint: 'query',
          unavailable: hasQuery(buffer.text)
            ? 'It has a query already.'
            : !cluster && 'Open the template from a cluster, whose query it then takes.',
        },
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
