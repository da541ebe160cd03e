import { plural } from '../model/text.js';
import { graphPicture } from './graph.js';
import { markup, type Content, type Markup } from './markup.js';
import type { Report, ReportCluster, ReportTemplate } from './model.js';
import { badge, figure, pattern, ruleLink, ruleLinks, STANDINGS, standingOf } from './parts.js';
import { examplePictures } from './waveform.js';

const LARGEST_CHARTED = 8;

function barChart(title: string, bars: readonly { label: Content; count: number }[]): Markup {
  const most = Math.max(...bars.map(({ count }) => count));
  return markup`<table class="chart"><caption>${title}</caption>${bars.map(
    ({ label, count }) =>
      markup`<tr><th scope="row">${label}</th><td><svg aria-hidden="true"><rect width="${((100 * count) / most).toFixed(1)}%" height="100%" rx="2"/></svg></td><td>${count}</td></tr>\n`,
  )}</table>`;
}

/** Each band of sizes is twice as wide as the last. */
function sizeBands(sizes: readonly number[]): { label: string; count: number }[] {
  const bands = [];
  for (let [least, most] = [1, 1]; least <= sizes[0]!; [least, most] = [most + 1, 2 * most])
    bands.push({
      label: `${least < most ? `${least} to ` : ''}${plural(most, 'rule')}`,
      count: sizes.filter((size) => size >= least && size <= most).length,
    });
  return bands;
}

export function sizesSection({ clusters }: Report): Content {
  if (clusters.length === 0) return undefined;
  const sizes = clusters.map(({ members }) => members.length);
  const clustered = sizes.reduce((sum, size) => sum + size);
  const largest = clusters.slice(0, LARGEST_CHARTED).map((cluster) => ({
    label: markup`<a href="#${cluster.id}">${pattern(cluster.pattern)}</a>`,
    count: cluster.members.length,
  }));
  return markup`<p>Rules that differ only in their names and values form a cluster, which one template translates.
    Here ${plural(clustered, 'low-level rule')} ${clustered === 1 ? 'forms' : 'form'} ${plural(clusters.length, 'cluster')}.</p>
    <div class="card charts">${barChart('Rules in the largest clusters', largest)}${barChart('Clusters of each size', sizeBands(sizes))}</div>`;
}

function templateBlock({ name, text, draft, rules, examples }: ReportTemplate): Markup {
  return markup`<h3>Template ${draft && badge(STANDINGS.draft)}</h3>
    <p class="aside">${name}${rules.length > 0 ? `, used for ${plural(rules.length, 'rule')}` : ', not in use'}.</p>
    <pre>${text.trimEnd()}</pre>
    ${examples.length > 0 && markup`<h3>Examples for ${ruleLink(rules[0]!)}</h3>${examples.map(examplePictures)}`}`;
}

function clusterBlock({ id, pattern: text, graph, members, templates }: ReportCluster, index: number): Markup {
  const standings = members.map(standingOf);
  const badges = Object.entries(STANDINGS).map(([key, state]) => {
    const count = standings.filter((each) => each === key).length;
    return count > 0 && badge(state, count);
  });
  return markup`<details class="cluster" id="${id}"${index === 0 && ' open'}>
    <summary><span class="pattern">${pattern(text)}</span> <span class="badges">${badges}</span></summary>
    <p>Cluster <code>${id}</code> has ${plural(members.length, 'rule')}: ${ruleLinks(members.map((rule) => rule.id))}.
    <a class="scripted" href="#rules" data-search="${id}">Show in the table</a></p>
    <div class="halves"><div>${figure('Dependency graph', graphPicture(graph))}</div>
    <div>${templates.length > 0 ? templates.map(templateBlock) : markup`<h3>Template</h3><p>None is in use. The table says why for each rule.</p>`}</div></div></details>\n`;
}

export function clustersSection({ clusters }: Report): Content {
  if (clusters.length === 0) return undefined;
  return markup`<p>The largest come first. A <var>slot</var> is a part that differs from rule to rule.
    <button class="scripted" id="unfold" type="button">Open all</button></p>${clusters.map(clusterBlock)}`;
}
