import { introduces, isCompletedBy, isNeutral, limitsTable, setsCondition } from '../context/lead-in.js';
import { descendantsOf, outlineOf, type Branch } from '../context/outline.js';
import { isConditional, type Section } from '../context/sections.js';
import { isNarrative, limitsSection, REACH, supposes, tellsEvent } from '../context/situation.js';
import type { Block, Table, TextBlock } from '../document.js';
import { saysRules } from '../header-words.js';
import type { Mentions } from '../signals/mentions.js';
import { hasLeader, isRuleLike, limits, looksLikeCode, obliges, sentencesOf, share } from '../wording.js';
import { siftCells } from './cell-prose.js';
import { isProse, type Found } from './found.js';
import { isHistoryTable } from './notices.js';
import { Sieve, statementsOf, type Setting } from './sentences.js';
import { valueTableRules } from './value-tables.js';

const PORT_FACTS = /^Direction: .{0,150}\b(?:level|edge|Size|Width|Polarity): [\w -]+? (?=[A-Z][a-z])/;
const THIS_SIGNAL = /\b[Tt]his (?:\w+ )?(?:signal|port|pin|line|input|output)\b|\bThe signal\b/;

export type Context = Pick<Found, 'leadIn' | 'remark'>;
type Inherited = Pick<Setting, 'leadIns' | 'scene' | 'before' | 'remark'>;

export interface Layout {
  blocks: Block[];
  sections: Map<Block, Section>;
  /** The blocks that are rules by other means. */
  taken: Set<Block>;
  mentions: Mentions;
  /** Each paragraph is one rule, whatever its words. */
  isList: boolean;
}

const isStatement = (text: string): boolean =>
  isRuleLike(text) && !text.endsWith(':') && sentencesOf(text).length === 1;

const limitsLastRule = (text: string): boolean =>
  limits(text) && !obliges(text) && !/^(?:only|unless)\b.*(?:,| is | may )/i.test(text);

export const headsRules = ({ title }: Section): boolean => saysRules(title) && title !== title.toUpperCase();

function asLine({ kind, marker, text }: TextBlock): string {
  return kind === 'item' ? `\n- ${marker ? `${marker} ` : ''}${text}` : ` ${text}`;
}

class ProseReader {
  readonly sieve: Sieve;
  /** The tables of values that gave rules. */
  readonly tables = new Set<Block>();
  readonly contexts = new Map<Block, Context>();
  /** The document is little else than rules. */
  private readonly isTerse: boolean;
  private section?: Section;
  /** What was said to hold for the whole section, and what the paragraph before supposed. */
  private standing: string[] = [];
  private supposed: string[] = [];
  private previous?: string;
  private caption = '';
  /** The rule that the paragraph before ended with. */
  private closing?: Found;

  constructor(private readonly layout: Layout) {
    this.sieve = new Sieve(layout.mentions);
    const paragraphs = layout.blocks.filter((block) => !layout.taken.has(block)).filter(isProse);
    this.isTerse = share(paragraphs, ({ text }) => isStatement(text)) >= 0.7;
  }

  read(branches: Branch[], inherited: Inherited): void {
    let steps: string[] = [];
    for (const branch of branches) {
      const { block } = branch;
      this.enter(this.layout.sections.get(block)!);
      const isStep = block.kind === 'item' && block.marker !== undefined && !this.layout.isList;
      if (!isStep) steps = [];
      const { leadIns, scene } = inherited;
      const around = branch.doubtful ? { leadIns: leadIns.slice(0, -1), remark: leadIns.at(-1) } : {};
      this.readBranch(branch, { ...inherited, ...around, scene: [...scene, ...steps.slice(-2)] });
      // In a numbered list that tells of events, each item happens after those before it.
      if (isStep && !headsRules(this.section!) && (steps[0] || (tellsEvent(block.text) && !setsCondition(block.text))))
        steps.push(block.text);
    }
  }

  private enter(section: Section): void {
    if (section === this.section) return;
    this.section = section;
    [this.standing, this.supposed, this.previous] = [[], [], undefined];
  }

  private readBranch(branch: Branch, inherited: Inherited): void {
    const { block, items } = branch;
    const scene = [...this.standing, ...this.supposed, ...inherited.scene];
    const around = { ...inherited, scene, section: this.section! };
    const isTaken = this.layout.taken.has(block);
    if (block.kind === 'heading') this.caption = block.text;
    if (block.kind === 'table') this.readTable(block, around);
    else if (
      isTaken ||
      !isProse(block) ||
      hasLeader(block.text) ||
      (!this.layout.isList && looksLikeCode(block.text))
    ) {
      const leadIn = inherited.leadIns.filter(setsCondition).join('\n') || undefined;
      if (isTaken) this.contexts.set(block, { leadIn, remark: inherited.remark });
      this.closing = undefined;
      this.read(items, { ...inherited, leadIns: [...inherited.leadIns, ...[block.text].filter(setsCondition)] });
    } else if (this.closing && items.length === 0 && limitsLastRule(block.text)) this.closing.text += ` ${block.text}`;
    else this.readParagraph(branch, block, { ...around, place: block.place, previous: this.previous });
  }

  private readTable(table: Table, around: Omit<Setting, 'place'>): void {
    const { previous = '', sieve } = this;
    const lead = introduces(previous) || /\btable\b/i.test(previous) ? previous : '';
    const leadIn = limitsTable(lead) ? lead : undefined;
    const setting = { ...around, leadIns: leadIn ? [leadIn] : [] };
    [this.closing, this.previous] = [undefined, undefined];
    if (this.layout.taken.has(table)) return void this.contexts.set(table, { leadIn });
    if (isHistoryTable(table)) return;
    siftCells(table, setting, sieve);
    for (const { text, place, remark } of valueTableRules(table, `${this.caption} ${lead}`, sieve.mentions)) {
      sieve.sift([text], { ...setting, place, remark }, { prose: false });
      this.tables.add(table);
    }
    this.caption = around.section.title;
  }

  private subjectOf({ text, term }: TextBlock): string | undefined {
    if (!THIS_SIGNAL.test(text)) return undefined;
    return this.layout.mentions.declared(term ?? /^(\w+): /.exec(text)?.[1] ?? this.section!.title);
  }

  /** How a paragraph counts that is one rule by where it stands. */
  private standingOf({ text }: TextBlock, { leadIns, section }: Setting): Pick<Found, 'prose'> | undefined {
    if (this.layout.isList) return { prose: false };
    if (!isStatement(text) || !(this.isTerse || headsRules(section))) return undefined;
    const isQualified =
      leadIns.length > 0 || isConditional(section) || /\b(?:for|in|during|when)\b/i.test(section.title);
    return { prose: isQualified || !(headsRules(section) || section.title === '') };
  }

  private readParagraph(branch: Branch, block: TextBlock, around: Setting): void {
    const { sieve } = this;
    const setting = { ...around, subject: this.subjectOf(block) };
    if (block.term && setsCondition(block.term)) setting.leadIns = [...setting.leadIns, block.term];
    const text = block.text.replace(PORT_FACTS, '');
    const statements =
      this.layout.isList && branch.items.length === 0
        ? [text]
        : statementsOf(text, (one) => sieve.isRule(one, setting));
    const listed = descendantsOf(branch).filter((one) => !this.layout.taken.has(one));
    const hasList = branch.items.some((item) => item.block.kind === 'item') || (branch.items[0] && text.endsWith(':'));
    const lead = hasList && introduces(statements.at(-1)!) ? statements.pop()! : undefined;
    const whole =
      lead &&
      listed[0] &&
      isCompletedBy(
        lead,
        listed.map((one) => one.text),
      )
        ? lead + listed.map(asLine).join('')
        : undefined;
    const isOne = whole !== undefined && (this.layout.isList || sieve.isRule(whole.replaceAll('\n', ' '), setting));
    // A sentence that obliges stays a rule of its own if each item under it obliges too.
    const own = isOne ? whole : lead && !text.endsWith(':') && obliges(lead) ? lead : undefined;
    const all = own ? [...statements, own] : statements;
    const count = sieve.rules.length;
    sieve.sift(
      all,
      setting,
      lead && !(this.layout.isList && all.length === 1 && isOne) ? undefined : this.standingOf(block, setting),
    );
    const last = sieve.rules.at(-1);
    this.closing = sieve.rules.length > count && last!.text === all.at(-1) && (isOne || !lead) ? last : undefined;
    this.standing = [...this.standing, ...statements.filter(limitsSection)].slice(-REACH);
    this.previous = lead ?? statements.at(-1);
    if (!isOne) {
      const leadIns = lead && !isNeutral(lead) ? [...setting.leadIns, lead] : setting.leadIns;
      this.read(branch.items, { ...setting, leadIns, before: [...setting.before, ...statements].slice(-REACH) });
    }
    const setsScene = (one: string): boolean =>
      supposes(one) || (isNarrative(one) && !/^for (?:example|instance)/i.test(one));
    if (block.kind === 'paragraph')
      this.supposed = sieve.rules.length > count ? [] : statements.filter(setsScene).slice(-REACH);
  }
}

/**
 * The rules of running text, each with its context, and the context of the blocks that are rules by other means.
 * A sentence in the plain present counts if it says what a signal does, or stands alone among rules.
 */
export function proseRules(
  layout: Layout,
): Pick<Sieve, 'rules' | 'skipped'> & Pick<ProseReader, 'contexts' | 'tables'> {
  const reader = new ProseReader(layout);
  reader.read(outlineOf(layout.blocks), { leadIns: [], scene: [], before: [] });
  return { rules: reader.sieve.rules, skipped: reader.sieve.skipped, contexts: reader.contexts, tables: reader.tables };
}
