import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { formatCsv } from '../../src/ingest/csv.js';
import { hasTool } from '../support/tools.js';
import { HOSTILE, HOSTILE_ID, project, RULES } from './project.js';

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);
const IDS = RULES.map(([id]) => id);

function reportOf(files, ...args) {
  const { report, folder } = project(files);
  expect(report(...args).status).toBe(0);
  return pathToFileURL(join(folder, 'bus_report.html')).href;
}

const shown = (page) => page.locator('.rules tbody tr:visible > th > a').allTextContents();
const textOf = (page, selector) => page.locator(selector).innerText();

/** Runs in the page: the lowest contrast ratio between any text and what lies behind it. */
function worstContrast() {
  const luminance = (colour) =>
    colour
      .match(/[\d.]+/g)
      .slice(0, 3)
      .map((part) => (part <= 10 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4))
      .reduce((sum, part, at) => sum + part * [0.2126, 0.7152, 0.0722][at], 0.05);
  const behind = (element) => {
    const colour = getComputedStyle(element).backgroundColor;
    return colour === 'rgba(0, 0, 0, 0)' ? behind(element.parentElement) : colour;
  };
  const texts = [...document.querySelectorAll('body *')].filter((each) => each.firstChild?.nodeType === 3);
  return Math.min(
    ...texts.map((each) => {
      const ink = getComputedStyle(each)[each.closest('svg') ? 'fill' : 'color'];
      const ratio = luminance(ink) / luminance(behind(each));
      return Math.max(ratio, 1 / ratio);
    }),
  );
}

describe.skipIf(!hasTool('chromium'))('the page in Chromium', () => {
  let browser, small;
  beforeAll(async () => {
    const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: QUIET });
    small = reportOf({}, '--drafts', '--waveform', 'run.vcd');
  });
  afterAll(() => browser?.close());

  async function open(url, options = {}) {
    const page = await browser.newPage(options);
    const events = [];
    page.on('request', (request) => events.push(request.url()));
    page.on('console', (message) => events.push(message.text()));
    page.on('pageerror', (error) => events.push(error.message));
    await page.goto(url);
    return { page, events };
  }

  it("loads nothing else, and shows users' text as text", async () => {
    const { page, events } = await open(small, { bypassCSP: true });
    expect(await shown(page)).toEqual(IDS);
    expect(await page.locator('.says p').nth(7).textContent()).toBe(HOSTILE);
    expect(await textOf(page, '#rule-WAIVED')).toContain(HOSTILE);
    expect(await textOf(page, '.cluster[open] pre')).toContain(HOSTILE);
    expect(await page.locator('body script, img, #x').count()).toBe(0);
    await page.getByRole('link', { name: HOSTILE_ID }).first().click();
    expect(await textOf(page, 'tr:target > th > a')).toBe(HOSTILE_ID);
    expect([await page.evaluate('window.ran'), events]).toEqual([undefined, [small]]);
  });

  it('marks drafts, rewordings, readings and failures in words', async () => {
    const { page } = await open(small);
    expect(await textOf(page, '#progress .lead')).toContain('5 of 8 rules, 1 of them from drafts');
    expect(await textOf(page, '[id="rule-R-3.1"]')).toMatch(/Draft.*a recommendation.*Passed/s);
    expect(await textOf(page, '#rule-REWORDED .says')).toMatch(/keeps quiet.*Reworded as: If ack is high/s);
    expect(await textOf(page, '#rule-ACK_NEXT')).toMatch(/Reading chosen: The same.*Failed\s+in cycle 3 \(35 ns\)/s);
    expect(await page.locator('#rule-ACK_NEXT svg').getAttribute('aria-label')).toMatch(/1 from cycle 2.*in cycle 3$/);
    expect(await page.locator('#rule-BY_HAND details svg').count()).toBe(2);
    expect(await textOf(page, '#glossary dl')).toMatch(/stall\s+req is high and ack is low; what must be stable/);
  });

  it('shows each cluster with its graph, its template and its examples', async () => {
    const { page } = await open(small);
    expect(await page.locator('.chart').first().locator('td:last-child').allTextContents()).toEqual(['3', '1']);
    const [first, draft] = await page.locator('.cluster').all();
    expect(await first.locator('.graph .slot').count()).toBe(4);
    expect(await first.locator('.wave .mark').allTextContents()).toEqual([
      '▲ triggered',
      '✓ holds',
      '▲ triggered',
      '✕ fails',
    ]);
    expect(await draft.locator('pre').isVisible()).toBe(false);
    await page.getByRole('button', { name: 'Open all' }).click();
    expect(await draft.textContent()).toMatch(/Template ✎ Draft.*not yet accepted.*\$isunknown/s);
    expect(await draft.getAttribute('open')).toBe('');
    await first.getByRole('link', { name: 'Show in the table' }).click();
    expect(await shown(page)).toEqual(['ACK_NEXT', 'ERR_NEXT', 'REWORDED']);
  });

  it('searches and filters', async () => {
    const { page, events } = await open(small);
    const search = page.getByRole('searchbox', { name: 'Search' });
    for (const [words, ids] of [
      ['BUSY next', ['ERR_NEXT']],
      ['ack_next', ['ACK_NEXT']],
      ['<script>', ['WAIVED', HOSTILE_ID]],
      ['.*(', []],
    ]) {
      await search.fill(words);
      expect(await shown(page)).toEqual(ids);
    }
    expect(await page.getByRole('status').textContent()).toBe('No rule matches.');
    for (const [filter, choice, ids] of [
      ['Status', 'Draft (1)', ['R-3.1']],
      ['Status', 'Open (2)', [HOSTILE_ID, 'FORMULA']],
      ['Result', 'Left open (1)', ['BY_HAND']],
      ['Kind', 'Reworded (1)', ['REWORDED']],
    ]) {
      await page.getByRole('button', { name: 'Clear' }).click();
      await page.getByLabel(filter, { exact: true }).selectOption({ label: choice });
      expect(await shown(page)).toEqual(ids);
    }
    await search.fill('busy');
    expect(await shown(page)).toEqual([]);
    await page.locator('[data-filter=failed]').click();
    expect(await shown(page)).toEqual(['ACK_NEXT']);
    await page.locator('.cluster[open]').getByRole('link', { name: 'ERR_NEXT' }).click();
    expect([await shown(page), events]).toEqual([IDS, [small]]);
  });

  it('scores the classifier on the labels that it is given', async () => {
    const matrix = async (url) => (await open(url)).page.locator('.matrix b').allTextContents();
    expect(await matrix(small)).toEqual(['2', '0', '1', '2']);
    const labels = { 'labels.csv': 'id,level\nWAIVED,low\n' };
    expect(await matrix(reportOf(labels, '--labels', 'labels.csv'))).toEqual(['0', '1', '0', '0']);
  });

  it.each(['light', 'dark'].flatMap((scheme) => [320, 1100, 1400].map((width) => [scheme, width])))(
    'is legible and fits when %s and %i pixels wide',
    async (colorScheme, width) => {
      const { page } = await open(small, { colorScheme, viewport: { width, height: 800 } });
      await page.getByRole('button', { name: 'Open all' }).click();
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
      expect(await page.evaluate(worstContrast)).toBeGreaterThanOrEqual(4.5);
      const background = await page.evaluate('getComputedStyle(document.body).backgroundColor');
      expect(Number(/\d+/.exec(background)) < 128).toBe(colorScheme === 'dark');
    },
  );

  it('pages through thousands of rules, and shows them all without scripts', async () => {
    const rows = Array.from({ length: 2050 }, (_, at) => [`N${at}`, RULES[at % 2][1]]);
    const large = reportOf({ 'rules.csv': formatCsv([['id', 'text'], ...rows]), 'decisions.yaml': '' });
    const { page } = await open(`${large}#rule-N2040`);
    expect(await page.locator('#classifier, #waveform').count()).toBe(0);
    expect(await shown(page)).toEqual(rows.slice(2000).map(([id]) => id));
    await page.locator('#previous').click();
    expect(await shown(page)).toEqual(rows.slice(1800, 2000).map(([id]) => id));
    await page.locator('#search').fill('busy');
    expect(await textOf(page, '#count')).toBe('1025 of 2050 rules. Page 1 of 6.');
    const plain = await open(large, { javaScriptEnabled: false });
    expect(await plain.page.locator('#rule-N2049').isVisible()).toBe(true);
    expect(await plain.page.locator('#search').isVisible()).toBe(false);
  });
});
