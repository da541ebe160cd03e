/** Bus guides write one rule for several channels: `AxLEN`, `xVALID`, `[B | R]READY`, `[Ax | x]VALID`. */

const SHORTHAND = /(?<![\w\]])(A?x|\[ ?[A-Zx]{1,2}(?: ?[|/] ?[A-Zx]{1,2})+ ?\])([A-Z]{2,}\w*)/g;
const CHANNELS: Record<string, string[]> = { Ax: ['AW', 'AR'], x: ['AW', 'W', 'B', 'AR', 'R'] };

const channelsOf = (prefix: string): string[] => prefix.match(/[A-Zx]+/g)!.flatMap((one) => CHANNELS[one] ?? [one]);

/**
 * The statement once for each channel that its shorthand stands for. Where that is not plain, as when a channel has only
 * some of the names, the text stays as it is and its rule open.
 */
export function spellOutChannels(text: string, isDeclared: (name: string) => boolean): string[] {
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
