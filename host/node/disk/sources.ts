// The files that this command has read, known by identity, so that no link or spelling hides one.

import { statSync } from "node:fs";

const sources = new Map<string, string>();

/** A terminal or a pipe may well be both read and written, so only a file has one. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function sourceWith(identity: string | undefined): string | undefined {
  const source = identity && sources.get(identity);
  // A new file may have been given the number of one that is gone.
  return source && identityOf(source) === identity ? source : undefined;
}

export function noteSource(path: string): void {
  const identity = identityOf(path);
  if (identity && !sourceWith(identity)) sources.set(identity, path);
}

/** The name under which the file at `path` was read, if it was. */
export const sourceAt = (path: string): string | undefined => sourceWith(identityOf(path));

/** For a thread to hand over. Each is given once. */
export function takeSources(): string[] {
  const paths = [...sources.values()];
  sources.clear();
  return paths;
}
