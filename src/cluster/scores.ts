import type { Level } from '../model/model.js';

/** Low level is the positive class. A ratio whose denominator is zero is null. */
export interface Scores {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  trueNegatives: number;
  accuracy: number | null;
  precision: number | null;
  recall: number | null;
  f1: number | null;
  misclassified: string[];
}

const ratio = (part: number, whole: number): number | null => (whole === 0 ? null : part / whole);

export function score(rules: readonly { id: string; label: Level; classified: Level }[]): Scores {
  const count = (label: Level, classified: Level): number =>
    rules.filter((rule) => rule.label === label && rule.classified === classified).length;
  const [truePositives, falsePositives, falseNegatives, trueNegatives] = [
    count('low', 'low'),
    count('high', 'low'),
    count('low', 'high'),
    count('high', 'high'),
  ];
  const [precision, recall] = [
    ratio(truePositives, truePositives + falsePositives),
    ratio(truePositives, truePositives + falseNegatives),
  ];
  return {
    truePositives,
    falsePositives,
    falseNegatives,
    trueNegatives,
    accuracy: ratio(truePositives + trueNegatives, rules.length),
    precision,
    recall,
    f1: precision === null || recall === null ? null : ratio(2 * precision * recall, precision + recall),
    misclassified: rules.filter((rule) => rule.label !== rule.classified).map((rule) => rule.id),
  };
}

export function formatRatio(value: number | null): string {
  return value === null ? 'undefined' : value.toFixed(4);
}
