export const SUGGEST_CODES = {
  'endpoint-fault': 'The endpoint of a language model gave no usable reply, even after its retries.',
} as const;
