import { join } from 'node:path';
import { formatCsv } from '../../src/ingest/csv.js';
import { analyseProject } from '../../src/pipeline/analysis.js';
import { openProject } from '../../src/project/project.js';
import { translate } from '../../src/pipeline/translation.js';
import { parseSva } from '../../src/sva/parse.js';
import { printSva } from '../../src/sva/print.js';
import { namesIn } from '../../src/sva/walk.js';
import { compareProperties } from './compare.js';
import { scratch } from './tools.js';

/** Translates sentences as the rules `r0`, `r1`, ... of a project that has `files` besides. */
export async function translateSentences(texts, files = {}, { drafts = true, ...options } = {}) {
  const rules = formatCsv([['id', 'text'], ...texts.map((text, index) => [`r${index}`, text])]);
  const folder = scratch({ 'rules.csv': rules, ...files });
  return translate(await analyseProject(await openProject(join(folder), options)), { drafts });
}

export const bodiesOf = (rule) => rule.checks.map((check) => printSva(check.body)).join('; ');

/**
 * `right`, `wrong` or `refused`, against `expected`: properties without their clock, separated by `;`, or `refuse`.
 * A property must be disabled in reset unless the expected one speaks of the reset.
 */
export async function judge(rule, expected, suite) {
  if (rule.status !== 'translated') return expected === 'refuse' ? 'right' : 'refused';
  if (expected === 'refuse') return 'wrong';
  const references = expected.split(';').map(parseSva);
  const resets = [...suite.scope.values()].filter(({ kind }) => kind === 'reset').map(({ name }) => name);
  const speaksOfReset = references.some((reference) => namesIn(reference).some((name) => resets.includes(name)));
  const guardsItself = (check) => namesIn(check.body).some((name) => resets.includes(name));
  const clocked = rule.checks.filter((check) => check.clock);
  if (
    resets.length > 0 &&
    clocked.some((check) =>
      speaksOfReset ? check.disable && !guardsItself(check) : !check.disable && !guardsItself(check),
    )
  )
    return 'wrong';
  // "When not in reset" may be said by the property or by its `disable iff`.
  const guarded = !speaksOfReset && clocked.some(guardsItself);
  const wrap = (operand, check) => (check?.disable ? { kind: 'disable', condition: check.disable, operand } : operand);
  const inReset = guarded && parseSva(suite.scope.get(resets[0]).active === 'low' ? `!${resets[0]}` : resets[0]);
  const ours = rule.checks.map((check) => (guarded || speaksOfReset ? wrap(check.body, check) : check.body));
  const theirs = references.map((reference) =>
    guarded ? wrap(reference, { disable: inReset }) : speaksOfReset ? wrap(reference, clocked[0]) : reference,
  );
  const { verdict, reason } = await compareProperties(ours, theirs, suite);
  if (verdict === 'unknown') throw new Error(`${rule.text}: ${reason}`);
  return verdict === 'same' ? 'right' : 'wrong';
}
