import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { svaloom } from '../support/cli.js';
import { hasTool, scratch } from '../support/tools.js';
import { axiBus, randomBursts } from '../support/traffic/axi.js';
import { randomOf } from '../support/traffic/run.js';

/** The rtl folder of alexforencich/verilog-axi. These tests run only where somebody has a copy. */
const RTL = process.env.SVALOOM_VERILOG_AXI;
const FILES = ['axi_ram.v', 'axi_fifo.v', 'axi_fifo_rd.v', 'axi_fifo_wr.v'];

/** A manager that plays random bursts through the FIFO into the RAM. It strobes the first lane of each beat. */
function bench() {
  const bursts = randomBursts(randomOf(5), 'axi4', 300).map((each) => ({ ...each, LOCK: 0, ADDR: each.ADDR % 65536 }));
  const ports = Object.entries(axiBus('axi4').widths).map(([name, width]) => [name.toLowerCase(), width]);
  const send = (channel, fields) =>
    `${Object.entries(fields)
      .map(([name, value]) => `s_axi_${channel}${name.toLowerCase()} <= ${value};`)
      .join(' ')} send_${channel}();`;
  const address = (channel, way) =>
    bursts
      .filter((each) => each.way === way)
      .map(({ ID, ADDR, LEN, SIZE, BURST, LOCK, CACHE, PROT }) =>
        send(channel, { ID, ADDR, LEN, SIZE, BURST, LOCK, CACHE, PROT }),
      );
  const data = bursts
    .filter(({ way }) => way === 'write')
    .flatMap(({ ADDR, LEN }) =>
      Array.from({ length: LEN + 1 }, (_, beat) =>
        send('w', { data: '$random', strb: beat ? 0 : 1 << (ADDR % 4), last: Number(beat === LEN) }),
      ),
    );
  const task = (
    channel,
  ) => `task send_${channel}; s_axi_${channel}valid <= 1; do @(posedge clk); while (!s_axi_${channel}ready);
    s_axi_${channel}valid <= 0; while ($random & 1) @(posedge clk); endtask`;
  const isOurs = (name) => /^(?:aw|w|ar)(?!ready)|^[br]ready/.test(name);
  return `\`timescale 1ns / 1ps
module bench;
  logic clk = 0, rst = 1;
  ${ports.map(([name, width]) => `${isOurs(name) ? 'logic' : 'wire'} [${width - 1}:0] s_axi_${name}${isOurs(name) ? ' = 0' : ''}; wire [${width - 1}:0] m_axi_${name};`).join('\n  ')}
  axi_fifo #(.ID_WIDTH(4)) fifo (.clk, .rst, ${ports.map(([name]) => `.s_axi_${name}, .m_axi_${name}`).join(', ')});
  axi_ram #(.ID_WIDTH(4)) ram (.clk, .rst, ${ports.map(([name]) => `.s_axi_${name}(m_axi_${name}${/addr/.test(name) ? '[15:0]' : ''})`).join(', ')});
  wire ARESETn = !rst, ACLK = clk;
  always #5 clk = !clk;
  always @(posedge clk) {s_axi_bready, s_axi_rready} <= $random;
  ${['aw', 'w', 'ar'].map(task).join('\n  ')}
  ${[address('aw', 'write'), data, address('ar', 'read')].map((steps) => `initial begin repeat (6) @(posedge clk);\n${steps.join('\n')}\nend`).join('\n')}
  initial begin
    $dumpfile("run.vcd"); $dumpvars(1, bench);
    repeat (3) @(posedge clk);
    rst <= 0;
    repeat (9000) @(posedge clk);
    $finish;
  end
endmodule
`;
}

/** The rules that fail on the FIFO's subordinate port and on the RAM's, after `from` in `file` becomes `to`. */
async function alarmsWith(file, from, to) {
  const sources = Object.fromEntries(FILES.map((name) => [name, readFileSync(join(RTL, name), 'utf8')]));
  if (file) {
    expect(sources[file]).toMatch(from);
    sources[file] = sources[file].replace(from, to);
  }
  const cwd = scratch({ ...sources, 'bench.sv': bench() });
  execFileSync('iverilog', ['-g2012', '-o', 'bench', 'bench.sv', ...FILES], { cwd, stdio: 'pipe' });
  execFileSync('vvp', ['-n', 'bench'], { cwd });
  await svaloom(['init', 'bus', '--pack', 'axi4'], { cwd });
  const alarms = {};
  for (const [port, prefix] of [
    ['fifo', 's_axi_'],
    ['ram', 'm_axi_'],
  ]) {
    const { stdout, stderr } = await svaloom(['check', 'bus', 'run.vcd', '--drafts', '--json', '--prefix', prefix], {
      cwd,
    });
    expect(stdout, stderr).not.toBe('');
    const { rules } = JSON.parse(stdout);
    expect(rules.filter(({ verdict }) => verdict === 'passed').length).toBeGreaterThan(45);
    alarms[port] = rules.filter(({ verdict }) => verdict === 'failed').map(({ id }) => id);
  }
  return alarms;
}

describe.runIf(RTL && hasTool('iverilog', 'vvp'))('the AXI4 pack on a FIFO and a RAM', () => {
  test('is silent on them as they are', async () => expect(await alarmsWith()).toEqual({ fifo: [], ram: [] }));

  test.each([
    ['R_BEATS', 'ram', 'axi_ram.v', /(rlast_next = \w+ ==) 0/, '$1 1'],
    ['R_AFTER_REQUEST', 'ram', 'axi_ram.v', /(rid_next = read_id_reg);/, '$1 | 8;'],
    ['B_AFTER_DATA', 'ram', 'axi_ram.v', /(write_count_reg >) 0/, '$1 1'],
    ['WRITES_FINISH', 'ram', 'axi_ram.v', /(bvalid_next =) 1'b1/, '$1 write_id_reg != 3 || write_addr_reg[5:3] != 0'],
    ['R_HOLD', 'ram', 'axi_ram.v', /(rvalid_next = \w+) && [^;]*/, '$1 && 0'],
    ['W_STROBES', 'ram', 'axi_fifo_wr.v', /(assign m_axi_wstrb = )/, "$1 4'b1000 | "],
    ['R_EXOKAY', 'fifo', 'axi_fifo_rd.v', /(assign s_axi_rresp = )/, "$1 2'b01 | "],
  ])('%s catches a bug at the %s', async (id, port, ...change) =>
    expect((await alarmsWith(...change))[port]).toContain(id),
  );
});
