export const MARCH_CODES = {
  'bad-notation': 'A test is not in March notation, or does not fit the memory.',
  'bad-memlib': 'A MemLib file is malformed, or contradicts itself.',
  'unwritten-read': 'A test reads a value that it has not written, so a sound memory would fail it.',
  'merged-elements': 'A comma joins elements that have no ranges, where a semicolon may have been meant.',
  'unstated-delay': 'A delay has no length, so one idle cycle is enough for it.',
} as const;
