export const INGEST_CODES = {} as const;
