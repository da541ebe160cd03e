import { basename } from 'node:path';
import type { Diagnostic } from '../model/diagnostic.js';
import { formatPlace, type Place } from '../model/place.js';

/** In a cell, `\n` separates paragraphs or list items. */
export interface Row {
  cells: string[];
  place: Place;
}

export interface Table {
  kind: 'table';
  rows: Row[];
  /** The table is all that its file or sheet holds, so it needs less proof of being what was asked for. */
  alone?: boolean;
}

export interface TextBlock {
  /** An item belongs to a list. Code is any listing, which holds no rules. */
  kind: 'heading' | 'paragraph' | 'item' | 'code';
  text: string;
  place: Place;
  /** The number of an item, such as `2.` or `(b)`. */
  marker?: string;
  /** Set apart as commentary, by italics or as a quotation. */
  aside?: boolean;
  /** How far it is indented, in about the widths of letters. */
  indent?: number;
  /** Of a heading: its section lies in those of the earlier headings of a lower rank. */
  rank?: number;
  /** A heading that is over a table or a figure, and opens no section. */
  caption?: boolean;
  /** The term that stands beside it, if it is a definition. */
  term?: string;
}

/** What every reader turns its format into. */
export type Block = Table | TextBlock;

export interface Document {
  blocks: Block[];
  /** A CSV file is held to its own header and ids. In a list, every sentence is a rule. */
  form?: 'csv' | 'list';
  diagnostics?: Diagnostic[];
}

/** Something that might have been a rule or a signal, and was not taken. */
export interface Skipped {
  source: string;
  text: string;
  reason: string;
}

/** `done` is the share of a long job that is behind it. */
export type Progress = (message: string, done?: number) => void;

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
  /** Take the rules of all prose, also where it seems only to comment on rules that have ids. */
  prose?: boolean;
}

/** A place as a rule records it, without the folders of this machine. */
export function sourceOf(place: Place): string {
  return formatPlace({ ...place, file: basename(place.file) });
}

export function skip(place: Place, text: string, reason: string): Skipped {
  return { source: sourceOf(place), text, reason };
}

/** The number of a spreadsheet column from 0, given its letters. */
export function columnIndex(letters: string): number {
  return [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export function cellPlace({ place }: Row, column: number): Place {
  const { file, sheet, line } = place;
  return sheet === undefined ? place : { file, sheet, cell: `${columnLetters(column)}${line}` };
}

/** Each table with the heading or caption above it. */
export function titledTables(blocks: Block[]): { table: Table; title: string }[] {
  let title = '';
  return blocks.flatMap((block) => {
    if (block.kind === 'heading') title = block.text;
    return block.kind === 'table' ? [{ table: block, title }] : [];
  });
}
