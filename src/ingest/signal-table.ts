import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import type { Place } from '../model/place.js';
import { formatCsv, parseCsv } from './csv.js';
import type { Row } from './document.js';
import { readText } from '../model/read-file.js';
import { cellAt, requireHeader, type Columns } from './headers.js';
import { readDocument } from './readers/read-document.js';
import { findSignals, mergeSignals } from './signals/find-signals.js';
import { isIdentifier } from '../rtl/constant.js';
import { FIELD_NAMES, FIELDS, SIGNAL_HEADERS, splitName, type Field } from './signals/fields.js';

const ALWAYS_WRITTEN: Field[] = ['kind', 'width', 'active', 'direction', 'value'];

function illegalName(name: string, place: Place): InputError {
  return new InputError('bad-signal-row', name ? `"${name}" is not a legal name.` : 'This row has no name.', {
    place,
    hint: 'A name has letters, digits and underscores, and does not start with a digit.',
  });
}

function readRow(row: Row, columns: Columns<Field | 'name'>): Signal {
  const { place } = row;
  const signal: Signal = { ...splitName(cellAt(row, columns.name)), kind: 'signal' };
  if (!isIdentifier(signal.name)) throw illegalName(signal.name, place);
  for (const field of FIELD_NAMES) {
    const cell = cellAt(row, columns[field]);
    if (/^(?:|[-–—]|n\/a)$/i.test(cell)) continue;
    const value = FIELDS[field].read(cell);
    if (value === undefined) {
      throw new InputError('bad-signal-row', `The ${field} column of ${signal.name} cannot be "${cell}".`, {
        place,
        hint: `Write ${FIELDS[field].expected}, or leave the cell empty.`,
      });
    }
    Object.assign(signal, { [field]: value });
  }
  return signal;
}

/** Reads a signal table in CSV, where every cell must make sense. */
export function parseSignalTable(text: string, file: string): Signal[] {
  const { columns, body } = requireHeader(parseCsv(text, file), file, SIGNAL_HEADERS, ['name']);
  const lines = new Map<string, number | undefined>();
  return body.map((row) => {
    const signal = readRow(row, columns);
    if (lines.has(signal.name)) {
      throw new InputError('bad-signal-row', `${signal.name} is on line ${lines.get(signal.name)} too.`, {
        place: row.place,
        hint: 'Keep one row for each name.',
      });
    }
    lines.set(signal.name, row.place.line);
    return signal;
  });
}

/** Reads a file that is given for its signals: a CSV table, or any document that declares some. */
export async function readSignalTable(path: string): Promise<Signal[]> {
  if (/\.[ct]sv$/i.test(path)) return parseSignalTable(readText(path), path);
  const { blocks, form } = await readDocument(path, {});
  if (form === 'csv') return parseSignalTable(readText(path), path);
  const found = findSignals([{ kind: 'heading', text: 'Signals', place: { file: path } }, ...blocks]);
  const [illegal] = found.illegal;
  if (illegal) throw illegalName(illegal.name, illegal.place);
  const { signals } = mergeSignals(found.signals);
  if (signals.length > 0) return signals;
  throw new InputError('missing-column', 'No table of signals was found.', {
    place: { file: path },
    hint: 'Give the table a "name" column, and any of kind, width, active, direction and value.',
  });
}

export function formatSignalTable(signals: Signal[]): string {
  const fields = FIELD_NAMES.filter(
    (field) => ALWAYS_WRITTEN.includes(field) || signals.some((signal) => signal[field] !== undefined),
  );
  const rows = signals.map((signal) => [signal.name, ...fields.map((field) => String(signal[field] ?? ''))]);
  return formatCsv([['name', ...fields], ...rows]);
}
