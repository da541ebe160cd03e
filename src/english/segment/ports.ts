import { pattern, type Aside, type Names } from './aside.js';

const ALL_PORTS = pattern`^(?:all (?:of )?)?(?:the )?(?:primary )?(in|out)put(?:s| signals| ports)(?= (?:must|shall|should|are|have|never)\b)`;
/** These speak of the ports together, and not of each. */
const JOINT =
  /\b(?:together|same|simultaneously|at once|both|exclusive|equal|identical|differ\w*|hot|each other|not all)\b/i;

/** "All outputs are low in reset" once for each output, if the signal table says which way every signal goes. */
export function spellOutPorts(statement: string, names: Names, asides: Aside[]): string[] {
  const [words, way] = ALL_PORTS.exec(statement) ?? [];
  if (!words || JOINT.test(statement) || names.defines(`${way!.toLowerCase()}put`)) return [statement];
  const ports = names.ports(way!.toLowerCase() === 'in' ? 'input' : 'output');
  if (ports.length === 0) return [statement];
  asides.push({ role: 'gloss', text: `"${words}", which the signal table has as ${ports.join(', ')}` });
  return ports.map((port) => port + statement.slice(words.length));
}
