// Builds the kernel, and then the package in dist/.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { stamp } from "./stamp.js";

const KERNEL_MODULE = "core/cpu/kernel/kernel-binary.ts";

const tool = (script, ...args) =>
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: ["ignore", 2, 2] });

/** As a module of text, the kernel needs no file or URL of its own under any host or bundler. */
function buildKernel() {
  tool("assemblyscript/bin/asc.js", "core/assembly/index.ts", "--target", "release");
  // Hexadecimal gzips smaller than base64.
  const hex = readFileSync("build/kernel.wasm", "hex");
  const header = "// Built from core/assembly. Do not edit.";
  writeFileSync(KERNEL_MODULE, `${header}\nexport const KERNEL_HEX: string = "${hex}";\n`);
}

async function buildPackage() {
  const { runnerImport } = await import("vite");
  await (await import("./build-node.js")).buildNode();
  await (await import("./build-web.js")).buildWeb();
  tool("typescript/bin/tsc", "--project", ".config/tsconfig.types.json");
  const { module } = await runnerImport("./core/application/json-schema.ts");
  const schema = JSON.stringify(module.applicationJsonSchema(), null, 2);
  writeFileSync("dist/application.schema.json", `${schema}\n`);
}

async function refresh(what, output, inputs, build) {
  const built = stamp(`build/${what}.stamp`, ["package-lock.json", ".config", ...inputs]);
  if (built.isCurrent && existsSync(output)) return;
  console.error(`Building the ${what}…`);
  await build();
  built.save();
}

await refresh("kernel", KERNEL_MODULE, ["asconfig.json", "core/assembly"], buildKernel);
const sources = ["package.json", "asconfig.json", "core", "host", "ui", "firmware-images"];
await refresh("package", "dist/application.schema.json", sources, buildPackage);
