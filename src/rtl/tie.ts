import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import { nearest } from '../model/text.js';
import { addTo } from '../model/collections.js';

/** The only port with this name, exactly or else in any letter case. */
function portNamed(name: string, ports: Signal[]): Signal | undefined {
  const alike = ports.filter((port) => port.name.toLowerCase() === name.toLowerCase());
  return alike.find((port) => port.name === name) ?? (alike.length === 1 ? alike[0] : undefined);
}

function mappedPort(name: string, target: string, ports: Signal[]): Signal {
  const port = portNamed(target, ports);
  if (port) return port;
  const names = ports.map((other) => other.name);
  const near = nearest(target, names);
  throw new InputError('bad-signal-map', `${name} is mapped to "${target}", which the design does not have.`, {
    hint: near ? `Did you mean ${near}?` : 'Map it to one of the ports of the top unit.',
  });
}

/**
 * The design's port for each name of the specification: by the map, else with the prefix, else as it is.
 * A port that two names could claim goes only to one that spells it exactly.
 */
export function tieToDesign(
  specNames: string[],
  ports: Signal[],
  { prefix = '', map = {} }: { prefix?: string; map?: Record<string, string> },
): Map<string, Signal> {
  const ties = new Map(Object.entries(map).map(([name, target]) => [name, mappedPort(name, target, ports)]));
  const mapped = new Set(ties.values());
  const claims = new Map<Signal, string[]>();
  for (const name of new Set(specNames)) {
    const port =
      portNamed(prefix + name, ports) ?? portNamed(`${prefix}_${name}`, prefix ? ports : []) ?? portNamed(name, ports);
    if (port && !ties.has(name) && !mapped.has(port)) addTo(claims, port, name);
  }
  for (const [port, names] of claims) {
    const name = names.length === 1 ? names[0] : names.find((one) => one === port.name);
    if (name) ties.set(name, port);
  }
  return ties;
}
