// Builds what runs in a browser: the elements, twice, and the workbench.

import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "vite";

const COMMON = { configFile: false, logLevel: "warn" };
const LICENCES = readdirSync("node_modules/7z-wasm").filter((name) => /licen[cs]e/i.test(name));
const SITE = "dist/workbench";
const DRAWINGS = ["ladder", "machine"];
const MINIFIED = { minify: true, comments: { legal: true, annotation: false, jsdoc: false } };

const buildLibrary = (entry, fileName, rolldownOptions) =>
  build({
    ...COMMON,
    // Rolldown then reads the TypeScript itself, and puts numbers in place of the kernel's enums.
    oxc: false,
    // The elements do without the code pages of DOS.
    worker: { rolldownOptions: { external: [/^iconv-lite\//], output: MINIFIED } },
    build: {
      lib: { entry, fileName, formats: ["es"] },
      emptyOutDir: false,
      target: "es2023",
      rolldownOptions,
    },
  });

async function buildElements() {
  // Each drawing is a script of its own, which shares nothing with the others.
  const drawingIn = (id) => DRAWINGS.find((name) => id.endsWith(`/live-${name}.js`));
  await buildLibrary("ui/elements.ts", "twido-elements", {
    external: (id) => !!drawingIn(id),
    output: { ...MINIFIED, paths: (id) => `./twido-${drawingIn(id)}.js` },
  });
  for (const name of DRAWINGS)
    await buildLibrary(`ui/${name}/live-${name}.ts`, `twido-${name}`, { output: MINIFIED });
  copyFileSync("ui/twido-elements.css", "dist/twido-elements.css");
  // A bundler shares its own Lit with the page.
  await buildLibrary("ui/elements.ts", "elements", {
    external: [/^lit($|\/)/, "comlink"],
    output: { chunkFileNames: "elements-[hash].js" },
  });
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
  // Share offers these for a page of one's own.
  for (const name of ["elements.css", "elements.js", ...DRAWINGS.map((one) => `${one}.js`)])
    copyFileSync(`dist/twido-${name}`, `${SITE}/twido-${name}`);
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
