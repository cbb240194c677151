// Rewrites the tables in the docs that come from the product's own tables.

import { readFileSync, writeFileSync } from "node:fs";
import { GENERATED_PAGES, withTables } from "./tables.js";

for (const page of GENERATED_PAGES) writeFileSync(page, withTables(readFileSync(page, "utf8")));
