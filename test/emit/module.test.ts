import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { emitBind, emitFileList, emitSuite, readRuleBlocks } from '../../src/emit/emit.js';
import { isKeyword } from '../../src/sva/keywords.js';
import { parseSva } from '../../src/sva/parse.js';
import { check, CLOCK, declare, parameter, rule, suite } from './suites.js';

const emit = (rules, options = {}, more = {}) => emitSuite(suite(rules, more), options);
const portsOf = (text) => [...text.matchAll(/^ {2}input .*?(\w+),?$/gm)].map((match) => match[1]);
const labelsOf = ({ rules }) => rules.flatMap((each) => each.assertions.map(({ label }) => label));

describe('the module', () => {
  it('gives a rule its sentence, source, notes, label and message', () => {
    const about = { text: 'ack follows req.', reworded: 'If req is high, ack is high.', notes: ['A reading.'] };
    const { text, rules } = emit([rule('R1', 'req |-> ack', { ...about, draft: true })]);
    const property = "@(posedge clk) disable iff (rst_n !== 1'b1) req |-> ack";
    expect(rules[0].assertions).toEqual([{ label: 'R1', directive: 'assert', property }]);
    expect(text).toContain(`
  // Rule R1: ack follows req.
  //   Read as: If req is high, ack is high.
  //   Source: guide.pdf, page 3
  //   DRAFT: nobody has reviewed this translation.
  //   Note: A reading.
  R1: assert property (${property})
    else $error("R1: ack follows req.");
`);
  });

  it('lists waived and open rules with their reasons', () => {
    const untranslated = ['waived', 'open'].map((status) => rule(status, [], { status, reason: `It is ${status}.` }));
    const { text, rules } = emit(untranslated);
    expect(text).toMatch(/WAIVED: It is waived\.[^]*OPEN: It is open\./);
    expect(rules.map(({ status, assertions }) => [status, assertions])).toEqual([
      ['waived', []],
      ['open', []],
    ]);
  });

  it('has a port for what a check, a register in use or a helper reads, and for nothing else', () => {
    const register = (name, next) => ({ name, initial: parseSva('0'), next: parseSva(next), clock: CLOCK });
    const helper = 'wire both = a && b; // not c';
    const { text } = emit(
      [rule('R1', 'seen', { helpers: [helper] }), rule('R2', 'both', { helpers: [helper] })],
      {},
      {
        declarations: ['seen', 'older', 'spare'].map((name) => declare(name, { kind: 'state' })),
        registers: [register('seen', 'older'), register('older', 'req'), register('spare', 'ack')],
      },
    );
    expect(portsOf(text)).toEqual(['clk', 'rst_n', 'req', 'a', 'b']);
    expect(text.split(helper)).toHaveLength(2);
    expect(text).not.toContain('spare');
  });

  it.each([
    [{ width: 30, lsb: 2 }, 'input logic [31:2] e'],
    [{ width: 1, lsb: 3 }, 'input logic [3:3] e'],
    [{ width: 8, signed: true }, 'input logic signed [7:0] e'],
    [{ width: 1, widthExpression: parseSva('W >> 2') }, 'input logic [(W >> 2) - 1:0] e'],
    [{ width: 4, lsb: 2, widthExpression: parseSva('W') }, 'input logic [W + 1:2] e'],
  ])('declares %o', (shape, port) => {
    expect(emit([rule('R', 'e != 0')], {}, { declarations: [declare('e', shape)] }).text).toContain(port);
  });

  it('changes only the lines of the rule that changed', () => {
    const lines = (property) => emit([rule('A', 'req && ack'), rule('B', property), rule('C', 'ack')]).text.split('\n');
    const [before, after] = [lines('req |-> ack'), lines('req |=> ack')];
    expect(after.filter((line, index) => line !== before[index])).toEqual([expect.stringMatching(/^ {2}B: /)]);
  });
});

describe('labels', () => {
  const hard = ['R-1', 'R.1', 'R_1', 'R_1__2', 'R_1_', '3.1', 'module', 'req', 'cp_R_1_full', '規則', '—', 'MAX_WAIT'];
  const ids = fc.uniqueArray(fc.oneof(fc.constantFrom(...hard), fc.string({ minLength: 1 })), { maxLength: 12 });

  it.each([{}, { profile: 'formal' }])('are legal, unique and set by their own id under %o', (profile) => {
    const labels = (some) =>
      labelsOf(
        emit(
          some.map((id) => rule(id, ['req |=> ack', 'ack'])),
          { ...profile, covers: true, maxWait: 4 },
        ),
      );
    fc.assert(
      fc.property(ids, (some) => {
        const together = labels(some);
        expect(together).toEqual(some.flatMap((id) => labels([id])));
        expect(new Set([...together, 'req', 'MAX_WAIT']).size).toBe(together.length + 2);
        expect(together.filter((label) => !/^[a-z]\w*$/i.test(label) || isKeyword(label))).toEqual([]);
      }),
      { seed: 7 },
    );
  });

  it('keep an id that is a plain name, and show any other', () => {
    expect(labelsOf(emit([rule('AXI_ERRM_1', 'a'), rule('R-3.1.1', 'a')]))).toEqual([
      'AXI_ERRM_1',
      expect.stringMatching(/^R_3_1_1__[\da-f]{6}$/),
    ]);
  });
});

describe('reading a module back', () => {
  const block = (property, more = {}, options = {}) =>
    readRuleBlocks(emit([rule('R', property, more), rule('S', 'b')], options).text).get('R');

  it('finds every id, whatever the text', () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom('\n', '"', '\\', ': ', '// Rule X: ', '\u2028'),
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
    });
    fc.assert(
      fc.property(fc.uniqueArray(text, { maxLength: 5 }), text, (ids, sentence) => {
        const written = emit(ids.map((id) => rule(id, 'a', { text: sentence, notes: [sentence] }))).text;
        expect([...readRuleBlocks(Buffer.from(written).toString()).keys()]).toEqual(ids);
      }),
      { seed: 7 },
    );
  });

  it('tells a new wording from a new meaning', () => {
    const [first, reworded, changed] = [block('a'), block('a', { text: 'Other "words".' }), block('!a')];
    expect([reworded.code === first.code, reworded.wording === first.wording]).toEqual([true, false]);
    expect([changed.code === first.code, changed.wording === first.wording]).toEqual([false, true]);
  });

  it.each(['sva', 'monitor'])(
    'counts a changed register as a new meaning of its readers in the %s target',
    (target) => {
      const codes = (next) => {
        const registers = [{ name: 'seen', initial: parseSva('0'), next: parseSva(next), clock: CLOCK }];
        const declarations = [declare('seen', { kind: 'state' })];
        const { text } = emit([rule('R', 'seen'), rule('S', 'a && b')], { target }, { declarations, registers });
        return [...readRuleBlocks(text).values()].map(({ code }) => code);
      };
      const [before, after] = [codes('$past(a)'), codes('$past(b)')];
      expect(after.map((code, index) => code === before[index])).toEqual([false, true]);
    },
  );

  it('counts a changed helper or severity as a new meaning', () => {
    expect(block('x', { helpers: ['wire x = a;'] }).code).not.toBe(block('x', { helpers: ['wire x = b;'] }).code);
    expect(block('a', { severity: 'warning' }).code).not.toBe(block('a').code);
  });
});

describe('the bind file', () => {
  it('forwards parameters, measures guessed widths and uses the names in the design', () => {
    const declarations = [
      parameter('E_WIDTH', 32, { widthOf: 'e' }),
      declare('e', { width: 32, widthGuessed: true, widthExpression: parseSva('E_WIDTH'), rtl: 'bus.e' }),
    ];
    const rules = [rule('R', check('d != e', { disable: undefined }))];
    expect(emitBind(suite(rules, { declarations }), {}, 'top')).toContain(`
bind top demo_checker #(
  .W(W),
  .E_WIDTH($bits(bus.e))
) u_demo_checker (
  .clk(clk),
  .d(d),
  .e(bus.e)
);
`);
  });

  it('refuses a target that is no name', () => {
    expect(() => emitBind(suite([]), {}, 'my top')).toThrow(/not the name of a module/);
  });

  it('comes with a file list whose paths cannot be taken for options', () => {
    expect(emitFileList(['a.sv', 'my dir/b.sv', '-c.sv'])).toMatch(/\na\.sv\n"my dir\/b\.sv"\n\.\/-c\.sv\n$/);
  });
});
