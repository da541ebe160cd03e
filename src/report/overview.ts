import { formatRatio, type Scores } from '../cluster/scores.js';
import { plural } from '../model/text.js';
import { markup, type Content, type Markup } from './markup.js';
import type { Report } from './model.js';
import { badge, PROOFS, proofTag, ruleLinks, STANDINGS, standingOf, VERDICTS, type State } from './parts.js';

/** A figure for each state, which leads to the rules that are in it, and a bar of their shares. */
function tiles(states: Readonly<Record<string, State>>, found: readonly (string | undefined)[]): Markup {
  const counted = Object.entries(states).map(([key, state]) => ({
    key,
    state,
    count: found.filter((each) => each === key).length,
  }));
  return markup`<div class="shares" aria-hidden="true">${counted.map(
    ({ state, count }) => count > 0 && markup`<i class="${state.tone}" style="flex-grow:${count}"></i>`,
  )}</div>
    <ul class="tiles">${counted.map(
      ({ key, state, count }) =>
        markup`<li><a href="#rules" data-filter="${key}"><b>${count}</b> ${badge(state)} <small>${state.meaning}</small></a></li>`,
    )}</ul>`;
}

export function progressSection({ progress, rules }: Report): Markup {
  const { translated, drafted, draftable, templatesLeft } = progress;
  const sentences = [
    `There are assertions for ${translated} of ${plural(rules.length, 'rule')}${drafted > 0 ? `, ${drafted} of them from drafts` : ''}.`,
    templatesLeft > 0 && ` Still to write: ${plural(templatesLeft, 'template')}.`,
    draftable > 0 && ` Drafts would cover ${plural(draftable, 'more rule')}.`,
  ];
  return markup`<p class="lead">${sentences}</p>${tiles(STANDINGS, rules.map(standingOf))}`;
}

export function runSection({ run, rules }: Report): Content {
  if (!run) return undefined;
  const verdicts = rules.map(({ result }) => result?.verdict);
  const failed = rules.filter(({ result }) => result?.verdict === 'failed').map(({ id }) => id);
  return markup`<p class="lead">${plural(run.cycles, 'cycle')} of <code>${run.scope}</code> in <code>${run.file}</code>.
    ${verdicts.filter((verdict) => verdict === 'passed').length} of ${plural(rules.length, 'rule')} passed.
    ${failed.length > 0 && markup`Failed: ${ruleLinks(failed)}.`}</p>${tiles(VERDICTS, verdicts)}`;
}

export function proofsSection({ proved, rules }: Report): Content {
  if (proved === undefined) return undefined;
  const having = (verdict: string): string[] =>
    rules.filter(({ proof }) => proof?.verdict === verdict).map(({ id }) => id);
  const [failed, assumed] = [having('failed'), having('assumed')];
  return markup`<p class="lead">${having('proved').length} of ${plural(rules.length, 'rule')} are proved on <code>${proved}</code>.
    ${failed.length > 0 && markup`Refuted: ${ruleLinks(failed)}.`}
    ${assumed.length > 0 && markup`Assumed: ${ruleLinks(assumed)}.`}</p>${tiles(PROOFS, rules.map(proofTag))}`;
}

export function classifierSection(scores: Scores, ruleCount: number): Markup {
  const { truePositives, falseNegatives, falsePositives, trueNegatives, misclassified } = scores;
  const labelled = truePositives + falseNegatives + falsePositives + trueNegatives;
  const right = (count: number): Markup => markup`<td class="good"><b>${count}</b> right</td>`;
  const wrong = (count: number): Markup =>
    markup`<td class="${count > 0 ? 'bad' : 'plain'}"><b>${count}</b> wrong</td>`;
  const ratios = {
    Accuracy: scores.accuracy,
    Precision: scores.precision,
    Recall: scores.recall,
    'F-measure': scores.f1,
  };
  return markup`<p>A low-level rule speaks of signals, and a template can translate it. A high-level rule needs a person.
    Labels cover ${labelled} of ${plural(ruleCount, 'rule')}. The classifier reads a rule after any rewording; one that needs the glossary counts as high level.</p>
    <div class="card pair"><table class="matrix"><caption>Confusion matrix</caption>
    <tr><td></td><th scope="col">Classified low</th><th scope="col">Classified high</th></tr>
    <tr><th scope="row">Labelled low</th>${right(truePositives)}${wrong(falseNegatives)}</tr>
    <tr><th scope="row">Labelled high</th>${wrong(falsePositives)}${right(trueNegatives)}</tr></table>
    <div>${facts(Object.entries(ratios).map(([name, value]) => [name, formatRatio(value)]))}
    ${misclassified.length > 0 && markup`<p>Misclassified: ${ruleLinks(misclassified, 30)}.</p>`}</div></div>`;
}

export function facts(pairs: readonly (readonly [string, string])[]): Markup {
  return markup`<dl class="facts">${pairs.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export function glossarySection({ terms }: Report): Content {
  if (terms.length === 0) return undefined;
  return markup`<p>What the project takes these phrases to mean, and the registers that its assertions keep. An assertion is only as right as they are.</p>
    <dl class="card terms">${terms.map(
      ({ name, english, code }) =>
        markup`<div><dt>${name}</dt><dd>${english}</dd><dd><code>${code}</code></dd></div>\n`,
    )}</dl>`;
}

/** Places are left out, since they are paths of the machine that wrote the report. */
export function messagesSection({ diagnostics }: Report): Content {
  if (diagnostics.length === 0) return undefined;
  return markup`<ul class="card messages">${diagnostics.map(
    ({ severity, message, hint }) =>
      markup`<li><span class="badge ${severity === 'note' ? 'plain' : 'doubt'}">${severity}</span> ${message} <span class="aside">${hint}</span></li>`,
  )}</ul>`;
}
