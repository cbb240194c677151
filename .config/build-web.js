// Builds what runs in a browser: the elements, twice, and the workbench.

import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { pack } from "./pack.js";
import { slimming, SMALL_ZOD } from "./slimming.js";

const COMMON = { configFile: false, logLevel: "warn" };
const LICENCES = readdirSync("node_modules/7z-wasm").filter((name) => /licen[cs]e/i.test(name));
const SITE = "dist/workbench";

function buildSlim(lib, rolldownOptions, more) {
  const options = {
    lib,
    emptyOutDir: false,
    target: "es2023",
    rolldownOptions,
    write: more?.write,
  };
  return build({
    ...COMMON,
    resolve: { alias: [SMALL_ZOD] },
    plugins: [slimming],
    define: more?.define,
    build: options,
  });
}

async function packedWorker() {
  const lib = { entry: "host/browser/embedded.worker.ts", formats: ["iife"], name: "worker" };
  const [{ output }] = await buildSlim(lib, { output: { minify: true } }, { write: false });
  const kernel = readFileSync("build/kernel.wasm");
  const both = Buffer.concat([kernel, Buffer.from(output[0].code)]);
  return JSON.stringify({ ...pack(both), kernelSize: kernel.length });
}

async function buildElements() {
  const define = { PACKED_WORKER: await packedWorker() };
  const es = (entry, fileName) => ({ entry, fileName, formats: ["es"] });
  const output = { minify: true };
  // The ladder's drawing is a script of its own, which shares nothing with the other.
  const external = (id) => id.endsWith("/drawing-kit.js");
  await buildSlim(
    es("ui/elements.ts", "twido-elements"),
    { external, output: { ...output, paths: () => "./twido-ladder.js" } },
    { define },
  );
  await buildSlim(es("ui/ladder/drawing-kit.ts", "twido-ladder"), { output });
  // A bundler shares its own Lit with the page.
  await buildSlim(
    es("ui/elements.ts", "elements"),
    { external: [/^lit($|\/)/, "comlink"], output: { chunkFileNames: "elements-[hash].js" } },
    { define },
  );
}

async function buildWorkbench() {
  await build({
    ...COMMON,
    root: "ui/workbench",
    base: "./",
    // 7z-wasm names a module of Node, which it loads only there.
    logLevel: "error",
    worker: { format: "es" },
    build: {
      outDir: resolve(SITE),
      emptyOutDir: true,
      target: "es2023",
      chunkSizeWarningLimit: 2000,
    },
  });
  // The licence of 7-Zip must go with it.
  for (const name of LICENCES)
    copyFileSync(`node_modules/7z-wasm/${name}`, `${SITE}/7z-wasm-${name}`);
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
  await buildElements();
  await buildWorkbench();
}
