import { spelling } from '../../english/parse/tokens.js';
import { child, wordsOf, type Word } from '../../english/tree.js';
import type { Block } from '../../ingest/document.js';
import { droppedSignals, findSignals } from '../../ingest/signals/find-signals.js';
import { diagnostic, InputError, type Diagnostic } from '../../model/diagnostic.js';
import type { Signal } from '../../model/model.js';
import { queueNamed, type Clock, type Definition, type Description, type Line, type Queue } from '../description.js';
import { Declarations } from './declarations.js';
import { parseSentence, refuseSentence } from './parse.js';
import { collecting, nameOf, phraseOf, pointAt, refuse, wholeOf, type Sentence } from './sentence.js';
import { sentencesIn } from './split.js';
import { orderOf, referenceOf, StepReader } from './steps.js';
import { listOf } from './values.js';

export interface Source {
  file: string;
  blocks: readonly Block[];
  /** A project's table, whose directions are the design's. Only the rows that the document names are used. */
  signals?: readonly Signal[];
  clock?: string;
}

type Parsed = { sentence: Sentence; root: Word };

const OPPOSITE = { input: 'output', output: 'input', inout: 'inout' } as const;
const DEFINES =
  /\b(?:(?:perform|execut|transmitt|receiv)ed by|sent by|(?:begins|starts|ends) (?:with|by)|significant|[lm]sb|time-?out|(?:each|every|all|a) steps?|by \w+ing)\b|\bis an? (?:input|output)\b/i;
const ACTS =
  /\b(?:set|driv|releas|puls|wait|expect|sampl|(?:de-?)?assert|toggl|pull|rais|lower|invert|idl)\w*|\b(?:high|low|edges?|cycles?|synchronous\w*|clocked|must|shall|wide|open.drain|inputs?|outputs?|[01Z])\b/i;

/** The clock is the input that is declared as one, or whose edges or cycles pace the steps. */
function findClock(
  trees: Parsed[],
  { lines }: Description,
  declared: Line[],
  { file, clock }: Source,
): Clock | undefined {
  const used = trees.flatMap(({ sentence, root }) =>
    wordsOf(root).flatMap((word) => {
      const object = word.relation === 'moment' && word.category === 'NAME' ? word : child(word, 'obj');
      const name = object?.category === 'NAME' ? nameOf(sentence, object) : '';
      const paces = word.relation === 'moment' || word.category === 'UNIT';
      return paces || (/^(?:EDGE|GOES)$/.test(word.category) && /cl(?:oc)?k/i.test(name))
        ? (lines.get(name) ?? [])
        : [];
    }),
  );
  const canTick = ({ direction, width }: Line): boolean => direction === 'input' && width === 1;
  const named = [...lines.values()].filter(({ name }) => name === clock);
  if (clock && !named.some(canTick))
    throw new InputError('bad-usage', `--clock ${clock} is not an input of one bit`, { place: { file } });
  const [line, second] = new Set(clock ? named : (declared.some(canTick) ? declared : used).filter(canTick));
  if (second)
    throw new InputError(
      'bad-declaration',
      `A transactor has one clock, and this has ${line!.name} and ${second.name}.`,
      {
        place: { file },
        hint: 'Choose with --clock. A step may still wait for an edge of the other.',
      },
    );
  return line && { line, edge: line.active === 'low' ? 'falling' : 'rising' };
}

function readSetting({ sentence, root }: Parsed, description: Description): void {
  const reader = new StepReader(sentence, description);
  const once = (earlier: unknown): void => {
    if (earlier) refuse(wholeOf(sentence), 'two-definitions', 'An earlier sentence has settled this.');
  };
  if (root.category === 'EACHSTEP') {
    const edge = reader.clockEdge(child(root, 'moment')!);
    once(description.clock!.pacesSteps);
    Object.assign(description.clock!, { edge, pacesSteps: true });
  } else if (root.category === 'TRAVELS') {
    const order = orderOf(sentence, child(root, 'order')!);
    for (const word of listOf(child(root, 'nsubj')!, 'conj'))
      description.orders.push({
        subject: word.category === 'QUEUE' ? (word.term as Queue) : referenceOf(sentence, word),
        order,
      });
  } else {
    const duration = reader.duration(child(root, 'obj')!);
    once(root.category === 'TIMEOUT' ? description.timeout : description.stepTime);
    if (root.category === 'TIMEOUT') description.timeout = duration;
    else if (duration.unit === 'ns') description.stepTime = duration.amount;
    else
      refuse(
        wholeOf(sentence),
        'bad-step',
        'Give this in ns, us or ms.',
        'Or write "Each step happens on the rising edge of CLK."',
      );
  }
}

function readDefinitions({ sentence, root }: Parsed, description: Description, diagnostics: Diagnostic[]): void {
  const reader = new StepReader(sentence, description);
  const subject = child(root, 'nsubj')!;
  const reference = referenceOf(sentence, subject);
  if (reference.counted)
    refuse(
      phraseOf(sentence, subject),
      'bad-step',
      'A definition is of one transaction.',
      'Give the count where it is used.',
    );
  for (const cue of listOf(root, 'next')) {
    const isMove = cue.term === 'send' || cue.term === 'receive';
    description.definitions.push({
      reference: isMove && !reference.verb ? { ...reference, verb: cue.term } : reference,
      part: isMove ? 'body' : (cue.term as Definition['part']),
      steps: collecting(diagnostics, () => listOf(child(cue, 'obj')!, 'next').map((word) => reader.step(word))),
    });
  }
}

/** Whether a sentence that does not parse may hold a step, or change one. Any other is commentary. */
function bearsOnSteps(sentence: Sentence, { lines, definitions }: Description): boolean {
  const { text, tokens, paragraph } = sentence;
  const opening = text.toLowerCase().replace(/^(?:\w+ing )?(?:an?|the|each|every) /, '');
  return (
    DEFINES.test(text) ||
    /^(?:sending|transmitting|receiving|then|next|finally|first|after|before|and|but|otherwise|however|except|unless|if)\b/i.test(
      text,
    ) ||
    (ACTS.test(text) && tokens.some((token) => lines.has(spelling(token)) || queueNamed(token.text) === token.text)) ||
    definitions.some(
      ({ reference: { noun, phrase } }) =>
        opening.startsWith(`${noun} `) ||
        (phrase.sentence.paragraph === paragraph && (ACTS.test(text) || /^(?:it|this|that)\b/.test(opening))),
    )
  );
}

/** Reads every sentence of a document. One that cannot be read is an error, unless it is plainly commentary. */
export function describeBus(source: Source, diagnostics: Diagnostic[]): Description {
  const description: Description = { lines: new Map(), queueWidths: new Map(), definitions: [], orders: [] };
  const declarations = new Declarations(source.file);
  const { signals: rows, tables, illegal } = findSignals([...source.blocks]);
  const sentences = sentencesIn(source.blocks.filter((block) => block.kind !== 'table' || !tables.has(block)));
  const words = new Set(sentences.flatMap(({ tokens }) => tokens.map(spelling)));
  diagnostics.push(...droppedSignals(illegal));
  for (const row of rows) declarations.addRow(row, [...(source.signals ?? []), ...rows]);
  for (const row of source.signals ?? []) {
    if (!words.has(row.name) && row.kind !== 'clock') continue;
    const direction = row.kind === 'clock' ? 'input' : row.direction && OPPOSITE[row.direction];
    declarations.addRow({ ...row, direction }, source.signals!);
  }
  const others = sentences.filter((sentence) => {
    const isOther = collecting(diagnostics, () => {
      const root = parseSentence(sentence, 'Declaration', new Set());
      if (root) declarations.addSentence(sentence, root);
      return !root;
    });
    return isOther === true;
  });
  const clocks = declarations.finish(description, diagnostics);
  const names = new Set(description.lines.keys());
  const unread: Sentence[] = [];
  const trees = others.flatMap(
    (sentence) =>
      collecting(diagnostics, (): Parsed[] => {
        const root = parseSentence(sentence, 'Top', names);
        if (!root) unread.push(sentence);
        return root ? [{ sentence, root }] : [];
      }) ?? [],
  );
  description.clock = findClock(trees, description, clocks, source);
  for (const tree of trees)
    if (tree.root.category !== 'CUE') collecting(diagnostics, () => readSetting(tree, description));
  for (const tree of trees)
    if (tree.root.category === 'CUE') collecting(diagnostics, () => readDefinitions(tree, description, diagnostics));
  for (const sentence of unread) {
    if (bearsOnSteps(sentence, description)) collecting(diagnostics, () => refuseSentence(sentence, names));
    else
      diagnostics.push(
        diagnostic('note', 'commentary', `Passed over as commentary: "${sentence.text}"`, {
          place: pointAt(wholeOf(sentence)).place,
        }),
      );
  }
  return description;
}
