export const TRACE_CODES = {} as const;
