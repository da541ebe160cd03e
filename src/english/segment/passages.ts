import { pattern } from './aside.js';

const ENTERS = String.raw`(?:enters?|arrives?|goes in|go in|(?:is|are) (?:accepted|received))`;
const LEAVES = String.raw`(?:leaves?|exits?|appears?|comes? out|(?:be|is|are) (?:sent|delivered|output))`;
const ON = String.raw`(?:on|at|through|from)(?: (?:interface|channel|port))?`;
const MANNER = String.raw`(?:unchanged|unmodified|in (?:the same )?order|exactly once)`;
const PASSAGE = pattern`^(?:each|every|all) ([\w -]+?) (?:that|which) ${ENTERS} ${ON} (\w+) (must |shall |should )?(?:eventually )?${LEAVES} ${ON} (\w+)((?:,?(?: and)? ${MANNER})*)\.?$`;

/** "Each word that enters on A leaves on B" is three demands: none is lost, none is made up, and none is changed. */
export function unfoldPassage(sentence: string): string[] {
  const [found, noun, from, modal = 'must ', to, manner = ''] = PASSAGE.exec(sentence) ?? [];
  const [isUnchanged, isOrdered] = [/unchanged|unmodified/i.test(manner), /order/i.test(manner)];
  // Order shows only in what the items carry.
  if (!found || (isOrdered && !isUnchanged)) return [sentence];
  return [
    `Every ${noun} on ${from} ${modal}be answered by the end of the run.`,
    `A ${noun} on ${to} ${modal}not precede its ${noun} on ${from}.`,
    ...(isUnchanged ? [`A ${noun} on ${to} ${modal}be delivered unchanged${isOrdered ? ' and in order' : ''}.`] : []),
  ];
}
