import { basename } from 'node:path';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { plural } from '../model/text.js';
import { skip, type IngestOptions, type Progress, type Skipped } from './document.js';
import { compileIdPattern } from './labels.js';
import { readDocument } from './readers/read-document.js';
import { findRules } from './rules/find-rules.js';
import { identify } from './rules/ids.js';
import { droppedSignals, findSignals, mergeSignals } from './signals/find-signals.js';
import { Mentions } from './signals/mentions.js';

export type { IngestOptions };

export interface Ingested {
  rules: Rule[];
  signals: Signal[];
  /** The rows and sentences that were passed over, each with the reason. */
  skipped: Skipped[];
  diagnostics: Diagnostic[];
}

const NO_RULES_HINT =
  'Rules are found in tables, under ids such as R-1, and in sentences with must or shall. ' +
  'Point to them with --pages, --sheet, --id-column, --text-column or --id-pattern.';

/** Finds the rules and the signals of some documents. */
export async function ingestDocuments(
  paths: string[],
  options: IngestOptions = {},
  onProgress?: Progress,
  /** Signals that are known from elsewhere, by which the rules of prose are told from its other sentences. */
  known: readonly Signal[] = [],
): Promise<Ingested> {
  const choices = { ...options, idPattern: options.idPattern ? compileIdPattern(options.idPattern) : undefined };
  const results = [];
  for (const file of paths) {
    onProgress?.(`Reading ${basename(file)}`);
    const document = await readDocument(file, options, onProgress);
    const { signals, tables, illegal } = findSignals(document.blocks);
    const skipped = illegal.map(({ name, place }) => skip(place, name, 'it is not a legal name for a signal'));
    const found = findRules(document, file, choices, { mentions: new Mentions([...signals, ...known]), tables });
    const diagnostics = [...(document.diagnostics ?? []), ...found.diagnostics, ...droppedSignals(illegal)];
    if (found.rules.length + signals.length === 0) {
      diagnostics.push(
        diagnostic('warning', 'no-rules', 'No rules were found.', { place: { file }, hint: NO_RULES_HINT }),
      );
    }
    results.push({ rules: found.rules, signals, skipped: [...found.skipped, ...skipped], diagnostics });
  }
  const skipped = results.flatMap((result) => result.skipped);
  const identified = identify(results.flatMap((result) => result.rules));
  const merged = mergeSignals(results.flatMap((result) => result.signals));
  const diagnostics = [...results, identified, merged].flatMap((result) => result.diagnostics);
  if (identified.rules.length === 0) {
    const scanned = diagnostics.find(({ code }) => code === 'scanned-document');
    const passed =
      skipped[0] &&
      `Passed over: ${plural(skipped.length, 'row or sentence', 'rows or sentences')}, the first because ${skipped[0].reason}.`;
    const message = ['No rules were found.', scanned?.message, passed].filter(Boolean).join(' ');
    throw new InputError('no-rules', message, {
      place: { file: paths.join(', ') },
      hint: scanned?.hint ?? NO_RULES_HINT,
    });
  }
  return { rules: identified.rules, signals: merged.signals, skipped, diagnostics };
}
