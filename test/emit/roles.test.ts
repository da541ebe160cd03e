import { describe, expect, it } from 'vitest';
import { emitSuite } from '../../src/emit/emit.js';
import { check, rule, suite } from './suites.js';

const emit = (property, options, more = {}) => emitSuite(suite([rule('R', property, more)]), options);
const directiveOf = (...given) => emit(...given).rules[0].assertions[0]?.directive;
const codesOf = (...given) => emit(...given).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const underEachRole = (property, more) =>
  ['all', 'design', 'environment'].map((role) => directiveOf(property, { role }, more));

// The environment drives req and rdy, the design ack, vld and d. Nobody says who drives a, b and c.
describe('roles', () => {
  it.each([
    ['req && !ack |=> req', 'req stays high until ack.'],
    ['vld |-> !req', 'req is low while vld is high.'],
    ['req |-> !vld', 'req may be high only when vld is low.'],
    ['$fell(req) |-> $past(ack)', 'req falls after ack.'],
    ['vld |-> ##[0:N] rdy', 'rdy comes within N cycles.'],
    ['$rose(rst_n) |-> !req', 'req is low after reset.'],
    ['req |-> req until_with ack', 'req stays high until ack.'],
    ['ack |=> rdy == $past(vld)', 'rdy repeats vld.'],
  ])('%s binds the environment', (property, text) => {
    expect(underEachRole(property, { text })).toEqual(['assert', 'assume', 'assert']);
  });

  it.each([
    ['req |-> ack', 'ack is high when req is.'],
    ['ack |-> req', 'ack may be high only when req is high.'],
    ['ack |-> $past(req)', 'ack comes after req.'],
    ['vld && !rdy |=> $stable(d)', 'd holds.'],
    ['req |-> s_eventually ack', 'ack comes in the end.'],
    ['d != IDLE', 'd is never IDLE.'],
  ])('%s binds the design', (property, text) => {
    expect(underEachRole(property, { text })).toEqual(['assert', 'assert', 'assume']);
  });

  it.each([
    ['!(req && ack)', 'req and ack are never both high.'],
    ['ack |-> req', 'ack requires req.'],
    ['req |=> rdy && ack', 'Both follow.'],
    ['req |=> a', 'a follows.'],
    ['req |=> rdy || helped', 'One follows.'],
    ['req |=> $past(rdy, 2)', 'rdy came first.'],
  ])('%s is never assumed, and a warning says so', (property, text) => {
    expect(underEachRole(property, { text })).toEqual(['assert', 'assert', 'assert']);
    expect(codesOf(property, { role: 'design' }, { text })).toEqual(['warning role-unknown']);
    expect(codesOf(property, {}, { text })).toEqual([]);
  });

  it('never assumes a recommendation', () => {
    expect(directiveOf('vld |=> rdy', { role: 'design' }, { severity: 'warning' })).toBe('assert');
  });

  it.each(['assume', 'restrict'])('refuses an "%s" that constrains a design output', (directive) => {
    const asked = check('ack |=> !ack', { directive });
    expect(emit(asked, {}).rules[0]).toMatchObject({ status: 'open', assertions: [] });
    expect(emit(asked, {}).rules[0].reason).toContain('constrains ack');
    expect(codesOf(asked, {})).toEqual(['error assumes-output']);
    expect(directiveOf(check('ack |=> !req', { directive }), {})).toBe(directive);
  });

  it('asserts an assumption on the environment when the environment is under test', () => {
    expect(underEachRole(check('req |=> !req', { directive: 'assume' }))).toEqual(['assume', 'assume', 'assert']);
  });

  it('leaves covers and parameter rules alone', () => {
    expect(underEachRole(check('req', { directive: 'cover' }))).toEqual(['cover', 'cover', 'cover']);
    expect(new Set(underEachRole(check('W > 0', { directive: 'elaboration' })))).toEqual(new Set(['elaboration']));
  });
});
