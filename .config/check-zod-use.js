// Fails the build if the elements use a part of zod that small-zod.js lacks. It goes by types,
// since many schemas are only made when an application needs them.

import { relative } from "node:path";
import ts from "typescript";
import * as zod from "zod";
import * as small from "./small-zod.js";

/** What the results, issues and contexts of small-zod.js have. */
const FIELDS = "success data error issues code path message input keys values value addIssue";
const SUPPORTED = new Set([
  ...Object.getOwnPropertyNames(Object.getPrototypeOf(small.unknown())),
  ...FIELDS.split(" "),
  "shape",
]);

const OPTIONS = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: true,
  types: [],
};

/** Asking for a type is slow, so only names that zod has are asked about. */
function namesInZod() {
  const names = new Set(Object.keys(zod));
  const { string, number, array, object, tuple, union, record, literal } = zod;
  const text = string();
  const samples = [text, number(), array(text), object({}), tuple([]), union([]), literal(0)];
  samples.push(record(text, text), zod.enum([]), text.default(""), text.transform(String));
  for (const sample of samples)
    for (let holder = sample; holder; holder = Object.getPrototypeOf(holder))
      for (const name of Object.getOwnPropertyNames(holder)) names.add(name);
  return names;
}

export function checkZodUse(modules) {
  const files = modules.filter((id) => id.endsWith(".ts") && !id.includes("/node_modules/"));
  const program = ts.createProgram(files, OPTIONS);
  const checker = program.getTypeChecker();
  const names = namesInZod();
  const isZods = (node) =>
    checker
      .getSymbolAtLocation(node)
      ?.declarations?.some((one) => one.getSourceFile().fileName.includes("/node_modules/zod/"));
  const faults = [];

  function visit(node) {
    ts.forEachChild(node, visit);
    if (!ts.isPropertyAccessExpression(node)) return;
    const { text } = node.name;
    const isThere = node.expression.getText() === "z" ? text in small : SUPPORTED.has(text);
    if (isThere || !names.has(text) || !isZods(node.name)) return;
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.name.getStart());
    faults.push(`${relative(".", file.fileName)}:${line + 1}: zod's "${text}"`);
  }

  for (const file of files) visit(program.getSourceFile(file));
  if (faults.length > 0)
    throw new Error(`Add these to .config/small-zod.js, or do without:\n${faults.join("\n")}`);
}
