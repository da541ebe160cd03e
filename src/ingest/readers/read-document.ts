import { extname } from 'node:path';
import { diagnostic, InputError } from '../../model/diagnostic.js';
import { parseCsv } from '../csv.js';
import type { Document, IngestOptions, Progress } from '../document.js';
import { decodeText, detectEncoding, readBytes } from '../../model/read-file.js';
import { isHeaderWord } from '../header-words.js';

type TextReader = (text: string, file: string) => Promise<Document>;

const readCsv: TextReader = async (text, file) => ({
  blocks: [{ kind: 'table', rows: parseCsv(text, file), alone: true }],
  form: 'csv',
});
const readHtml: TextReader = async (text, file) => (await import('./html.js')).readHtml(text, file);

/** Each library is loaded only for its own format. */
const TEXT_READERS: [RegExp, TextReader][] = [
  [/^\.(?:csv|tsv|tab)$/, readCsv],
  [/^\.x?html?$/, readHtml],
  [/^\.(?:md|markdown|mdx)$/, async (text, file) => (await import('./markdown.js')).readMarkdown(text, file)],
  [/^\.(?:json|ya?ml)$/, async (text, file) => (await import('./structured.js')).readStructured(text, file)],
  [/^\.(?:rst|rest)$/, async (text, file) => (await import('./rst.js')).readRst(text, file)],
];

const SAVE_AS: [RegExp, string][] = [
  [/^\.(?:doc|odt|rtf|pages)$/, 'Save it as DOCX or PDF.'],
  [/^\.(?:xls|xlsb|ods|numbers)$/, 'Save it as XLSX or CSV.'],
  [/^\.(?:sv|svh|v|vhdl?)$/, 'Give RTL with --rtl, beside a document that has the rules.'],
  [
    /^\.(?:png|jpe?g|tiff?|gif|pptx?|zip|gz|vcd|xml)$/,
    'Give a PDF, DOCX, XLSX, HTML, Markdown, text, CSV, JSON or YAML file.',
  ],
];

/** A spreadsheet saved as text starts with a header, split by tabs or the like. */
function startsLikeCsv(text: string): boolean {
  const lines = text.slice(0, 4000).split('\n', 5);
  const isHeader = (line: string): boolean =>
    line.split(/[\t;,]/).filter((cell) => isHeaderWord(cell.replaceAll('"', ''))).length >= 2;
  return /^sep=.\n/i.test(text) || lines.some((line) => isHeader(line) && !line.endsWith('.'));
}

async function readTextDocument(text: string, file: string, extension: string): Promise<Document> {
  if (!text.trim())
    throw new InputError('empty-file', 'This file is empty.', { place: { file }, hint: 'Save or download it again.' });
  const reader = TEXT_READERS.find(([extensions]) => extensions.test(extension))?.[1];
  if (reader) return reader(text, file);
  if (/^\s*<(?:!doctype html|html)/i.test(text)) return readHtml(text, file);
  return startsLikeCsv(text) ? readCsv(text, file) : (await import('./plain-text.js')).readPlainText(text, file);
}

function refuseUnreadable(bytes: Buffer, file: string, extension: string): void {
  const place = { file };
  const hint = SAVE_AS.find(([extensions]) => extensions.test(extension))?.[1];
  if (hint)
    throw new InputError('unsupported-format', `svaloom does not read ${extension} files as documents.`, {
      place,
      hint,
    });
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0') {
    throw new InputError('encrypted-document', 'This Office file is encrypted, or in the format of Office 2003.', {
      place,
      hint: 'Save a copy as DOCX or XLSX, without a password.',
    });
  }
  if (bytes.length > 0 && /^\.(?:pdf|docx|xlsx)$/.test(extension)) {
    throw new InputError('damaged-document', `This is not a ${extension} file, despite its name.`, {
      place,
      hint: 'Download or export it again: a failed download often leaves a web page.',
    });
  }
}

export async function readDocument(file: string, options: IngestOptions, onProgress?: Progress): Promise<Document> {
  const bytes = readBytes(file);
  const extension = extname(file).toLowerCase();
  const head = bytes.toString('latin1', 0, 1024);
  if (head.startsWith('%PDF-') || (extension === '.pdf' && head.includes('%PDF-'))) {
    return (await import('./pdf.js')).readPdf(bytes, file, options.pages, onProgress);
  }
  if (head.startsWith('PK\x03\x04') && !SAVE_AS.some(([extensions]) => extensions.test(extension))) {
    return (await import('./office.js')).readOffice(bytes, file, options.sheet);
  }
  refuseUnreadable(bytes, file, extension);
  const declared = /<meta[^>]+charset=["']?((?!utf)[\w-]+)/i.exec(head)?.[1];
  const isGuess = !options.encoding && detectEncoding(bytes) === 'windows-1252';
  const encoding = isGuess && declared && !/8859-1$|ascii/i.test(declared) ? declared : options.encoding;
  const document = await readTextDocument(decodeText(bytes, file, encoding), file, extension);
  if (!isGuess || declared) return document;
  const details = { place: { file }, hint: 'If letters look wrong, name the encoding with --encoding.' };
  return {
    ...document,
    diagnostics: [
      diagnostic('note', 'guessed-encoding', 'This file is not UTF-8, and was read as windows-1252.', details),
    ],
  };
}
