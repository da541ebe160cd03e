import { addTo } from '../../model/collections.js';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import { setsCondition } from '../context/lead-in.js';
import { skip, type Block, type TextBlock } from '../document.js';
import { isAside, namesRule, parseField, parseLabel, type Label } from '../labels.js';
import {
  hasLeader,
  hasVerb,
  isFinished,
  isRuleLike,
  limits,
  obliges,
  SECTION_NUMBER,
  sentencesOf,
  share,
  wordCount,
} from '../wording.js';
import type { Mentions } from '../signals/mentions.js';
import { isProse, joinBlocks, type Found, type Group } from './found.js';

interface Numbered {
  label: Label;
  rule: Found;
  blocks: TextBlock[];
  /** Commentary after the rule that seems to limit it. */
  remark?: TextBlock;
}

function labelOf(block: Block | undefined, pattern?: RegExp): Label | undefined {
  if (!block || block.kind === 'table' || block.kind === 'code') return undefined;
  const text = block.kind === 'heading' ? block.text.replace(SECTION_NUMBER, '') : block.text;
  return (pattern && parseLabel(text, pattern)) ?? parseLabel(text);
}

/** Whether `next` is more of the rule whose blocks so far are `parts`. */
function isMore(parts: TextBlock[], next: TextBlock, underHeading: boolean): boolean {
  const last = parts.at(-1);
  if (!last) return true;
  const isLeadIn = parts.some(({ text }) => text.endsWith(':'));
  if (next.kind === 'item') return isLeadIn || (parts[0]!.kind !== 'item' && (underHeading || !next.marker));
  if (next.aside) return false;
  if (limits(next.text) || last.text.endsWith(':')) return true;
  if (parseField(next.text)) return false;
  const isCut =
    last.kind !== 'item' &&
    !isFinished(last.text) &&
    (underHeading || /^[a-z]+ [a-z]/.test(next.text)) &&
    !obliges(next.text);
  return isCut || (underHeading && obliges(next.text));
}

function numberedAt(blocks: Block[], at: number, label: Label, pattern?: RegExp): Numbered {
  const opener = blocks[at] as TextBlock;
  const plainAt = (index: number): TextBlock | undefined => {
    const block = blocks[index];
    const other = labelOf(block, pattern);
    const listsName = block?.kind === 'item' && other?.rest === '' && other.family !== label.family;
    return isProse(block) && (!other || listsName) ? block : undefined;
  };
  const isHeading = opener.kind === 'heading' || label.rest === '';
  const isTitle =
    isHeading ||
    (!isFinished(label.rest) && !isRuleLike(label.rest) && wordCount(label.rest) < 8 && !label.rest.endsWith(':'));
  let next = at + 1;
  while (
    isTitle &&
    parseField(plainAt(next)?.text ?? '') &&
    wordCount(plainAt(next)!.text) < 6 &&
    !plainAt(next)!.text.endsWith(':')
  )
    next++;
  const body = plainAt(next)?.text;
  const hasBody = isTitle && body !== undefined && (obliges(body) || (isHeading && !obliges(label.rest)));
  const parts = hasBody || !label.rest ? [] : [{ ...opener, text: label.rest }];
  for (let block; (block = plainAt(next)) && isMore(parts, block, hasBody); next++) parts.push(block);
  const remark = plainAt(next);
  return {
    label,
    rule: { id: label.id, text: joinBlocks(parts), place: opener.place, title: label.rest },
    blocks: blocks.slice(at, next) as TextBlock[],
    remark: remark && limits(remark.text) ? remark : undefined,
  };
}

/** An entry of the contents ends with a page number, and a mention of a rule lacks its colon or is commentary. */
function isCopy(one: Numbered, namesakes: Numbered[]): boolean {
  const { label, blocks, rule } = one;
  const others = namesakes.slice(0, 10).filter((other) => other !== one);
  const entry = rule.text.replace(/[ .]+\d+$/, '');
  const repeats = (other: Numbered): boolean =>
    !hasLeader(other.rule.text) &&
    `${other.label.rest} ${other.rule.text}`.includes(entry) &&
    !/[ .]\d+$/.test(other.rule.text) &&
    other.rule.text !== rule.text;
  const standing = (rule: Numbered): number => Number(rule.label.delimited) + Number(!rule.blocks[0]!.aside);
  const isMention = /^[a-z]/.test(label.rest) && others.some((other) => standing(other) > standing(one));
  return (
    blocks.some(({ text }) => hasLeader(text)) ||
    isMention ||
    (others.some(repeats) && (entry !== rule.text || !obliges(entry)))
  );
}

function isBelieved(family: Numbered[], isList: boolean): boolean {
  const { label } = family[0]!;
  const texts = family.map(({ rule }) => rule.text);
  if (isList || label.family === 'chosen') return true;
  if (share(family, (one) => namesRule(one.label.id)) >= 0.5) return share(texts, isRuleLike) >= 0.3;
  const isSerial = /^[A-Z][A-Z_-]*[-_]$/.test(label.family) || /^[A-Z]{2,}\.\d/.test(label.id);
  const [duties, likely] = [share(texts, obliges), share(texts, isRuleLike)];
  // Error codes and states are numbered too, but what follows them is a description.
  const opensWithDuty = share(texts, (text) => obliges(sentencesOf(text)[0]!));
  const isTerse = share(texts, (text) => sentencesOf(text).length === 1 && hasVerb(text)) >= 0.5;
  if (opensWithDuty < 0.25 && !isTerse) return false;
  return (family.length >= 2 || isSerial) && (duties >= 0.5 || (likely >= 0.7 && (isSerial || duties >= 0.3)));
}

function remarkWarning({ label, remark }: Numbered): Diagnostic[] {
  if (!remark) return [];
  const message = `A remark after ${label.id} may limit it, and is not part of its text: "${remark.text}"`;
  const hint = 'The rule stays open until you reword it, write its property or waive it.';
  return [diagnostic('warning', 'limiting-remark', message, { place: remark.place, rules: [label.id], hint })];
}

/** The rules above it, as R-3 is above, that end by leading into it with a condition. */
function leadInOf({ id = '' }: Found, byId: Map<string, Numbered[]>): string | undefined {
  const parents = [...id.matchAll(/\./g)].flatMap(({ index }) => byId.get(id.slice(0, index))?.at(-1)?.rule.text ?? []);
  return parents.filter((text) => text.endsWith(':') && setsCondition(text)).join('\n') || undefined;
}

/** The paragraphs and headings that carry an id, in families. Names of signals are not ids. */
export function numberedRules(
  blocks: Block[],
  { pattern, signals, isList }: { pattern?: RegExp; signals: Mentions; isList: boolean },
): Group[] {
  const all = blocks.flatMap((block, at) => {
    const label = labelOf(block, pattern);
    return label && !signals.declared(label.id) ? [numberedAt(blocks, at, label, pattern)] : [];
  });
  const namesakes = new Map<string, Numbered[]>();
  for (const one of all) addTo(namesakes, one.label.id, one);
  const contents = new Set(all.filter((one) => isCopy(one, namesakes.get(one.label.id)!)));
  const families = new Map<string, Numbered[]>();
  for (const one of all) {
    if (one.rule.text && !contents.has(one)) addTo(families, one.label.family, one);
  }
  const groups: Group[] = [{ rules: [], skipped: [], blocks: [...contents].flatMap((one) => one.blocks) }];
  for (const [name, family] of families) {
    const used = family.flatMap((one) => one.blocks);
    if (name !== 'chosen' && isAside(family[0]!.label)) {
      const reason = `it is marked ${name.trim()}, not as a rule`;
      groups.push({
        rules: [],
        blocks: used,
        skipped: family.map(({ rule }) => skip(rule.place, `${rule.id}: ${rule.text}`, reason)),
      });
    } else if ((!pattern || name === 'chosen') && isBelieved(family, isList)) {
      groups.push({
        rules: family.map(({ rule, remark }) => ({ ...rule, remark: remark?.text, leadIn: leadInOf(rule, namesakes) })),
        blocks: used,
        skipped: [],
        diagnostics: family.flatMap(remarkWarning),
      });
    }
  }
  return groups;
}
