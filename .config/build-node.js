// Builds what runs in Node: the library with its threads, and the command.

import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { build } from "vite";

const EXAMPLE = "firmware-images/applications/traffic-lights.twido.yaml";

const buildFor = (input, output, options) =>
  build({
    configFile: false,
    logLevel: "warn",
    // Node takes longer to find and open their 200 files than a short run takes.
    ssr: { noExternal: ["commander", "crc-32", "fastest-levenshtein", "yaml", "zod"] },
    build: { ssr: true, target: "es2023", rolldownOptions: { input, output }, ...options },
  });

/** V8 keeps the functions that have run, so an example runs first. */
function writeCodeCache() {
  const code = `
    const { cacheFile, script } = await import("./dist/twido.js");
    const { writeFileSync } = await import("node:fs");
    process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));`;
  execFileSync(process.execPath, ["--input-type=module", "-", "run", EXAMPLE], { input: code });
}

export async function buildNode() {
  const modules = {
    index: "core/index.ts",
    node: "host/node/index.ts",
    twido: "host/node/twido.ts",
    "test-worker": "host/node/commands/test-worker.ts",
    "proof-worker": "host/node/proofs/proof-worker.ts",
  };
  await buildFor(modules, { chunkFileNames: "shared-[hash].js" });
  chmodSync("dist/twido.js", 0o755);
  await buildFor(
    { command: "host/node/command.ts" },
    {
      format: "cjs",
      dynamicImportInCjs: false,
      entryFileNames: "[name].cjs",
      chunkFileNames: "command-[hash].cjs",
    },
    { emptyOutDir: false, license: { fileName: "licences.md" } },
  );
  writeCodeCache();
}
