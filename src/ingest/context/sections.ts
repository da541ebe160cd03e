import type { Block, TextBlock } from '../document.js';
import { hasLeader, isCaption, SECTION_NUMBER } from '../wording.js';

export interface Section {
  /** Without its number. Empty before the first heading. */
  title: string;
  /** The titles of the sections that it lies in, the outermost first. */
  within: string[];
}

const CONDITION = /^(?:if|when|while|during|after|before|in|on|upon|for|with(?:out)?) (?!general|brief)/i;
const NAMES_A_MODE = /\b(?:mode|only|example)\b/i;

const titleOf = ({ text }: TextBlock): string =>
  text.replace(/^(?:Chapter|Appendix|Section) \w{1,3}[.:]? /i, '').replace(SECTION_NUMBER, '');

/** The section of each block. */
export function sectionsOf(blocks: Block[]): Map<Block, Section> {
  let section: Section = { title: '', within: [] };
  let open: TextBlock[] = [];
  const opensSection = (block: Block): block is TextBlock =>
    block.kind === 'heading' &&
    !block.caption &&
    !isCaption(block.text) &&
    !hasLeader(block.text) &&
    /\p{L}{2}/u.test(block.text);
  return new Map(
    blocks.map((block) => {
      if (opensSection(block)) {
        open = open.filter(({ rank = Infinity }) => rank < (block.rank ?? Infinity));
        section = { title: titleOf(block), within: open.map(titleOf) };
        open.push(block);
      }
      return [block, section];
    }),
  );
}

/** The title of a section, after those around it that say when their rules hold. */
export function headingOf({ title, within }: Section): string | undefined {
  return [...within.filter((one) => CONDITION.test(one) || NAMES_A_MODE.test(one)), title].join(': ') || undefined;
}

export const isConditional = ({ title, within }: Section): boolean =>
  [title, ...within].some((one) => CONDITION.test(one));
