import { addTo } from '../../model/collections.js';
import { createHash } from 'node:crypto';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Rule } from '../../model/model.js';
import { someOf } from '../../model/text.js';
import { setsCondition } from '../context/lead-in.js';
import { sourceOf } from '../document.js';
import { checkRuleText } from '../../model/limits.js';
import type { Found } from './found.js';

function digest({ text, subject = '', leadIn = '' }: Found): string {
  // How a list is laid out does not count.
  const flat = text.replace(/\n- (?=\(?\w{1,3}[.)] )/g, ' ').replaceAll('\n- ', ' • ');
  // Under another condition, the same sentence is another rule.
  const condition = setsCondition(leadIn) ? `\n${leadIn}` : '';
  return createHash('sha256').update(`${subject}\n${flat}${condition}`).digest('hex').slice(0, 8);
}

/**
 * Gives each rule a unique id that other edits do not shift: the document's own, or one made from its sentence.
 * A repeated id gets the row's signal as a suffix, or else a digest. A rule that is stated twice counts once.
 */
export function identify(found: Found[]): { rules: Rule[]; diagnostics: Diagnostic[] } {
  const namesakes = new Map<string, Found[]>();
  for (const one of found) if (one.id) addTo(namesakes, one.id, one);
  const [taken, stated, repeated] = [new Map<string, number>(), new Set<string>(), new Set<string>()];
  const rules: Rule[] = [];
  for (const one of found) {
    const { text, place, level, subject, remark, leadIn, situation, heading, prose } = one;
    checkRuleText(text, place);
    let id = one.id ?? `R_${digest(one)}`;
    const others = one.id ? namesakes.get(id)! : [];
    if (others.length > 1) {
      const statement = `${id}\n${digest(one)}`;
      if (stated.has(statement)) continue;
      stated.add(statement);
      const suffix =
        subject && others.some((other) => other.subject !== subject)
          ? subject
          : taken.has(id) && digest(one).slice(0, 4);
      if (suffix) {
        repeated.add(id);
        id = `${id}_${suffix}`;
      }
    }
    for (const base = id; taken.has(id) || (id !== one.id && namesakes.has(id));) {
      taken.set(base, (taken.get(base) ?? 1) + 1);
      id = `${base}_${taken.get(base)}`;
    }
    taken.set(id, 1);
    const facts = Object.entries({ level, subject, remark, leadIn, situation, heading, prose }).filter(
      ([, value]) => value,
    );
    rules.push({ id, text, source: sourceOf(place), ...Object.fromEntries(facts) });
  }
  const message = `These ids name several rules, which got a suffix: ${someOf([...repeated])}.`;
  return { rules, diagnostics: repeated.size > 0 ? [diagnostic('note', 'repeated-id', message)] : [] };
}
