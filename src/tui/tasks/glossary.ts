import { join } from 'node:path';
import { FILES, writeFiles, type TextFile } from '../../project/files.js';
import type { GlossarySection } from '../../project/glossary.js';
import { tryGlossary } from '../../pipeline/preview.js';
import { withNewPhrase } from '../../project/edits.js';
import type { Translation } from '../../pipeline/translation.js';
import { InputError } from '../../model/diagnostic.js';
import type { Rule } from '../../model/model.js';
import { plural } from '../../model/text.js';
import type { Context } from '../context.js';
import { cells } from '../draw/layout.js';
import { span, type Line } from '../draw/line.js';
import { attemptLine, attemptLines, badge, sentenceLines, STATUS_WIDTH, statusOf } from '../draw/results.js';
import { SVA_WORDS } from '../input/completion.js';
import { Later } from '../later.js';
import { waveformPane } from '../screens/rule-panes.js';
import { storedFile, type Review, type Task } from './task.js';

const GLOSSARY_PAUSE_MS = 200;
/** A new phrase means parsing again, so the preview takes only so many rules. */
const MOST_TRIED = 60;

export const SECTIONS: readonly { section: GlossarySection; key: string; meaning: string; example: string }[] = [
  { section: 'conditions', key: 'c', meaning: 'condition: true or false in each cycle', example: 'valid && ready' },
  { section: 'values', key: 'v', meaning: 'value: an expression over signals', example: 'len + 1' },
  { section: 'encodings', key: 'e', meaning: 'encoding: a name for a constant', example: "2'b10" },
  { section: 'groups', key: 'g', meaning: 'group: several signals', example: 'data, keep, last' },
];

function reviewOf(context: Context, { outcomes, suite }: Translation): Review {
  const done = outcomes.filter(({ rule }) => rule.status === 'translated').length;
  const row = (index: number, width: number): Line => {
    const outcome = outcomes[index]!;
    const { rule, problem } = outcome;
    const result = problem ? [span(problem.message, 'dim')] : attemptLine({ ...rule, origin: 'draft' });
    return cells(
      [[badge(rule.draft ? 'draft' : statusOf(outcome))], [span(rule.id)], result],
      [STATUS_WIDTH, Math.floor(width / 4)],
    );
  };
  return {
    verdict: `${done} of these ${plural(outcomes.length, 'rule')} would have a template or a draft`,
    list: { title: 'What each rule gets', count: outcomes.length, row },
    panes: (index) => {
      if (!outcomes[index]) return [];
      const { rule, problem } = outcomes[index];
      const lines = (width: number): Line[] => [
        ...sentenceLines(rule, width),
        ...attemptLines(problem ? { problem } : { ...rule, origin: 'draft' }, suite.scope, width),
      ];
      return [{ title: 'Meaning', lines }, waveformPane(context, () => rule.checks)];
    },
  };
}

/** What the two ways of editing the glossary share. `fileOf` gives the whole file for the editor's text. */
function glossaryParts(
  context: Context,
  rules: readonly Rule[],
  fileOf: (text: string) => TextFile,
): Pick<Task, 'words' | 'review' | 'verify' | 'save'> {
  const { analysis, translation } = context.workspace;
  const later = new Later<Review>(context.ui, GLOSSARY_PAUSE_MS);
  const tried = new Set(rules.slice(0, MOST_TRIED));
  const run = async (text: string): Promise<Translation> => tryGlossary(analysis, fileOf(text), [...tried]);
  const words = [...analysis.scope.keys(), ...SVA_WORDS.filter((word) => word.startsWith('$'))];
  let last = reviewOf(context, {
    ...translation,
    outcomes: translation.outcomes.filter(({ analysed }) => tried.has(analysed.rule)),
  });
  return {
    words: () => words,
    review(text) {
      const { value, fault } = later.ask(text, async () => reviewOf(context, await run(text)));
      last = value ?? last;
      return value ?? { ...last, fault, verdict: 'Trying it…' };
    },
    verify: (text) => run(text).then(() => undefined),
    save(text) {
      writeFiles([fileOf(text)]);
      return `Saved ${FILES.glossary}.`;
    },
  };
}

export function glossaryTask(context: Context): Task {
  const { folder, translation } = context.workspace;
  const path = join(folder, FILES.glossary);
  const open = translation.outcomes.flatMap(({ rule, analysed }) => (rule.status === 'open' ? [analysed.rule] : []));
  return {
    subject: { kind: 'glossary', id: '' },
    title: FILES.glossary,
    fileName: FILES.glossary,
    proposal: '',
    stored: () => storedFile(path),
    ...glossaryParts(context, open, (text) => ({ path, text })),
  };
}

/** The text is `words: meaning`, as a line of the glossary would be. */
export function phraseTask(context: Context, section: GlossarySection, phrase: string): Task {
  const { folder, analysis } = context.workspace;
  const users = analysis.rules.filter(({ sentence }) => sentence.text.toLowerCase().includes(phrase.toLowerCase()));
  const fileOf = (text: string): TextFile => {
    const [, words, meaning] = /^\s*([^:]*[^:\s])\s*:\s*(.*\S)/.exec(text) ?? [];
    if (words && meaning) return withNewPhrase(folder, section, words, meaning);
    const { example } = SECTIONS.find((each) => each.section === section)!;
    throw new InputError('bad-glossary', `write the words, a colon and their meaning, as in "${phrase}: ${example}"`);
  };
  return {
    subject: { kind: 'phrase', id: phrase, within: section },
    title: `A new entry under "${section}"`,
    fileName: 'phrase.txt',
    oneLine: true,
    proposal: `${phrase}: `,
    // The entry is added to the file as it is at that moment, so nothing can be overwritten.
    stored: () => ({ version: '' }),
    ...glossaryParts(
      context,
      users.map(({ rule }) => rule),
      fileOf,
    ),
  };
}
