// Builds what runs in a browser: the elements, twice, and the workbench.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { slimming, SMALL_ZOD } from "./slimming.js";

const COMMON = { configFile: false, logLevel: "warn" };
const SITE = "dist/workbench";

function buildElements(fileName, rolldownOptions) {
  const lib = { entry: "ui/elements.ts", formats: ["es"], fileName };
  return build({
    ...COMMON,
    resolve: { alias: [SMALL_ZOD] },
    plugins: [slimming],
    worker: { plugins: () => [slimming] },
    build: { lib, emptyOutDir: false, target: "es2023", rolldownOptions },
  });
}

async function buildWorkbench() {
  await build({
    ...COMMON,
    root: "ui/workbench",
    base: "./",
    worker: { format: "es" },
    build: {
      outDir: resolve(SITE),
      emptyOutDir: true,
      target: "es2023",
      chunkSizeWarningLimit: 2000,
    },
  });
  const files = [
    "./",
    "index.html",
    ...readdirSync(`${SITE}/assets`).map((name) => `assets/${name}`),
  ];
  const version = createHash("sha256").update(files.join()).digest("hex").slice(0, 12);
  const worker = readFileSync("host/browser/offline.js", "utf8");
  writeFileSync(
    `${SITE}/offline.js`,
    `const SITE = ${JSON.stringify({ version, files })};\n${worker}`,
  );
}

export async function buildWeb() {
  await buildElements("twido-elements", { output: { minify: true } });
  // A bundler shares its own Lit with the page.
  await buildElements("elements", { external: [/^lit($|\/)/, "comlink"] });
  await buildWorkbench();
}
