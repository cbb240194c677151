// The one way to write a file. It never destroys what the command read, nor a user's work of another
// kind, and what was there stays until the new file is whole.

import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../../../core/text/diagnostics.js";
import { tell } from "../terminal/print.js";
import { fileError } from "./errors.js";
import { type Kind, valuableKindOf } from "./file-kinds.js";
import { rename } from "./rename.js";
import { sourceAt } from "./sources.js";

export interface Output {
  path: string;
  kind: Kind;
  /** It may replace a file of any kind, though still none that was read. */
  force?: boolean;
}

export interface WholeOutput extends Output {
  content: string | Uint8Array;
}

const BUFFERED_CHARACTERS = 1 << 16;
const FILE_ENDING = /\.(ya?ml|il|txt|json|html?|xml|info|md|csv)$/i;

const drafts = new Set<string>();
let draftsMade = 0;

function removeDrafts(): void {
  for (const draft of drafts) fs.rmSync(draft, { force: true });
}

function attempt<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : fileError("write", path, error);
  }
}

function requireReplaceable({ path, kind, force }: Output): void {
  const source = sourceAt(path);
  if (source !== undefined) {
    throw new InputError(
      `Writing ${path} would destroy ${source}, which this command reads. Name another file.`,
    );
  }
  if (force || isStream(path) || !fs.existsSync(path)) return;
  const found = valuableKindOf(path);
  if (found && found !== kind) {
    throw new InputError(
      `${path} is ${found}, and writing ${kind} there would destroy it. Name another file, or remove that one first.`,
    );
  }
}

/** A device or a pipe cannot be replaced, and /dev/stdout must not be, wherever it leads. */
function isStream(path: string): boolean {
  if (/^\/(dev\/(std|fd\/)|proc\/)/.test(resolve(path))) return true;
  return fs.existsSync(path) && !fs.statSync(path).isFile();
}

/** A link stays a link, even one that leads to nothing yet. */
function targetOf(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync.native(path);
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
  return targetOf(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

/** Some commands take a folder where others take a file, so a file's name is likely a slip. */
function makeFolder(folder: string): void {
  const isNew = fs.mkdirSync(folder, { recursive: true }) !== undefined;
  if (isNew && FILE_ENDING.test(folder))
    tell(`warning: ${folder} is named like a file, but is made as a folder to hold the output.`);
}

/** Written in large pieces under another name, which `close` changes to its own. */
export class OutputFile {
  private descriptor!: number;
  private names?: { draft: string; target: string };
  private buffer = "";

  constructor(private readonly output: Output) {
    attempt(output.path, () => this.open());
  }

  write(content: string | Uint8Array): void {
    if (typeof content !== "string") return this.flush(content);
    this.buffer += content;
    if (this.buffer.length >= BUFFERED_CHARACTERS) this.flush();
  }

  /** Puts all that was written on the disk, and replaces nothing yet. */
  sync(): void {
    this.flush();
    if (this.names) attempt(this.output.path, () => fs.fsyncSync(this.descriptor));
  }

  close(): void {
    const { names, output } = this;
    this.sync();
    attempt(output.path, () => {
      fs.closeSync(this.descriptor);
      if (!names) return;
      // More may have been read since it was opened.
      requireReplaceable(output);
      rename(names.draft, names.target);
      drafts.delete(names.draft);
    });
  }

  discard(): void {
    fs.closeSync(this.descriptor);
    if (this.names) fs.rmSync(this.names.draft);
  }

  private open(): void {
    const { path } = this.output;
    requireReplaceable(this.output);
    if (isStream(path)) {
      this.descriptor = fs.openSync(path, "a");
      return;
    }
    makeFolder(dirname(path));
    const target = targetOf(path);
    const earlier = fs.statSync(target, { throwIfNoEntry: false });
    // Renaming would get round the protection of a read-only file.
    if (earlier) fs.accessSync(target, fs.constants.W_OK);
    const name = `.${basename(target).slice(0, 50)}.${process.pid}-${draftsMade}.new`;
    const draft = join(dirname(target), name);
    if (draftsMade++ === 0) process.on("exit", removeDrafts);
    this.descriptor = fs.openSync(draft, "w", earlier?.mode);
    this.names = { draft, target };
    drafts.add(draft);
    if (earlier && fs.fstatSync(this.descriptor).mode !== earlier.mode)
      fs.fchmodSync(this.descriptor, earlier.mode);
  }

  private flush(bytes?: Uint8Array): void {
    const pieces = [this.buffer, ...(bytes ? [bytes] : [])];
    this.buffer = "";
    for (const piece of pieces)
      attempt(this.output.path, () => fs.writeFileSync(this.descriptor, piece));
  }
}

/** If one of them is refused or does not fit on the disk, none is replaced. */
export function writeFiles(...outputs: WholeOutput[]): void {
  const files = outputs.map((output) => new OutputFile(output));
  files.forEach((file, index) => {
    file.write(outputs[index]!.content);
    file.sync();
  });
  for (const file of files) file.close();
}

/** A refusal should come before minutes of work, not after. */
export const requireWritable = (output: Output): void => new OutputFile(output).discard();

function sync(path: string, flags: string, content?: Uint8Array): void {
  const descriptor = fs.openSync(path, flags);
  try {
    if (content) fs.writeFileSync(descriptor, content);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** For a state folder, which is locked and holds only its own files. It survives a power cut. */
export function saveState(path: string, content: Uint8Array): void {
  const draft = join(dirname(path), "saving");
  attempt(path, () => {
    sync(draft, "w", content);
    rename(draft, path);
    // Windows cannot open a folder, and needs no such step.
    if (process.platform !== "win32") sync(dirname(path), "r");
  });
}

export const renameState = (from: string, to: string): void => attempt(to, () => rename(from, to));
