import type { Graph } from '../english/analyse.js';
import { copyOf, wordsOf } from '../english/tree.js';
import { settlements, timings } from '../english/weigh/readings.js';
import { Refusal } from '../english/weigh/refusal.js';
import { printSva } from '../sva/print.js';
import { draftOf, type Draft } from './draft.js';

const MOST_READINGS = 4;
const MOST_CHOICES = 3;

/** Drafts a copy of the graph, taking at each fork the way that `path` gives. `forks` learns how many each had. */
function follow(
  graph: Graph,
  slotNames: readonly string[],
  describesFailures: boolean,
  path: number[],
  forks: number[],
): Draft | Refusal {
  const root = copyOf(graph.root);
  const [originals, copies] = [wordsOf(graph.root), wordsOf(root)];
  const slots = graph.slots.map(({ type, words }) => ({
    type,
    words: words.map((word) => copies[originals.indexOf(word)]!),
  }));
  const choose = (count: number): number => path[forks.push(count) - 1] ?? 0;
  for (let ways = settlements(root); ways.length > 0; ways = settlements(root)) ways[choose(ways.length)]!();
  const draft = draftOf({ root, slots }, slotNames, describesFailures, choose);
  const ways = draft instanceof Refusal && draft.code === 'vague-time' ? timings(root) : [];
  if (ways.length === 0) return draft;
  ways[choose(ways.length)]!();
  return draftOf({ root, slots }, slotNames, describesFailures, choose);
}

/** The drafts between which a doubtful graph leaves the choice. None unless there are a few, and each can be drafted. */
export function readingsOf(graph: Graph, slotNames: readonly string[], describesFailures: boolean): Draft[] {
  const found = new Map<string, Draft>();
  const paths: number[][] = [[]];
  for (let path; (path = paths.shift());) {
    const forks: number[] = [];
    const draft = follow(graph, slotNames, describesFailures, path, forks);
    if (forks.length > MOST_CHOICES) return [];
    if (!(draft instanceof Refusal)) found.set(draft.properties.map(printSva).join(';'), { ...draft, notes: [] });
    for (let at = path.length; at < forks.length; at++)
      for (let way = 1; way < forks[at]!; way++) paths.push([...path, ...Array<number>(at - path.length).fill(0), way]);
  }
  return found.size > 1 && found.size <= MOST_READINGS ? [...found.values()] : [];
}
