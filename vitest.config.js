import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 180_000,
  hookTimeout: 300_000,
  // The files that a worker runs share one tagger, one query thread and one copy of each module.
  isolate: false,
  setupFiles: ['test/support/setup.ts'],
};

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      { test: { name: 'inside', include: ['test/**/*.test.{ts,tsx}'], exclude: ['test/outside/**'], ...shared } },
      { test: { name: 'outside', include: ['test/outside/**/*.test.ts'], ...shared } },
    ],
  },
});
