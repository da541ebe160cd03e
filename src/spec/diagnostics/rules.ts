export const RULE_CODES = {} as const;
