import type { Context } from '../context.js';
import { editorRows } from '../draw/editor-text.js';
import { box, inside } from '../draw/layout.js';
import { blank, paragraph, span, type Line, type Size } from '../draw/line.js';
import { bind, unless, type Binding } from '../input/bindings.js';
import { TextBuffer } from '../input/buffer.js';
import type { Screen } from '../ui.js';
import { Details, type Pane } from './details.js';
import { Selection } from './selection.js';

/** What a list holds and does, for one reading of the project. */
export interface Listing<Item> {
  title: string;
  items: readonly Item[];
  /** What to say when there are no items. */
  empty: string;
  /** Rows above the list. */
  banner?(width: number): Line[];
  heading?(width: number): Line;
  filters?: Record<string, (item: Item) => boolean>;
  isOpen?(item: Item): boolean;
  /** What a search looks in. */
  text(item: Item): string;
  row(item: Item, width: number): Line;
  panes(item: Item): Pane[];
  /** Without an item, the keys that need one are unavailable. */
  bindings(item: Item | undefined): Binding[];
}

const LEAST_DETAIL_ROWS = 9;

/** A list that can be searched and filtered, over the details of its selected item. */
export class Browser<Item> implements Screen {
  private readonly selection = new Selection();
  private readonly details = new Details({ next: 'v', up: 'K', down: 'J' });
  private search = new TextBuffer('', true);
  private searching = false;
  private filter = 0;
  private read: { reading: number; listing: Listing<Item>; texts: string[] } | undefined;
  private found: { key: string; items: readonly Item[] } | undefined;

  constructor(
    private readonly context: Context,
    private readonly list: () => Listing<Item>,
    private readonly outerBindings: () => Binding[],
  ) {}

  get type(): Screen['type'] {
    return this.searching ? (text) => (this.search.insert(text), this.moveTo(0)) : undefined;
  }

  get listing(): Listing<Item> {
    const { reading } = this.context.workspace;
    if (this.read?.reading !== reading) {
      const listing = this.list();
      this.read = { reading, listing, texts: listing.items.map((item) => listing.text(item).toLowerCase()) };
    }
    return this.read.listing;
  }

  private get items(): readonly Item[] {
    const { items, filters = {} } = this.listing;
    const { reading, texts } = this.read!;
    const key = `${reading} ${this.filter} ${this.search.text}`;
    if (this.found?.key !== key) {
      const words = this.search.text.toLowerCase().split(' ');
      const passes = Object.values(filters)[this.filter - 1] ?? (() => true);
      this.found = {
        key,
        items: items.filter((item, at) => passes(item) && words.every((word) => texts[at]!.includes(word))),
      };
    }
    return this.found.items;
  }

  private moveTo(index: number): void {
    this.selection.index = index;
    this.details.rewind();
  }

  private title(): Line {
    const { title, filters = {} } = this.listing;
    const { text, cursor } = this.search;
    const filter = Object.keys(filters)[this.filter - 1];
    const typed = this.searching ? editorRows(text, cursor, undefined, text.length * 2 + 1)[0]! : [span(text)];
    return [
      span(title, 'bold'),
      span(filter ? `: ${filter}` : '', 'warn'),
      ...(this.searching || text ? [span('  /', 'key'), ...typed] : []),
    ];
  }

  draw(size: Size): Line[] {
    const { listing, items, selection } = this;
    const { width } = inside(size);
    const above = [
      ...(listing.banner?.(width).slice(0, Math.floor(size.height / 5)) ?? []),
      ...(listing.heading ? [[blank(2), ...listing.heading(width - 2)]] : []),
    ];
    const item = items[selection.within(items.length)];
    const panes = item ? listing.panes(item) : [];
    const below = Math.max(LEAST_DETAIL_ROWS, this.details.rowsWanted(panes, size));
    const share = Math.min(size.height - below, Math.ceil(size.height * 0.55));
    const most = Math.max(3 + above.length, this.details.wantsRoom(size) ? 0 : share);
    const height = Math.min(most, 2 + above.length + (listing.items.length || 2));
    const room = { width, height: height - 2 - above.length };
    const rows = selection.rows(items.length, room, (index, columns) => listing.row(items[index]!, columns));
    const nothing = paragraph(listing.items.length > 0 ? 'Nothing matches.' : listing.empty, width, 'dim');
    return [
      ...box(
        this.title(),
        [...above, ...(item ? rows : nothing)],
        { ...size, height },
        selection.position(items.length),
      ),
      ...this.details.draw(panes, { ...size, height: size.height - height }),
    ];
  }

  private clearSearch(): void {
    const item = this.items[this.selection.index];
    [this.search, this.searching] = [new TextBuffer('', true), false];
    this.moveTo(item ? this.items.indexOf(item) : 0);
  }

  private nextOpen(): Binding[] {
    const { items, listing, selection } = this;
    const { isOpen } = listing;
    if (!isOpen) return [];
    const later = items.findIndex((item, at) => at > selection.index && isOpen(item));
    const next = later < 0 ? items.findIndex(isOpen) : later;
    const unavailable = next < 0 && 'Nothing in this list is open.';
    return [bind('n', 'go to the next open one', () => this.moveTo(next), { hint: 'next open', unavailable })];
  }

  bindings(): Binding[] {
    const { listing, items, selection } = this;
    const index = selection.within(items.length);
    const go = (keys: string, help: string, target: number): Binding => bind(keys, help, () => this.moveTo(target));
    const moves = [
      go('down j', 'go down', index + 1),
      go('up k', 'go up', index - 1),
      go('pagedown', 'go a page down', index + selection.page),
      go('pageup', 'go a page up', index - selection.page),
    ];
    const clear = bind('esc', 'clear the search', () => this.clearSearch(), { hint: 'clear', pinned: true });
    if (this.searching) {
      const keep = bind('enter', 'keep the search', () => (this.searching = false), { hint: 'keep' });
      return [keep, clear, ...moves, ...this.search.bindings()];
    }
    const names = ['all', ...Object.keys(listing.filters ?? {})];
    const filter = (): void => {
      this.filter = (this.filter + 1) % names.length;
      this.moveTo(0);
    };

    return [
      ...listing.bindings(items[index]),

      ...this.nextOpen(),
      bind('/', 'search', () => (this.searching = true), { hint: 'search' }),
      ...(this.search.text ? [clear] : []),
      ...this.outerBindings(),
      ...unless(names.length === 1 && 'This list has no filters.', [
        bind('f', `filter: ${names.join(', ')}`, filter, { hint: 'filter' }),
      ]),

      ...moves,
      go('home', 'go to the first', 0),
      go('end G', 'go to the last', items.length - 1),
      ...this.details.bindings(),
    ];
  }
}
