// What keeps the one-script build under 150 kB gzipped: it leaves out what the elements never use.

import { resolve } from "node:path";

export const SMALL_ZOD = { find: /^zod$/, replacement: resolve(".config/small-zod.js") };

const STAND_INS = [
  // The kernel packs better as bytes, so the page puts it before the worker's code.
  [/\/kernel-binary\.ts$/, () => "export const KERNEL_HEX = self.KERNEL_HEX;"],
  // The writer of YAML, and the types of YAML 1.1 that no key of ours takes.
  [
    /\/yaml\/.*\/stringify\/(stringify(?:Collection|Document|Number|Pair|String))\.js$/,
    (name) => `export const ${name} = () => "…";`,
  ],
  [/\/yaml\/.*\/yaml-1\.1\/(binary|omap|pairs|set)\.js$/, (name) => `export const ${name} = {};`],
  [
    /\/yaml\/.*\/yaml-1\.1\/timestamp\.js$/,
    () => "export const timestamp = {}, intTime = {}, floatTime = {};",
  ],
  [/\/yaml\/.*\/yaml-1\.1\/schema\.js$/, () => 'export { schema } from "../core/schema.js";'],
];

const tightCss = (styles) =>
  styles
    .replace(/\/\*[^]*?\*\//g, "")
    .replace(/\s*([{};,])\s*/g, "$1")
    .replaceAll(": ", ":");

const REWRITES = [
  // These sentences are for the editor and the manual.
  [
    /\/core\/language\/system-objects\.ts$/,
    (code) => code.replace(/("[rw]"), +".*"\]/g, '$1, ""]'),
  ],
  [
    /\/core\/language\/(instructions|operations)\.ts$/,
    (code) => code.replace(/"[A-Z][^"\n]* [^"\n]*\."(?=,?\s*[\])])/g, '""'),
  ],
  // A minifier leaves the indentation in templates.
  [
    /^\/ui\/(?!ladder\/).*\.ts$/,
    (code) => code.replace(/\n\s+/g, "\n").replace(/\bcss`[^`]*`/g, tightCss),
  ],
];

export const slimming = {
  name: "slimming",
  enforce: "pre",
  load(id) {
    const [pattern, stand] = STAND_INS.find(([one]) => one.test(id)) ?? [];
    return stand?.(pattern.exec(id)[1]);
  },
  transform: (code, id) =>
    REWRITES.find(([pattern]) => pattern.test(id.replace(resolve("."), "")))?.[1](code),
};
