import { dirname, relative, resolve, sep } from 'node:path';
import { z } from 'zod/mini';
import { InputError } from '../model/diagnostic.js';
import { readIfPresent, type TextFile } from './files.js';
import { digest, earlierOutput } from './outputs.js';

const WAVEFORM = z.object({
  firstCycle: z.int(),
  cycles: z.int().check(z.gte(1), z.lte(10_000)),
  signals: z.array(
    z.object({ name: z.string(), width: z.int(), values: z.array(z.string().check(z.regex(/^[01xz]+$/))) }),
  ),
  marks: z.array(
    z.object({ cycle: z.int(), kind: z.enum(['trigger', 'pass', 'failure', 'open']), label: z.optional(z.string()) }),
  ),
});

const PROOFS = z.object({
  top: z.string(),
  /** The flags that change what was proved, as they were typed. */
  flags: z.array(z.string()),
  drafts: z.boolean(),
  /** The digest of each source, by its path from the project. */
  design: z.record(z.string(), z.string()),
  /** The digest of the signals and registers, which every rule rests on. */
  basis: z.string(),
  rules: z.array(
    z.object({
      id: z.string(),
      /** Of its assertions. */
      digest: z.string(),
      verdict: z.enum(['proved', 'failed', 'bounded', 'never-triggered', 'assumed', 'not-evaluated']),
      reason: z.optional(z.string()),
      reliedOn: z.optional(z.boolean()),
      cycle: z.optional(z.int()),
      waveform: z.optional(
        WAVEFORM.check(z.refine(({ cycles, signals }) => signals.every(({ values }) => values.length === cycles))),
      ),
    }),
  ),
});

/** What `prove --save` found, and of which design and assertions. */
export type SavedProofs = z.infer<typeof PROOFS>;

const digestOfFile = (path: string): string => digest(earlierOutput(path) ?? '');

export function proofsFile(path: string, sources: readonly string[], proofs: Omit<SavedProofs, 'design'>): TextFile {
  const design = Object.fromEntries(
    sources.map((source) => [relative(dirname(path), source).replaceAll(sep, '/'), digestOfFile(source)]),
  );
  const { rules, ...head } = { ...proofs, design };
  // A line for each rule, so that it diffs well.
  const lines = rules.map((rule) => `    ${JSON.stringify(rule)}`).join(',\n');
  return { path, text: `${JSON.stringify(head, undefined, 2).slice(0, -2)},\n  "rules": [\n${lines}\n  ]\n}\n` };
}

/** `changed` lists the sources that differ from those that were proved, or are gone. Throws `InputError`. */
export function readProofs(path: string): (SavedProofs & { changed: string[] }) | undefined {
  const file = readIfPresent(path);
  if (!file) return undefined;
  let saved: SavedProofs;
  try {
    saved = PROOFS.parse(JSON.parse(file.text));
  } catch {
    throw new InputError('bad-project', 'the saved proofs are damaged, so none is shown', {
      place: { file: path },
      hint: 'Write them again with "svaloom prove --save".',
    });
  }
  const changed = Object.entries(saved.design).filter(
    ([source, was]) => digestOfFile(resolve(dirname(path), source)) !== was,
  );
  return { ...saved, changed: changed.map(([source]) => source) };
}
