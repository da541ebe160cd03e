import { existsSync } from 'node:fs';
import { diagnostic, InputError } from '../../model/diagnostic.js';
import { packagePath } from '../../model/package-files.js';
import { oneLine, plural, someOf } from '../../model/text.js';
import { offerOf, type Offer } from '../../pipeline/proposals.js';
import type { Outcome, Translation } from '../../pipeline/translation.js';
import { findById, folderOf } from '../../project/edits.js';
import { FILES, isFolder, writeFiles } from '../../project/files.js';
import { fileOf } from '../../project/project.js';
import { parseProposals, withProposals } from '../../project/proposals.js';
import { compareChecks } from '../../solve/equivalence.js';
import { checkUrl, Endpoint, requestOf } from '../../suggest/endpoint.js';
import { Inquiry, type Terms } from '../../suggest/inquiry.js';
import { FAILS_WAVEFORM } from '../../suggest/judge.js';
import { loadTranslation, type SpecFlags } from '../load.js';
import { describeOffer } from '../offer.js';
import { answer, columns, EXIT, indented, printDiagnostics, showProgress } from '../output.js';

interface Flags extends SpecFlags {
  endpoint?: string;
  model?: string;
  waveform?: string[];
  scope?: string;
  rounds?: number;
  retries?: number;
  requestTimeout?: number;
  dryRun?: boolean;
  again?: boolean;
  measure?: boolean;
}

interface Result {
  outcome: Outcome;
  status: 'proposed' | 'declined' | 'rejected' | 'unanswered';
  offer?: Offer;
}

/** These rules wait for their user, and no model could settle them. */
const NOT_FOR_A_MODEL = ['stale-decision', 'not-applicable'];
const REAL_BUG =
  'An answer failed on a known-good waveform. That may be a real bug in the design, and not a fault of the answer: look at the rejected attempts.';

function chosen({ outcomes, suite }: Translation, ids: string[], measures?: boolean): Outcome[] {
  const isWanted = ({ rule, problem }: Outcome): boolean =>
    measures
      ? rule.status === 'translated' && !rule.draft
      : (rule.status === 'open' && !NOT_FOR_A_MODEL.includes(problem?.code ?? '')) || (rule.draft && ids.length > 0);
  if (ids.length === 0) return outcomes.filter(isWanted);
  return [...new Set(ids)].map((id) => {
    const outcome = outcomes[suite.rules.indexOf(findById(suite.rules, id, 'rule'))]!;
    if (!isWanted(outcome))
      throw new InputError('bad-usage', `${id} is ${outcome.rule.status}: ${outcome.rule.reason}`);
    return outcome;
  });
}

function dryRun(inquiry: Inquiry, url: string | undefined, model: string, flags: Flags): void {
  const requests = inquiry
    .questions()
    .map((group) => ({ rules: group.map(({ rule }) => rule.id), body: requestOf(model, inquiry.messagesFor(group)) }));
  const target = `${url?.replace(/\/+$/, '') ?? 'ENDPOINT'}/chat/completions`;
  answer(flags, { url: target, requests }, () => [
    ...requests.flatMap(({ rules, body }) => [
      `==== POST ${target}, model ${model}, for ${someOf(rules)}`,
      ...body.messages.flatMap(({ role, content }) => [`---- ${role}`, content]),
      '',
    ]),
    `Nothing was sent. ${plural(requests.length, 'request')} would be, and then the fault of each answer that fails a check.`,
  ]);
}

const usage = ({ used }: Endpoint): string =>
  `${plural(used.requests, 'request')}, ${used.promptTokens + used.completionTokens} tokens (${used.promptTokens} sent, ${used.completionTokens} received)`;

const tally = (words: string[]): string =>
  [...new Set(words)].map((word) => `${words.filter((each) => each === word).length} ${word}`).join(', ') ||
  'none to ask about';

/** Compares each answer with the assertion that the project already has. */
async function reportScores(
  results: Result[],
  { suite }: Translation,
  endpoint: Endpoint,
  flags: Flags,
): Promise<void> {
  const rules: { id: string; property?: string; result: string }[] = [];
  for (const { outcome, status, offer } of results) {
    const comparison =
      status === 'proposed' ? await compareChecks([outcome.rule.checks, offer!.checks], suite) : undefined;
    const result = comparison
      ? { same: 'equivalent', different: 'different', unknown: 'not compared' }[comparison.verdict]
      : status;
    rules.push({ id: outcome.rule.id, property: offer?.property, result });
  }
  answer(flags, { rules, usage: endpoint.used }, () => [
    ...columns(rules.map(({ id, result, property }) => [result, id, property ?? ''])),
    '',
    `${plural(rules.length, 'rule')}: ${tally(rules.map(({ result }) => result))}. ${usage(endpoint)}.`,
  ]);
}

async function reportProposals(
  results: Result[],
  inquiry: Inquiry,
  { suite }: Translation,
  endpoint: Endpoint,
  spec: string,
  flags: Flags,
): Promise<void> {
  const rules = results.map(({ outcome: { rule }, status, offer }) => ({
    id: rule.id,
    status,
    property: offer?.property,
    english: offer?.property && offer.english,
    model: offer?.model,
    notes: offer?.notes ?? [],
    rejected: offer?.rejected ?? [],
    reason: inquiry.faults.get(rule.id) ?? inquiry.reasons.get(rule.id),
  }));
  const lines: string[] = [];
  for (const { outcome, offer } of flags.json ? [] : results) {
    const reason = inquiry.reasons.get(outcome.rule.id);
    if (offer)
      lines.push(
        oneLine(`${outcome.rule.id}: ${outcome.rule.text}`),
        ...indented([...(await describeOffer(offer, suite)), ...(reason ? [`Its words: ${reason}`] : [])]),
        '',
      );
  }
  const suspects = rules
    .filter(({ rejected }) => rejected.some(({ fault }) => fault.includes(FAILS_WAVEFORM)))
    .map(({ id }) => id);
  const warning = suspects.length > 0 ? `${someOf(suspects)}: ${REAL_BUG}` : undefined;
  answer(flags, { rules, warning, usage: endpoint.used }, () => [
    ...lines,
    ...(warning ? [warning] : []),
    `${plural(rules.length, 'open rule')}: ${tally(rules.map(({ status }) => status))}. ${usage(endpoint)}.`,
    ...(rules.some(({ property }) => property)
      ? [`No proposal is used until you accept it, in the editor or with "svaloom decide ${spec} RULE --proposal".`]
      : []),
  ]);
}

export async function run(spec: string, ids: string[], flags: Flags): Promise<number> {
  const { env } = process;
  const url = flags.endpoint ?? (env.SVALOOM_ENDPOINT || env.OPENAI_BASE_URL || undefined);
  const model = oneLine(flags.model ?? env.SVALOOM_MODEL ?? '') || (flags.dryRun ? 'MODEL' : '');
  if (!model || (!url && !flags.dryRun))
    throw new InputError(
      'bad-usage',
      `no ${url || model ? (url ? 'model' : 'endpoint') : 'endpoint or model'} is named, and there is no default`,
      {
        hint: 'Give --endpoint URL and --model NAME, or set SVALOOM_ENDPOINT and SVALOOM_MODEL.',
      },
    );
  if (url) checkUrl(url);
  const absent = flags.waveform?.find((path) => !existsSync(path) || isFolder(path));
  if (absent !== undefined)
    throw new InputError('unreadable-waveform', 'there is no such file', { place: { file: absent } });
  const corpus = flags.measure && /^\w+$/.test(spec) && !existsSync(spec) && packagePath('corpora', spec);
  // What a draft translates needs no model.
  const translation = await loadTranslation(corpus && isFolder(corpus) ? corpus : spec, { ...flags, drafts: true });
  const { analysis } = translation;
  const folder = flags.measure || flags.dryRun ? undefined : folderOf(analysis.project);
  const outcomes = chosen(translation, ids, flags.measure);
  const progress = (message: string, done?: number): void =>
    process.stderr.isTTY ? showProgress(message, done) : void process.stderr.write(`${oneLine(message)}\n`);
  const terms: Terms = {
    model,
    rounds: flags.rounds ?? 3,
    waveforms: flags.waveform ?? [],
    scope: flags.scope,
    proposals: flags.measure ? new Map() : parseProposals(analysis.project.proposalsFile),
    save(entries) {
      const file = folder === undefined ? undefined : fileOf(folder, FILES.proposals);
      if (file) writeFiles([{ ...file, text: withProposals(file, entries) }]);
    },
    onProgress: (message, done) => progress(`${message}; so far ${usage(endpoint)}`, done),
  };
  if (flags.again) terms.proposals.clear();
  const inquiry = new Inquiry(translation, outcomes, terms);
  if (flags.dryRun) {
    dryRun(inquiry, url, model, flags);
    return EXIT.done;
  }

  const key = (env.SVALOOM_API_KEY || env.OPENAI_API_KEY)?.trim() || undefined;
  const endpoint = new Endpoint({
    url: url!,
    model,
    key,
    timeout: flags.requestTimeout ?? 120,
    retries: flags.retries ?? 3,
    onRetry: progress,
  });
  await inquiry.run((messages) => endpoint.ask(messages));
  const results = outcomes.map((outcome): Result => {
    const proposal = inquiry.proposalOf(outcome);
    const status = proposal?.property
      ? 'proposed'
      : proposal?.declined
        ? 'declined'
        : inquiry.faults.has(outcome.rule.id)
          ? 'unanswered'
          : 'rejected';
    return { outcome, status, offer: proposal && offerOf(proposal, outcome.rule.id, analysis) };
  });
  printDiagnostics(
    [...new Set(inquiry.faults.values())].map((message) => {
      const rules = [...inquiry.faults].flatMap(([id, own]) => (own === message ? id : []));
      return diagnostic('error', 'endpoint-fault', `${someOf(rules)}: ${message}`, {
        rules,
        hint: folder && 'What has come so far is saved. Run the command again to go on.',
      });
    }),
  );
  await (flags.measure
    ? reportScores(results, translation, endpoint, flags)
    : reportProposals(results, inquiry, translation, endpoint, spec, flags));
  if (inquiry.faults.size === 0) return EXIT.done;
  return results.some(({ offer }) => offer) ? EXIT.findings : EXIT.unusable;
}
