import { InputError } from '../../model/diagnostic.js';
import type { Document } from '../document.js';
import { unpack } from './office-parts.js';

/** Reads DOCX or XLSX, whichever the archive turns out to be. */
export async function readOffice(bytes: Buffer, file: string, sheet?: string): Promise<Document> {
  try {
    const parts = unpack(bytes, file);
    if (parts['xl/workbook.xml']) return await (await import('./xlsx.js')).readWorkbook(bytes, parts, file, sheet);
    if (Object.keys(parts).some((name) => name.startsWith('word/')))
      return await (await import('./docx.js')).readWord(parts, file);
    throw new Error('it holds neither a Word document nor a workbook');
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('damaged-document', `This Office file is damaged or truncated: ${(error as Error).message}`, {
      place: { file },
      hint: 'Save or download it again.',
    });
  }
}
