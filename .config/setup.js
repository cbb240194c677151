// Installs and builds whatever is missing or out of date. It may use nothing but Node itself.

import { npm } from "./npm.js";
import { stamp } from "./stamp.js";

const installed = stamp("node_modules/.installed", ["package-lock.json"]);
if (!installed.isCurrent) {
  console.error("Installing packages…");
  npm(["ci", "--include=dev", "--ignore-scripts"]);
  installed.save();
}
await import("./build.js");
