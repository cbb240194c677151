import { defineConfig } from "vitest/config";

// The specs in test/kernel are AssemblyScript, for as-pect. Those in test/interop need system packages,
// and the endurance tests take a quarter of an hour.
export default defineConfig(({ mode }) => ({
  test: {
    include: [`test/**/*.${mode}.ts`],
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
}));
