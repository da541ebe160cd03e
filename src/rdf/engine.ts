import { InputError } from '../model/diagnostic.js';
import type { Graph } from '../english/analyse.js';
import type { Query } from './query.js';
import { queryThread, stopQueryThread } from './thread.js';
import type { Packed } from './terms.js';
import { pack, type Subject } from './triples.js';

export type Answer =
  | { kind: 'table'; variables: string[]; rows: Record<string, string>[] }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'triples'; turtle: string };

export interface Job extends Pick<Query, 'text' | 'form' | 'usesGraphs'> {
  rules: Packed[];
  /** One answer over all the rules, or a verdict for each alone. */
  together: boolean;
}

export interface Reply {
  answer?: Answer;
  verdicts?: boolean[];
  error?: string;
}

const DEFAULT_TIME_LIMIT_SECONDS = 20;
/** The time limit applies to each batch, so that a long guide is not mistaken for a runaway query. */
const BATCH = 25;

let queue: Promise<unknown> = Promise.resolve();

async function send(query: Query, rules: Packed[], together: boolean, seconds: number): Promise<Reply> {
  const { worker, ready } = queryThread();
  const stopped = (why: string): InputError =>
    new InputError('query-timeout', `the query was stopped ${why}`, {
      place: { file: query.file },
      hint: 'Patterns that share no variable multiply their matches. Connect them, or raise the limit with --timeout.',
    });
  let timer: NodeJS.Timeout | undefined;
  worker.ref();
  try {
    await ready;
    const reply = await new Promise<Reply>((resolve, reject) => {
      const fail = (error: Error): void => (stopQueryThread(), reject(error));
      timer = setTimeout(() => fail(stopped(`at its time limit of ${seconds} seconds`)), seconds * 1000);
      worker.removeAllListeners('error').once('message', resolve);
      worker.on('error', (error: NodeJS.ErrnoException) =>
        fail(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? stopped('when it ran out of memory') : error),
      );
      worker.postMessage({
        text: query.text,
        form: query.form,
        usesGraphs: query.usesGraphs,
        rules,
        together,
      } satisfies Job);
    });
    if (reply.error) throw new InputError('bad-query', reply.error.split('\n')[0]!, { place: { file: query.file } });
    return reply;
  } finally {
    clearTimeout(timer);
    worker.unref();
  }
}

function enqueue(...job: Parameters<typeof send>): Promise<Reply> {
  const result = queue.then(() => send(...job));
  queue = result.catch(() => undefined);
  return result;
}

/** Runs a query once, over all the rules. */
export async function runQuery(
  query: Query,
  subjects: readonly Subject[],
  seconds = DEFAULT_TIME_LIMIT_SECONDS,
): Promise<Answer> {
  return (
    await enqueue(
      query,
      subjects.map((subject) => pack(subject, query.sees)),
      true,
      seconds,
    )
  ).answer!;
}

/** The same triples under other node numbers get the same answer. */
function signatureOf({ iri, triples }: Packed, query: Query): string {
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
  seconds = DEFAULT_TIME_LIMIT_SECONDS,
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
  const entries = [...pending];
  for (let from = 0; from < entries.length; from += BATCH) {
    const batch = entries.slice(from, from + BATCH);
    const { verdicts } = await enqueue(
      query,
      batch.map(([, packed]) => packed),
      false,
      seconds,
    );
    batch.forEach(([signature], index) => known.set(signature, verdicts![index]!));
  }
  return signatures.map((signature) => known.get(signature)!);
}
