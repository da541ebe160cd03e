import { diagnostic, type Code, type Diagnostic } from '../model/diagnostic.js';
import { plural, someOf } from '../model/text.js';
import { printSva } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import type { Suite } from '../sva/suite.js';
import { namesIn, nodesOf } from '../sva/walk.js';
import { Pairs } from './lint/pairs.js';
import { Profiler, type Profile } from './lint/profile.js';
import { reasonOf } from '../sva/unsupported.js';
import type { Node, NodeOf } from '../sva/ast.js';
import { operandsOf } from '../sva/build.js';
import { isImplication } from '../sva/shapes.js';
import { findStuckSignals } from './lint/stuck.js';
import { withHelpersLowered } from '../rtl/read-helpers.js';

/** How many pairs may go to the solver: this many for each check, and for a hundred more. */
const PAIRS_PER_CHECK = 4;

const shown = ({ check }: Profile): string => printSva(check.body);

function faultOf({ check, study }: Profile): [code: Code, fault: string, hint: string] | undefined {
  if (!study.canTrigger)
    return ['never-triggers', 'can never trigger', 'Its condition contradicts itself, the reset or a width.'];
  if (check.directive === 'cover') return undefined;
  if (!study.failing)
    return ['never-fails', 'can never fail', 'It checks nothing. Look at its signals, values and widths.'];
  return study.passing ? undefined : ['never-holds', 'fails whenever it is triggered', 'No design can meet it.'];
}

function lintAlone(profile: Profile, scope: Scope): Diagnostic[] {
  const [code, fault, hint] = faultOf(profile) ?? [];
  if (!code) return [];
  const read = namesIn(profile.check.body).flatMap((name) => scope.get(name) ?? []);
  const atDefaults = read.some(
    ({ kind, widthExpression, valueGuessed }) => kind === 'parameter' || widthExpression || valueGuessed,
  );
  const guessed = read.some(({ widthGuessed, valueGuessed }) => widthGuessed || valueGuessed);
  const message = `${profile.rule.id} ${fault}${atDefaults ? " at the parameters' default values" : ''}: ${shown(profile)}`;
  return [diagnostic(guessed ? 'note' : 'warning', code, message, { hint, rules: [profile.rule.id] })];
}

/** "When valid goes high, data holds until ready": valid does not go high again between two transfers in a row. */
function firstTransferOnly(id: string, body: Node): Diagnostic[] {
  if (!isImplication(body)) return [];
  const isCall = (node: Node, pattern: RegExp): node is NodeOf<'call'> =>
    node.kind === 'call' && pattern.test(node.name);
  const edge = operandsOf('&&', body.left).find((node) => isCall(node, /^\$(?:rose|fell)$/));
  const nodes = nodesOf(body.right);
  const waits = nodes.some(
    (node) =>
      (node.kind === 'temporal' && /until|throughout/.test(node.op)) ||
      (node.kind === 'repeat' && node.range.max === '$'),
  );
  if (!edge || !waits || !nodes.some((node) => isCall(node, /^\$(?:stable|past)$/))) return [];
  const signal = printSva(edge.args[0]!);
  const message = `${id} starts only at an edge of ${signal}, so of transfers that follow back to back it checks only the first`;
  const hint = `Say "while ${signal} is ${edge.name === '$rose' ? 'high' : 'low'} and" the other side is not ready.`;
  return [diagnostic('warning', 'first-transfer-only', message, { hint, rules: [id] })];
}

function reportCopies(copies: Profile[]): Diagnostic[] {
  const rules = [...new Set(copies.map(({ rule }) => rule.id))];
  if (rules.length < 2) return [];
  const hint = 'One of them may have been copied and not changed. If both are meant, waive one.';
  return [
    diagnostic('warning', 'same-assertion', `${someOf(rules)} have the same assertion: ${shown(copies[0]!)}`, {
      hint,
      rules,
    }),
  ];
}

function reportContradiction([first, second]: [Profile, Profile]): Diagnostic {
  const [a, b] = [first.rule.id, second.rule.id];
  const message = `when ${a} is triggered, ${a === b ? 'its assertions' : `it and ${b}`} cannot both hold: ${shown(first)} against ${shown(second)}`;
  const hint = 'One of them is wrong, or lacks a condition.';
  return diagnostic('warning', 'contradiction', message, { hint, rules: [...new Set([a, b])] });
}

/** Finds rules that check nothing, that repeat one another, or that no design could meet. */
export async function lintSuite(given: Suite): Promise<Diagnostic[]> {
  const suite = withHelpersLowered(given);
  const diagnostics: Diagnostic[] = [];
  const sound: Profile[] = [];
  const profiler = new Profiler(suite);
  for (const rule of suite.rules) {
    for (const check of rule.checks) {
      diagnostics.push(...firstTransferOnly(rule.id, check.body));
      try {
        const profile = await profiler.profile(rule, check);
        // A condition on constants is meant to be always true.
        if (check.directive !== 'elaboration') diagnostics.push(...lintAlone(profile, suite.scope));
        if (profile.study.passing && profile.study.failing && check.directive !== 'cover' && !check.atEnd)
          sound.push(profile);
      } catch (error) {
        diagnostics.push(
          diagnostic('note', 'not-analysed', `${rule.id} was not analysed: ${reasonOf(error)}`, { rules: [rule.id] }),
        );
      }
    }
  }
  const pairs = new Pairs(suite, PAIRS_PER_CHECK * (sound.length + 100));
  const classes = await pairs.classes(sound);
  const contradictions = await pairs.contradictions(classes.map(([first]) => first!));
  diagnostics.push(...classes.flatMap(reportCopies), ...contradictions.map(reportContradiction));
  const clashing = new Set(contradictions.flat().map(({ rule }) => rule.id));
  for (const { signal, rules } of await findStuckSignals(sound, suite)) {
    const hint = 'One of them may hold only in some situation that its sentence does not state.';
    if (!rules.every((id) => clashing.has(id)))
      diagnostics.push(
        diagnostic('warning', 'stuck-signal', `${someOf(rules)} together leave ${signal} unable to change`, {
          hint,
          rules,
        }),
      );
  }
  if (pairs.undecided > 0)
    diagnostics.push(
      diagnostic('note', 'not-analysed', `${plural(pairs.undecided, 'pair')} of assertions went uncompared`),
    );
  return diagnostics;
}

/** The ids of the rules that cannot hold when they are triggered, alone or beside one other. */
export async function findContradictions(suite: Suite): Promise<string[][]> {
  const profiler = new Profiler(suite);
  const profiles: Profile[] = [];
  for (const rule of suite.rules)
    for (const check of rule.checks)
      await profiler.profile(rule, check).then((profile) => profiles.push(profile), reasonOf);
  const sound = profiles.filter(({ study }) => study.passing && study.failing);
  const pairs = await new Pairs(suite, PAIRS_PER_CHECK * (sound.length + 100)).contradictions(sound);
  const alone = profiles.filter(({ study }) => study.canTrigger && !study.passing).map((profile) => [profile]);
  return [...alone, ...pairs].map((group) => [...new Set(group.map(({ rule }) => rule.id))]);
}
