import { nearest } from '../../model/text.js';
import { isLexiconWord } from '../parse/lexemes.js';
import { GRAMMAR_WORDS } from '../parse/productions.js';
import { isEnglishWord } from '../parse/tagger.js';
import type { Names } from './aside.js';

const MODAL = String.raw`(?:must|shall|should|cannot|can|will)(?: not| never| always| only| also)?`;

/** Slips of grammar that have one mending: the slip, what replaces it, and an example. */
// prettier-ignore
const SLIPS: readonly (readonly [RegExp, string, string])[] = [
  [new RegExp(String.raw`\b(${MODAL}) (?=(?:de-?)?asserted\b|(?:high|low|stable|true|false|known|equal to|set (?:high|low|to))\b)`, 'g'), '$1 be ', 'must asserted'],
  [new RegExp(String.raw`\b(${MODAL}) be (?=(?:remain|stay|go|become|rise|fall|change|toggle)s?\b)`, 'g'), '$1 ', 'must be remain'],
  [new RegExp(String.raw`\b(${MODAL} be (?:de-?)?assert)\b`, 'g'), '$1ed', 'must be assert'],
  [/\b(the|is|be|to|must|should|then|of) \1\b(?! (?:is|must|should|bits?)\b)/g, '$1', 'the the'],
  [/\b(greater|less|more|larger|smaller|fewer) then\b/g, '$1 than', 'more then'],
  [/\b([Ww]e|[Yy]ou|[Tt]hey)['’]re\b/g, '$1 are', "we're"],
  [/^([\w.]+), (?=(?:must|shall|should|has to) )/g, '$1 ', 'a, must'],
  [/\bwith in\b/g, 'within', 'with in'],
  [/\b(does|do|should|must|is|are|ca|wo)nt\b/g, "$1n't", 'doesnt'],
];

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const SHORTEST_MENDED = 4;
const isKnown = (word: string): boolean => isLexiconWord(word) || GRAMMAR_WORDS.has(word);

/** The known words that are one slip of the finger away. The first letter is kept, since `wlast` is a name. */
export function neighboursOf(word: string): string[] {
  const found = [...word, ''].flatMap((letter, at) => {
    const [before, after] = [word.slice(0, at), word.slice(at + 1)];
    if (at === 0) return [];
    const changed = LETTERS.flatMap((other) => [before + other + after, before + other + letter + after]);
    const isGlued =
      at > 1 && after.length > 0 && isKnown(before) && isKnown(letter + after) && letter + after !== 'ing';
    return [
      ...[...changed, before + after, before + after.slice(0, 1) + letter + after.slice(1)].filter(
        (each) => each.length >= SHORTEST_MENDED && isKnown(each),
      ),
      ...(isGlued ? [`${before} ${letter}${after}`] : []),
    ];
  });
  return [...new Set(found)];
}

/** Mends slips that have only one mending. A name is never mended, nor a word that might be one. */
export class Mender {
  private readonly spellings = new Map<string, string>();

  constructor(private readonly names: Names & { all(): Iterable<string> }) {}

  private spell(word: string): string {
    const { names } = this;
    if (isKnown(word) || names.has(word) || names.defines(word) || isEnglishWord(word)) return word;
    const near = nearest(word, names.all()) ? [] : neighboursOf(word);
    // Two letters that changed places leave all the word's letters there.
    const swapped = near.filter((each) => [...each].sort().join() === [...word].sort().join());
    const [only, other] = swapped.length === 1 ? swapped : near;
    // A word that only lacks its ending is a form of it, and no slip.
    const isInflected = only === word.slice(0, -1) && /[ds]$/.test(word);
    return only && !other && !isInflected ? only : word;
  }

  /** `notes` gains a line for each slip. */
  mend(text: string, notes: string[]): string {
    const noted = (slip: string, mended: string): string => {
      if (slip !== mended) notes.push(`"${slip.trim()}" is read as "${mended.trim()}".`);
      return mended;
    };
    const spelt = text.replace(/(?<![\w.$'[])[a-z]{5,20}(?![\w['’]|\.\w)/g, (word) => {
      if (!this.spellings.has(word)) this.spellings.set(word, this.spell(word));
      return noted(word, this.spellings.get(word)!);
    });
    return SLIPS.reduce((current, [slip, mending]) => {
      const at = current.search(slip);
      if (at < 0) return current;
      const mended = current.replace(slip, mending);
      const around = (each: string): string => /^\S*(?: \S+){0,2}/.exec(each.slice(at))![0];
      notes.push(`A slip of grammar is mended: "${around(mended)} …".`);
      return mended;
    }, spelt);
  }
}
