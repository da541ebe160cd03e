import { strToU8, zipSync } from 'fflate';
import mammoth from 'mammoth';
import type { Document } from '../document.js';
import { readHtml } from './html.js';
import { attribute, partText, tags, type Parts } from './office-parts.js';

const BODY = 'word/document.xml';
const FORMER_PROPERTIES = /<w:pPrChange\s(?:(?!<w:p[ >])[^])*?<\/w:pPrChange>/g;
const STYLE_MAP = [
  "p[style-name^='Code'] => pre:fresh",
  "p[style-name='Source Code'] => pre:fresh",
  "p[style-name='HTML Preformatted'] => pre:fresh",
  "p[style-name^='toc'] => nav:fresh",
  "p[style-name='Title'] => h1:fresh",
  "p[style-name='caption'] => figcaption:fresh",
];

const elements = (xml: string, name: string): RegExpMatchArray | [] =>
  xml.match(new RegExp(`<w:${name}\\s[^]*?(?:</w:${name}>|$)`, 'g')) ?? [];
const setting = (xml: string, name: string): string => attribute(tags(xml, name)[0] ?? '', 'w:val');
const indexBy = (xml: string, name: string, key: string): Map<string, string> =>
  new Map(elements(xml, name).map((element) => [attribute(element, key), element]));

/** Word works out automatic numbers only when it shows them. Those that serve as ids (`R-3.1`) are written in. */
function withTypedNumbers(parts: Parts): string {
  const numbering = partText(parts, 'word/numbering.xml');
  const [schemes, lists] = [indexBy(numbering, 'abstractNum', 'w:abstractNumId'), indexBy(numbering, 'num', 'w:numId')];
  const styles = indexBy(partText(parts, 'word/styles.xml'), 'style', 'w:styleId');
  const counters = new Map<string, number[]>();
  const body = partText(parts, BODY).replace(FORMER_PROPERTIES, '');
  return body.replace(/<w:pPr>(?:(?!<w:p[ >])[^])*?<\/w:pPr>(<\/w:p>)?/g, (whole, emptyEnd = '') => {
    const properties = whole + (styles.get(setting(whole, 'pStyle')) ?? '');
    const scheme = setting(lists.get(setting(properties, 'numId')) ?? '', 'abstractNumId');
    const levels = elements(schemes.get(scheme) ?? '', 'lvl');
    const depth = Number(setting(properties, 'ilvl'));
    const level = levels[depth];
    // A paragraph that a tracked change deletes or moves away takes no number.
    if (!level || /<w:(?:del|moveFrom)\s/.test(whole)) return whole;
    const counts = (counters.get(scheme) ?? []).slice(0, depth + 1);
    const startOf = (index: number): number => Number(setting(levels[index] ?? '', 'start') || 1);
    counts[depth] = (counts[depth] ?? startOf(depth) - 1) + 1;
    counters.set(scheme, counts);
    const [form, digits] = [setting(level, 'lvlText'), { decimal: 1, decimalZero: 2 }[setting(level, 'numFmt')]];
    // A bare number is an id only where it is all that a paragraph shows, as in an ID column.
    if (!digits || !(/[A-Za-z]/.test(form) || emptyEnd)) return whole;
    const label = form.replace(/%(\d)/g, (_, place) =>
      String(counts[place - 1] ?? startOf(place - 1)).padStart(digits, '0'),
    );
    const run = `<w:r><w:t xml:space="preserve">${label}${/\d$/.test(label) && !emptyEnd ? ':' : ''} </w:t></w:r>`;
    return whole.slice(0, whole.length - emptyEnd.length) + run + emptyEnd;
  });
}

export async function readWord(parts: Parts, file: string): Promise<Document> {
  const buffer = Buffer.from(zipSync({ ...parts, [BODY]: strToU8(withTypedNumbers(parts)) }, { level: 0 }));
  const convertImage = mammoth.images.imgElement(async () => ({ src: '' }));
  const { value } = await mammoth.convertToHtml({ buffer }, { styleMap: STYLE_MAP, convertImage });
  // A Word file has no lines or pages, so each paragraph counts as a line.
  return readHtml(value.replace(/<\/(?:p|h\d|li|pre|nav|figcaption)>/g, '$&\n'), file);
}
