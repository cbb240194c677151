import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The specs in test/kernel are AssemblyScript, for as-pect.
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
  },
});
