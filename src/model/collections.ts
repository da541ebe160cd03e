export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

const MOST_REMEMBERED = 16_384;

/** A pure function of a short text, which works out each answer once. The answers are shared, so nobody may change them. */
export function remembering<Answer>(work: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined || answers.has(text)) return known as Answer;
    if (answers.size >= MOST_REMEMBERED) answers.clear();
    const answer = work(text);
    answers.set(text, answer);
    return answer;
  };
}

/** For lists made for each rule: the built-in `flatMap` is many times slower, and leaves room for 17 items in each. */
export function flatMap<Item, Part>(items: readonly Item[], partsOf: (item: Item, at: number) => Part[]): Part[] {
  if (items.length === 1) return partsOf(items[0]!, 0);
  const parts: Part[] = [];
  for (let at = 0; at < items.length; at++) for (const part of partsOf(items[at]!, at)) parts.push(part);
  return parts;
}
