import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';
import { analyseProject } from '../../src/pipeline/analysis.js';
import { openProject } from '../../src/project/project.js';
import { translate } from '../../src/pipeline/translation.js';
import { packagePath } from '../../src/model/package-files.js';
import { svaloom } from '../support/cli.js';

function corpus(name, top) {
  const folder = packagePath('corpora', name);
  const [design, bench, table] = [`${top}.sv`, 'tb.sv', 'bugs.csv'].map((file) => join(folder, 'design', file));
  // The FIFO keeps some clusters without a template, for the tutorial.
  const spec = name === 'fifo' ? [folder, '--drafts'] : [folder];
  const waived = Object.keys(parseYaml(readFileSync(join(folder, 'decisions.yaml'), 'utf8')));
  return { name, top, folder, spec, waived, design, bench, bugs: parse(readFileSync(table), { columns: true }) };
}

export const FIFO = corpus('fifo', 'fifo');
export const CORPORA = [FIFO, corpus('apb', 'apb_registers'), corpus('axi4', 'axi4_packet_source')];

/** Writes checker.sv and bind.sv into `folder`. */
export function generate({ spec }, folder, ...flags) {
  const outputs = ['-o', 'checker.sv', '--bind', 'bind.sv'];
  const { status, stderr } = svaloom(['generate', ...spec, ...outputs, ...flags], { cwd: folder });
  if (status !== 0) throw new Error(stderr);
}

export async function suiteOf({ folder, spec }) {
  return translate(await analyseProject(await openProject(folder)), { drafts: spec.includes('--drafts') }).suite;
}
