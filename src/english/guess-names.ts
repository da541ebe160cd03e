import type { SignalKind } from '../model/model.js';
import { isGrammarWord, isLexiconWord } from './parse/lexemes.js';
import { GRAMMAR_WORDS } from './parse/productions.js';
import { segment } from './segment/segment.js';
import { spelling, tokenise, type Token } from './parse/tokens.js';
import { looksLikeName } from './parse/vocabulary.js';

/** Lower-case words that are names by custom, when a sentence gives them a level. */
const CUSTOMARY =
  /^(?:req|ack|gnt|grant|request|valid|ready|vld|rdy|clk|rst|rstn|resetn|en|enable|we|wr|rd|cs|sel|irq|err|push|pop|full|empty|busy|done|start|stall|flush|addr|data|count|state|[rw]data|[rw]valid|[rw]ready|[a-hj-wy])$/i;
const VERB =
  /^(?:is|are|must|shall|should|may|can|remains?|stays?|goes|rises|falls|becomes|being|equals|changes|signal|has|does|will|[=!<>]=*)$/;
const BEFORE_SUBJECT =
  /^(?:if|when|whenever|while|once|unless|until|after|then|and|or|nor|either|neither|both|that|,|\()$/;
const BEFORE_VALUE = /^(?:is|be|not|equals|==?|!=)$/;

/** A label such as `CHK_12:` has a name's shape too, so no word counts as a name here. */
const BY_SHAPE = { has: () => false, isParameter: () => false, ports: () => [], defines: () => false };

type Use = 'parameter' | 'subject' | 'value' | 'other' | 'modifier';

function useAt(tokens: Token[], at: number): Use {
  const [before, after] = [tokens[at - 1]?.form ?? ',', tokens[at + 1]];
  const next = after?.form ?? '';
  if (
    before === 'parameter' ||
    next === 'parameter' ||
    /^(?:cycles|clocks)$/.test(next) ||
    (next === 'clock' && tokens[at + 2]?.form === 'cycles')
  )
    return 'parameter';
  if (before === 'type' || tokens[at - 2]?.form === 'type') return 'value';
  if (tokens[at]!.select || VERB.test(next)) return 'subject';
  if (BEFORE_VALUE.test(before) || (before === 'to' && tokens[at - 2]?.form !== 'equal') || before === 'from')
    return 'value';
  // In "CAM overflow", the capitals only describe the next noun.
  return after?.kind === 'word' && !isLexiconWord(next) && !GRAMMAR_WORDS.has(next) && !/_/.test(tokens[at]!.form)
    ? 'modifier'
    : 'other';
}

/** The names in some rules, recognised by their shape and sorted into kinds by their use. */
export function guessNames(ruleTexts: Iterable<string>): Map<string, SignalKind> {
  const uses = new Map<string, Set<Use>>();
  for (const text of ruleTexts) {
    const tokens = tokenise(segment(text, BY_SHAPE).statements.join(' '));
    tokens.forEach((token, at) => {
      const word = token.kind === 'word' ? spelling(token) : '';
      const isCalledParameter =
        /^[A-Z]{2,}$/.test(word) &&
        [at - 1, at + 1].some((near) => tokens[near]?.form === 'parameter') &&
        !isGrammarWord(token.form);
      const shaped = (looksLikeName(word) || isCalledParameter) && !word.includes('.');
      if (!shaped && !(token.select && !word.includes('.')) && !CUSTOMARY.test(word)) return;
      const use = useAt(tokens, at);
      const isEvent =
        word.length > 1 &&
        /^(?:of|after|by|until)$/.test(tokens[at - 1]?.form ?? '') &&
        /^[.,]?$/.test(tokens[at + 1]?.form ?? '');
      if (
        !shaped &&
        !isEvent &&
        !(use === 'subject' && (token.select || BEFORE_SUBJECT.test(tokens[at - 1]?.form ?? ',')))
      )
        return;
      const name = !shaped && at === 0 && /^[A-Z][a-z]/.test(word) ? token.form : word;
      (uses.get(name) ?? uses.set(name, new Set()).get(name)!).add(use);
    });
  }
  const names = new Map<string, SignalKind>();
  for (const [name, used] of uses) {
    const sized = /^[A-Z\d_]+$/.test(name) && /(?:^|_)(?:WIDTH|DEPTH)$|^(?:MAX|MIN|NUM)_/.test(name);
    if (used.has('parameter') || sized) names.set(name, 'parameter');
    else if (used.has('subject') || (used.has('other') && !used.has('value'))) names.set(name, 'signal');
    else if (used.has('value')) names.set(name, /[a-z]/.test(name) ? 'signal' : 'constant');
  }
  return names;
}
