import { headerKey } from './headers.js';
import { SIGNAL_HEADERS } from './signals/fields.js';

const RULE = '(?:rule|requirement|req|assertion|assert|check|checker|constraint)s?';

/** The best header first. A header alone does not decide: "Rule" may stand over ids or over sentences. */
export const ID_HEADERS = [
  /^id$/,
  new RegExp(
    `^(?:\\w+ )?(?:${RULE}|property|error|message|msg|item|test|spec) ?(?:id|identifier|name|no|number|#|label|tag|code)$`,
  ),
  new RegExp(`^(?:name of (?:\\w+ )?)?(?:\\w+ )?${RULE}$|^property$`),
  /^(?:identifier|label|key|(?:\w+ )*tag)$/,
  /^(?:name|code|mnemonic)$/,
  /^(?:#|no|nr|num|number|item|index|ref)$/,
];
export const TEXT_HEADERS = [
  /^(?:text|sentence|statement)$/,
  new RegExp(`^(?:\\w+ )?(?:${RULE}|property) (?:text|description|statement|sentence)$`),
  new RegExp(`^(?:\\w+ )?(?:${RULE}|property)(?: ?\\(.*)?$`),
  /^(?:(?:\w+ )?description(?: of .*| ?\(.*)?|desc|definition|specification|spec|behaviou?r|meaning|details?|condition)$/,
  /^(?:explanation|what is checked|violation)$/,
];
const SAYS_RULE = new RegExp(`\\b(?:${RULE}|sentence)\\b`);
const REGISTER_HEADER = /^(?:access(?: type)?|r\/w|(?:address )?offset|reset value|address|register(?: name)?)$/;
const OTHER_HEADER =
  /^(?:source|destination|type|bits?|severity|comments?|notes?|message|(?:\w+ )?reference|property|field)$/;

export const isTextHeader = (cell: string): boolean => TEXT_HEADERS.some((pattern) => pattern.test(headerKey(cell)));
export const isRegisterTable = (header: string[]): boolean =>
  header.some((cell) => REGISTER_HEADER.test(headerKey(cell)));
export const saysSignals = (title: string): boolean =>
  /\b(?:signals|ports|pins|(?:signal|port|pin) (?:list|descriptions?))\b/i.test(title);
export const saysRules = (title: string): boolean => SAYS_RULE.test(headerKey(title));

const KNOWN_HEADERS = [
  ID_HEADERS,
  TEXT_HEADERS,
  Object.values(SIGNAL_HEADERS).flat(),
  REGISTER_HEADER,
  OTHER_HEADER,
].flat();

export function isHeaderWord(cell: string): boolean {
  const key = cell.length > 80 ? '' : headerKey(cell);
  return KNOWN_HEADERS.some((pattern) => pattern.test(key));
}
