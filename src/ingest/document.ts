import { basename } from 'node:path';
import { formatPlace, type Place } from '../spec/place.js';

/** In a cell, `\n` separates paragraphs or list items. */
export interface Row {
  cells: string[];
  place: Place;
}

export interface Table {
  kind: 'table';
  rows: Row[];
}

export interface TextBlock {
  /** An item belongs to a list. Code is any listing, which holds no rules. */
  kind: 'heading' | 'paragraph' | 'item' | 'code';
  text: string;
  place: Place;
  /** The rank of a heading or the nesting of an item, from 1. */
  depth?: number;
}

/** What every reader turns its format into. */
export type Block = Table | TextBlock;

export interface IngestOptions {
  /** PDF pages, such as `34-47,50`. */
  pages?: string;
  sheet?: string;
  /** A header, a number from 1 or a spreadsheet letter. */
  idColumn?: string;
  textColumn?: string;
  /** A regular expression that every id matches whole. */
  idPattern?: string;
  encoding?: string;
}

/** A place as a rule records it, without the folders of this machine. */
export function sourceOf(place: Place): string {
  return formatPlace({ ...place, file: basename(place.file) });
}
