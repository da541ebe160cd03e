import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { emitSuite } from '../../src/emit/emit.js';
import { printSva } from '../../src/sva/print.js';
import { parseSva } from '../../src/sva/parse.js';
import { expand, FOUR_STATE_VALUES, PROPERTIES, randomTrace, seeded } from '../logic/random.js';
import { svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import {
  checkOf,
  checkText,
  CLOCK,
  failedCycles,
  RESET,
  SCOPE,
  scopeOf,
  signal,
  suiteOf,
  vcdOf,
} from '../support/traces.js';
import { run } from './monitor/simulate.js';

/** The cycles in which each rule's message comes, when GHDL plays the rows into the entity. */
function underGhdl(text, rows) {
  const ports = [...text.matchAll(/^ {4}(\w+) : in (\w+(?:\(.*\))?)/gm)].filter(([, name]) => name !== 'clk');
  const value = (row, [, name, type]) => (type === 'std_logic' ? `'${row[name]}'` : `"${row[name]}"`).toUpperCase();
  const bench = `library ieee; use ieee.std_logic_1164.all; entity tb is end; architecture plays of tb is
      signal clk : std_logic := '0'; ${ports.map(([, name, type]) => `signal ${name} : ${type};`).join(' ')}
    begin dut : entity work.checker_under_test port map (clk => clk, ${ports.map(([, name]) => `${name} => ${name}`).join(', ')});
      process begin ${rows.map((row) => `${ports.map((port) => `${port[1]} <= ${value(row, port)};`).join(' ')} clk <= '0'; wait for 5 ns; clk <= '1'; wait for 5 ns;`).join('\n')}
      wait; end process; end;`;
  const folder = scratch({ 'checker.vhd': text, 'tb.vhd': bench });
  run(folder, 'ghdl', '-a', '--std=08', 'checker.vhd', 'tb.vhd');
  const said = run(folder, 'sh', '-c', 'ghdl --elab-run --std=08 tb 2>&1');
  expect(said).not.toMatch(/NUMERIC_STD/);
  const seen = [...said.matchAll(/@(\d+)ns:\((?:psl )?assertion error\): (R\d+):/g)];
  return (id) => [
    ...new Set(seen.filter((each) => each[2] === id && each[1] % 10 === 5).map((each) => (each[1] - 5) / 10)),
  ];
}

const PSL_FORMS = {
  ...PROPERTIES,
  due: {
    leaves: ['<bit>'],
    forms: [
      '##[<span>] <bit>',
      'nexttime [N] <due>',
      '<bit>[*2]',
      '<bit> ##2 <bit>',
      '<bit> until <bit>',
      '<bit> until_with <bit>',
      '<bit>[->2] ##1 <bit>',
      'always [1:3] <bit>',
      '##[1:$] <bit>',
      '(<bit> |=> <due>)',
      'always <bit>',
    ].map((form) => `(${form})`),
  },
};

function sample(seed, grammar, forms, count, depth) {
  const random = seeded(seed);
  const whole = { ...grammar, whole: { leaves: forms } };
  const checks = Array.from({ length: count }, () =>
    checkOf(expand(random, whole, 'whole', depth), { disable: RESET }),
  );
  return { checks, rows: randomTrace(random, SCOPE, 80, 0.06) };
}

async function disagreements(target, { checks, rows }, more = {}) {
  const suite = suiteOf(checks, more);
  const { text, rules } = emitSuite(suite, { target });
  const [cyclesOf, wanted] = [underGhdl(text, rows), (await checkText(suite, vcdOf(rows))).rules];
  const written = wanted.filter((_, at) => rules[at].status === 'translated');
  expect(written.filter(({ verdict }) => verdict === 'failed').length).toBeGreaterThan(checks.length / 3);
  return written.flatMap((rule) =>
    String(failedCycles(rule)) === String(cyclesOf(rule.id))
      ? []
      : `${printSva(checks[rule.id.slice(1)].body)}: ${failedCycles(rule).slice(0, 9)} | ${cyclesOf(rule.id).slice(0, 9)}`,
  );
}

describe.skipIf(!hasTool('ghdl'))('under GHDL, against check', () => {
  const VALUES = ['<value>', '^(<value>)', '(<value>) > q', '(<value>) < s', '!$isunknown(<value>)'];

  it('the VHDL monitor agrees on four-state expressions', async () => {
    expect(await disagreements('vhdl', sample(1, FOUR_STATE_VALUES, VALUES, 200, 3))).toEqual([]);
  });

  it('the VHDL monitor agrees on sequences and properties', async () => {
    expect(await disagreements('vhdl', sample(2, PROPERTIES, ['<property>', '<bit> |-> <sequence>'], 80, 3))).toEqual(
      [],
    );
  });

  it('the PSL agrees', async () => {
    expect(
      await disagreements(
        'psl',
        sample(3, PSL_FORMS, ['<bit> |-> <due>', '<sequence> |=> <due>', '<property>'], 150, 3),
      ),
    ).toEqual([]);
  });

  it.each(['psl', 'vhdl'])('%s runs registers and wires, whatever they are called', async (target) => {
    const scope = scopeOf(
      ...SCOPE.values(),
      signal('next', 3, { kind: 'state' }),
      signal('A__', 1, { kind: 'state', definition: parseSva('next > 1') }),
    );
    const registers = [
      { name: 'next', initial: parseSva('0'), next: parseSva('next + (a === 1)'), clock: CLOCK, reset: RESET },
    ];
    const checks = ['A__ |-> b', '$stable(p)'].map((text) => checkOf(text, { disable: RESET, fromSentence: true }));
    expect(
      await disagreements(target, { checks, rows: randomTrace(seeded(4), SCOPE, 60) }, { scope, registers }),
    ).toEqual([]);
  });
});

describe('PSL', () => {
  it('comes back as properties that flag the same cycles', async () => {
    const { checks, rows } = sample(
      5,
      { ...FOUR_STATE_VALUES, ...PSL_FORMS },
      ['<bit> |-> <due>', '<sequence> |=> <due>', '<bit> |=> <value>'],
      60,
      3,
    );
    const suite = suiteOf(checks);
    const { text, rules } = emitSuite(suite, { target: 'psl' });
    const cwd = scratch({ 'checker.vhd': text, 'run.vcd': vcdOf(rows).replace(' h $end', ' h [5:2] $end') });
    const back = svaloom(['check', 'checker.vhd', 'run.vcd', '--json'], { cwd }).json.rules;
    // A rule that GHDL would get wrong in any form of PSL is written as logic, whose state may not be read back.
    const isLost = (id) =>
      text.includes(`${id}_m_state`) && back.find((each) => each.id === id)?.verdict === 'not-evaluated';
    const wanted = (await checkText(suite, readFileSync(join(cwd, 'run.vcd'), 'utf8'))).rules.filter(
      ({ id }, at) => rules[at].status === 'translated' && !isLost(id),
    );
    const shown = (rule, id) =>
      `${printSva(checks[id.slice(1)].body)}: ${rule?.verdict === 'not-evaluated' ? rule.reason : rule && failedCycles(rule)}`;
    expect(wanted.length).toBeGreaterThan(50);
    expect(
      wanted.map(({ id }) =>
        shown(
          back.find((each) => each.id === id),
          id,
        ),
      ),
    ).toEqual(wanted.map((rule) => shown(rule, rule.id)));
  });

  it('writes what GHDL runs rightly, and refuses by name what PSL lacks', () => {
    const { text, rules } = emitSuite(
      suiteOf(['a |-> ##[1:2] b', 'a |=> b until c', 'first_match(a ##[1:2] b) |-> c']),
      { target: 'psl' },
    );
    expect(text).toContain("(a = '1') -> (next ((sv_high(b) = '0') -> next ((b = '1'))))");
    expect(text).toContain("((b or c) = '1') until_ (c = '1')");
    expect(rules[2].reason).toContain('PSL has no counterpart of first_match');
  });
});
