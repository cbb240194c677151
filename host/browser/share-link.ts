// A project in the fragment of a URL, which a browser sends to no server.

import { fromBase64, toBase64 } from "../station/encoding.js";
import { readStream } from "./read-stream.js";
import type { Project } from "./storage.js";

const LARGEST = 4 * 2 ** 20;
const DAMAGED =
  "This link is damaged, cut short, or holds over 4 MB. Ask for it again, or for the file.";

export async function toFragment(project: Project): Promise<string> {
  const stream = new Blob([JSON.stringify(project)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  return `#share1=${toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function inflate(data: string): Promise<string> {
  const bytes = fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new TextDecoder().decode(await readStream(stream, LARGEST, DAMAGED));
}

/** Undefined if the fragment is no share link. */
export async function fromFragment(fragment: string): Promise<Project | undefined> {
  const [, format, data = ""] = /^#share(\d+)=(.*)$/.exec(fragment) ?? [];
  if (format === undefined) return undefined;
  if (format !== "1")
    throw new Error(`This link is in format ${format}, which needs a later workbench.`);
  const project = await inflate(data)
    .then((text) => JSON.parse(text) as Project | null)
    .catch(() => undefined);
  if (typeof project?.source?.list !== "string") throw new Error(DAMAGED);
  const listed = <T>(items?: T[]): T[] | undefined => (Array.isArray(items) ? items : undefined);
  const rows = listed(project.rows)?.filter((row) => typeof row?.address === "string");
  return {
    source: project.source,
    rows,
    plants: listed(project.plants),
    wires: listed(project.wires),
    blanks: listed(project.blanks)?.filter((blank) => typeof blank?.line === "string"),
  };
}
