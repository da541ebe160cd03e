import { child, type Word } from '../../english/tree.js';
import { InputError, type Diagnostic } from '../../model/diagnostic.js';
import type { Direction, Polarity, Signal } from '../../model/model.js';
import { MAX_WIDTH } from '../../sva/literal.js';
import { parseSva } from '../../sva/parse.js';
import { constantOf } from '../../sva/widths.js';
import { queueNamed, type Description, type Line } from '../description.js';
import { collecting, nameOf, phraseOf, refuse, type Phrase, type Sentence } from './sentence.js';
import { checkFits, countOf, listOf, valueOf } from './values.js';

interface Facts extends Partial<Omit<Line, 'name' | 'idle'>> {
  clock?: boolean;
  idle?: { sentence: Sentence; word: Word };
  /** Its first mention, unless it is a row of a table. */
  phrase?: Phrase;
}

function factOf(sentence: Sentence, trait: Word): Facts {
  if (trait.category === 'NUMBER') {
    const unit = Number(child(trait, 'unit')?.term ?? 1);
    const width = countOf(sentence, trait) * unit;
    if (!(width <= MAX_WIDTH))
      refuse(phraseOf(sentence, trait), 'bad-declaration', `A width is from 1 to ${MAX_WIDTH} bits.`);
    return { width };
  }
  if (trait.term === 'idle') return { idle: { sentence, word: child(trait, 'value')! } };
  if (trait.term.startsWith('active')) return { active: trait.term.slice('active-'.length) as Polarity };
  if (trait.term === 'clock') return { clock: true };
  return trait.term === 'open-drain' ? { openDrain: true } : { direction: trait.term as Direction };
}

/** A table's width, at the defaults of the parameters that it names. */
function widthOf({ name, width = '1' }: Signal, table: readonly Signal[], file: string): number {
  let text = width.replace(/^\[(.+):(.+)\]$/, '($1)-($2)+1');
  for (let depth = 0; depth < 4; depth++)
    text = text.replace(/(?<![\w'$])[a-z_]\w*/gi, (used) => {
      const value = table.find((row) => row.name === used)?.value;
      return value ? `(${value})` : used;
    });
  const bits = Number(constantOf(parseSva(text), new Map()));
  if (bits >= 1 && bits <= MAX_WIDTH) return bits;
  throw new InputError('bad-declaration', `The width of ${name}, ${width}, is not a known number of bits.`, {
    place: { file },
    hint: 'Give each of its parameters a value.',
  });
}

/** Gathers what sentences and tables say about each signal, which may be spread over several of them. */
export class Declarations {
  private readonly facts = new Map<string, Facts>();

  constructor(private readonly file: string) {}

  has(name: string): boolean {
    return this.facts.has(name);
  }

  addRow(signal: Signal, table: readonly Signal[]): void {
    const { name, kind, direction, active } = signal;
    if (kind === 'parameter' || kind === 'constant') return;
    const width = signal.width === undefined ? undefined : widthOf(signal, table, this.file);
    const stated = Object.entries({ direction, active, width, clock: kind === 'clock' || undefined });
    this.facts.set(name, { ...this.facts.get(name), ...Object.fromEntries(stated.filter(([, fact]) => fact)) });
  }

  addSentence(sentence: Sentence, root: Word): void {
    for (const word of listOf(child(root, 'nsubj')!, 'conj')) {
      const name = nameOf(sentence, word);
      const facts = this.facts.get(name) ?? { phrase: { sentence, at: word.at, end: word.end } };
      this.facts.set(name, facts);
      for (const trait of listOf(root, 'next')) {
        const fact = factOf(sentence, trait);
        const [key] = Object.keys(fact) as [keyof Facts];
        const differs = key === 'idle' ? facts.idle?.word.term !== fact.idle!.word.term : facts[key] !== fact[key];
        if (facts[key] !== undefined && differs)
          refuse(
            { sentence, at: trait.at, end: trait.end },
            'bad-declaration',
            `${name} already has another ${key === 'idle' || key === 'active' ? `${key} level` : key}.`,
          );
        Object.assign(facts, fact);
      }
    }
  }

  /** Puts the lines and the widths of the queues in the description, and gives the inputs declared as clocks. */
  finish(description: Description, diagnostics: Diagnostic[]): Line[] {
    for (const [name, facts] of this.facts) {
      const { direction = facts.clock ? 'input' : facts.openDrain ? 'inout' : undefined, width = 1, phrase } = facts;
      const line: Line = {
        name,
        direction: direction ?? 'inout',
        width,
        openDrain: facts.openDrain,
        active: facts.active,
      };
      const fail = (message: string, hint?: string): never => {
        if (phrase) refuse(phrase, 'bad-declaration', message, hint);
        throw new InputError('bad-declaration', message, { place: { file: this.file }, hint });
      };
      const queue = queueNamed(name);
      collecting(diagnostics, () => {
        if (
          queue &&
          (!direction || direction === (queue === 'Rx' ? 'output' : 'input') || (name === queue && width > 1))
        ) {
          if (phrase && facts.width) description.queueWidths.set(queue, { width, sentence: phrase.sentence });
          return;
        }
        if (name === queue) fail(`${name} is the name of a queue.`, `Call the line ${name.toUpperCase()}.`);
        description.lines.set(name, line);
        if (!direction) fail(`${name} has no direction.`, 'Say that it is an input, an output or an input/output.');
        if (direction === 'input' && (facts.idle || facts.openDrain))
          fail(`${name} is an input, so the transactor gives it no level.`);
        if (!facts.idle) return;
        const idle = valueOf(facts.idle.sentence, facts.idle.word, line);
        checkFits(idle, width, name);
        if (idle.kind === 'constant') line.idle = idle.bits;
      });
    }
    return [...description.lines.values()].filter(({ name }) => this.facts.get(name)!.clock);
  }
}
