import { analyseProject } from '../../pipeline/analysis.js';
import { parseDecisions, withDecision, type Decision } from '../../project/decisions.js';
import { findById, folderOf, saveDecision, saveUnlessChanged } from '../../project/edits.js';
import { openProject, type Project } from '../../project/project.js';
import { fromProperty } from '../../pipeline/translate-rule.js';
import { progressOf, translate, type Translation } from '../../pipeline/translation.js';
import { InputError } from '../../model/diagnostic.js';
import { printSva } from '../../sva/print.js';
import { propertyOf } from '../../sva/suite.js';
import type { SpecFlags } from '../load.js';
import { answer, indented } from '../output.js';
import { plural } from '../../model/text.js';
import { acceptance } from '../../pipeline/proposals.js';
import { fileForReading } from '../../pipeline/readings.js';
import type { Rule } from '../../model/model.js';
import { chooseRules } from '../../pipeline/choose-rules.js';

interface Flags extends SpecFlags, Pick<Decision, 'property' | 'level' | 'directive'> {
  waive?: string;
  reword?: string;
  signal?: string[];
  reading?: number;
  proposal?: boolean;
  confirm?: boolean;
  clear?: boolean;
}

const CLEARED: Decision = {
  waived: undefined,
  property: undefined,
  reworded: undefined,
  level: undefined,
  directive: undefined,
};

function report(translation: Translation, id: string, flags: Flags, saved: string[] = []): void {
  const { status, reason, checks } = findById(translation.suite.rules, id, 'rule');
  answer(flags, { id, status, reason }, () => [
    ...saved,
    `${id} is ${status}: ${reason}`,
    ...indented(checks.map((check) => printSva(propertyOf(check)))),
  ]);
}

async function chooseReading(spec: string, id: string, flags: Flags, reading: number): Promise<void> {
  const before = translate(await analyseProject(await openProject(spec, flags)));
  const { decisionsFile } = before.analysis.project;
  const file = fileForReading(
    before,
    before.outcomes[before.suite.rules.indexOf(findById(before.suite.rules, id, 'rule'))]!,
    reading,
  );
  saveUnlessChanged(file, file.path === decisionsFile.path ? decisionsFile.text : undefined);
  const after = translate(await analyseProject(await openProject(spec, flags), { previous: before.analysis }));
  const gain = progressOf(after).translated - progressOf(before).translated;
  report(after, id, flags, [`Saved ${file.path}, which translates ${plural(gain, 'more rule')}.`]);
}

async function acceptProposal(spec: string, id: string, flags: Flags): Promise<void> {
  const { analysis, outcomes, suite } = translate(await analyseProject(await openProject(spec, flags)));
  const outcome = outcomes[suite.rules.indexOf(findById(suite.rules, id, 'rule'))]!;
  const { rule, decision } = outcome.analysed;
  saveDecision(folderOf(analysis.project), rule, acceptance(outcome, analysis), decision);
  report(translate(await analyseProject(await openProject(spec, flags), { previous: analysis })), id, flags);
}

async function decideMany(
  project: Project,
  id: string | undefined,
  flags: Flags,
  changesFor: (rule: Rule) => Decision,
): Promise<void> {
  if (flags.property ?? flags.reword) throw new InputError('bad-usage', 'a property or a rewording is for one rule');
  const analysis = await analyseProject(project);
  const chosen = chooseRules(translate(analysis, { drafts: true }), id, flags.signal);
  const decisionsFile = chosen.reduce(
    (file, rule) => ({ ...file, text: withDecision(file, rule, changesFor(rule)) }),
    project.decisionsFile,
  );
  const after = await analyseProject(
    { ...project, decisionsFile, decisions: parseDecisions(decisionsFile) },
    { previous: analysis },
  );
  saveUnlessChanged(decisionsFile, project.decisionsFile.text);
  const rules = translate(after).suite.rules.filter((rule) => chosen.some((each) => each.id === rule.id));
  answer(flags, { rules: rules.map(({ id, status, reason }) => ({ id, status, reason })) }, () =>
    rules.map((rule) => `${rule.id} is ${rule.status}: ${rule.reason}`),
  );
}

export async function run(spec: string, id: string | undefined, flags: Flags): Promise<void> {
  if (id === undefined && (!flags.signal || flags.reading !== undefined))
    throw new InputError('bad-usage', 'name a rule, or choose some with --signal');
  if (flags.reading !== undefined) return chooseReading(spec, id!, flags, flags.reading);
  if (flags.proposal) return acceptProposal(spec, id!, flags);
  const { waive: waived, reword: reworded, property, level, directive, confirm, clear } = flags;
  const given = Object.entries({ waived, reworded, property, level, directive }).filter(
    ([, value]) => value !== undefined,
  );
  if (given.length === 0 && !confirm && !clear)
    throw new InputError('bad-usage', 'say what to decide', { hint: '"svaloom decide --help" lists the choices.' });
  if (given.some(([, value]) => value!.trim() === ''))
    throw new InputError('bad-usage', 'a reason, a sentence or a property cannot be empty');
  const project = await openProject(spec, flags);
  folderOf(project);
  const changesFor = (rule: Rule): Decision => ({
    ...(clear && CLEARED),
    ...(confirm && { sentence: rule.text }),
    ...Object.fromEntries(given),
  });
  if (id === undefined || flags.signal || (/[*?]/.test(id) && !project.rules.some((rule) => rule.id === id)))
    return decideMany(project, id, flags, changesFor);
  const rule = findById(project.rules, id, 'rule');
  const decisionsFile = { ...project.decisionsFile, text: withDecision(project.decisionsFile, rule, changesFor(rule)) };
  const analysis = await analyseProject({ ...project, decisionsFile, decisions: parseDecisions(decisionsFile) });
  const written = property === undefined ? undefined : fromProperty(property, '--property', id, analysis);
  if (written && 'problem' in written)
    throw new InputError(written.problem.code, written.problem.message, written.problem);
  saveUnlessChanged(decisionsFile, project.decisionsFile.text);
  report(translate(analysis), id, flags);
}
