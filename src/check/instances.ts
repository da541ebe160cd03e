import { findAffixes } from '../model/affixes.js';
import { activeByName, isCustomary } from '../model/customs.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import { someOf } from '../model/text.js';
import { reach } from '../sva/dependencies.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import { designName, isPath, tiedPrefix, underPrefix } from '../sva/ties.js';
import type { Lookup } from '../waveform/lookup.js';
import { chooseScope, named, pathsOf } from './choose-scope.js';
import { withTiesAsWires } from './tied-scope.js';

export interface InstanceChoices {
  /** A dotted path, or the end of one. Without it, the scope that holds most of the signals. */
  scope?: string;
  /** What the design puts before the names of each interface that is to be checked. */
  prefixes?: string[];
  /** Every scope, and every prefix in it, that has the signals. */
  allInstances?: boolean;
}

/** One interface in one scope of the waveform. */
export interface Instance {
  path: string;
  /** Such as `tb.fifo` or `tb.fifo.m_axi_*`. */
  name: string;
  scope: Scope;
  /** What was guessed on the way. */
  notes?: Diagnostic[];
}

interface Candidate extends Instance {
  prefix?: string;
  /** The needed signals that it has, besides clocks and resets. */
  present: Declaration[];
}

/** Finds where in a waveform a suite's signals are. `needed` are the names that its checks read. */
export class InstanceFinder {
  readonly diagnostics: Diagnostic[] = [];
  private readonly plain: Scope;

  constructor(
    private readonly declared: Scope,
    private readonly needed: ReadonlySet<string>,
    private readonly lookup: Lookup,
    private readonly file: string,
  ) {
    this.plain = withTiesAsWires(declared);
  }

  find({ scope: given, prefixes = [], allInstances }: InstanceChoices): Instance[] {
    const all = pathsOf(this.lookup);
    const roots = given === undefined ? all : named(all, given, this.file);
    const paths = allInstances ? all.filter((path) => roots.some((root) => `${path}.`.startsWith(`${root}.`))) : roots;
    if (prefixes.length > 0)
      return prefixes.flatMap((prefix) => {
        const found = this.ranked(
          paths.map((path) => this.candidate(path, prefix)).filter((each) => this.usesPrefix(each)),
        );
        if (found.length === 0) this.refusePrefix(prefix, paths);
        return allInstances ? found : found.slice(0, 1);
      });
    const plain = paths.map((path) => this.candidate(path));
    const prefixed = (): Candidate[] =>
      paths.flatMap((path) => this.prefixesIn(path).map((prefix) => this.candidate(path, prefix)));
    const found =
      allInstances || plain.every(({ present }) => present.length === 0) ? this.ranked([...plain, ...prefixed()]) : [];
    if (found.length > 0) return allInstances ? found : this.firstOf(found);
    const { path, diagnostics } = chooseScope(this.lookup, this.dumped(this.plain), this.file, given);
    this.diagnostics.push(...diagnostics);
    return [{ path, name: path, scope: this.plain }];
  }

  private dumped(scope: Scope): Declaration[] {
    const read = reach(this.needed, scope);
    return [...scope.values()].filter(
      ({ name, kind, definition }) => read.has(name) && kind !== 'state' && !definition,
    );
  }

  private candidate(path: string, prefix?: string): Candidate {
    const spell = (name: string, of: Declaration): string | undefined =>
      this.lookup.has(path, name, !isFixed(of)) ? name : undefined;
    const { tied, notes } =
      prefix === undefined
        ? { tied: undefined, notes: [] }
        : this.tieTiming(underPrefix(this.declared, prefix, spell), path);
    const scope = tied ? withTiesAsWires(tied) : this.plain;
    const present = this.dumped(scope).filter((each) => each.kind === 'signal' && spell(designName(each), each));
    return {
      path,
      prefix,
      scope,
      present,
      notes,
      name: prefix ? [path, `${prefix}*`].filter(Boolean).join('.') : path,
    };
  }

  /** An interface under a prefix runs on the design's clock and reset, if each side has just one. */
  private tieTiming(scope: Scope, path: string): { tied: Scope; notes: Diagnostic[] } {
    const tied = new Map(scope);
    const names = [...(this.lookup.header.scopes.get(path)?.keys() ?? [])];
    const notes = (['clock', 'reset'] as const).flatMap((kind) => {
      const [own, rival] = [...scope.values()].filter((each) => each.kind === kind);
      const [port, other] = names.filter((each) => isCustomary(kind, each));
      if (!own || !port || rival || other || own.rtl || this.lookup.has(path, own.name, true)) return [];
      const rtl = `${kind === 'reset' && own.active !== activeByName(port, true) ? '!' : ''}${port}`;
      tied.set(own.name, { ...own, rtl });
      const hint = "The signal table's rtl column ties it otherwise.";
      return diagnostic('note', 'guessed-clock', `the ${kind} ${own.name} is tied to ${rtl}`, { hint });
    });
    return { tied, notes };
  }

  private usesPrefix({ prefix, present }: Candidate): boolean {
    return present.some((each) => designName(each).toLowerCase().startsWith(prefix!.toLowerCase()));
  }

  private prefixesIn(path: string): string[] {
    const earlier = tiedPrefix(this.declared);
    const ties = this.dumped(this.declared)
      .filter(({ kind }) => kind === 'signal')
      .map(designName)
      .filter(isPath);
    const stems = ties.map((tie) => (tie.startsWith(earlier) ? tie.slice(earlier.length) : tie));
    return findAffixes(stems, this.lookup.header.scopes.get(path)?.keys() ?? [])
      .filter(
        ({ prefix, suffix, found }) =>
          prefix && !suffix && found.size > stems.length / 2 && (found.size > 1 || prefix.endsWith('_')),
      )
      .map(({ prefix }) => prefix);
  }

  /** Those that have most of what the best one has, each set of wires once; the best and the outermost first. */
  private ranked(candidates: Candidate[]): Candidate[] {
    const most = Math.max(0, ...candidates.map(({ present }) => present.length));
    const depth = ({ path }: Candidate): number => path.split('.').length;
    const hasClock = ({ path, scope }: Candidate): number =>
      this.dumped(scope).filter((each) => each.kind !== 'signal' && this.lookup.has(path, designName(each), true))
        .length;
    const wires = ({ path, present }: Candidate): unknown[] =>
      present.map(
        (each) => this.lookup.variables(path, designName(each), true)?.[0]?.channel ?? `${path}.${designName(each)}`,
      );
    const kept: { candidate: Candidate; wires: unknown[] }[] = [];
    const order = (a: Candidate, b: Candidate): number =>
      b.present.length - a.present.length || hasClock(b) - hasClock(a) || depth(a) - depth(b);
    for (const candidate of candidates.filter(({ present }) => present.length > most / 2).sort(order)) {
      const own = wires(candidate);
      // A part of a design may have some of its ports again.
      const isPartOf = ({ path, present }: Candidate): boolean =>
        candidate.path.startsWith(`${path}.`) && candidate.present.length < present.length;
      if (!kept.some((other) => isPartOf(other.candidate) || own.every((wire) => other.wires.includes(wire))))
        kept.push({ candidate, wires: own });
    }
    return kept.map(({ candidate }) => candidate);
  }

  private firstOf([first, ...others]: Candidate[]): Instance[] {
    const also =
      others.length > 0 ? `, and also in ${someOf(others.map(({ name }) => name))}, which were not checked` : '';
    const message = `the signals were found under the prefix ${first!.prefix}${also}`;
    this.diagnostics.push(
      diagnostic(also ? 'warning' : 'note', 'common-affix', message, {
        hint: 'Choose with --prefix, or check them all with --all-instances.',
      }),
    );
    return [first!];
  }

  private refusePrefix(prefix: string, paths: string[]): never {
    const others = [...new Set(paths.flatMap((path) => this.prefixesIn(path)))];
    throw new InputError('unknown-scope', `no scope of the waveform has the signals under the prefix ${prefix}`, {
      place: { file: this.file },
      hint: others.length > 0 ? `It has them under ${someOf(others)}.` : 'Check the spelling, and --scope.',
    });
  }
}
