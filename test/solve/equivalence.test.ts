import { describe, expect, it } from 'vitest';
import { parseSva } from '../../src/sva/parse.js';
import { compareProperties } from '../support/compare.js';
import { SCOPE, signal } from '../support/traces.js';

const context = { scope: SCOPE, locals: [signal('v', 4, { kind: 'local' })] };
const compare = (a, b, options?) =>
  compareProperties([a].flat().map(parseSva), [b].flat().map(parseSva), context, options);
const guarded = (text) => `@(posedge clk) disable iff (!rst_n) ${text}`;

describe('comparing properties', () => {
  it.each([
    ['a |=> b', 'a |-> ##1 b'],
    ['a |=> b', '$past(a) |-> b'],
    ['a |-> ##N b', '$past(a, 3) |-> b'],
    ['a |-> b', '!a || b'],
    ["a !== 1'b1", '!a'],
    [guarded('a ##1 a |-> $stable(d)'), guarded('a && $past(a) |-> $stable(d)')],
    ['a && !b |=> $stable(d)', 'a && !b |=> d == $past(d)'],
    [['a |=> $stable(d)', 'a |=> $stable(e)'], 'a |=> $stable({d, e})'],
    ['d % 4 == 0', 'd[1:0] == 0'],
    ['d + e > 7', 'e + d >= 8'],
    ['d * e == 6', 'e * d == 6'],
    ['d % (1 << p[2:0]) == 0', '(d & ((1 << p[2:0]) - 1)) == 0'],
    ['$onehot0(d)', '(d & (d - 1)) == 0'],
    ['$countones(d) == 1', '$onehot(d)'],
    ['p inside {1, [4:6]}', 'p == 1 || p > 3 && p < 7'],
    ['$isunknown(d)', "^d === 1'bx"],
    ['a |-> s_eventually b', 'a |-> strong(##[0:$] b)'],
    ['$rose(a) |-> s_eventually b', '!a ##1 a |-> s_eventually b'],
    ['a |-> b until c', 'a |-> b[*0:$] ##1 c'],
    ['a |-> b s_until_with c', 'a |-> strong(b throughout c[->1])'],
    ['a |=> b[*3]', 'a |-> always [1:3] b'],
    ['a |-> eventually [1:3] b', 'a |-> ##[1:3] b'],
    ['a[*2] |=> !a', 'not strong(a[*3])'],
    ['(a, v = p) |-> ##2 q == v', 'a |-> ##2 q == $past(p, 2)'],
    ['a |-> ##[0:64] b', 'a && !b |=> ##[0:63] b'],
    ['if (a) b else c', 'a ? b : c'],
  ])('%s is %s', async (a, b) => expect(await compare(a, b)).toMatchObject({ verdict: 'same' }));

  it.each([
    ['a |-> ##2 b', 'a |=> ##2 b'],
    ['a |-> ##[0:16] b', 'a |-> ##[0:17] b'],
    ['a && !b |=> $stable(d)', 'a && !b |-> $stable(d)'],
    ['!$isunknown(d)', "d != 'x"],
    ['!$isunknown(d)', "d !== 'x"],
    ['!$isunknown(d)', '1'],
    ['a |-> s_eventually b', 'a |-> ##[0:$] b'],
    ['a |-> b until c', 'a |-> b s_until c'],
    ["d != 32'hdeadbeef", '1'],
    ["a |=> p == $past(p) + 4'd1", 'a |=> p == $past(p) + 1'],
    ['s < 0', "s < 4'd0"],
    [guarded('!rst_n |-> !a'), '!rst_n |-> !a'],
    [guarded('$rose(rst_n) |-> !a'), guarded('$rose(rst_n) |=> !a')],
    [guarded('a |=> b'), 'a |=> b'],
    ['N >= 1', 'N >= 2'],
    ['N == 0 |-> a', 'N == 0 |-> b'],
  ])('%s is not %s', async (a, b) => expect(await compare(a, b)).toMatchObject({ verdict: 'different' }));

  it('shows a waveform on which they differ', async () => {
    const { waveform } = await compare('d != 5', 'd != 5 && d != 6');
    expect(waveform.signals).toEqual([{ name: 'd', width: 32, values: ['110'.padStart(32, '0')] }]);
    expect(waveform.marks).toEqual([{ cycle: 0, kind: 'failure', label: 'only the second fails' }]);
  });

  it('looks no further than its bound', async () => {
    expect(await compare('a |-> ##[0:5] b', 'a |-> ##[0:6] b', { bound: 3 })).toEqual({ verdict: 'same', bound: 3 });
  });

  it.each([
    ['@(posedge clk) a', '@(negedge clk) a', 'different clocks'],
    ['helper(a)', 'a', 'calls helper'],
    ['d * e == 6', 'd * (e + 1) == 6 + d', 'too hard'],
  ])('does not judge %s against %s', async (a, b, reason) => {
    expect(await compare(a, b)).toEqual({ verdict: 'unknown', reason: expect.stringContaining(reason) });
  });
});
