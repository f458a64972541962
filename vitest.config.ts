import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // No test measures speed, so the limit only has to catch a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
