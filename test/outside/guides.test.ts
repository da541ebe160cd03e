import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyseProject } from '../../src/pipeline/analysis.js';
import { ingestProject } from '../../src/project/ingest-project.js';
import { openProject } from '../../src/project/project.js';
import { translate } from '../../src/pipeline/translation.js';
import { packagePath } from '../../src/model/package-files.js';
import { SCENARIOS } from '../packs/scenarios.js';
import { svaloom } from '../support/cli.js';
import { joinRuns, randomOf, vcdOf } from '../support/traffic/run.js';
import { judge } from '../support/judge.js';
import { available, scratch } from '../support/tools.js';

const guideNamed = (name) => packagePath('..', 'shared', 'data', 'guides', name);
const APB_GUIDE = guideNamed('apb_checker.pdf');
/** ARM's guide may not be redistributed, so its tests run only where somebody has a copy. */
const AXI3_GUIDE = process.env.SVALOOM_AXI3_GUIDE;
const GUIDES = {
  axi3: AXI3_GUIDE,
  apb: APB_GUIDE,
  'tl-ul': guideNamed('TlulProtocolChecker.md'),
  obi: guideNamed('OBI-v1.6.0.pdf'),
  wishbone: guideNamed('wbspec_b4.pdf'),
};

async function translateGuide(guide, options, glossary) {
  const folder = join(scratch(), 'project');
  await ingestProject([guide], folder, options);
  if (glossary) copyFileSync(packagePath('test', 'outside', 'glossaries', glossary), join(folder, 'glossary.yaml'));
  return translate(await analyseProject(await openProject(folder)), { drafts: glossary !== undefined });
}

/** A rule without a reference must not be translated. The references are model-labelled. */
async function tally({ suite }, referenceOf) {
  const counts = { right: 0, wrong: [] };
  for (const rule of suite.rules.filter(({ status }) => status === 'translated')) {
    if ((await judge(rule, referenceOf(rule.id) ?? 'refuse', suite)) === 'right') counts.right++;
    else counts.wrong.push(rule.id);
  }
  return counts;
}

function apbReference(id) {
  const number = Number(id.slice(4));
  const [goesOn, write, read, last] = [
    'PSEL && !(PENABLE && PREADY)',
    'PSEL && PWRITE',
    'PSEL && !PWRITE',
    'PSEL && PENABLE && PREADY',
  ];
  const stable = { 6: 'PADDR', 10: 'PWRITE', 13: 'PSTRB', 15: 'PPROT', 28: 'PAUSER', 31: 'PWUSER' }[number];
  const known = { 9: 'PADDR', 11: 'PWRITE', 14: 'PSTRB', 16: 'PPROT', 29: 'PAUSER', 32: 'PWUSER' }[number];
  if (stable || known) return stable ? `${goesOn} |=> $stable(${stable})` : `PSEL |-> !$isunknown(${known})`;
  return {
    1: `${goesOn} |=> PSEL`,
    2: '!$isunknown(PSEL)',
    3: `PSEL && !under_way |-> !PENABLE`,
    4: `PSEL && under_way |-> PENABLE`,
    8: 'PSEL |-> PADDR[1:0] == 0',
    17: `PWRITE && ${goesOn} |=> $stable(PWDATA)`,
    18: `${write} |-> !$isunknown(PWDATA)`,
    20: `${read} |-> !$isunknown(PRDATA)`,
    21: 'PSEL && PENABLE |-> !$isunknown(PREADY)',
    22: `${last} |-> !$isunknown(PSLVERR)`,
    24: 'PSEL && PWAKEUP && !PREADY |=> PWAKEUP until_with PREADY',
    25: '$rose(PSEL) |-> $past(PWAKEUP)',
    27: '!$isunknown(PWAKEUP)',
    30: '$bits(PAUSER) < 128',
    33: '$bits(PWUSER) < DATA_WIDTH / 2',
    34: `${read} |-> !$isunknown(PRUSER)`,
    35: '$bits(PRUSER) < DATA_WIDTH / 2',
    36: `${last} |-> !$isunknown(PBUSER)`,
    37: '$bits(PBUSER) < 16',
    38: `${read} |-> PSTRB == 0`,
    39: '$bits(PADDR) < 32',
    40: '$bits(PWDATA) inside {8, 16, 32}',
    41: '$bits(PRDATA) inside {8, 16, 32}',
    42: '!$isunknown(PRESETn)',
  }[number];
}

/** From the id alone, which spells out the signal and the kind of check. */
function axiReference(id) {
  const [, channel, field, kind] =
    /^AXI_\w{4}_(A[WR]|[WBR])([A-Z]+?)(?:_(STABLE|X|RESET|MAX_WAIT))?\.?$/.exec(id) ?? [];
  const [, power, move] = /^AXI_ERRL_([A-Z]+)_([A-Z]+)$/.exec(id) ?? [];
  const [signal, valid, ready] = [channel + field, `${channel}VALID`, `${channel}READY`];
  const other = {
    CSYSREQ_FALL: 'CSYSACK',
    CSYSREQ_RISE: '!CSYSACK',
    CSYSACK_FALL: '!CSYSREQ',
    CSYSACK_RISE: 'CSYSREQ',
  }[`${power}_${move}`];
  if (power)
    return move === 'X'
      ? `ARESETn |-> !$isunknown(${power})`
      : `${move === 'FALL' ? '$fell' : '$rose'}(${power}) |-> $past(${other})`;
  if (id.startsWith('AXI_AUXM'))
    return (
      { DATA_WIDTH: 'DATA_WIDTH inside {32, 64, 128, 256, 512, 1024}', ADDR_WIDTH: 'ADDR_WIDTH inside {[32:64]}' }[
        id.slice(9)
      ] ?? `${id.slice(9)} > 0`
    );
  if (kind === 'STABLE') return `${valid} && !${ready} |=> ${signal === valid ? valid : `$stable(${signal})`}`;
  if (kind === 'X')
    return signal === 'RDATA'
      ? undefined
      : `${signal === valid || signal === ready ? 'ARESETn' : valid} |-> !$isunknown(${signal})`;
  if (kind) return kind === 'RESET' ? `$rose(ARESETn) |-> !${valid}` : `${valid} |-> ##[0:MAXWAITS] ${ready}`;
  if (field === 'BURST' || field === 'LOCK') return `${valid} |-> ${signal} != 3`;
  return field === 'CACHE' ? `${valid} && !${signal}[1] |-> ${signal}[3:2] == 0` : undefined;
}

describe.skipIf(!available('the outside guides', existsSync(APB_GUIDE)))('the APB checker guide', () => {
  test('with a glossary, 36 of its 43 rules are right and none is wrong', async () => {
    const translation = await translateGuide(APB_GUIDE, {}, 'apb.yaml');
    expect(await tally(translation, apbReference)).toEqual({ right: 36, wrong: [] });
  });
});

describe.skipIf(!AXI3_GUIDE)("ARM's AXI3 guide", () => {
  const named = { clock: 'ACLK', reset: 'ARESETn' };

  test('its 101 low-level rules are found, fall into 12 clusters, and are right from the library', async () => {
    const translation = await translateGuide(AXI3_GUIDE, named);
    const { rules, clusters } = translation.analysis;
    const isLow = ({ id }) => axiReference(id) !== undefined && !/FLOW$/.test(id);
    expect([rules.length, clusters.length]).toEqual([146, 12]);
    expect(rules.filter(({ level }) => level === 'low').map(({ id }) => id)).toEqual(
      rules.filter(isLow).map(({ id }) => id),
    );
    expect(await tally(translation, axiReference)).toEqual({ right: 101, wrong: [] });
  });

  test('a glossary brings 11 more into reach', async () => {
    const translation = await translateGuide(AXI3_GUIDE, named, 'axi3.yaml');
    const more = translation.suite.rules.filter(
      ({ id, status }) => status === 'translated' && axiReference(id) === undefined,
    );
    const ofChannel = ['ADDR_BOUNDARY', 'ADDR_WRAP_ALIGN', 'LEN_WRAP', 'SIZE'].flatMap((name) => [
      `AXI_ERRM_AW${name}`,
      `AXI_ERRM_AR${name}`,
    ]);
    expect(more.map(({ id }) => id).sort()).toEqual(
      [...ofChannel, 'AXI_ERRS_BRESP', 'AXI_RECS_BRESP', 'AXI_ERRM_EXCL_MAX'].sort(),
    );
  });
});

describe('a guide with its pack, and nothing written by hand', () => {
  test.for([
    ['axi3', 140],
    ['apb', 36],
    ['tl-ul', 22],
    ['obi', 17],
    ['wishbone', 2],
  ])('%s has %i rules translated', async ([pack, count], { skip }) => {
    const file = GUIDES[pack];
    if (!file || !existsSync(file)) skip();
    const folder = join(scratch(), 'project');
    await ingestProject([file], folder, { pack });
    const { suite } = await translate(await analyseProject(await openProject(folder)), { drafts: true });
    expect(suite.rules.filter(({ id, status }) => status === 'translated' && !id.endsWith('_capacity'))).toHaveLength(
      count,
    );
  });
});

describe('a guide with its pack, on the legal traffic of its bus', () => {
  const scenarios = SCENARIOS.filter(({ pack, parameters }) => GUIDES[pack] && !parameters);
  // By their own words these ask more than the protocol does: known read data in wait states, and a narrow address.
  const STRICTER = { apb: ['APB-20', 'APB-39'] };

  test.for(scenarios)('$pack $variant raises nothing', async ({ pack, bus, legal }, { skip }) => {
    if (!existsSync(GUIDES[pack])) skip();
    const { rows } = joinRuns(
      bus,
      [1, 2, 3].map((seed) => legal(randomOf(seed))),
    );
    const cwd = scratch({ 'run.vcd': vcdOf(bus.clock, rows) });
    await ingestProject([GUIDES[pack]], join(cwd, 'bus'), { pack });
    const { rules } = svaloom(['check', 'bus', 'run.vcd', '--drafts', '--json'], { cwd }).json;
    expect(rules.filter(({ verdict }) => verdict === 'failed').map(({ id }) => id)).toEqual(STRICTER[pack] ?? []);
    expect(rules.some(({ verdict }) => verdict === 'passed')).toBe(true);
  });
});
