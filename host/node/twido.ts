#!/usr/bin/env node
// Starts command.ts from V8's code cache, which the build leaves beside it. Compiling would take
// longer than a short run does. Node has a cache of its own only from version 22 on.

import { createRequire } from "node:module";
import type { Script } from "node:vm";

const require = createRequire(import.meta.url);
// An import of node:fs would load its streams and promises too.
const { existsSync, readFileSync } = require("node:fs") as typeof import("node:fs");
const vm = require("node:vm") as typeof import("node:vm");
const filename = require.resolve("./command.cjs");

/** Under any other Node there is no such file, and the code is compiled as usual. */
export const cacheFile = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;

export const script: Script = new vm.Script(
  `(function (exports, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`,
  { filename, cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined },
);

// The other jobs' files require this one.
const { exports } = (require.cache[filename] = { exports: {}, loaded: true } as NodeJS.Module);
script.runInThisContext()(exports, require, filename, import.meta.dirname);
