export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1b2230; --soft: #555f70; --line: #d9dde4; --field: #7d8696;
  --accent: #1f56c2; --accent-wash: #e7eefc; --good: #14672f; --good-wash: #e1f4e6; --bad: #b01f28; --bad-wash: #fde8e8;
  --doubt: #7d4e00; --doubt-wash: #fdf0cf; --plain-wash: #eceef2;
  --mono: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #11151c; --card: #1a202a; --ink: #e5e9f0; --soft: #a3adbd; --line: #333c4b; --field: #748094;
    --accent: #8fb5ff; --accent-wash: #21304d; --good: #7fd99a; --good-wash: #183525; --bad: #ff9c9c; --bad-wash: #452125;
    --doubt: #f0c462; --doubt-wash: #3b2f12; --plain-wash: #272f3c;
  }
}
.good { --tone: var(--good); --wash: var(--good-wash); }
.bad { --tone: var(--bad); --wash: var(--bad-wash); }
.doubt { --tone: var(--doubt); --wash: var(--doubt-wash); }
.plain { --tone: var(--soft); --wash: var(--plain-wash); }

* { box-sizing: border-box; }
html { scroll-padding-top: 3.5rem; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header, main, nav { padding-inline: max(1rem, 50% - 42rem); }
header { padding-block: 1.75rem 1rem; background: var(--card); }
main { padding-bottom: 4rem; }
nav { position: sticky; top: 0; z-index: 1; display: flex; gap: 1.5rem; overflow-x: auto; background: var(--card); border-bottom: 1px solid var(--line); }
nav a { padding-block: .6rem; font-weight: 600; white-space: nowrap; text-decoration: none; }
h1 { margin: 0 0 .5rem; font-size: 1.8rem; line-height: 1.2; }
h1 span { color: var(--soft); font-weight: 400; }
h2 { margin: 2.25rem 0 .4rem; font-size: 1.25rem; }
h3, figcaption, caption { margin: .75rem 0 .35rem; font-size: .9rem; font-weight: 700; text-align: left; }
p { margin: 0 0 .6rem; }
section > p { max-width: 58rem; }
a { color: var(--accent); text-underline-offset: 2px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
code, pre, var { font: .87em/1.45 var(--mono); font-variant-ligatures: none; }
pre, .sva { margin: 0 0 .6rem; padding: .4rem .6rem; border-radius: 5px; background: var(--page); }
pre { white-space: pre-wrap; }
var { padding: 0 .4em; border-radius: 1em; background: var(--accent-wash); color: var(--accent); white-space: nowrap; }
small, .aside, dt { color: var(--soft); font-size: .85rem; font-weight: 400; }
small { display: block; }
table { border-collapse: collapse; }
figure, dl, dd { min-width: 0; margin: 0; }
button, input, select { min-height: 2.25rem; padding: 0 .7rem; border: 1px solid var(--field); border-radius: 6px; background: var(--card); color: inherit; font: inherit; }
button:enabled { cursor: pointer; }
button:disabled { opacity: .5; }
[hidden], html:not(.js) .scripted { display: none !important; }

.lead { font-size: 1.05rem; }
.card, .tiles a, .cluster { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.card { margin: 0; padding: .6rem 1rem 1rem; }
.badge { display: inline-block; padding: .05rem .55rem; border-radius: 1rem; background: var(--wash); color: var(--tone); font-size: .82rem; font-weight: 600; }
.facts, .pair { display: flex; flex-wrap: wrap; gap: .4rem 2rem; }
.facts dd { font-weight: 600; }
.shares { display: flex; gap: 3px; height: .6rem; margin-bottom: .75rem; }
.shares i { min-width: 4px; border-radius: 3px; background: var(--tone); }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: .75rem; margin: 0; padding: 0; list-style: none; }
.tiles a { display: block; height: 100%; padding: .6rem .8rem; color: inherit; text-decoration: none; }
.tiles a:hover { border-color: var(--accent); }
.tiles b { display: block; font-size: 1.9rem; line-height: 1.25; }
.charts { display: grid; grid-template-columns: 5fr 2fr; gap: 0 3rem; align-items: start; }
.chart { width: 100%; }
.chart th { width: 68%; padding: .2rem .75rem .2rem 0; font-size: .9rem; font-weight: 400; text-align: left; }
.chart + .chart th { width: 1%; white-space: nowrap; }
.chart a { color: inherit; text-decoration: none; }
.chart a:hover { text-decoration: underline; }
.chart svg { display: block; width: 100%; height: 1rem; fill: var(--accent); }
.chart td:last-child { width: 1%; padding-left: .6rem; font-weight: 600; text-align: right; white-space: nowrap; }
.matrix :is(th, td) { padding: .5rem min(.7rem, 1.2vw); border: 3px solid var(--card); background: var(--wash); color: var(--tone); font-size: .85rem; text-align: center; overflow-wrap: normal; }
.matrix b { display: block; font-size: 1.4rem; }
.matrix + div { flex: 1 1 16rem; display: grid; gap: .75rem; align-content: center; }
.terms div { display: grid; grid-template-columns: 1fr 2fr 2fr; gap: 0 1.5rem; padding-block: .4rem; }
.terms div + div { border-top: 1px solid var(--line); }
.terms dt { color: inherit; font-size: inherit; font-weight: 600; }
.messages li { margin-top: .4rem; list-style: none; }

.filters { display: flex; flex-wrap: wrap; gap: .5rem .75rem; align-items: end; margin-bottom: .5rem; }
.filters div { display: grid; flex: 1 1 9rem; }
.filters .wide { flex: 4 1 16rem; }
.filters :is(input, select) { width: 100%; }
.filters label { font-size: .85rem; font-weight: 600; }
.rules { width: 100%; table-layout: fixed; border: 1px solid var(--line); background: var(--card); }
.rules :is(th, td) { padding: .6rem .75rem; text-align: left; vertical-align: top; }
.rules tr { border-top: 1px solid var(--line); break-inside: avoid; }
.rules thead th { width: 11rem; background: var(--plain-wash); font-size: .85rem; }
.rules thead th:nth-child(1) { width: 17%; }
.rules thead th:nth-child(2) { width: 24%; }
.rules thead th:nth-child(3) { width: auto; }
.rules th > a { color: inherit; font-size: .85rem; text-decoration: none; }
.rules .proof { margin-top: .5rem; }
.rules tr:target { outline: 2px solid var(--accent); outline-offset: -2px; }
.says p { white-space: pre-line; }
.sva span { display: block; color: var(--soft); font-size: .82rem; }
.sva > code { display: block; font-size: .8rem; }
.remark { padding-left: .6rem; border-left: 3px solid var(--field); font-size: .92rem; }
#pager { max-width: none; margin-top: .75rem; text-align: center; }
@media screen { .js .rules .away { display: none; } }

summary { cursor: pointer; }
.cluster { margin-bottom: .4rem; padding: 0 1rem; }
.cluster > summary { padding-block: .55rem; }
.cluster[open] { padding-bottom: .75rem; }
.cluster[open] > summary { margin-bottom: .6rem; border-bottom: 1px solid var(--line); }
.badges { float: right; display: flex; flex-wrap: wrap; gap: .3rem; margin-left: 1rem; }
.cluster > summary::after { content: ''; display: block; clear: both; }
.halves { display: flex; flex-wrap: wrap; gap: 0 2.5rem; }
.halves > div { flex: 0 1 auto; min-width: 45%; }
.halves > div + div { flex: 1 1 26rem; }

.scroll { overflow-x: auto; }
.scroll svg { display: block; fill: var(--ink); font: 12px var(--mono); }
svg .faint { fill: var(--soft); }
.graph { max-width: 100%; text-anchor: middle; }
.edge { fill: none; stroke: var(--field); }
.word { fill: var(--page); stroke: var(--field); }
.slot, .bus { fill: var(--accent-wash); stroke: var(--accent); }
.grid { stroke: var(--line); }
.level { fill: none; stroke: var(--accent); stroke-width: 2; }
.high { fill: var(--accent); opacity: .14; }
.unknown { fill: var(--doubt-wash); stroke: var(--doubt); stroke-dasharray: 3 2; }
.mark rect { fill: var(--wash); }
.mark text { fill: var(--tone); font-weight: 700; }

@media (max-width: 68rem) {
  .charts, .terms div { grid-template-columns: 1fr; }
  .rules, .rules tbody { display: block; border: 0; background: none; }
  .rules thead { display: none; }
  .rules tbody tr { display: flex; flex-wrap: wrap; margin-bottom: .6rem; padding-block: .4rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
  .rules :is(th, td) { flex: 1 1 45%; min-width: 0; padding-block: .2rem; }
  .rules :is(th, .says, .means) { flex-basis: 100%; }
  .rules th small { display: inline; margin-left: .4rem; }
  .rules :is(.says, .means) { order: 1; }
  .says::before, .means::before { color: var(--soft); font-size: .8rem; font-weight: 600; }
  .says::before { content: 'The specification says'; }
  .means:has(.sva)::before { content: 'The assertion says'; }
}
@media print {
  nav, .filters, button, #pager { display: none; }
  body { background: none; font-size: 11px; }
}
`;
