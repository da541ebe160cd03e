import { createHash } from 'node:crypto';
import type { Diagnostic } from '../spec/diagnostic.js';
import type { Rule, Signal } from '../spec/model.js';
import { sourceOf, type IngestOptions } from './document.js';
import { readText } from './files.js';
import { parseRuleTable } from './rule-table.js';
import { unwrap } from './typography.js';

export type { IngestOptions };

export interface Ingested {
  rules: Rule[];
  signals: Signal[];
  skipped: { source: string; text: string; reason: string }[];
  diagnostics: Diagnostic[];
}

export async function ingestDocuments(
  paths: string[],
  options: IngestOptions = {},
  onProgress?: (message: string) => void,
): Promise<Ingested> {
  const rules = paths.flatMap((file) => {
    onProgress?.(`Reading ${file}`);
    const content = readText(file, options.encoding);
    if (/\.[ct]sv$/i.test(file)) return parseRuleTable(content, file);
    return content.split('\n').flatMap((line, index) => {
      const text = unwrap(line);
      const id = `S_${createHash('sha256').update(text).digest('hex').slice(0, 6)}`;
      return text ? [{ id, text, source: sourceOf({ file, line: index + 1 }) }] : [];
    });
  });
  return { rules, signals: [], skipped: [], diagnostics: [] };
}
