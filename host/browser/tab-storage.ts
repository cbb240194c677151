// The project that a tab has open. Each visit writes under a key of its own, so that no tab
// overwrites another. docs/workbench.md describes the format.

import CRC32 from "crc-32";
import { orNothing, parseStored, type Project, store } from "./storage.js";

/** `draft` is for edits to the application of a `twido serve`. */
type Shelf = "project" | "draft";

export interface Work {
  project: Project;
  /** For a draft, the served application that it began from. */
  base?: string;
}

interface Entry extends Work {
  visit: string;
  time: number;
}

const isWork = (work?: Partial<Work>): boolean => typeof work?.project?.source?.list === "string";

export class TabStorage {
  private readonly visit = Math.random().toString(36).slice(2);
  private readonly key: string;
  /** The entry that this visit goes on from. */
  private origin?: Entry;
  private kept?: Entry;

  constructor(private readonly shelf: Shelf) {
    this.key = `twido-workbench.2.${shelf}`;
    addEventListener("storage", ({ key, newValue }) => {
      if (key === `${this.key}.${this.visit}` && !newValue) orNothing(() => store(key, this.kept));
    });
  }

  /** What other tabs, open or closed, have left. The latest is first. */
  get others(): Entry[] {
    const keys = orNothing(() => Object.keys(localStorage)) ?? [];
    return keys
      .filter((key) => key.startsWith(`${this.key}.`) && key !== `${this.key}.${this.visit}`)
      .map((key) => parseStored<Entry>(localStorage.getItem(key))!)
      .filter(isWork)
      .sort((a, b) => b.time - a.time);
  }

  /** What this tab had before a reload, or else the latest of any tab. */
  resume(): Work | undefined {
    const migrated = orNothing(() => this.migrate());
    if (migrated) return migrated;
    const own = parseStored<Entry>(orNothing(() => sessionStorage.getItem(this.key)));
    return (this.origin = isWork(own) ? own : this.others[0]);
  }

  keep(work: Work): void {
    const { key, visit, origin } = this;
    const entry: Entry = (this.kept = { ...work, visit, time: Date.now() });
    // If there is no room for it, a reload must not find an older one.
    orNothing(() => sessionStorage.removeItem(key));
    orNothing(() => sessionStorage.setItem(key, JSON.stringify(entry)));
    store(`${key}.${visit}`, entry);
    if (!origin) return;
    // This visit goes on from those, and a tab that is still open writes its own again.
    const text = JSON.stringify(origin.project);
    for (const other of this.others)
      if (JSON.stringify(other.project) === text) localStorage.removeItem(`${key}.${other.visit}`);
    this.origin = undefined;
  }

  /** Format 1 had one project for all tabs. It stays, and is taken up whenever it has changed. */
  private migrate(): Work | undefined {
    const text = localStorage.getItem(`twido-workbench.1.${this.shelf}`);
    const key = `twido-workbench.2.migrated.${this.shelf}`;
    if (!text) return undefined;
    const sum = String(CRC32.str(text));
    const stored = parseStored<Project & Work>(text);
    const work = this.shelf === "draft" ? stored : stored && { project: stored };
    if (sum === localStorage.getItem(key) || !isWork(work)) return undefined;
    orNothing(() => {
      this.keep(work!);
      localStorage.setItem(key, sum);
    });
    return work;
  }
}
