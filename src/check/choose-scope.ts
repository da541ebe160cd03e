import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import { nearest, someOf } from '../model/text.js';
import { isFixed, type Declaration } from '../sva/scope.js';
import { designName } from '../sva/ties.js';
import type { Lookup } from '../waveform/lookup.js';

/** Every scope, with those that hold only other scopes. */
export function pathsOf({ header }: Lookup): string[] {
  const withParents = (path: string): string[] =>
    path.split('.').map((_, depth, parts) => parts.slice(0, depth + 1).join('.'));
  return [...new Set([...header.scopes.keys()].flatMap(withParents))];
}

export function named(paths: string[], given: string, file: string): string[] {
  const wanted = given.replaceAll('/', '.').replace(/^\.|\.$/g, '');
  if (paths.includes(wanted)) return [wanted];
  const endings = paths.filter((path) => `.${path.toLowerCase()}`.endsWith(`.${wanted.toLowerCase()}`));
  if (endings.length > 0) return endings;
  const near = nearest(wanted, paths);
  const hint = near ? `Did you mean ${near}?` : `Its scopes are ${someOf(paths) || 'none'}.`;
  throw new InputError('unknown-scope', `the waveform has no scope ${given}`, { place: { file }, hint });
}

/** The scope that holds most of the signals; of equals, the one with most parameters, and then the outermost. */
export function chooseScope(
  lookup: Lookup,
  needed: Declaration[],
  file: string,
  given?: string,
): { path: string; diagnostics: Diagnostic[] } {
  const paths = pathsOf(lookup);
  const [signals, fixed] = [needed.filter((each) => !isFixed(each)), needed.filter(isFixed)];
  const count = (path: string, declarations: Declaration[]): number =>
    declarations.filter((each) => lookup.has(path, designName(each), !isFixed(each))).length;
  const ranked = (given === undefined ? paths : named(paths, given, file))
    .map((path) => ({ path, signals: count(path, signals), fixed: count(path, fixed), depth: path.split('.').length }))
    .sort((a, b) => b.signals - a.signals || b.fixed - a.fixed || a.depth - b.depth);
  const [best] = ranked;
  if (signals.length > 0 && !best?.signals && given === undefined) {
    const hint = `Its scopes are ${someOf(paths) || 'none'}. Give the design's names in the signal table's rtl column.`;
    throw new InputError('unknown-scope', `no scope of the waveform has any of ${someOf(signals.map(designName))}`, {
      place: { file },
      hint,
    });
  }
  const path = best?.path ?? '';
  // A test bench and the design inside it show the same wires; two instances side by side may not.
  const related = (other: string): boolean => `${other}.`.startsWith(`${path}.`) || path.startsWith(`${other}.`);
  const channelIn = (scope: string, each: Declaration): unknown =>
    lookup.variables(scope, designName(each), true)?.[0]?.channel;
  const differs = (other: string): boolean => signals.some((each) => channelIn(other, each) !== channelIn(path, each));
  const rivals = ranked.filter((each) => each.signals === best!.signals && !related(each.path) && differs(each.path));
  if (rivals.length === 0) return { path, diagnostics: [] };
  const message = `${path} was checked, but the signals are also in ${someOf(rivals.map((each) => each.path))}`;
  return {
    path,
    diagnostics: [diagnostic('warning', 'ambiguous-scope', message, { hint: 'Choose one with --scope.' })],
  };
}
