import { parentPort } from 'node:worker_threads';
import { QueryEngine } from '@comunica/query-sparql-rdfjs-lite';
import type { Quad } from '@rdfjs/types';
import { Store } from 'n3';
import type { Answer, Job, Reply } from './engine.js';
import { quadsOf, writeQuads } from './quads.js';
import type { Packed } from './terms.js';

const engine = new QueryEngine();

function contextOf(rules: Packed[], { usesGraphs }: Job): { sources: [Store]; readOnly: true } {
  const store = new Store();
  for (const rule of rules)
    for (const named of usesGraphs ? [false, true] : [false]) store.addQuads(quadsOf(rule, named) as Quad[]);
  return { sources: [store], readOnly: true };
}

async function matches(job: Job, rule: Packed): Promise<boolean> {
  const context = contextOf([rule], job);
  if (job.form === 'ASK') return engine.queryBoolean(job.text, context);
  const results =
    job.form === 'SELECT' ? await engine.queryBindings(job.text, context) : await engine.queryQuads(job.text, context);
  const first = await results.toArray({ limit: 1 });
  results.destroy();
  return first.length > 0;
}

async function answer(job: Job): Promise<Answer> {
  const result = await engine.query(job.text, contextOf(job.rules, job));
  if (result.resultType === 'boolean') return { kind: 'boolean', value: await result.execute() };
  if (result.resultType === 'quads')
    return { kind: 'triples', turtle: writeQuads(await (await result.execute()).toArray(), 'turtle') };
  if (result.resultType !== 'bindings') throw new Error('the query has no result');
  const variables = (await result.metadata()).variables.map((variable) => variable.value);
  const rows = await (await result.execute()).toArray();
  return {
    kind: 'table',
    variables,
    rows: rows.map((row) => Object.fromEntries([...row].map(([variable, term]) => [variable.value, term.value]))),
  };
}

async function work(job: Job): Promise<Reply> {
  if (job.together) return { answer: await answer(job) };
  const verdicts: boolean[] = [];
  for (const rule of job.rules) verdicts.push(await matches(job, rule));
  return { verdicts };
}

parentPort!.on('message', (job: Job) => {
  void work(job)
    .catch((error: Error): Reply => ({ error: error.message }))
    .then((reply) => parentPort!.postMessage(reply));
});
parentPort!.postMessage({});
