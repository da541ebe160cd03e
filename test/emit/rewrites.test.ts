import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { emitSuite } from '../../src/emit/emit.js';
import { parseSva } from '../../src/sva/parse.js';
import { compareProperties } from '../support/compare.js';
import { check, parameter, rule, scopeWith, suite } from './suites.js';

const TIMING = "@(posedge clk) disable iff (rst_n !== 1'b1) ";
const FORMAL = { profile: 'formal' };
const emit = (property, options = {}) => emitSuite(suite([rule('R', property)]), options);
const bodiesOf = (...given) => emit(...given).rules[0].assertions.map(({ property }) => property.replace(TIMING, ''));

async function compare(...bodies) {
  const [first, second] = bodies.map((body) => [parseSva(TIMING + body)]);
  const context = { scope: scopeWith([parameter('MAX_WAIT', 3)]), registers: [] };
  return (await compareProperties(first, second, context)).verdict;
}

describe('the default output', () => {
  it.each([
    ['a |-> ##1 b', 'a |=> b'],
    ['a |-> ##[1:1] b[*1]', 'a |=> b'],
    ['a |-> nexttime b', 'a |=> b'],
    ["a ##1 1'b1 |-> b", 'a |=> b'],
    ['a ##0 b |=> ##0 c', 'a && b |=> c'],
    ['a |-> (b |-> ##1 c)', 'a && b |=> c'],
    ['if (a) b or c', 'a |-> b || c'],
    ['a implies (b and c)', 'a |-> b && c'],
    ['first_match(a) |-> weak(b intersect c)', 'a |-> b && c'],
    ['a throughout (b within c)', 'a && b && c'],
    ['$past(d)[1:0] == 0', '$past(d[1:0]) == 0'],
    ["$countbits(d, '0) == $countbits(d, 1'b1)", '$countones(~d) == $countones(d)'],
  ])('writes %s as the equivalent %s', async (given, written) => {
    expect(bodiesOf(given)).toEqual([written]);
    expect(await compare(given, written)).toBe('same');
  });

  it.each(['a |-> ##2 b', 'a |-> ##N b', 'a ##1 b |-> c', 'a |=> b |-> c', 'a |=> b[*2]', 'not a'])(
    'keeps %s, which has no exact short form',
    (given) => expect(bodiesOf(given)).toEqual([given]),
  );
});

describe('the formal profile', () => {
  it.each([
    ['a |=> b', 'a |-> ##1 b'],
    ['a |=> ##[0:N] b', 'a |-> ##[1:N + 1] b'],
    ['a |=> b[*2]', 'a |-> ##1 b[*2]'],
    ['a |=> s_eventually b', "a ##1 1'b1 |-> s_eventually b"],
    ['a[*0:1] |=> b', "a[*0:1] ##1 1'b1 |-> b"],
  ])('writes %s as the equivalent %s', async (given, written) => {
    expect(bodiesOf(given, FORMAL)).toEqual([written]);
    expect(await compare(given, written)).toBe('same');
    expect(emit(given, FORMAL).text).not.toContain('changes the meaning');
  });

  it.each([
    ['a |-> ##[1:$] b', 'a |-> strong(##[1:$] b)', 'a |-> ##[1:3] b'],
    ['a |-> b[->1]', 'a |-> strong(b[->1])', 'a |-> ##[0:3] b'],
    ['a |-> b until c', 'a |-> b s_until c', 'a |-> b[*0:3] ##1 c'],
    ['a |-> b until_with c', 'a |-> b s_until_with c', 'a |-> b throughout first_match(##[0:3] c)'],
  ])('makes %s strong or bounded, and says so', async (given, strong, bounded) => {
    expect(bodiesOf(given, FORMAL)).toEqual([strong]);
    expect(await compare(bodiesOf(given, { ...FORMAL, maxWait: 3 })[0], bounded)).toBe('same');
    expect(emit(given, FORMAL).text).toContain('This changes the meaning');
    expect(emit(given, FORMAL).diagnostics).toMatchObject([{ code: 'meaning-changed', rules: ['R'] }]);
  });

  it('bounds "eventually" by a parameter', () => {
    const { text } = emit('a |-> s_eventually b', { ...FORMAL, maxWait: 9 });
    expect(text).toMatch(/parameter int MAX_WAIT = 9[^]*changes the meaning[^]*a \|-> ##\[0:MAX_WAIT\] b/);
  });

  it('gives each assumption a header and a cover', () => {
    const { text, rules } = emit('req && !ack |=> req', { ...FORMAL, role: 'design' });
    expect(rules[0].assertions.map(({ label }) => label)).toEqual(['mp_R', 'cp_R_hit']);
    expect(text).toMatch(/ASSUMPTION: .*\n.*TYPE: .*\n.*JUSTIFICATION: Rule R \(guide.pdf, page 3\).*\n.*RISK LEVEL/);
  });

  it('guards a check for X, and keeps the rest of a property that has one', () => {
    expect(emit('a |-> !$isunknown(d)', FORMAL).text).toMatch(/`ifndef FORMAL\n.*ap_R.*\n.*\n`endif/);
    expect(emit("a |-> d !== 'x && b", FORMAL).text).toMatch(/`else\n.*ap_R.* a \|-> 1'b1 && b\)/);
    expect(emit('a |-> b', FORMAL).text).not.toContain('`ifndef');
  });

  it('assumes on request that inputs which start or stall a wait are fair', () => {
    const rules = [rule('A', 'req && !a |-> s_eventually ack'), rule('B', 'vld && !rdy |=> vld')];
    const fair = (options) => emitSuite(suite(rules), { ...FORMAL, ...options }).text.match(/mp_\w+_fair: .*/g);
    expect(fair({ fairness: true })).toEqual([
      `mp_req_fair: assume property (${TIMING}s_eventually req)`,
      `mp_rdy_fair: assume property (${TIMING}s_eventually rdy)`,
    ]);
    expect(fair({})).toBeNull();
    expect(emit('vld |-> ack', { fairness: true }).diagnostics).toMatchObject([{ code: 'no-fairness' }]);
  });
});

describe('covers', () => {
  it.each([
    ['a |-> b', 'a', 'a && b'],
    ['a |=> $stable(d)', 'a', 'a ##1 $stable(d)'],
    ['a |-> ##[1:N] b', 'a', 'a ##[1:N] b'],
    ['a |=> b |-> c', 'a ##1 b', 'a ##1 (b && c)'],
    ['a |-> s_eventually b', 'a', 'a ##[0:$] b'],
    ['a |-> b until_with c', 'a', 'a ##0 (b[*0:$] ##1 (b && c))'],
    ['a |-> always b', 'a', undefined],
    ['!(a && b)', undefined, '!(a && b)'],
  ])('of %s are the sequences %s and %s', (given, trigger, whole) => {
    expect(bodiesOf(given, { covers: true }).slice(1)).toEqual([trigger, whole].filter(Boolean));
  });

  it('are not made for a cover or a parameter rule', () => {
    for (const directive of ['cover', 'elaboration'])
      expect(bodiesOf(check('W > 0', { directive }), { covers: true })).toHaveLength(1);
  });
});

describe('random properties', () => {
  const join = (...parts) => fc.tuple(...parts).map((texts) => `(${texts.join(' ')})`);
  const pick = fc.constantFrom;
  const atom = pick('a', 'b', 'c', '!a', "1'b1", 'd', '$rose(b)');
  const grow = (part) =>
    fc.oneof(
      part,
      join(part, pick('##0', '##1', '##[0:1]', 'and', 'or'), part),
      join(pick('##0', '##1', '##[1:2]'), part),
      join(part, pick('[*1]', '[*2]', '[*1:2]')),
      join(atom, pick('[*0:1] ##1'), part),
    );
  const sequence = fc.oneof(atom, grow(grow(atom)));
  const imply = (right) => join(sequence, pick('|->', '|=>'), right);
  const property = imply(fc.oneof(sequence, imply(sequence), join(pick('nexttime', 'not', 's_eventually'), atom)));

  it.each([{}, FORMAL])('keep their meaning under %o', async (options) => {
    await fc.assert(
      fc.asyncProperty(property, async (given) => {
        const [written] = bodiesOf(given, options);
        expect(await compare(given, written), written).toBe('same');
        expect(options.profile && written.includes('|=>')).toBeFalsy();
      }),
      { seed: 11, numRuns: 120 },
    );
  });
});
