import { child, childrenBy, wordsOf, type Word } from '../../english/tree.js';
import type {
  Deed,
  Description,
  Duration,
  Edge,
  End,
  Level,
  Line,
  Order,
  Reference,
  Step,
  Value,
} from '../description.js';
import { phraseOf, refuse, textOf, type Phrase, type Sentence } from './sentence.js';
import { amountOf, checkFits, constantOf, countOf, levelOf, lineOf, listOf, ownPhrase, valueOf } from './values.js';

const edgeOf = ({ term }: Word): Edge => (term === '01' ? 'rising' : 'falling');

export function referenceOf(sentence: Sentence, head: Word): Reference {
  const compounds = childrenBy(head, 'compound').flatMap((word) => wordsOf(word));
  const title = { sentence, at: Math.min(head.at, ...compounds.map(({ at }) => at)), end: head.end };
  const [verb, determiner] = [child(head, 'verb'), child(head, 'det')];
  return {
    verb: verb?.term ?? '',
    noun: textOf(title)
      .toLowerCase()
      .replace(/[-\s]+/g, ' '),
    counted: determiner?.category === 'NUMBER' || child(head, 'count') !== undefined,
    phrase: { ...title, at: (verb ?? determiner ?? title).at },
  };
}

export function orderOf(sentence: Sentence, word: Word): Order {
  const unit = child(word, 'unit')?.term ?? '1';
  return { first: word.term as End, piece: Number(unit) || undefined, phrase: phraseOf(sentence, word) };
}

/** Reads the steps of one sentence from its tree. */
export class StepReader {
  constructor(
    private readonly sentence: Sentence,
    private readonly description: Description,
  ) {}

  step(word: Word): Step {
    const { sentence } = this;
    const phrase = ownPhrase(sentence, { ...word, children: word.children.filter((each) => !isJoint(each, word)) });
    const [order, limit, moment] = ['order', 'limit', 'moment'].map((relation) => {
      const [first, second] = childrenBy(word, relation);
      if (second) refuse(phraseOf(sentence, second), 'bad-step', 'This step says that twice.');
      return first;
    });
    const own = this.deeds(word, phrase);
    const waits = own.filter((deed) => deed.kind === 'until' || deed.kind === 'edge');
    if (limit && waits.length === 0)
      refuse(phraseOf(sentence, limit), 'bad-step', 'Only a wait for a level or an edge has a timeout.');
    for (const wait of limit ? waits : []) wait.limit = this.duration(limit!);
    const conditions = childrenBy(word, 'while').flatMap((each) => this.levels(each));
    const deeds = [...conditions.map((level) => this.condition(level, own)), ...own];
    if (moment && own[0]?.kind === 'until') own[0].edge = this.clockEdge(moment);
    else if (moment)
      deeds.unshift({
        kind: 'edge',
        line: this.description.clock?.line ?? this.watched(child(moment, 'obj')!),
        edge: this.clockEdge(moment),
      });
    const counted = word.category === 'WAIT' ? child(word, 'obj') : word;
    const counts = [
      ...(counted ? childrenBy(counted, 'count') : []),
      ...childrenBy(word, 'det'),
      ...childrenBy(word, 'times'),
    ];
    return {
      deeds,
      count: counts.reduce((product, each) => product * countOf(sentence, each), 1),
      order: order && orderOf(sentence, order),
      phrase,
    };
  }

  duration(word: Word): Duration {
    if (word.category === 'TIME') {
      if (!(Number(word.term) >= 1e-3 && Number(word.term) <= 1e9))
        refuse(phraseOf(this.sentence, word), 'bad-step', 'A time is from 1 ps to 1000 ms.');
      return { amount: Number(word.term), unit: 'ns' };
    }
    const named = child(word, 'obj');
    if (named) this.requireClock(named);
    if (word.term === 'cycles' && !this.description.clock)
      refuse(
        phraseOf(this.sentence, word),
        'bad-step',
        'There is no clock whose cycles could be counted.',
        'Declare one, as in "CLK is a clock input", or give a time or a number of steps.',
      );
    return { amount: countOf(this.sentence, child(word, 'count')), unit: word.term as Duration['unit'] };
  }

  clockEdge(moment: Word): Edge {
    this.requireClock(child(moment, 'obj') ?? moment);
    if (moment.category === 'NAME') return this.description.clock!.edge;
    if (child(moment, 'count'))
      refuse(phraseOf(this.sentence, moment), 'bad-step', 'Make this wait a step of its own.');
    return edgeOf(moment);
  }

  private requireClock(word: Word): void {
    const line = lineOf(this.sentence, word, this.description.lines);
    if (line !== this.description.clock?.line)
      refuse(
        phraseOf(this.sentence, word),
        'bad-step',
        `${line.name} is not the clock, which is one input of one bit.`,
        line.direction === 'output'
          ? 'To make its edges, write "generating a rising edge on".'
          : 'Wait for its edge in a step of its own.',
      );
  }

  private deeds(word: Word, phrase: Phrase): Deed[] {
    const { sentence } = this;
    const [object, value] = [child(word, 'obj')!, child(word, 'value')];
    const levels = (): Located[] =>
      value ? this.each(object, (line) => valueOf(sentence, value, line)) : this.levels(object);
    switch (word.category) {
      case 'SET':
        return levels().map((level) => this.drive(level));
      case 'FORCE':
        return this.each(object, (line) => levelOf(word.term, phrase, line)).map((level) => this.drive(level));
      case 'PULSE':
      case 'PULSING':
      case 'EDGE':
        if (value && !/^[01]$/.test(value.term)) refuse(phrase, 'bad-step', 'A pulse is high or low.');
        return [...(value?.term === '0' ? '101' : word.term)].flatMap((bit, index) =>
          this.each(object, (line) => levelOf(bit, phrase, line)).map((level) => this.drive(level, index === 0)),
        );
      case 'READ': {
        if (child(word, 'queue')!.term !== 'Rx') refuse(phrase, 'bad-step', 'What is read goes into Rx.');
        const width = amountOf(sentence, child(word, 'amount'));
        const [level] = this.each(object, () => ({ kind: 'queue', queue: 'Rx', width, phrase }));
        return [{ kind: 'read', ...this.observed(level!) }];
      }
      case 'EXPECT':
        return levels().map((level) => ({ kind: 'expect', ...this.observed(level) }));
      case 'WAIT':
        if (!object) return [{ kind: 'pause', duration: this.duration(child(word, 'duration')!) }];
        if (/^(?:EDGE|GOES)$/.test(object.category))
          return [{ kind: 'edge', line: this.watched(child(object, 'obj')!), edge: edgeOf(object) }];
        return [
          { kind: 'until', levels: levels().map((level) => this.observed(level)), edge: this.description.clock?.edge },
        ];
      default:
        return [{ kind: 'call', reference: referenceOf(sentence, word), value: value && valueOf(sentence, value) }];
    }
  }

  /** "A and B to 0, and C to 1". */
  private levels(head: Word): Located[] {
    return listOf(head, 'next').flatMap((value) =>
      this.each(child(value, 'nsubj')!, (line) => valueOf(this.sentence, value, line)),
    );
  }

  private each(signals: Word, valueFor: (line: Line) => Value): Located[] {
    const words = listOf(signals, 'conj');
    return words.map((word) => {
      const line = lineOf(this.sentence, word, this.description.lines);
      const value = valueFor(line);
      if (words.length > 1 && value.kind === 'queue' && value.queue !== 'value')
        refuse(
          value.phrase,
          'unclear-step',
          'These signals could share the bits, or each take its own.',
          'Give each a step.',
        );
      checkFits(value, line.width, line.name);
      return { line, value, name: { sentence: this.sentence, at: word.at, end: word.end } };
    });
  }

  private drive({ line, value, name }: Located, preparing?: boolean, hint?: string): Deed {
    if (line.direction === 'input')
      refuse(name, 'driven-input', `${line.name} is an input, so the transactor cannot drive it.`, hint ?? DIRECTIONS);
    return { kind: 'drive', line, value, preparing };
  }

  private condition(level: Located, deeds: Deed[]): Deed {
    if (deeds.some((deed) => deed.kind === 'drive' && deed.line === level.line))
      refuse(level.name, 'bad-step', `This step changes ${level.line.name}, which "while" says stays.`);
    return this.drive(level, false, '"While" sets its condition. To wait for it, write "waiting until".');
  }

  private observed({ line, value, name }: Located): Level<Value> {
    if (line.direction === 'output')
      refuse(
        name,
        'bad-step',
        `${line.name} is an output, so only the transactor drives it.`,
        'Declare it as an input/output.',
      );
    if (value.kind === 'released')
      refuse(value.phrase, 'bad-step', 'Not every simulator can tell that a line is at Z.');
    return { line, value };
  }

  private watched(word: Word): Line {
    const phrase = phraseOf(this.sentence, word);
    const { line } = this.observed(this.each(word, () => constantOf('0', phrase))[0]!);
    if (line.width > 1) refuse(phrase, 'step-width', `${line.name} is a vector, so it has no edges.`);
    return line;
  }
}

type Located = Level<Value> & { name: Phrase };

const DIRECTIONS = 'Directions are those of the transactor: what it drives is an output or an input/output.';

/** The later steps of a list hang on its first, with the words between them. */
function isJoint(word: Word, head: Word): boolean {
  const next = child(head, 'next');
  return (
    word.relation === 'next' || (next !== undefined && word.at > head.at && /^(?:JOIN|",|";|"by)/.test(word.category))
  );
}
