import type { Signal } from '../../model/model.js';
import type { Block } from '../document.js';
import { isProse } from '../rules/found.js';
import { SECTION_NUMBER } from '../wording.js';
import { isIdentifier } from '../../rtl/constant.js';
import { splitName, type Field } from './fields.js';
import { readLoosely, statedPolarity } from './from-tables.js';

const PORT_FACTS: [Field, RegExp][] = [
  ['direction', /\bDirection: ?(\w+)/i],
  ['width', /\b(?:Size|Width): ?([^;,]+?)(?=[;,]|\.?$| [A-Z][a-z]+(?: \w+)?:)/i],
  ['active', /\b(?:Active(?: level| edge)?|Polarity): ?((?:active[- ])?\w+)/i],
];

interface Section {
  title: string;
  /** The last heading before it that is not a name. */
  topic: string;
  text: string[];
}

const bareTitle = (title: string): string =>
  title
    .replace(/^.*\d\.\d+\.? /, '')
    .replace(SECTION_NUMBER, '')
    .replace(/\(\)$/, '');
const isCodeName = (title: string): boolean =>
  isIdentifier(splitName(title).name) && /_|^[A-Z\d]{2,}n?(?:\[|$)/.test(title);

function sectionsOf(blocks: Block[]): Section[] {
  const sections: Section[] = [];
  let topic = '';
  for (const block of blocks) {
    if (isProse(block)) sections.at(-1)?.text.push(block.text);
    if (block.kind !== 'heading') continue;
    const title = bareTitle(block.text);
    if (!isCodeName(title)) topic = title;
    sections.push({ title, topic, text: [] });
  }
  return sections;
}

/** A heading is in title case ("Almost full"), so the name is spelt as the text most often has it, capitals last. */
function portName({ title, text }: Section, words: string[]): string | undefined {
  const wanted = splitName(title).name.replaceAll(' ', '_');
  const spellings = /^(?:clock|reset)$/i.test(title)
    ? []
    : words.filter((word) => word.toLowerCase() === wanted.toLowerCase());
  const uses = (spelling: string): number =>
    spelling !== title && spelling === spelling.toUpperCase()
      ? 0
      : spellings.filter((other) => other === spelling).length;
  const introduced = /(?:^|\. |edge |high |low )(?:The|When) (\w+) (?:is|clock|reset|signal|input|output)\b/.exec(
    text.join('. '),
  )?.[1];
  return (
    [...new Set(spellings)].sort((a, b) => uses(b) - uses(a))[0] ??
    introduced ??
    (isIdentifier(title) ? title : undefined)
  );
}

/** The ports that a document describes one to a heading. */
export function describedSignals(blocks: Block[]): Signal[] {
  const sections = sectionsOf(blocks);
  let words: string[] | undefined;
  return sections.flatMap((section): Signal[] => {
    const { title, topic, text } = section;
    const facts = text.slice(0, 4).join('; ');
    const stated = PORT_FACTS.map(([field, pattern]) => readLoosely(field, pattern.exec(facts)?.[1] ?? ''));
    const signal: Partial<Signal> = Object.assign({}, statedPolarity(text[0] ?? ''), ...stated);
    if (signal.direction) {
      words ??= sections.flatMap((one) => one.text.flatMap((paragraph) => paragraph.match(/[A-Za-z_]\w*/g) ?? []));
      const name = portName(section, words);
      return name ? [{ ...signal, name, kind: /\bActive edge:/i.test(facts) ? 'clock' : 'signal' }] : [];
    }
    const named = splitName(title);
    const isPort =
      isCodeName(title) && /\b(?:signals?|ports?|pins?)\b/i.test(topic) && !/rule|check|assert/i.test(topic);
    return isPort && text[0]?.includes(named.name) ? [{ ...signal, ...named, kind: 'signal' }] : [];
  });
}
