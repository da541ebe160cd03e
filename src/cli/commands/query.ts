import { existsSync } from 'node:fs';
import { readText } from '../../model/read-file.js';
import { runQuery, type Answer } from '../../rdf/engine.js';
import { exportRules } from '../../rdf/export.js';
import { prepareQuery } from '../../rdf/query.js';
import { InputError } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import { loadAnalysis, type SpecFlags } from '../load.js';
import { answer, columns } from '../output.js';

function describe(result: Answer): string[] {
  if (result.kind !== 'table') return [result.kind === 'boolean' ? String(result.value) : result.turtle.trimEnd()];
  return [
    ...columns([result.variables, ...result.rows.map((row) => result.variables.map((name) => row[name] ?? ''))]),
    `${plural(result.rows.length, 'row')}.`,
  ];
}

export async function run(
  spec: string,
  given: string | undefined,
  flags: SpecFlags & { export?: 'turtle' | 'trig' },
): Promise<void> {
  // Here --query names the query to run, as the argument does.
  const sparql = given ?? flags.query;
  if ((sparql === undefined) === (flags.export === undefined))
    throw new InputError('bad-usage', 'give either a query or --export');
  const isFile = sparql !== undefined && (!/[\s{]/.test(sparql) || existsSync(sparql));
  const query =
    sparql === undefined ? undefined : prepareQuery(isFile ? readText(sparql) : sparql, isFile ? sparql : 'query');
  const { statements: rules } = await loadAnalysis(spec, { ...flags, query: undefined });
  if (!query) {
    const text = exportRules(rules, flags.export!);
    return flags.json
      ? answer(flags, { [flags.export!]: text }, () => [])
      : answer(flags, undefined, () => [text.trimEnd()]);
  }
  const result = await runQuery(query, rules, flags.timeout);
  answer(flags, result, () => describe(result));
}
