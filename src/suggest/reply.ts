import { oneLine } from '../model/text.js';
import { printPlainProperty, readPlainProperty, type Impure } from '../template/plain-property.js';

export type Answer = { property: string } | { declined: string } | Impure;

const FENCED = /```(?:[\w+-]*[^\S\n]*\n)?([^]*?)```/g;
const DECLINES = /can(?:not|'t| not)[ _]be[ _]checked/i;
const LONGEST_REASON = 300;

/** The last fenced block of a reply is its answer. A property comes out printed from its tree. */
export function readReply(reply: string): Answer {
  const text = reply.replace(/<think>[^]*?<\/think>/g, '');
  if (text.split('```').length % 2 === 0) return { fault: 'its last fenced block is cut off' };
  const block = [...text.matchAll(FENCED)].at(-1)?.[1]!.trim();
  const plain =
    block === undefined
      ? { fault: 'it has no fenced block' }
      : readPlainProperty(block.replace(/^\w+\s*:\s*(?=assert\b)/gm, ''));
  if (!('fault' in plain))
    return /^CANNOT_BE_CHECKED$/i.test(block!) ? { declined: '' } : { property: printPlainProperty(plain) };
  return DECLINES.test(block ?? text)
    ? { declined: oneLine(text.replace(FENCED, '$1')).slice(0, LONGEST_REASON) }
    : plain;
}
