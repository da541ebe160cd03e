import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import { fit, span, textOf, wrap } from '../../src/tui/draw/line.js';
import { TextBuffer } from '../../src/tui/input/buffer.js';
import { Completer, SVA_WORDS } from '../../src/tui/input/completion.js';
import { KeyDecoder } from '../../src/tui/input/decode.js';
import { Selection } from '../../src/tui/screens/selection.js';

describe('keys', () => {
  const names = (input) => new KeyDecoder().read(input, true).map(({ name }) => name);

  it.each([
    ['ab\r\x7f\x1b[3~', ['a', 'b', 'enter', 'backspace', 'delete']],
    ['\x1b[A\x1bOB\x1b[1;5C\x1b[1;2B\x1b[Z', ['up', 'down', 'ctrl+right', 'shift+down', 'shift+tab']],
    ['\x13\x1bb\x1b\x7f', ['ctrl+s', 'alt+b', 'alt+backspace']],
    ['\x1bq\x1b\x1b[B\x1b', ['esc', 'q', 'esc', 'down', 'esc']],
    ['信😀\r\n', ['信', '😀', 'enter']],
    ['\x1b[?62c', ['unknown']],
  ])('splits %j', (input, expected) => expect(names(input)).toEqual(expected));

  it('gives the same keys wherever the chunks end', () => {
    const input = 'x\x1b[1;5D\x1b[200~q\r\x13\x1b[A\x1b[201~\x1bOHy';
    for (let cut = 0; cut <= input.length; cut++) {
      const decoder = new KeyDecoder();
      expect([...decoder.read(input.slice(0, cut)), ...decoder.read(input.slice(cut))]).toEqual([
        { name: 'x', text: 'x' },
        { name: 'ctrl+left' },
        { name: 'paste', text: 'q\r\x13\x1b[A' },
        { name: 'home' },
        { name: 'y', text: 'y' },
      ]);
    }
  });
});

describe('the text buffer', () => {
  /** `¦` is the cursor. A step that names no key is typed. */
  function after(before, ...steps) {
    const buffer = new TextBuffer(before.replace('¦', ''));
    buffer.cursor = before.indexOf('¦');
    for (const step of steps) {
      const binding = buffer.bindings().find(({ keys }) => keys.includes(step));
      if (binding) binding.run();
      else for (const character of step) buffer.insert(character);
    }
    return `${buffer.text.slice(0, buffer.cursor)}¦${buffer.text.slice(buffer.cursor)}`;
  }

  it.each([
    ['a && ${signal1}¦', ['ctrl+w'], 'a && ¦'],
    ['a && b¦', ['alt+b', 'alt+b'], 'a ¦&& b'],
    ['¦one two', ['alt+f', 'alt+d'], 'one¦'],
    ['one\ntw¦o', ['ctrl+u'], 'one\n¦o'],
    ['o¦ne\ntwo', ['ctrl+k', 'ctrl+k'], 'o¦two'],
    ['\n¦a', ['up', 'home', 'backspace'], '¦\na'],
    ['abcd¦\nx\nabcdef', ['down', 'down'], 'abcd\nx\nabcd¦ef'],
    ['信号¦\nabcdef', ['down'], '信号\nabcd¦ef'],
    ['ae\u0301👩‍🔬¦', ['backspace', 'left'], 'a¦e\u0301'],
    ['¦', ['one two', 'ctrl+z'], 'one¦'],
    ['¦', ['one two', 'ctrl+z', 'ctrl+z', 'ctrl+y'], 'one¦'],
  ])('%j with %j', (before, steps, expected) => expect(after(before, ...steps)).toBe(expected));

  it('takes a paste as text, and undoes it in one step', () => {
    const [lines, line] = [new TextBuffer(''), new TextBuffer('', true)];
    for (const buffer of [lines, line]) buffer.insert('a\r\tb\x1b[2J\r\n');
    expect([lines.text, line.text]).toEqual(['a\n  b\ufffd[2J\n', 'a   b\ufffd[2J']);
    lines.bindings()[0].run();
    expect(lines.text).toBe('');
  });

  it.each([
    ['a && sig', [1], 'a && ${signal1}'],
    ['${s', [1, 1], '${signal2}'],
    ['', [-1], '${signal2}'],
    ['awv', [1], 'AWVALID'],
    ['a |=', [1], 'a |=>'],
    ['$sta', [1], '$stable('],
    ['a s_ev', [1], 'a s_eventually'],
  ])('completes %j', (text, steps, expected) => {
    const buffer = new TextBuffer(text);
    const completer = new Completer(buffer, () => [
      '${signal1}',
      '${signal2}',
      'AWVALID_WIDTH',
      'AWVALID',
      ...SVA_WORDS,
    ]);
    for (const step of steps) completer.complete(step);
    expect(buffer.text).toBe(expected);
  });
});

describe('rows', () => {
  it('fit their width and lose nothing when wrapped', () => {
    const texts = fc.string({
      unit: fc.constantFrom('a', 'word', ' ', '信', '😀', 'e\u0301', '\x1b', '\n', '─'),
      size: 'medium',
    });
    const holds = fc.property(texts, fc.integer({ min: 2, max: 30 }), (text, width) => {
      const line = [span(text)];
      const rows = wrap(line, width).map(textOf);
      expect(stringWidth(textOf(fit(line, width)))).toBe(width);
      expect(Math.max(...rows.map((row) => stringWidth(row)))).toBeLessThanOrEqual(width);
      expect(rows.join('')).toBe(textOf(line));
    });
    fc.assert(holds, { seed: 3, numRuns: 300 });
  });

  it('are made only where they are in view', () => {
    const [selection, made] = [new Selection(), []];
    selection.index = 4000;
    selection.rows(5000, { width: 20, height: 3 }, (index) => (made.push(index), []));
    expect(made).toEqual([3998, 3999, 4000]);
  });
});
