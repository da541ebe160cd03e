import { type Diagnostic } from '../model/diagnostic.js';
import { MAX_WIDTH } from '../sva/literal.js';
import {
  QUEUES,
  type Deed,
  type Description,
  type End,
  type Level,
  type Order,
  type Queue,
  type Reference,
  type Step,
  type Value,
} from './description.js';
import { collecting, refuse, textOf, wholeOf } from './english/sentence.js';
import { checkFits } from './english/values.js';
import { checkRoots, checkUses, GIVE_VALUE } from './plan-checks.js';
import { type Draft, type Operand, type Operation, type Slice, type Task } from './task.js';
import { Transactions, type Transaction } from './transactions.js';

/** What a caller hands down that changes the steps themselves, so that the transaction gets a second task. */
interface Variant {
  first?: End;
  released?: boolean;
}

const DEEPEST = 100;
const EVERYDAY_NAMES: [RegExp, Queue[]][] = [
  [/^(?:all )?data(?: bits| bytes?)?$/, ['Tx', 'Rx']],
  [/^(?:all )?bits$/, ['Ad', 'Tx', 'Rx', 'value']],
  [/^address(?:es| bits)?$/, ['Ad']],
];

const widthIn = (slices: Slice[]): number => slices.reduce((sum, { width }) => sum + width, 0);

class Planner {
  readonly tasks = new Map<Transaction, Map<string, Task>>();
  private readonly queueOrders = new Map<Queue, End>();
  private readonly open: Transaction[] = [];
  /** The tasks that take a value only because a step of theirs was given none. */
  readonly inheriting = new Map<Task, Step>();

  constructor(readonly transactions: Transactions) {}

  addOrder(subject: Queue | Reference, order: Order): void {
    const isQueue = typeof subject === 'string';
    const known = isQueue ? [] : this.transactions.matching({ ...subject, counted: false });
    const queues = isQueue
      ? [subject]
      : known[0]
        ? undefined
        : EVERYDAY_NAMES.find(([name]) => name.test(subject.noun))?.[1];
    const named = queues ? [] : known[0] ? known : [this.transactions.find(subject as Reference)];
    if (order.piece !== 1)
      refuse(order.phrase, 'bad-step', 'Give the order of larger pieces in the step that counts them.');
    if (named.some((each) => each.order) || queues?.some((queue) => this.queueOrders.has(queue)))
      refuse(order.phrase, 'two-definitions', 'An earlier sentence has settled this order.');
    for (const queue of queues ?? []) this.queueOrders.set(queue, order.first);
    for (const transaction of named) {
      transaction.order = order;
      transaction.sentences.push(order.phrase.sentence);
    }
  }

  taskOf(transaction: Transaction, variant: Variant = {}): Task {
    const known = this.tasks.get(transaction) ?? this.tasks.set(transaction, new Map()).get(transaction)!;
    const first = transaction.order ? undefined : variant.first;
    const suffix = [
      ...(first ? [first === 'low' ? 'lsb' : 'msb', 'first'] : []),
      ...(variant.released ? ['released'] : []),
    ];
    const earlier = known.get(suffix.join());
    if (earlier) return earlier;
    this.open.push(transaction);
    try {
      const task = this.build(transaction, { ...variant, first: transaction.order?.first ?? first });
      const twin = suffix[0] ? this.taskOf(transaction, first ? { released: variant.released } : {}) : undefined;
      const shapeOf = ({ loops }: Task): string =>
        JSON.stringify(loops, (key, part) =>
          key === 'task' ? part.words : typeof part === 'bigint' ? String(part) : part,
        );
      const chosen =
        twin && shapeOf(twin) === shapeOf(task) ? twin : Object.assign(task, { words: [...task.words, ...suffix] });
      known.set(suffix.join(), chosen);
      return chosen;
    } finally {
      this.open.pop();
    }
  }

  private build({ verb, noun, title, sentences, steps }: Transaction, variant: Variant): Task {
    const given: Slice[] = [];
    const drafts = steps.map((step): Draft => {
      const slices: Slice[] = [];
      const take = (queue: Queue, width: number, isGiven = false): Slice => {
        const slice: Slice = { kind: 'slice', queue, width, offset: 0, stride: 0 };
        (isGiven ? given : slices).push(slice);
        return slice;
      };
      const operations = step.deeds.map((deed) => this.operation(deed, step, variant, take));
      return { step, slices, operations, count: step.count, text: textOf(step.phrase) };
    });
    const widths = new Map(QUEUES.map((queue) => [queue, this.place(queue, drafts, variant)]));
    const heir = drafts.find(({ slices }) => slices.some(({ queue }) => queue === 'value'))?.step;
    if (given[0] && heir)
      refuse(heir.phrase, 'missing-step-value', `"${textOf(heir.phrase)}" needs a value.`, GIVE_VALUE);
    if (given.some(({ width }) => width !== given[0]!.width))
      refuse(wholeOf(sentences[0]!), 'step-width', `The value of "${title}" is used at two widths.`);
    if (given[0]) widths.set('value', given[0].width);
    checkUses(steps, drafts, widths);
    const task: Task = {
      words: `${verb} ${noun}`.split(/\W+/).filter(Boolean),
      title,
      sentences,
      arguments: [...widths].flatMap(([queue, width]) => (width > 0 ? [{ queue, width }] : [])),
      loops: drafts.map(({ count, operations, text }) => ({ count, operations, text })),
    };
    if (heir) this.inheriting.set(task, heir);
    return task;
  }

  private operation(
    deed: Deed,
    step: Step,
    variant: Variant,
    take: (queue: Queue, width: number, isGiven?: boolean) => Slice,
  ): Operation {
    const operand = (value: Value, width: number): Operand => {
      const { inverted } = value;
      if (value.kind === 'released') return { kind: 'released' };
      if (value.kind === 'constant') return { kind: 'constant', bits: value.bits, width, inverted };
      if (value.kind === 'parity') return { kind: 'parity', queue: value.queue, inverted };
      if (value.queue !== 'value' || !variant.released)
        return Object.assign(take(value.queue, width, value.queue === 'value'), { inverted });
      if (deed.kind !== 'drive' && deed.kind !== 'call')
        refuse(value.phrase, 'bad-step', 'This value is Z, which can only be driven.');
      return { kind: 'released' };
    };
    const level = ({ line, value }: Level<Value>): Level<Operand> => ({ line, value: operand(value, line.width) });
    if (deed.kind === 'edge' || deed.kind === 'pause') return deed;
    if (deed.kind === 'until') return { ...deed, levels: deed.levels.map(level) };
    if (deed.kind !== 'call') return { ...deed, ...level(deed) };

    const { reference, value } = deed;
    const callee = this.callee(reference);
    const stated = step.order?.piece === 1 ? step.order : undefined;
    if (stated && callee.order && callee.order.first !== stated.first)
      refuse(stated.phrase, 'two-definitions', `Another sentence gives "${callee.title}" the opposite order.`);
    const passesOn = !value || (value.kind === 'queue' && value.queue === 'value');
    // Bits that a queue lends as a value keep the order of that queue.
    const first =
      stated?.first ?? variant.first ?? (value?.kind === 'queue' ? this.queueOrders.get(value.queue) : undefined);
    const takes = this.taskOf(callee, { first }).arguments.find(({ queue }) => queue === 'value');
    if (value && !takes)
      refuse(
        value.phrase,
        'unused-step-words',
        `"${callee.title}" has no use for the value "${textOf(value.phrase)}".`,
        'Let one of its steps set a signal "to a value".',
      );
    if (value) checkFits(value, takes!.width, `the value of "${callee.title}"`);
    const task = this.taskOf(callee, {
      first,
      released: takes && (value?.kind === 'released' || (passesOn && variant.released)),
    });
    const operands = task.arguments.map(({ queue, width }) =>
      queue === 'value' && value ? operand(value, width) : take(queue, width),
    );
    return { kind: 'call', task, operands };
  }

  private callee(reference: Reference): Transaction {
    const callee = this.transactions.find(reference);
    const at = this.open.indexOf(callee);
    if (at >= 0) {
      const circle = [...new Set(this.open.slice(at)), callee].map(({ title }) => `"${title}"`).join(' needs ');
      refuse(reference.phrase, 'circular-transaction', `These definitions form a circle: ${circle}.`);
    }
    if (this.open.length > DEEPEST) refuse(reference.phrase, 'bad-step', `Transactions nest at most ${DEEPEST} deep.`);
    return callee;
  }

  /** Gives each slice of a queue its bits, from the end that goes first, and returns the width of the argument. */
  private place(queue: Queue, drafts: Draft[], variant: Variant): number {
    const ownOf = ({ slices }: Draft): Slice[] => slices.filter((slice) => slice.queue === queue);
    const total = drafts.reduce((sum, draft) => sum + draft.count * widthIn(ownOf(draft)), 0);
    const first = variant.first ?? this.queueOrders.get(queue) ?? 'high';
    let used = 0;
    for (const draft of drafts) {
      const round = widthIn(ownOf(draft));
      const size = round * draft.count;
      if (used + size > MAX_WIDTH)
        refuse(draft.step.phrase, 'step-width', `This makes ${queue} wider than ${MAX_WIDTH} bits.`);
      const base = first === 'low' ? used : total - used - size;
      const ascends = (draft.step.order?.first ?? first) === 'low';
      let before = 0;
      for (const slice of ownOf(draft)) {
        slice.offset = base + (ascends ? before : size - before - slice.width);
        slice.stride = draft.count === 1 ? 0 : ascends ? round : -round;
        before += slice.width;
      }
      used += size;
    }
    return total;
  }
}

/** A task for each transaction, in the order of the document. With any error among the diagnostics they are not whole. */
export function planTasks(description: Description, diagnostics: Diagnostic[]): Task[] {
  const planner = new Planner(new Transactions(description, diagnostics));
  const { transactions } = planner;
  const hasErrors = (): boolean => diagnostics.some(({ severity }) => severity === 'error');
  // A sentence that did not parse may be the definition that another lacks.
  if (diagnostics.some(({ code }) => code === 'unused-step-words')) return [];
  for (const { subject, order } of description.orders) collecting(diagnostics, () => planner.addOrder(subject, order));
  for (const deed of transactions.all.flatMap(({ steps }) => steps.flatMap(({ deeds }) => deeds)))
    if (deed.kind === 'call') collecting(diagnostics, () => transactions.find(deed.reference));
  for (const transaction of transactions.all)
    if (!hasErrors()) collecting(diagnostics, () => planner.taskOf(transaction));
  if (hasErrors()) return [];
  const tasks = transactions.all.flatMap((transaction) => [...new Set(planner.tasks.get(transaction)!.values())]);
  checkRoots(tasks, planner.inheriting, description, diagnostics);
  return tasks;
}
