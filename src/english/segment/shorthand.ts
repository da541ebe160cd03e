/** Bus guides write one rule for several channels: `AxLEN`, `xVALID`, `[B | R]READY`, `[Ax | x]VALID`, `[rx | tx]_valid`. */

const SHORTHAND = /(?<![\w\]])(A?x|\[ ?[A-Zx]{1,2}(?: ?[|/] ?[A-Zx]{1,2})+ ?\])([A-Z]{2,}\w*)/g;
const CHANNELS: Record<string, string[]> = { Ax: ['AW', 'AR'], x: ['AW', 'W', 'B', 'AR', 'R'] };

const channelsOf = (prefix: string): string[] => prefix.match(/[A-Zx]+/g)!.flatMap((one) => CHANNELS[one] ?? [one]);

/**
 * The statement once for each channel that its shorthand stands for. Where that is not plain, as when a channel has only
 * some of the names, the text stays as it is and its rule open.
 */
function spellOutChannels(text: string, isDeclared: (name: string) => boolean): string[] {
  const uses = [...text.matchAll(SHORTHAND)].filter(([whole]) => !isDeclared(whole));
  const prefixes = new Set(uses.map(([, prefix]) => prefix!.replaceAll(' ', '')));
  if (prefixes.size !== 1) return [text];
  const [prefix] = [...prefixes] as [string];
  const has = (channel: string): boolean[] => uses.map(([, , stem]) => isDeclared(channel + stem!));
  const channels = [...new Set(channelsOf(prefix))].filter((channel) => !has(channel).includes(false));
  const isWhole =
    prefix.match(/[A-Zx]+/g)!.includes('x') ||
    channelsOf(prefix).every((channel) => channels.includes(channel) || !has(channel).includes(true));
  // "AxSIZE while ARVALID" mixes one channel into a rule for two.
  const namesOne = (text.match(/\b(?:AW|AR|[WBR])[A-Z]{2,}\b/g) ?? []).some(isDeclared);
  if (channels.length === 0 || !isWhole || namesOne) return [text];
  return channels.map((channel) =>
    text.replace(SHORTHAND, (whole, _, stem: string) => (isDeclared(whole) ? whole : channel + stem)),
  );
}

const CHOICE = /(?<![\w\]])(\w*)[[{] ?([A-Za-z]\w*(?: ?[|/] ?[A-Za-z]\w*)+) ?[\]}](\w*)/g;

/** The statement once for each choice, where every name has the same choices and all that they make are declared. */
function spellOutChoices(text: string, isDeclared: (name: string) => boolean): string[] {
  const uses = [...text.matchAll(CHOICE)];
  const [choices, other] = [...new Set(uses.map(([, , listed]) => listed!.replaceAll(' ', '')))];
  const parts = choices?.split(/[|/]/) ?? [];
  const isWhole = uses.every(
    ([, before, , after]) => (before || after) && parts.every((part) => isDeclared(before + part + after)),
  );
  // These may speak of the names together, or of any one.
  const isJoint = /\b(?:together|same time|simultaneously|at once|both|either|one of|exclusive)\b/i.test(text);
  const standsAlone = /^(?:(?!\b(?:only|unless|until|if|when|whenever|while)\b).)*?[[{]/i.test(text);
  if (!choices || other || !isWhole || isJoint || (uses.length === 1 && !standsAlone)) return [text];
  return parts.map((part) => text.replace(CHOICE, (_, before: string, __, after: string) => before + part + after));
}

export function spellOutShorthand(text: string, isDeclared: (name: string) => boolean): string[] {
  const statements = /[x\]][A-Z]/.test(text) ? spellOutChannels(text, isDeclared) : [text];
  return /[|/]/.test(text) ? statements.flatMap((each) => spellOutChoices(each, isDeclared)) : statements;
}
