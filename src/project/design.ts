import { guessNames } from '../english/guess-names.js';
import { readRtl } from '../rtl/read-rtl.js';
import { tieToDesign } from '../rtl/tie.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { someOf } from '../model/text.js';
import { overlay } from './signals.js';

export interface DesignOptions {
  rtl: string[];
  top?: string;
  /** What the design puts before the specification's names. */
  prefix?: string;
  /** From a name of the specification to the design's. */
  map?: Record<string, string>;
}

/** The signal table with the design's ports: under the specification's name where one is tied, else under their own. */
export function withDesign(
  table: readonly Signal[],
  rules: readonly Rule[],
  { rtl, top, prefix = '', map }: DesignOptions,
  keepsTies: boolean,
): { top: string; signals: Signal[]; tied: Set<string>; diagnostics: Diagnostic[] } {
  const design = readRtl(rtl, top);
  const guessed = guessNames(rules.map((rule) => rule.text));
  const specNames = [...new Set([...table.map((signal) => signal.name), ...guessed.keys()])];
  const remapped = new Set(Object.values(map ?? {}));
  const isStillTied = ({ rtl: port }: Signal): boolean =>
    keepsTies && design.signals.some(({ name }) => name === port) && !remapped.has(port!);
  const earlier = Object.fromEntries(table.filter(isStillTied).map((signal) => [signal.name, signal.rtl!]));
  const ties = tieToDesign(specNames, design.signals, { prefix, map: { ...earlier, ...map } });
  const specNameOf = new Map([...ties].map(([name, port]) => [port, name]));
  const taken = new Set([...specNames, ...design.signals.map((port) => port.name)]);
  // Widths are written in the design's own parameter names, so those stay declared.
  const sizing = new Set(
    design.signals.flatMap(({ width, value }) => [width, value].flatMap((text) => text?.match(/[A-Za-z_]\w*/g) ?? [])),
  );
  const ports = design.signals.flatMap((port): Signal[] => {
    const bare =
      prefix && port.name.startsWith(prefix) && /^[A-Za-z_]/.test(port.name.slice(prefix.length))
        ? port.name.slice(prefix.length)
        : port.name;
    const name = specNameOf.get(port) ?? (taken.has(bare) ? port.name : bare);
    const listed = table.find((signal) => signal.name === name);
    const tied = {
      ...port,
      name,
      kind: listed && port.kind === 'signal' ? listed.kind : port.kind,
      rtl: name === port.name ? undefined : port.name,
    };
    return tied.rtl && sizing.has(port.name) ? [port, tied] : [tied];
  });
  const parameters = [...guessed]
    .filter(([name, kind]) => kind === 'parameter' && !ties.has(name))
    .map(([name, kind]) => ({ name, kind }));
  // A bind file forwards parameters, so one that the design lacks must be the checker's own constant.
  const inDesign = new Set(ports.map((port) => port.name));
  const own = overlay(parameters, table).map((signal): Signal =>
    signal.kind === 'parameter' && signal.value && !inDesign.has(signal.name)
      ? { ...signal, kind: 'constant' }
      : signal,
  );
  const used = new Set(rules.flatMap((rule) => rule.text.match(/\w+/g) ?? []));
  const kinds = new Map([...guessed, ...table.map(({ name, kind }) => [name, kind] as const)]);
  const lacking = specNames.filter((name) => used.has(name) && !inDesign.has(name) && kinds.get(name) !== 'constant');
  const message = `rules use names that are no port or parameter of ${design.top}: ${someOf(lacking, 12)}`;
  const hint = 'Tie them with --map. Else a signal must be a net inside the design, and a parameter needs a value.';
  return {
    top: design.top,
    signals: overlay(own, ports),
    tied: inDesign,
    diagnostics: lacking.length > 0 ? [diagnostic('warning', 'untied-name', message, { hint })] : [],
  };
}
