import { plural } from '../model/text.js';
import type { Directive } from '../sva/suite.js';
import { circumstancesOf, formatTime } from '../check/junit.js';
import type { RuleResult } from '../check/tally.js';
import { markup, type Content, type Markup } from './markup.js';
import type { Report, ReportAssertion, ReportRule } from './model.js';
import { anchorOf, badge, figure, PROOFS, proofTag, STANDINGS, standingOf, VERDICTS, type State } from './parts.js';
import { PAGE_ROWS } from './script.js';
import { examplePictures, waveformPicture } from './waveform.js';

/** The choices of the filter "Kind". */
const KINDS: Readonly<Record<string, { words: string; has(rule: ReportRule): boolean }>> = {
  doubtful: { words: 'With readings to choose from', has: ({ readings }) => readings.length > 0 },
  noted: { words: 'With a chosen reading', has: ({ notes }) => notes.length > 0 },
  trimmed: { words: 'With text set aside', has: ({ asides }) => asides.length > 0 },
  reworded: { words: 'Reworded', has: ({ reworded }) => reworded !== undefined },
  'by-hand': { words: 'Hand-written', has: ({ examples }) => examples.length > 0 },
  proposed: { words: 'With a proposal', has: ({ proposal }) => proposal?.property !== undefined },
  recommended: { words: 'Recommendations', has: ({ severity }) => severity === 'warning' },
  low: { words: 'Low level', has: ({ level }) => level === 'low' },
  high: { words: 'High level', has: ({ level }) => level === 'high' },
};

const DIRECTIVES: Readonly<Record<Directive, string>> = {
  assert: 'asserted',
  assume: 'assumed, not checked',
  restrict: 'a restriction, not checked',
  cover: 'a cover',
  elaboration: 'checked at elaboration',
};

function tagsOf(rule: ReportRule): string[] {
  const kinds = Object.keys(KINDS).filter((key) => KINDS[key]!.has(rule));
  return [
    standingOf(rule),
    ...(rule.result ? [rule.result.verdict] : []),
    ...(rule.proof ? [proofTag(rule)!] : []),
    ...kinds,
  ];
}

const remark = (lead: string, text: string): Markup => markup`<p class="remark"><b>${lead}</b> ${text}</p> `;

/** A long id then wraps between its words. */
const breakable = (id: string): Content => id.split(/(?<=_)/).map((part, at) => [at > 0 && markup`<wbr>`, part]);

function assertionBlock({ english, label, directive, property }: ReportAssertion): Markup {
  return markup`<p>${english}</p> <p class="sva"><span><code>${label}</code> · ${DIRECTIVES[directive]}</span> <code>${property}</code></p> `;
}

function proposalBlock({
  model,
  english,
  property,
  notes,
  rejected,
  examples,
}: NonNullable<ReportRule['proposal']>): Content {
  const attempts = rejected.map(
    ({ property: tried, fault }) => markup`<p>${tried && markup`<code>${tried}</code> `}${fault}</p> `,
  );
  return [
    remark(property ? `Proposed by ${model}, not accepted and not in the checker:` : `Asked of ${model}:`, english),
    property !== undefined && markup`<p class="sva"><code>${property}</code></p> `,
    notes.map((note) => remark('Note:', note)),
    examples.length > 0 && markup`<details><summary>Examples</summary>${examples.map(examplePictures)}</details>`,
    attempts.length > 0 && markup`<details><summary>Rejected attempts</summary>${attempts}</details>`,
  ];
}

function meaningCell({
  status,
  reason,
  assertions,
  notes,
  readings,
  examples,
  result,
  tracks,
  transactions,
}: ReportRule): Content {
  if (status !== 'translated')
    return [
      remark(status === 'open' ? 'Open because:' : 'Waived because:', reason),
      readings.map(({ english, property }, index) => [
        remark(`Reading ${index + 1}:`, english),
        markup`<p class="sva"><code>${property}</code></p> `,
      ]),
    ];
  const picture = result?.failures[0]?.waveform;
  return [
    assertions.map(assertionBlock),
    notes.map((note) => remark('Reading chosen:', note)),
    tracks.map((each) => remark('Tracks:', each)),
    picture && figure('The first failure', waveformPicture(picture)),
    transactions.map((each) => remark('Transaction:', each)),
    examples.length > 0 && markup`<details><summary>Examples</summary>${examples.map(examplePictures)}</details>`,
  ];
}

function resultInWords({ verdict, reason, triggers, failures, failureCount }: RuleResult, timescale: string): string {
  const [first] = failures;
  if (!first || reason) return reason ?? (verdict === 'passed' ? `triggered in ${plural(triggers, 'cycle')}` : '');
  const when = `cycle ${first.cycle} (${formatTime(first.time, timescale)})${circumstancesOf(first)}`;
  if (failureCount === 1) return `in ${when}`;
  const later = failures.slice(1, 6).map(({ cycle }) => String(cycle));
  return `in ${failureCount} cycles: ${[when, ...later].join(', ')}${failureCount > later.length + 1 ? ', …' : ''}`;
}

function proofBlock(rule: ReportRule): Content {
  const { proof, status } = rule;
  if (!proof || (status !== 'translated' && proof.verdict === 'not-evaluated')) return undefined;
  return markup` <div class="proof"><small>Proof</small> ${badge(PROOFS[proofTag(rule)!])} <small>${proof.reason}</small></div>`;
}

function row(rule: ReportRule, index: number, run: Report['run']): Markup {
  const { id, source, text, reworded, level, cluster, status, reason, severity, result, proof } = rule;
  const translated = status === 'translated';
  const clocked = rule.assertions.some(({ directive }) => directive !== 'elaboration');
  const cells = [
    markup`<th scope="row"><a href="#${anchorOf(id)}">${breakable(id)}</a> <small>${source}</small> <small>${level} level${cluster && markup`, <a href="#${cluster}">cluster&nbsp;${cluster}</a>`}</small></th>`,
    markup`<td class="says"><p>${text}</p> ${reworded !== undefined && remark('Reworded as:', reworded)}${rule.asides.map((aside) => remark(`Set aside as ${aside.role}:`, aside.text))}</td>`,
    markup`<td class="means">${meaningCell(rule)}${proof?.waveform && figure('A run that refutes it', waveformPicture(proof.waveform))}${rule.proposal && proposalBlock(rule.proposal)}</td>`,
    markup`<td>${badge(STANDINGS[standingOf(rule)])} ${translated && markup`<small>${rule.draft ? 'not reviewed' : reason}</small>`} ${severity === 'warning' && markup`<small>a recommendation</small>`}${proofBlock(rule)}</td>`,
    run &&
      result &&
      markup`<td>${badge(VERDICTS[result.verdict])} <small>${translated && (clocked ? resultInWords(result, run.timescale) : result.reason)}</small></td>`,
  ];
  return markup`<tr id="${anchorOf(id)}" data-tags="${tagsOf(rule).join(' ')}"${index >= PAGE_ROWS && markup` class="away"`}>${cells.map((cell) => [cell, ' '])}</tr>\n`;
}

function filter(name: string, choices: Readonly<Record<string, Pick<State, 'words'>>>, tags: string[]): Markup {
  const options = Object.entries(choices).map(
    ([key, { words }]) =>
      markup`<option value="${key}">${words} (${tags.filter((tag) => tag === key).length})</option>`,
  );
  const id = `filter-${name.toLowerCase()}`;
  return markup`<div><label for="${id}">${name}</label><select id="${id}"><option value="">All</option>${options}</select></div>`;
}

export function rulesSection({ rules, run, proved }: Report): Markup {
  const tags = rules.flatMap(tagsOf);
  const heads = ['Rule', 'The specification says', 'The assertion says', 'Status', ...(run ? ['Waveform'] : [])];
  return markup`<p>Compare the two sentences of each rule. The second is made from the assertion alone, so it tells what is really checked.
    An assertion is judged at each edge of its clock, and not during reset unless it speaks of the reset.</p>
    <div class="filters scripted" role="search"><div class="wide"><label for="search">Search</label><input id="search" type="search" placeholder="Ids, signals or any words"></div>
    ${filter('Status', STANDINGS, tags)}${run && filter('Result', VERDICTS, tags)}${proved && filter('Proof', PROOFS, tags)}${filter('Kind', KINDS, tags)}
    <button id="clear" type="button">Clear</button></div>
    <p id="count" class="aside scripted" role="status"></p>
    <table class="rules" aria-label="Rules"><thead><tr>${heads.map((head) => markup`<th scope="col">${head}</th>`)}</tr></thead>
    <tbody>${rules.map((rule, index) => row(rule, index, run))}</tbody></table>
    <p id="pager" hidden><button id="previous" type="button">Previous page</button> <span id="page"></span> <button id="next" type="button">Next page</button></p>`;
}
