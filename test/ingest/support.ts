import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { ingestDocuments } from '../../src/ingest/ingest.js';
import { InputError } from '../../src/model/diagnostic.js';
import { scratch } from '../support/tools.js';

export const HOLD = 'data must remain stable while valid is high and ready is low.';
export const KNOWN = 'A value of X on valid is not permitted.';
export const RESET = 'valid is low during reset.';

export function saved(name, content) {
  return join(scratch({ [name]: content }), name);
}

export function ingest(name, content, options = {}) {
  return ingestDocuments([saved(name, content)], options);
}

/** Each rule as `[id, text]`. */
export async function rulesOf(name, content, options = {}) {
  return (await ingest(name, content, options)).rules.map(({ id, text }) => [id, text]);
}

export async function textsOf(name, content) {
  return (await ingest(name, content)).rules.map(({ text }) => text);
}

/** The diagnostic with which `attempt` refuses its input. */
export async function refusal(attempt) {
  try {
    await attempt();
  } catch (error) {
    if (error instanceof InputError) return error.diagnostic;
    throw error;
  }
  throw new Error('The input was accepted.');
}

const FONTS = { plain: 'Helvetica', bold: 'Helvetica-Bold', italic: 'Helvetica-Oblique', mono: 'Courier' };

/** Drawing commands for `pdf`, in points from the top left corner. A line of text is 12 below the one before. */
export function text(x, y, lines, font = 'plain', size = 10) {
  const literal = (line) => line.replace(/[\\()]/g, '\\$&').replaceAll('•', '\\225');
  return [lines]
    .flat()
    .map((line, index) => `BT /${font} ${size} Tf ${x} ${800 - y - 12 * index} Td (${literal(line)}) Tj ET`);
}

export const across = (ys, x0 = 50, x1 = 550) => ys.map((y) => `${x0} ${800 - y} m ${x1} ${800 - y} l S`);
export const down = (xs, y0, y1) => xs.map((x) => `${x} ${800 - y0} m ${x} ${800 - y1} l S`);

export function pdf(pages, trailer = '') {
  const fonts = Object.entries(FONTS).map(
    ([name, base]) => `/${name} << /Type /Font /Subtype /Type1 /BaseFont /${base} /Encoding /WinAnsiEncoding >>`,
  );
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, index) => `${3 + 2 * index} 0 R`).join(' ')}] /MediaBox [0 0 600 800] /Resources << /Font << ${fonts.join(' ')} >> >> >>`,
    ...pages.flatMap((commands, index) => {
      const stream = commands.flat().join('\n');
      return [
        `<< /Type /Page /Parent 2 0 R /Contents ${4 + 2 * index} 0 R >>`,
        `<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`,
      ];
    }),
  ];
  let body = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${body}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${body.length}\n%%EOF\n`;
}

export const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
const SCHEMAS = 'http://schemas.openxmlformats.org';

/** `sheets` maps a name to its rows and its merged ranges. */
export function xlsx(sheets) {
  const names = Object.keys(sheets);
  const relations = `${SCHEMAS}/officeDocument/2006/relationships`;
  const cell = (value, column, row) =>
    value && `<c r="${'ABCDEFGH'[column]}${row + 1}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = ({ rows, merged = [] }) =>
    `<worksheet xmlns="${SCHEMAS}/spreadsheetml/2006/main"><sheetData>${rows
      .map(
        (cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join('')}</row>`,
      )
      .join(
        '',
      )}</sheetData><mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></worksheet>`;
  return zip({
    'xl/workbook.xml': `<workbook xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${relations}"><sheets>${names
      .map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index}"/>`)
      .join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${names
      .map(
        (_, index) =>
          `<Relationship Id="rId${index}" Type="${relations}/worksheet" Target="worksheets/sheet${index}.xml"/>`,
      )
      .join('')}</Relationships>`,
    ...Object.fromEntries(names.map((name, index) => [`xl/worksheets/sheet${index}.xml`, sheet(sheets[name])])),
  });
}

export function docx(body, numbering = '') {
  const space = `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main"`;
  return zip({
    'word/document.xml': `<w:document ${space}><w:body>${body}</w:body></w:document>`,
    'word/numbering.xml': `<w:numbering ${space}>${numbering}</w:numbering>`,
  });
}
