import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/own-cache.ts"],
    // Many tests start the compiler, git or npm.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
