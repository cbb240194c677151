import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { profileSchema } from "../../core/firmware/profile.js";

const FOLDER = "firmware-images/executives";

// They are used unchecked, to spare every start the schema. A stored profile is known for a
// shipped one by its text, so the order of the keys counts.
test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".json")))(
  "%s is as its schema would give it",
  (name) => {
    const file = JSON.parse(readFileSync(`${FOLDER}/${name}`, "utf8"));
    const checked = profileSchema.parse(file);
    expect(checked).toEqual(file);
    for (const key of ["features", "quirks", "costs"])
      expect(Object.keys(checked[key] ?? {})).toEqual(Object.keys(file[key] ?? {}));
  },
);
