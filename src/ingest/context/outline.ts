import { checkLimit } from '../../model/limits.js';
import type { Block, TextBlock } from '../document.js';
import { isProse } from '../rules/found.js';
import { isCaption, obliges, sentencesOf } from '../wording.js';
import { announcesRules, setsCondition } from './lead-in.js';

/** A block with the list that hangs from it. */
export interface Branch {
  block: Block;
  items: Branch[];
  /** The layout leaves open whether it belongs under its parent. */
  doubtful?: boolean;
}

/** Indents that differ by less are the same. */
const STEP = 1.5;

const textOf = ({ block }: Branch): TextBlock => block as TextBlock;
const indentOf = (branch: Branch): number => textOf(branch).indent ?? 0;
const endsInColon = ({ text }: TextBlock): boolean => text.endsWith(':');

/** Whether a lead-in governs the paragraphs after it, as in a list that has no bullets. */
function governsParagraphs(lead: TextBlock): boolean {
  const last = sentencesOf(lead.text).at(-1)!;
  return endsInColon(lead) && setsCondition(last) && (!obliges(last) || announcesRules(last));
}

class Outliner {
  readonly roots: Branch[] = [];
  /** The paragraph before the list, if there is one, and the items that are still open. */
  private lead?: Branch;
  private open: Branch[] = [];

  add(block: Block): void {
    const branch: Branch = { block, items: [] };
    if (block.kind === 'item') return this.addItem(branch);
    const isInItem = block.kind === 'paragraph' && this.open[0] && indentOf(branch) >= indentOf(this.open[0]) + STEP;
    if (isInItem) return this.continueItem(branch);
    if (block.kind === 'paragraph' && this.adopt(branch)) return;
    this.roots.push(branch);
    // A figure or a listing may float into a list.
    if (block.kind === 'code' || (block.kind === 'heading' && isCaption(block.text))) return;
    this.lead = isProse(block) || (block.kind === 'heading' && endsInColon(block)) ? branch : undefined;
    this.open = [];
  }

  private attach(branch: Branch): void {
    ((this.open.at(-1) ?? this.lead)?.items ?? this.roots).push(branch);
  }

  private addItem(branch: Branch): void {
    const [block, last] = [textOf(branch), this.open.at(-1)];
    // Left and right pages have different margins.
    const isShifted =
      last &&
      textOf(last).place.page !== block.place.page &&
      this.open.every((one) => Math.abs(indentOf(one) - indentOf(branch)) >= STEP);
    if (isShifted) {
      branch.doubtful = this.open.length > 1;
      if (!endsInColon(textOf(last))) this.open.pop();
    } else while (this.open[0] && !this.holds(this.open.at(-1)!, branch)) this.open.pop();
    this.attach(branch);
    checkLimit('nesting', this.open.push(branch), block.place);
  }

  /** Where the nesting was lost, an item that ends in a colon holds those up to the next such item. */
  private holds(parent: Branch, item: Branch): boolean {
    const step = indentOf(item) - indentOf(parent);
    const isFlat = !parent.items[0] || indentOf(parent.items[0]) < indentOf(parent) + STEP;
    return step >= STEP || (step > -STEP && isFlat && endsInColon(textOf(parent)) && !endsInColon(textOf(item)));
  }

  private continueItem(branch: Branch): void {
    while (indentOf(branch) < indentOf(this.open.at(-1)!) + STEP) this.open.pop();
    const item = this.open.at(-1)!;
    item.items.push(branch);
    if (endsInColon(textOf(branch))) this.open.push(branch);
  }

  private adopt(branch: Branch): boolean {
    const { lead } = this;
    const block = textOf(branch);
    if (!lead || this.open[0] || endsInColon(block) || !governsParagraphs(textOf(lead))) return false;
    const before = lead.items.at(-1);
    if (before) {
      if (indentOf(branch) <= indentOf(before) - STEP) return false;
      const isNextLine = block.place.line !== undefined && block.place.line === textOf(before).place.line! + 1;
      const isSure = (isNextLine && !before.doubtful) || indentOf(branch) >= indentOf(lead) + STEP;
      if (!isSure && sentencesOf(block.text).length > 1) return false;
      branch.doubtful = !isSure;
    }
    lead.items.push(branch);
    return true;
  }
}

/** The blocks of a document, with each list under its lead-in. */
export function outlineOf(blocks: Block[]): Branch[] {
  const outliner = new Outliner();
  for (const block of blocks) outliner.add(block);
  return outliner.roots;
}

export function descendantsOf({ items }: Branch): TextBlock[] {
  return items.flatMap((item) => [textOf(item), ...descendantsOf(item)]);
}
