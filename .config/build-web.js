// Builds what runs in a browser: the elements, twice, and the workbench.

import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";
import { checkZodUse } from "./check-zod-use.js";
import { pack } from "./pack.js";
import { slimming, SMALL_ZOD } from "./slimming.js";

const COMMON = { configFile: false, logLevel: "warn" };
const MINIFIED = {
  minify: { compress: { sequences: false }, mangle: true, codegen: true },
  comments: { annotation: false },
};
const LICENCES = readdirSync("node_modules/7z-wasm").filter((name) => /licen[cs]e/i.test(name));
const SITE = "dist/workbench";

/** All that was built on the stand-in for zod. */
const slimModules = new Set();

async function buildSlim(lib, rolldownOptions, write = true) {
  const [{ output }] = await build({
    ...COMMON,
    // Given the TypeScript itself, the bundler turns the members of enums into numbers.
    oxc: false,
    resolve: { alias: [SMALL_ZOD] },
    plugins: [slimming],
    build: {
      lib,
      write,
      emptyOutDir: false,
      target: "es2023",
      rolldownOptions: {
        optimization: { inlineConst: { mode: "all", pass: 3 } },
        treeshake: { manualPureFunctions: ["css"] },
        ...rolldownOptions,
      },
    },
  });
  for (const id of output.flatMap((chunk) => chunk.moduleIds)) slimModules.add(id);
  return output[0].code;
}

/** The statement that gives host/browser/embedded.ts its worker. */
async function packedWorker() {
  const lib = { entry: "host/browser/embedded.worker.ts", formats: ["iife"], name: "worker" };
  const code = await buildSlim(lib, { output: MINIFIED }, false);
  const kernel = readFileSync("build/kernel.wasm");
  const packed = pack(Buffer.concat([kernel, Buffer.from(code)]));
  return `const PACKED_WORKER = ${JSON.stringify({ ...packed, kernelSize: kernel.length })};`;
}

async function buildElements() {
  // In the middle of the code, it would cost gzip 2 kB.
  const statement = await packedWorker();
  const postBanner = ({ moduleIds }) =>
    moduleIds.some((id) => id.endsWith("/host/browser/embedded.ts")) ? statement : "";
  const es = (entry, fileName) => ({ entry, fileName, formats: ["es"] });
  // The ladder's drawing is a script of its own, which shares nothing with the other.
  await buildSlim(es("ui/elements.ts", "twido-elements"), {
    external: (id) => id.endsWith("/drawing-kit.js"),
    output: { ...MINIFIED, postBanner, paths: () => "./twido-ladder.js" },
  });
  await buildSlim(es("ui/ladder/drawing-kit.ts", "twido-ladder"), { output: MINIFIED });
  // A bundler shares its own Lit with the page.
  await buildSlim(es("ui/elements.ts", "elements"), {
    external: [/^lit($|\/)/, "comlink"],
    output: { postBanner, chunkFileNames: "elements-[hash].js" },
  });
  checkZodUse([...slimModules]);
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
