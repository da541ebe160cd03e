import { parentPort } from 'node:worker_threads';
import { QueryEngine } from '@comunica/query-sparql-rdfjs-lite';
import type { QueryStringContext } from '@comunica/types';
import type { Answer, Job, Reply } from './engine.js';
import { writeQuads } from './quads.js';
import { sourceOf } from './source.js';
import { RuleStore } from './store.js';
import type { Packed } from './terms.js';

const engine = new QueryEngine();

/** The store is the only source that Comunica is given, and this build of it has no way to fetch another. */
function contextOf(rules: Packed[]): QueryStringContext {
  const sources = [{ source: sourceOf(new RuleStore(rules)) }];
  return { '@comunica/bus-query-operation:querySources': sources, readOnly: true } as unknown as QueryStringContext;
}

async function answer(text: string, context: QueryStringContext, limit?: number): Promise<Answer> {
  const result = await engine.query(text, { ...context });
  if (result.resultType === 'boolean') return { kind: 'boolean', value: await result.execute() };
  if (result.resultType === 'quads') {
    const stream = await result.execute();
    const quads = await stream.toArray({ limit });
    stream.destroy();
    return { kind: 'triples', turtle: quads.length === 0 && limit ? '' : writeQuads(quads, 'turtle') };
  }
  if (result.resultType !== 'bindings') throw new Error('the query has no result');
  const variables = limit ? [] : (await result.metadata()).variables.map((variable) => variable.value);
  const stream = await result.execute();
  const rows = await stream.toArray({ limit });
  stream.destroy();
  return {
    kind: 'table',
    variables,
    rows: rows.map((row) => Object.fromEntries([...row].map(([variable, term]) => [variable.value, term.value]))),
  };
}

const reply = (message: Reply): void => parentPort!.postMessage(message);

async function work({ texts, stores, limit }: Job): Promise<void> {
  for (const rules of stores) {
    const context = contextOf(rules);
    for (const text of texts) reply({ answer: await answer(text, context, limit) });
  }
}

parentPort!.on('message', (job: Job) => void work(job).catch((error: Error) => reply({ error: error.message })));
reply({ loaded: true });
