import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { stringify } from 'yaml';
import { formatRuleTable } from '../ingest/rule-table.js';
import { formatSignalTable } from '../ingest/signal-table.js';
import { InputError } from '../model/diagnostic.js';
import type { Rule } from '../model/model.js';
import { locate } from '../model/place.js';
import { FORMAT_VERSION } from '../project/config.js';
import { FILES, readIfPresent, writeFiles, type TextFile } from '../project/files.js';
import { nameFrom } from '../project/project.js';
import { YamlFile } from '../project/yaml-file.js';
import { buildChecker, type Meaning } from './checker/checker.js';
import type { Entry } from './checker/sheet.js';
import type { Memory } from './memory.js';
import type { MarchTest } from './notation.js';
import { ruleTextOf } from './reading.js';
import type { Wiring } from './wiring.js';

const OWN_FILES = [FILES.glossary, FILES.decisions, FILES.rules, FILES.signals];
const BANNER = '# Written by "svaloom march". Change the notation and run it again. Checksum ';

const digestOf = (texts: string[]): string =>
  createHash('sha256').update(texts.join('\0').replaceAll('\r', '')).digest('hex').slice(0, 16);

/** `M0` is the first element, as in the literature. Among several tests, its test's name comes first. */
export function idOf(test: MarchTest, at: number, tests: readonly MarchTest[]): string {
  const stemOf = ({ name }: MarchTest): string =>
    name.replaceAll('+', ' plus').replace(/[-−]$/, ' minus').replace(/\W+/g, '_').toUpperCase();
  const isShared = tests.some((other) => other !== test && stemOf(other) === stemOf(test));
  return `${tests.length > 1 ? `${stemOf(test)}${isShared ? tests.indexOf(test) + 1 : ''}_` : ''}M${at}`;
}

const section = (title: string, key: string, entries: Entry[]): string[] => [
  `${title}:`,
  ...entries.flatMap(({ name, width, value, about }) => [
    `  ${name}: # ${about}`,
    `    width: ${width}`,
    `    ${key}: ${JSON.stringify(value)}`,
  ]),
];

export interface MarchProject {
  rules: Rule[];
  /** In the order of `OWN_FILES`. */
  texts: string[];
  wiring: Wiring;
}

/** An ordinary project: a rule and a property for each element, over counters in the glossary. */
export function planProject(tests: MarchTest[], memory: Memory, wiring: Wiring, meaning: Meaning): MarchProject {
  const { sheet, propertyOf } = buildChecker(tests, memory, wiring, meaning);
  const entries = tests.flatMap((test) =>
    test.elements.map((element, at) => {
      const { file, text } = test.source;
      const rule = {
        id: idOf(test, at, tests),
        text: ruleTextOf(element, test, meaning.delay),
        source: `${basename(file)}:${locate(file, text, element).place.line}`,
      };
      return { rule, decision: { property: propertyOf(test, at), sentence: rule.text } };
    }),
  );
  const rules = entries.map(({ rule }) => rule);
  const texts = [
    [...section('state', 'next', sheet.registers), ...section('wires', 'is', sheet.wires), ''].join('\n'),
    stringify(Object.fromEntries(entries.map(({ rule, decision }) => [rule.id, decision])), { lineWidth: 0 }),
    formatRuleTable(rules),
    formatSignalTable(wiring.signals),
  ];
  return { rules, wiring, texts: [`${BANNER}${digestOf(texts)}\n${texts[0]}`, ...texts.slice(1)] };
}

/** Writes over an earlier such project only if nobody has edited it. The other settings of `svaloom.yaml` stay. */
export function writeProject(folder: string, { texts, wiring }: MarchProject, force = false): void {
  const earlier = OWN_FILES.map((name) => readIfPresent(join(folder, name))?.text.replaceAll('\r', ''));
  const [banner, ...glossary] = (earlier[0] ?? '').split('\n');
  if (
    !force &&
    earlier.some((text) => text !== undefined) &&
    banner !== BANNER + digestOf([glossary.join('\n'), ...earlier.slice(1).map(String)])
  )
    throw new InputError(
      'protected-output',
      banner!.startsWith(BANNER)
        ? 'this project was edited after "march" wrote it'
        : 'this folder holds another project',
      {
        place: { file: folder },
        hint: 'Choose another folder, or overwrite it with --force.',
      },
    );
  const path = join(folder, FILES.config);
  const config: TextFile = readIfPresent(path) ?? {
    path,
    text: `version: ${FORMAT_VERSION}\nname: ${nameFrom(folder)}\n`,
  };
  const settings = new YamlFile(config, 'bad-project').with([
    [['clock'], wiring.clock],
    [['reset'], wiring.reset],
  ]);
  writeFiles([
    { path, text: settings },
    ...OWN_FILES.map((name, at) => ({ path: join(folder, name), text: texts[at]! })),
  ]);
}
