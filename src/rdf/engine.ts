import { InputError } from '../model/diagnostic.js';
import type { Place } from '../model/place.js';
import type { Graph } from '../english/analyse.js';
import type { Query } from './query.js';
import { queryThread, stopQueryThread } from './thread.js';
import type { Packed } from './terms.js';
import { pack, type Subject } from './triples.js';

export type Answer =
  | { kind: 'table'; variables: string[]; rows: Record<string, string>[] }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'triples'; turtle: string };

/** Runs each text on each store in turn, with a reply for each. */
export interface Job {
  texts: string[];
  stores: Packed[][];
  /** The most rows or triples that are wanted of an answer. */
  limit?: number;
}

export type Reply = { answer: Answer } | { error: string } | { loaded: true };

const DEFAULT_TIME_LIMIT_SECONDS = 20;

let queue: Promise<unknown> = Promise.resolve();

async function send(job: Job, place: Place, seconds: number): Promise<Answer[]> {
  const { worker, ready } = queryThread();
  const stopped = (why: string): InputError =>
    new InputError('query-timeout', `the query was stopped ${why}`, {
      place,
      hint: 'Patterns that share no variable multiply their matches. Connect them, or raise the limit with --timeout.',
    });
  const answers: Answer[] = [];
  let timer: NodeJS.Timeout | undefined;
  worker.ref();
  try {
    return await new Promise((resolve, reject) => {
      const fail = (error: Error): void => (stopQueryThread(), reject(error));
      worker.removeAllListeners('error');
      worker.on('error', (error: NodeJS.ErrnoException) =>
        fail(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? stopped('when it ran out of memory') : error),
      );
      worker.on('message', (reply: Reply) => {
        if ('error' in reply) reject(new InputError('bad-query', reply.error.split('\n')[0]!, { place }));
        else if ('answer' in reply && answers.push(reply.answer) === job.texts.length * job.stores.length)
          resolve(answers);
        // The limit is on each answer, so that a long guide is not mistaken for a runaway query.
        else timer?.refresh();
      });
      // The thread starts on the job as soon as it has loaded, even while this one is busy. Loading is not timed.
      worker.postMessage(job);
      const expire = (): void => fail(stopped(`at its time limit of ${seconds} seconds`));
      ready.then(() => (timer = setTimeout(expire, seconds * 1000)), reject);
    });
  } finally {
    clearTimeout(timer);
    worker.removeAllListeners('message').unref();
  }
}

/** The job's answers, in order. An error points at `place`. */
export function runJob(job: Job, place: Place, seconds = DEFAULT_TIME_LIMIT_SECONDS): Promise<Answer[]> {
  if (job.texts.length * job.stores.length === 0) return Promise.resolve([]);
  const result = queue.then(() => send(job, place, seconds));
  queue = result.catch(() => undefined);
  return result;
}

/** Runs a query once, over all the rules. */
export async function runQuery(query: Query, subjects: readonly Subject[], seconds?: number): Promise<Answer> {
  const rules = subjects.map((subject) => pack(subject, query.sees));
  return (await runJob({ texts: [query.text], stores: [rules] }, query.place, seconds))[0]!;
}

export const rowsOf = (answer: Answer): Record<string, string>[] => (answer.kind === 'table' ? answer.rows : []);

const hasResult = (answer: Answer): boolean =>
  answer.kind === 'boolean' ? answer.value : (answer.kind === 'table' ? answer.rows : answer.turtle).length > 0;

/** The same triples under other node numbers get the same answer. */
export function signatureOf({ iri, triples }: Packed, query: Query): string {
  const numbers = new Map<number, number>();
  const renumber = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  renumber(0);
  return query.seesIris
    ? iri
    : JSON.stringify(
        triples.map(([node, predicate, value]) => [
          renumber(node),
          predicate,
          typeof value === 'object' ? [renumber(value.node)] : value,
        ]),
      );
}

/**
 * Whether the query matches each rule alone. Comunica runs once for all rules that the query cannot tell apart;
 * `known` carries its verdicts over to the next call with the same query.
 */
export async function matchEach(
  query: Query,
  subjects: readonly Subject[],
  seconds?: number,
  known = new Map<string, boolean>(),
): Promise<boolean[]> {
  const pending = new Map<string, Packed>();
  const byGraph = new Map<Graph, string>();
  const shared = new Map<string, string>();
  if (query.seesIris) known.clear();
  const signatures = subjects.map((subject) => {
    const cached = byGraph.get(subject.sentence.graph);
    if (cached !== undefined) return cached;
    const packed = pack(subject, query.sees);
    const fresh = signatureOf(packed, query);
    const signature = shared.get(fresh) ?? shared.set(fresh, fresh).get(fresh)!;
    if (!query.seesWords && !query.seesIris) byGraph.set(subject.sentence.graph, signature);
    if (!known.has(signature) && !pending.has(signature)) pending.set(signature, packed);
    return signature;
  });
  const stores = [...pending.values()].map((packed) => [packed]);
  const answers = await runJob({ texts: [query.text], stores, limit: 1 }, query.place, seconds);
  [...pending.keys()].forEach((signature, index) => known.set(signature, hasResult(answers[index]!)));
  return signatures.map((signature) => known.get(signature)!);
}
