export const EMIT_CODES = {} as const;
