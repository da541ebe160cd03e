export const PROJECT_CODES = {} as const;
