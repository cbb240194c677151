// What the editor offers, from the tables that the checker reads.

import { BLOCK_FAMILIES } from "../../core/language/block-families.js";
import { INSTRUCTIONS } from "../../core/language/instructions.js";
import { OPERATIONS } from "../../core/language/operations.js";
import { SYSTEM_OBJECTS } from "../../core/language/system-objects.js";

export interface Word {
  label: string;
  detail: string;
}

export interface Vocabulary {
  instructions: Word[];
  functions: Word[];
  systemObjects: Word[];
  blocks: Record<string, { noun: string; fields: string[] }>;
}

const wordsOf = (forms: readonly { spelling: string; summary: string }[]): Word[] =>
  forms
    .filter(({ spelling }) => /^[A-Z]/.test(spelling))
    .map(({ spelling, summary }) => ({ label: spelling, detail: summary }));

export const vocabulary = (): Vocabulary => ({
  instructions: wordsOf(INSTRUCTIONS),
  functions: wordsOf(OPERATIONS),
  systemObjects: [...SYSTEM_OBJECTS.values()].map(({ name, summary }) => ({
    label: name,
    detail: summary,
  })),
  blocks: Object.fromEntries(
    [...BLOCK_FAMILIES.values()].map(({ name, noun, fields }) => [
      name,
      { noun, fields: Object.keys(fields) },
    ]),
  ),
});
