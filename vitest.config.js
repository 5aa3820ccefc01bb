import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    coverage: {
      include: ["src"],
      // The page is driven in a browser.
      exclude: ["src/web"],
      reporter: ["text"],
      thresholds: { lines: 90 },
    },
  },
});
