import { defineConfig } from 'vitest/config';

const patience = { testTimeout: 180_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'inside', include: ['test/**/*.test.{ts,tsx}'], exclude: ['test/outside/**'], ...patience } },
      { test: { name: 'outside', include: ['test/outside/**/*.test.ts'], ...patience } },
    ],
  },
});
