import { guessNames } from '../english/guess-names.js';
import { addTo } from '../model/collections.js';
import { activeByName, isCustomary } from '../model/customs.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { nearest, someOf } from '../model/text.js';
import { readRtl, type ReadOptions } from '../rtl/read-rtl.js';
import { tieToDesign } from '../rtl/tie.js';
import { ABSENT, designName, isPath, pathsIn } from '../sva/ties.js';
import { overlay } from './signals.js';
import { findSpelling } from './spelling.js';

export interface DesignOptions extends ReadOptions {
  rtl: string[];
  top?: string;
  /** What the design puts before the specification's names. */
  prefix?: string;
  /** From a name of the specification to the design's, or to an expression over those. */
  map?: Record<string, string>;
}

/** A tie between names whose polarities differ turns a reset, or any such signal, upside down. */
function polarityClashes(ties: ReadonlyMap<string, Signal>, table: readonly Signal[]): Diagnostic[] {
  return [...ties].flatMap(([name, port]) => {
    const listed = table.find((signal) => signal.name === name);
    const [, inverted = '', path] = /^([!~]?)([\w.]+)$/.exec(designName(port)) ?? [];
    if (
      !path ||
      /^\d/.test(path) ||
      (path.toLowerCase().includes(name.toLowerCase()) && !inverted) ||
      port.kind !== 'signal'
    )
      return [];
    const isReset = listed?.kind === 'reset' || /rst|reset/i.test(name);
    const [own, theirs] = [listed?.active ?? activeByName(name, isReset), activeByName(path, isReset)];
    if ((own === theirs) === !inverted || (!isReset && own === 'high' && theirs === 'high') || listed?.kind === 'clock')
      return [];
    const message = `${name} is active ${own}, and is tied to ${inverted}${path}, where ${path} looks active ${theirs}: their polarities differ`;
    return diagnostic('warning', 'opposite-polarity', message, {
      hint: `If so, invert the tie: --map '${name}=${inverted ? '' : '!'}${path}'.`,
    });
  });
}

/** Ties the specification's one clock to the design's one clock, and likewise the reset, whatever they are called. */
function tieTiming(
  untied: string[],
  table: readonly Signal[],
  ports: Signal[],
  ties: Map<string, Signal>,
): Diagnostic[] {
  return (['clock', 'reset'] as const).flatMap((kind) => {
    const listed = table.filter((signal) => signal.kind === kind).map(({ name }) => name);
    const [name, rival] = untied.filter((each) =>
      listed.length > 0 ? listed.includes(each) : isCustomary(kind, each),
    );
    const [port, other] = ports.filter(
      (each) => each.kind === 'signal' && each.width === '1' && isCustomary(kind, each.name),
    );
    if (!name || !port || rival || other) return [];
    const active = table.find((signal) => signal.name === name)?.active ?? activeByName(name, true);
    const tie = `${kind === 'reset' && active !== activeByName(port.name, true) ? '!' : ''}${designName(port)}`;
    ties.set(name, tieToDesign([], ports, { map: { [name]: tie } }).get(name)!);
    return diagnostic('note', 'guessed-clock', `the ${kind} ${name} is tied to ${tie}`, {
      hint: `--map '${name}=...' ties it otherwise.`,
    });
  });
}

function reportLacking(lacking: string[], top: string, ports: Signal[]): Diagnostic[] {
  const names = ports.map(({ name }) => name);
  const shown = lacking.map((name) => (nearest(name, names) ? `${name} (nearest: ${nearest(name, names)})` : name));
  const hint =
    'Tie each with --map, to a constant if the design has no such port. Until then its rules are not applicable, and a parameter needs a value.';
  return lacking.length === 0
    ? []
    : [
        diagnostic(
          'warning',
          'untied-name',
          `rules use names that are no port or parameter of ${top}: ${someOf(shown, 12)}`,
          { hint },
        ),
      ];
}

/** The signal table with the design's ports: under the specification's name where one is tied, else under their own. */
export function withDesign(
  table: readonly Signal[],
  rules: readonly Rule[],
  options: DesignOptions,
  keepsTies: boolean,
): { top: string; signals: Signal[]; tied: Set<string>; diagnostics: Diagnostic[] } {
  const { prefix = '', map } = options;
  const design = readRtl(options.rtl, options.top, options);
  const guessed = guessNames(rules.map((rule) => rule.text));
  const specNames = [...new Set([...table.map((signal) => signal.name), ...guessed.keys()])];
  const used = new Set(rules.flatMap((rule) => rule.text.match(/\w+/g) ?? []));
  const kinds = new Map([...guessed, ...table.map(({ name, kind }) => [name, kind] as const)]);
  const remapped = new Set(Object.values(map ?? {}));
  const everything = [...design.signals, ...design.nets];
  const exists = (path: string): boolean =>
    everything.some((each) => [path, /^\w+/.exec(path)![0]].includes(designName(each)));
  const isStillTied = ({ rtl }: Signal): boolean =>
    keepsTies && !!rtl && rtl !== ABSENT && pathsIn(rtl).every(exists) && !remapped.has(rtl);
  const chosen = {
    ...Object.fromEntries(table.filter(isStillTied).map((signal) => [signal.name, signal.rtl!])),
    ...map,
  };
  const mapped = tieToDesign([], everything, { map: chosen });
  const free = design.signals.filter((port) => ![...mapped.values()].includes(port));
  const ties = new Map([
    ...tieToDesign(
      specNames.filter((name) => !mapped.has(name)),
      free,
      { prefix },
    ),
    ...mapped,
  ]);
  const wanted = specNames.filter(
    (name) => kinds.get(name) !== 'constant' && !mapped.has(name) && !(prefix && ties.has(name)),
  );
  const spelling = findSpelling(
    wanted,
    free.filter((port) => !prefix || ![...ties.values()].includes(port)),
    design.top,
    { prefix, anyOfEquals: true },
  );
  for (const [name, full] of spelling.found)
    if (!ties.has(name))
      ties.set(
        name,
        free.find((port) => port.name === full)!,
      );
  const timing = tieTiming(
    specNames.filter((name) => !ties.has(name)),
    table,
    free.filter((port) => ![...ties.values()].includes(port)),
    ties,
  );
  const inside = tieToDesign(
    specNames.filter((name) => !ties.has(name) && used.has(name)),
    design.nets,
    {},
  );
  const specNamesOf = new Map<Signal, string[]>();
  for (const [name, port] of [...ties, ...inside]) addTo(specNamesOf, port, name);
  const taken = new Set([...specNames, ...design.signals.map((port) => port.name)]);
  // Widths are written in the design's own parameter names, so those stay declared.
  const sizing = new Set(
    everything.flatMap(({ width, value, datatype }) =>
      [width, value, datatype].flatMap((text) => text?.match(/[A-Za-z_]\w*/g) ?? []),
    ),
  );
  // A reset that is tied through an inverter must not be taken for a second one.
  const inverted = new Set([...ties.values()].flatMap(({ rtl }) => /^[!~](\w+)$/.exec(rtl ?? '')?.[1] ?? []));
  const listed = design.signals.filter(({ name }) => !inverted.has(name) || specNames.includes(name));
  const ports = [...new Set([...listed, ...specNamesOf.keys()])].flatMap((port): Signal[] => {
    const bare =
      prefix && port.name.startsWith(prefix) && /^[A-Za-z_]/.test(port.name.slice(prefix.length))
        ? port.name.slice(prefix.length)
        : port.name;
    const rows = (specNamesOf.get(port) ?? [taken.has(bare) ? port.name : bare]).map((name) =>
      rowOf(name, port, table, kinds.get(name)),
    );
    return rows.every(({ name }) => name !== port.name) && port.kind !== 'signal' && sizing.has(port.name)
      ? [port, ...rows]
      : rows;
  });
  const inDesign = new Set(ports.map((port) => port.name));
  // A name that nearly matches a port is more likely a slip than a port that the design lacks.
  const isStranger = (name: string): boolean =>
    name.length > 2 &&
    !nearest(
      name,
      design.signals.map((port) => port.name),
    );
  const strangers = [...guessed]
    .filter(
      ([name, kind]) =>
        !inDesign.has(name) &&
        (kind === 'parameter' ||
          (kind === 'signal' &&
            isStranger(name) &&
            !table.some((each) => each.name.toLowerCase() === name.toLowerCase()))),
    )
    .map(([name, kind]): Signal => ({ name, kind }));
  const own = overlay(strangers, table).map((signal): Signal => {
    if (inDesign.has(signal.name)) return { ...signal, rtl: undefined, datatype: undefined };
    if (signal.kind === 'constant' || (signal.rtl && signal.rtl !== ABSENT && signal.rtl.includes('.'))) return signal;
    // A parameter that the design lacks is the checker's own.
    return signal.kind === 'parameter' && signal.value ? { ...signal, kind: 'constant' } : { ...signal, rtl: ABSENT };
  });
  const lacking = specNames.filter(
    (name) =>
      (used.has(name) || /clock|reset/.test(kinds.get(name)!)) && !inDesign.has(name) && kinds.get(name) !== 'constant',
  );
  return {
    top: design.top,
    signals: overlay(own, ports),
    tied: inDesign,
    diagnostics: [
      ...spelling.diagnostics,
      ...timing,
      ...polarityClashes(ties, table),
      ...reportLacking(lacking, design.top, design.signals),
    ],
  };
}

function rowOf(name: string, port: Signal, table: readonly Signal[], kind = port.kind): Signal {
  const tie = designName(port);
  const listed = table.find((signal) => signal.name === name);
  const isFixed = kind === 'parameter' || kind === 'constant';
  if (isFixed && !isPath(tie) && pathsIn(tie).length === 0) return { name, kind: 'constant', value: tie };
  return {
    ...port,
    name,
    kind: listed && port.kind === 'signal' ? listed.kind : port.kind,
    rtl: name === tie ? undefined : tie,
  };
}
