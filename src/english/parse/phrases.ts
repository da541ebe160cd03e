import { spellOut, type Phrase } from '../../model/glossary.js';
import { tokenise, type Mention, type Token } from './tokens.js';

export const ARTICLES = new Set(['a', 'an', 'the']);
/** The grammar reads these itself, so "during a transfer" defines "transfer". */
const LEADING_WORDS = /^(?:during|throughout|while|when|in)\s+(?!(?:the same )?order)/i;
/** In a wording, `<n>` stands for any number, which its expression may use. */
const ANY_NUMBER = '<n>';

/** Phrases match whatever their articles, punctuation, letter case or number. "4KB" is "4 KB". */
function keysOf({ form, select = '', mention, kind }: Token): string[] {
  if (ARTICLES.has(form) || /^[-,()]$/.test(form)) return [];
  if (kind === 'number' && mention) return [mention.value];
  const [, count, unit] = /^(\d+)([a-z]+)$/.exec(form) ?? [];
  return count ? [count, unit!] : [form.replace(/(?<=\w\w)(?:(?<=ss)es|(?<!s)s)$/, '') + select];
}

const wordingKeys = (wording: string): string[] =>
  wording
    .replace(LEADING_WORDS, '')
    .split(ANY_NUMBER)
    .flatMap((part, index) => [...(index > 0 ? [ANY_NUMBER] : []), ...tokenise(part).flatMap(keysOf)]);

interface Node {
  next: Map<string, Node>;
  /** Those of the first tier that has this wording. */
  phrases: Phrase[];
  tier: number;
}

const newNode = (): Node => ({ next: new Map(), phrases: [], tier: Infinity });

function withNumber(phrase: Phrase, number: string | undefined): Phrase {
  if (number === undefined) return phrase;
  const put = (texts: string[]): string[] => texts.map((text) => text.replaceAll(ANY_NUMBER, number));
  return { ...phrase, wordings: put(phrase.wordings), expressions: put(phrase.expressions) };
}

export interface Found {
  /** Several, if as many entries claim the words. */
  phrases: Phrase[];
  end: number;
  tier: number;
}

export class PhraseIndex {
  private readonly root = newNode();

  /** A wording of an earlier tier hides the same in a later one. */
  constructor(tiers: readonly (readonly Phrase[])[]) {
    tiers.forEach((phrases, tier) => {
      for (const phrase of phrases) {
        for (const wording of phrase.wordings.flatMap(spellOut)) {
          let node = this.root;
          for (const key of wordingKeys(wording)) node = node.next.get(key) ?? node.next.set(key, newNode()).get(key)!;
          if (tier < node.tier) Object.assign(node, { phrases: [], tier });
          if (tier === node.tier && !node.phrases.includes(phrase)) node.phrases.push(phrase);
        }
      }
    });
  }

  /** The longest wording that starts at `at`. */
  find(tokens: readonly Token[], at: number): Found | undefined {
    let [node, found, number]: [Node | undefined, Found?, string?] = [this.root];
    for (let end = at; node && end < tokens.length; end++) {
      const keys = keysOf(tokens[end]!);
      if (keys.length === 0 && end === at) return undefined;
      for (const key of keys) {
        const counted: Node | undefined =
          /^\d+$/.test(key) && !node?.next.has(key) ? node?.next.get(ANY_NUMBER) : undefined;
        if (counted) number = key;
        node = counted ?? node?.next.get(key);
      }
      if (keys.length > 0 && node?.phrases.length)
        found = { phrases: node.phrases.map((each) => withNumber(each, number)), end: end + 1, tier: node.tier };
    }
    if (!found) return undefined;
    const opened = tokens.slice(at, found.end).findLast((token) => /^[()]$/.test(token.form))?.form === '(';
    return opened && tokens[found.end]?.form === ')' ? { ...found, end: found.end + 1 } : found;
  }
}

/** A wording with the first of each of its choices. */
const plainest = (wording: string): string =>
  wording
    .replace(/\{([^/}]*)[^}]*\}/g, '$1')
    .replace(/ +/g, ' ')
    .trim();

export function phraseMention(phrase: Phrase): Mention {
  const types = {
    value: 'signal',
    encoding: 'constant',
    group: 'group',
    earlier: 'earlier',
    condition: phrase.last ? 'phase' : 'condition',
  } as const;
  return {
    type: types[phrase.kind],
    value: `${phrase.kind === 'earlier' ? 'its ' : ''}${plainest(phrase.wordings[0]!)}`,
    phrase,
    when: phrase.when,
  };
}

/** Makes one token of each phrase. A later index wins only with a longer wording. */
export function mergePhrases(tokens: readonly Token[], text: string, ...indexes: PhraseIndex[]): Token[] {
  const merged: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const first = tokens[at]!;
    let found: Found | undefined;
    for (const index of indexes) {
      const other = index.find(tokens, at);
      if (other && other.end > (found?.end ?? 0)) found = other;
    }
    // Words that two entries claim are no phrase.
    if (found?.phrases.length !== 1) merged.push({ ...first });
    else {
      const { start, form } = first;
      const { end } = tokens[(at = found.end - 1)]!;
      merged.push({
        kind: 'word',
        form,
        text: text.slice(start, end),
        start,
        end,
        mention: phraseMention(found.phrases[0]!),
      });
    }
  }
  return merged;
}
