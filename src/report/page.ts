import { createHash } from 'node:crypto';
import { clustersSection, sizesSection } from './clusters.js';
import { markup, Markup, type Content } from './markup.js';
import type { Report } from './model.js';
import {
  classifierSection,
  facts,
  glossarySection,
  messagesSection,
  progressSection,
  proofsSection,
  runSection,
} from './overview.js';
import { rulesSection } from './rules.js';
import { SCRIPT } from './script.js';
import { STYLE } from './style.js';

/** How many lines at the top are the same in every page, by which an earlier one is known. */
export const PAGE_LEAD_LINES = 2;

/** The browser then loads nothing, and runs no script but the page's own. */
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;

/** The report as one HTML file that needs no other. */
export function formatPage(report: Report): string {
  const { name, settings, scores, rules } = report;
  const parts: [id: string, title: string, content: Content][] = [
    ['progress', 'Progress', progressSection(report)],
    ['waveform', 'Waveform', runSection(report)],
    ['proofs', 'Proofs', proofsSection(report)],
    ['messages', 'Messages', messagesSection(report)],
    ['sizes', 'Cluster sizes', sizesSection(report)],
    ['rules', 'Rules', rulesSection(report)],
    ['clusters', 'Clusters', clustersSection(report)],
    ['glossary', 'Glossary', glossarySection(report)],
    ['classifier', 'Classifier', scores && classifierSection(scores, rules.length)],
  ];
  const sections = parts.filter(([, , content]) => content);
  return markup`<!doctype html>
    <!-- A report written by svaloom. -->
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <title>${name}: rules and assertions</title>
    <link rel="icon" href="data:,">
    <style>${new Markup(STYLE)}</style>
    <script>${new Markup(SCRIPT)}</script></head>
    <body><header><h1>${name} <span>rules and assertions</span></h1>${facts(settings)}</header>
    <nav aria-label="Sections">${sections.map(([id, title]) => markup`<a href="#${id}">${title}</a>`)}</nav>
    <main>${sections.map(([id, title, content]) => markup`<section id="${id}"><h2>${title}</h2>\n${content}</section>\n`)}</main>
    </body></html>\n`.source;
}
