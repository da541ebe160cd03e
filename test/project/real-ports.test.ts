import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, svaloom } from '../support/cli.js';
import { hasSlang, slang } from '../support/slang.js';
import { hasTool, scratch } from '../support/tools.js';

/** A dump in which `columns[path]` gives a width and the value in each cycle. A word is dumped as a string. */
function dumpOf(columns) {
  const names = Object.keys(columns);
  const declare = (path, code) => {
    const scopes = ['tb', ...path.split('.')];
    const [last, width] = [scopes.pop(), columns[path][0]];
    const open = scopes.map((scope) => `$scope module ${scope} $end`).join(' ');
    return `${open} $var ${width ? 'wire' : 'string'} ${width} v${code} ${last} $end ${'$upscope $end '.repeat(scopes.length)}`;
  };
  const cycle = (at) =>
    names.map((path, code) => {
      const value = columns[path][1][at];
      return typeof value === 'string' ? `s${value} v${code}` : `b${(value >>> 0).toString(2)} v${code}`;
    });
  return [
    '$scope module tb $end $var wire 1 ! clk $end $upscope $end',
    ...names.map(declare),
    '$enddefinitions $end',
    ...columns[names[0]][1].flatMap((_, at) => [`#${10 * at} 0!`, ...cycle(at), `#${10 * at + 5} 1!`]),
  ].join('\n');
}

function project(files, ...flags) {
  const cwd = scratch(files);
  const run = (...args) => svaloom(args, { cwd });
  const ingested = run('ingest', 'rules.csv', '-o', 'p', ...flags);
  expect(ingested.status, ingested.stderr).toBe(0);
  const failures = (...args) => {
    const { json, stderr } = run('check', 'p', ...args, '--drafts', '--json');
    expect(json, stderr).toBeDefined();
    const outcome = ({ verdict, failures, reason }) =>
      /passed|failed/.test(verdict) ? failures.map(({ cycle }) => cycle) : reason;
    return Object.fromEntries(json.rules.map((rule) => [rule.id, outcome(rule)]));
  };
  return { cwd, run, ingested, failures, read: (file) => readFileSync(join(cwd, file), 'utf8') };
}

describe('typed ports', () => {
  const design = `package net; typedef enum logic [1:0] {OKAY, RETRY = 2} code_t;
      typedef struct packed { logic signed [3:0] delta; code_t code; } head_t;
      typedef struct packed { head_t head; logic [1:0][3:0] lane; } flit_t; endpackage
    interface port_if; logic go; logic [3:0] tag; modport sink(input go, tag); endinterface
    module router import net::*; #(parameter N = 2) (input clk, input flit_t flit, input logic [3:0] credit [N], port_if.sink side);
    endmodule`;
  const properties = {
    CODE: 'flit.head.code != RETRY',
    SIGN: 'flit.head.delta > -2',
    LANE: 'side.go |-> flit.lane[1][3] == credit[side.tag[0]][0]',
  };
  const router = project(
    {
      'router.sv': design,
      'rules.csv': `id,text\n${Object.keys(properties)
        .map((id) => `${id},By hand.`)
        .join('\n')}\nTEXT,credit[1] must be less than 9.\n`,
      'whole.vcd': dumpOf({
        flit: [14, [0, 0b10 << 8, 0b1101 << 10, 0x80]],
        'credit[0]': [4, [0, 0, 0, 1]],
        'credit[1]': [4, [9, 0, 0, 0]],
        'side.go': [1, [1, 1, 1, 1]],
        'side.tag': [4, [0, 0, 0, 1]],
      }),
      'parts.vcd': dumpOf({
        'flit.head.delta': [4, [0, 0, 13, 0]],
        'flit.head.code': [0, ['okay', 'retry', 'okay', 'okay']],
        'flit.lane(0)': [4, [0, 0, 0, 0]],
        'flit.lane(1)': [4, [0, 0, 0, 8]],
        'credit(0)': [4, [0, 0, 0, 1]],
        'credit(1)': [4, [9, 0, 0, 0]],
        'side.go': [1, [1, 1, 1, 1]],
        'side.tag': [4, [0, 0, 0, 1]],
      }),
    },
    ...['--rtl', 'router.sv'],
  );
  for (const [id, property] of Object.entries(properties))
    appendFileSync(join(router.cwd, 'p/decisions.yaml'), `${id}:\n  property: "${property}"\n`);

  it.each(['whole.vcd', 'parts.vcd'])('are read from %s', (file) => {
    expect(router.failures(file)).toEqual({ CODE: [1], SIGN: [2], LANE: [3], TEXT: [0] });
  });

  it.skipIf(!hasSlang())('bind to the design', () => {
    router.run('generate', 'p', '--drafts', '-o', 'c.sv', '--bind', 'b.sv');
    const top =
      'module top; logic clk; port_if side(); logic [3:0] credit [2]; net::flit_t flit; router r(.*); endmodule';
    const [{ ok, log }] = slang([
      { files: { 'd.sv': design + top, 'c.sv': router.read('c.sv'), 'b.sv': router.read('b.sv') } },
    ]);
    expect(ok, log).toBe(true);
    expect(router.read('b.sv')).toContain('.credit({credit[1], credit[0]})');
  });

  it('refuses a member that is not there, with the nearest', () => {
    expect(router.run('decide', 'p', 'CODE', '--property', 'flit.head.cod == 0').stderr).toContain(
      'Did you mean code?',
    );
  });

  it('include the integers, booleans, enumerations and records of VHDL', () => {
    const { failures } = project(
      {
        'm.vhd': `package kinds is constant TOP : natural := 2 ** 2 - 1; type Mode is (Idle, Busy);
            type status is record level : integer range -9 to 9; stale : boolean; end record; end package;
          use work.kinds.all; entity meter is generic (Floor : integer := -TOP); port (clk : in bit; now : in mode; st : out status); end;`,
        'rules.csv':
          'id,text\nA,st_level must be at least Floor.\nB,"If now is equal to Busy, st_stale must be low."\n',
        'run.vcd': dumpOf({
          now: [0, ['idle', 'busy', 'busy']],
          'st.level': [32, [-3, -4, 2]],
          'st.stale': [0, ['true', 'false', 'true']],
        }),
      },
      ...['--rtl', 'm.vhd'],
    );
    expect(failures('run.vcd')).toEqual({ A: [1], B: [2] });
  });
});

describe('tying to a design', () => {
  const files = {
    'bridge.sv': `module bridge (input clk, rst, input up_ask, input [11:0] up_page, output up_yes, output dn_ask, output [11:0] dn_page, input dn_yes); endmodule`,
    'signals.csv':
      'name,kind,width,active,value\nCLK,clock,1,,\nNRESET,reset,1,low,\nASK,signal,1,,\nYES,signal,1,,\nPAGE,signal,12,,\nLOCK,signal,1,,\nLIMIT,parameter,,,\n',
    'rules.csv': `id,text\nGO,"If ASK is high, YES must be high in the next cycle."\nTOP,PAGE must be less than 2000.\nLK_1,"If LOCK is high, ASK must be high."\nLK_2,LOCK must not be X.\n`,
    'run.vcd': dumpOf({
      rst: [1, [1, 0, 0, 0]],
      up_ask: [1, [1, 1, 0, 0]],
      up_yes: [1, [0, 0, 1, 0]],
      up_page: [12, [0, 0, 0, 0]],
      dn_ask: [1, [0, 0, 1, 0]],
      dn_yes: [1, [0, 0, 0, 0]],
      dn_page: [12, [0, 0, 0, 0]],
    }),
  };
  const tie = (...flags) => project(files, '--rtl', 'bridge.sv', '--signals', 'signals.csv', ...flags);
  const bridge = tie('--map', 'NRESET=!rst');

  it('finds the prefix, and says what the design lacks', () => {
    expect(bridge.ingested.stderr).toMatch(/with the prefix up_[^]*dn_\*/);
    expect(bridge.ingested.stderr).not.toContain('polarit');
    expect(bridge.failures('run.vcd')).toMatchObject({ GO: [], LK_1: expect.stringContaining('not applicable') });
    expect(bridge.run('check', 'p', 'run.vcd', '--drafts', '--strict').status).toBe(1);
  });

  it('takes a constant for an absent port, and warns of a reset that is tied upside down', () => {
    const tied = tie('--map', "NRESET=rst,LOCK=1'b0", '--prefix', 'up_');
    expect(tied.ingested.stderr).toContain("--map 'NRESET=!rst'");
    expect(tied.failures('run.vcd').LK_2).toEqual([]);
  });

  it('checks each interface, and names the one that fails', () => {
    expect(bridge.failures('run.vcd', '--prefix', 'dn_').GO).toEqual([3]);
    expect(bridge.run('check', 'p', 'run.vcd', '--drafts', '--all-instances').stdout).toContain(
      'GO failed at cycle 3 (35) in tb.dn_*',
    );
    expect(bridge.run('check', 'p', 'run.vcd', '--drafts', '--prefix', 'mid_').stderr).toMatch(
      /under the prefix mid_[^]*up_, dn_/,
    );
  });

  it.skipIf(!hasSlang())('binds once for each interface', () => {
    bridge.run('generate', 'p', '--drafts', '-o', 'c.sv', '--bind', 'b.sv', '--prefix', 'up_', '--prefix', 'dn_');
    expect(bridge.read('b.sv')).toMatch(
      /u_rules_checker_up \([^]*\.NRESET\(!rst\)[^]*u_rules_checker_dn \([^]*\.PAGE\(dn_page\)[^]*\$bits\(dn_page\) <= 12/,
    );
    const [{ ok, log }] = slang([
      { files: { 'd.sv': files['bridge.sv'], 'c.sv': bridge.read('c.sv'), 'b.sv': bridge.read('b.sv') } },
    ]);
    expect(ok, log).toBe(true);
  });

  it('waives in bulk, by signal or by pattern', () => {
    expect(
      bridge.run('decide', 'p', '--signal', 'LOCK', '--waive', 'No locks.', '--json').json.rules.map(({ id }) => id),
    ).toEqual(['LK_1', 'LK_2']);
    expect(bridge.run('check', 'p', 'run.vcd', '--drafts', '--strict').status).toBe(0);
    expect(bridge.run('decide', 'p', 'LK_*', '--clear', '--json').json.rules.map(({ status }) => status)).toEqual([
      'open',
      'open',
    ]);
  });

  it('finds a suffix in a table, with no design', () => {
    const cwd = scratch({
      'rules.csv': files['rules.csv'],
      'signals.csv': 'name,kind,width\nclk,clock,1\nask_p0_i,signal,1\nyes_p0_o,signal,1\npage_p0_i,signal,12\n',
    });
    const { json, stderr } = svaloom(['generate', 'rules.csv', '--signals', 'signals.csv', '--drafts', '--json'], {
      cwd,
    });
    expect(stderr).toContain('with the suffix _p0');
    expect(json.rules.map(({ status }) => status)).toEqual(['translated', 'translated', 'open', 'open']);
  });
});

describe('files', () => {
  it('does not overwrite a report or its table once edited', () => {
    for (const file of ['r.html', 'r.csv']) {
      const cwd = scratch({ 'rules.csv': 'id,text\nA,busy must be low.\n' });
      const report = () => svaloom(['report', 'rules.csv', '-o', 'r.html'], { cwd });
      expect([report().status, report().status]).toEqual([0, 0]);
      appendFileSync(join(cwd, file), 'Seen.\n');
      expect(report().stderr).toContain(`${file}: error: this file was edited`);
    }
  });

  it.skipIf(!hasTool('bash'))('reads a signal table from a pipe', () => {
    const cwd = scratch({ 'rules.csv': 'id,text\nA,lamp must be low.\n' });
    const command = `"${process.execPath}" "${BIN}" generate rules.csv --signals <(printf 'name,kind,width\\nlamp,signal,1\\n') --drafts --strict`;
    expect(spawnSync('bash', ['-c', command], { cwd }).status).toBe(0);
  });
});

describe('lint', () => {
  const findings = (texts, signals) => {
    const cwd = scratch({
      'rules.csv': `id,text\n${texts.map((text, at) => `R${at},"${text}"`).join('\n')}\n`,
      'signals.csv': `name,kind,width\nclk,clock,1\n${signals
        .split(' ')
        .map((name) => `${name},signal,1`)
        .join('\n')}\n`,
    });
    return svaloom(['lint', '.', '--json'], { cwd })
      .json.findings.filter(({ severity }) => severity === 'warning')
      .map(({ code, rules }) => `${code} ${rules}`);
  };

  it('points at the member of a cluster that mixes two channels', () => {
    const texts = ['TXA TX', 'TXB TX', 'RXA RX', 'RXB TX'].map((each) =>
      each.replace(/(\w+) (\w+)/, '$1 must be low when $2VALID is low.'),
    );
    expect(findings(texts, 'TXA TXB RXA RXB TXVALID RXVALID')).toEqual(['odd-member R3']);
    expect(findings(texts.slice(0, 3), 'TXA TXB RXA RXB TXVALID RXVALID')).toEqual([]);
  });

  it('warns of a rule that misses transfers which follow back to back', () => {
    expect(
      findings(['When valid goes high, data must remain stable until ready is high.'], 'valid data ready'),
    ).toEqual(['first-transfer-only R0']);
  });

  it('finds rules that together leave a signal unable to move', () => {
    const texts = [
      'If req is high, gnt must be high in the next cycle.',
      'If gnt is high, bus_busy must be high.',
      'bus_busy must always be low.',
    ];
    expect(findings(texts, 'req gnt bus_busy')).toContain('stuck-signal R0,R1,R2');
    expect(findings(texts.slice(0, 2), 'req gnt bus_busy')).toEqual([]);
  });
});
