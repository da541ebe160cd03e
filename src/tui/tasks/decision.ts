import { trySentence, type Trial } from '../../pipeline/explain.js';
import { FILES } from '../../project/files.js';
import { saveDecision, storedDecision } from '../../project/edits.js';
import { fromProperty } from '../../pipeline/translate-rule.js';
import type { Outcome } from '../../pipeline/translation.js';
import { InputError } from '../../model/diagnostic.js';
import { oneLine, plural } from '../../model/text.js';
import type { Context } from '../context.js';
import { field } from '../draw/layout.js';
import { span, withSlots, type Line } from '../draw/line.js';
import { attemptLines, explained, sentenceLines } from '../draw/results.js';
import { SVA_WORDS } from '../input/completion.js';
import { Later } from '../later.js';
import { checksOf, treePane, waveformPane } from '../screens/rule-panes.js';
import { remembering, type Task } from './task.js';

const REWORD_PAUSE_MS = 30;

type Part = Pick<Task, 'title' | 'review'> & Partial<Task>;

function property(context: Context, { rule }: Outcome): Part {
  const { analysis, translation } = context.workspace;
  const attempt = remembering((text) => fromProperty(text, rule.id, rule.id, analysis));
  const words = [...analysis.scope.keys(), ...SVA_WORDS];
  return {
    title: `The property of ${rule.id}`,
    fileName: 'property.sv',
    oneLine: false,
    words: () => words,
    review(text) {
      const result = attempt(text);
      const isSound = !('problem' in result);
      const lines = (width: number): Line[] => [
        ...sentenceLines(rule, width),
        ...(isSound ? attemptLines(result, translation.suite.scope, width) : []),
      ];
      return {
        fault: !isSound && text.trim() ? result.problem : undefined,
        verdict: isSound ? '✓ It is well formed.' : 'Write it without the clock and the reset; they are added.',
        panes: () => [{ title: 'Meaning', lines }, waveformPane(context, () => checksOf(result))],
      };
    },
    verify(text) {
      const result = attempt(text);
      return 'problem' in result ? `It has a fault: ${explained(result.problem)}` : undefined;
    },
  };
}

function destination({ level, cluster, clusterId }: Trial, { analysed }: Outcome): string {
  if (level === 'high') return 'It is high level, and joins no cluster.';
  if (!cluster) return `It starts a new cluster, ${clusterId}.`;
  return `It ${cluster.members.some(({ id }) => id === analysed.id) ? 'stays in' : 'joins'} cluster ${clusterId}, of ${plural(cluster.members.length, 'rule')}.`;
}

function reworded(context: Context, outcome: Outcome): Part {
  const { translation } = context.workspace;
  const { rule, analysed } = outcome;
  const later = new Later<Trial>(context.ui, REWORD_PAUSE_MS);
  /** Stays on screen until the next is ready, so that the preview does not blink. */
  let trial: Trial | undefined;
  const lines = (width: number): Line[] => [
    ...field('Original', [span(rule.text)], width),
    ...(trial?.level === 'low' ? field('Pattern', withSlots(trial.pattern.text), width) : []),
    ...(trial ? attemptLines(trial.result, translation.suite.scope, width) : []),
    ...(trial && 'reason' in trial.result ? field('From', [span(trial.result.reason)], width) : []),
  ];
  return {
    title: `Reword ${rule.id}`,
    proposal: oneLine(rule.text),
    review(text) {
      const { value, fault } = text.trim() ? later.ask(text, () => trySentence(translation, text, analysed)) : {};
      trial = text.trim() ? (value ?? trial) : undefined;
      return {
        fault,
        verdict: trial && destination(trial, outcome),
        panes: () => [
          { title: 'Meaning', lines },
          waveformPane(context, () => checksOf(trial?.result)),
          ...(trial ? [treePane(trial.sentence)] : []),
        ],
      };
    },
  };
}

function waived(_: Context, { rule }: Outcome): Part {
  return {
    title: `Why is ${rule.id} waived?`,
    words: () => [],
    review: () => ({ panes: () => [{ title: 'Rule', lines: (width) => sentenceLines(rule, width) }] }),
  };
}

/** A waiver and a property exclude each other. */
const KINDS = {
  property: { make: property, noun: 'property', displaces: 'waived' },
  waived: { make: waived, noun: 'reason for the waiver', displaces: 'property' },
  reworded: { make: reworded, noun: 'rewording', displaces: undefined },
} as const;

export function decisionTask(context: Context, kind: keyof typeof KINDS, outcome: Outcome): Task {
  const { folder, analysis } = context.workspace;
  const { rule } = outcome.analysed;
  const { make, noun, displaces } = KINDS[kind];
  const part = make(context, outcome);
  const names = [...analysis.scope.keys()];
  return {
    subject: { kind, id: rule.id },
    fileName: `${kind}.txt`,
    oneLine: true,
    proposal: '',
    words: () => names,
    ...part,
    stored() {
      const decision = storedDecision(folder, rule.id);
      return {
        text: decision[kind],
        version: Object.entries(decision)
          .map((entry) => entry.join(': '))
          .join('\n'),
      };
    },
    async verify(text) {
      if (!text.trim()) throw new InputError('bad-usage', `the ${noun} cannot be empty`);
      const lost = displaces && storedDecision(folder, rule.id)[displaces];
      const doubts = [await part.verify?.(text), lost && `It takes the place of the ${KINDS[displaces].noun}: ${lost}`];
      return doubts.filter(Boolean).join('\n') || undefined;
    },
    save(text) {
      const isOriginal = kind === 'reworded' && oneLine(text) === oneLine(rule.text);
      saveDecision(folder, rule, { [kind]: isOriginal ? undefined : text.trim() });
      return isOriginal ? `${rule.id} keeps its own wording.` : `Saved the ${noun} in ${FILES.decisions}.`;
    },
  };
}
