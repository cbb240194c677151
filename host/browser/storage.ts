// What the workbench keeps in the browser. docs/workbench.md describes the format.

import type { ApplicationSource } from "../../core/application/source.js";
import type { PlantModel } from "../../core/controller/types.js";
import type { Blank } from "../import/project/notes.js";
import { fromBase64, toBase64 } from "../station/encoding.js";

export interface TableRow {
  address: string;
  format: "decimal" | "unsigned" | "hexadecimal" | "binary" | "ascii";
  trend?: boolean;
}

export interface Project {
  source: ApplicationSource;
  /** The animation table. */
  rows?: TableRow[];
  plants?: PlantModel[];
  /** Each is an output and the input that it is wired to. */
  wires?: [string, string][];
  /** What the importer could not read, until it is filled in. */
  blanks?: Blank[];
}

export interface SavedSnapshot {
  name: string;
  base64: string;
}

interface Shelves {
  /** The projects that were open before, the latest first. */
  earlier: Project[];
  snapshots: SavedSnapshot[];
  /** Where each splitter stands, in percent. */
  panes: Record<string, number | undefined>;
}

/** The format is in the key, so no version ever overwrites what another has stored. */
const keyOf = (shelf: string): string => `twido-workbench.1.${shelf}`;

/** A browser whose storage is switched off throws at the mere mention of it. */
export function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const parseStored = <T>(text?: string | null): T | undefined =>
  orNothing(() => JSON.parse(text ?? "") as T) ?? undefined;

export const recall = <Shelf extends keyof Shelves>(shelf: Shelf): Shelves[Shelf] | undefined =>
  parseStored(orNothing(() => localStorage.getItem(keyOf(shelf))));

export function keep<Shelf extends keyof Shelves>(shelf: Shelf, value: Shelves[Shelf]): void {
  store(keyOf(shelf), value);
}

export function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    throw new Error(
      "The browser's storage is full or switched off, so this will not survive a reload. Save it to a file.",
    );
  }
}

export const toSaved = (name: string, bytes: Uint8Array): SavedSnapshot => ({
  name,
  base64: toBase64(bytes),
});
export const bytesOf = ({ base64 }: SavedSnapshot): Uint8Array<ArrayBuffer> => fromBase64(base64);

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
