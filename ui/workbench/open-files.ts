// Opening the files that were chosen or dropped, and again in another code page.

import { html, nothing, type TemplateResult } from "lit";
import type { Given } from "../../host/browser/given-files.js";
import { LARGEST_FILE, TOO_LARGE } from "../../host/browser/text.js";
import type { Workspace } from "./workspace.js";
import { options, valueOf } from "./workspace-element.js";

const CODE_PAGES = {
  "": "Guessed",
  "windows-1252": "Western (1252)",
  "windows-1250": "Central European (1250)",
  "windows-1251": "Cyrillic (1251)",
  "windows-1253": "Greek (1253)",
  "windows-1254": "Turkish (1254)",
  "windows-1255": "Hebrew (1255)",
  "windows-1256": "Arabic (1256)",
  "windows-1257": "Baltic (1257)",
  "windows-874": "Thai (874)",
  cp850: "DOS Western (850)",
  cp852: "DOS Central (852)",
  cp866: "DOS Cyrillic (866)",
  gbk: "Chinese (GBK)",
  big5: "Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-kr": "Korean (EUC-KR)",
};

interface Opening extends Given {
  encoding?: string;
}

/** By the application that it gave, so that the choice lasts until the first edit. */
const notUnicode = new WeakMap<object, Opening>();

async function open(workspace: Workspace, opening: Opening): Promise<void> {
  const { main, contents, encoding } = opening;
  const reading = await workspace.tools.read(main, contents, encoding);
  const { notes, blanks, isWhole, guessed } = reading;
  const source = { name: main.replace(/(\.twido)?\.\w+$/i, ""), ...reading.source };
  if (encoding || !reading.isUnicode) notUnicode.set(source, opening);
  await workspace.open(
    { source, ...(blanks.length > 0 && { blanks }) },
    isWhole ? {} : { load: false },
  );
  const outcome = `${main} was imported${isWhole ? "." : " only in part, so it has not been loaded."}`;
  const lines = guessed.map(
    (name) =>
      `${name} is not Unicode, so its code page is a guess. If letters look wrong, choose one under "Encoding".`,
  );
  if (blanks.length > 0)
    lines.push("Some settings could not be read. Fill them in under Configuration.");
  if (notes.length > 0) lines.push(outcome, ...notes);
  if (lines.length > 0) workspace.say(lines.join("\n"), !isWhole);
}

/** An application and the files that it names, a snapshot, or a scenario with or without its application. */
export async function openFiles(workspace: Workspace, files: File[]): Promise<void> {
  const named = (pattern: RegExp): File | undefined => files.find(({ name }) => pattern.test(name));
  const scenario = named(/\.scenario\.ya?ml$/i);
  const main =
    scenario ?? named(/\.ya?ml$/i) ?? named(/\.xpr$/i) ?? named(/(?<!\.csv)$/i) ?? files[0];
  if (!main) return;
  const huge = files.find(({ size }) => size > LARGEST_FILE);
  if (huge) throw new Error(`Cannot read ${huge.name}: ${TOO_LARGE}.`);
  const bytesOf = async (file: File): Promise<Uint8Array> =>
    new Uint8Array(await file.arrayBuffer());
  if (main.name.endsWith(".snapshot")) return workspace.restore(await bytesOf(main));
  const contents = Object.fromEntries(
    await Promise.all(files.map(async (file) => [file.name, await bytesOf(file)] as const)),
  );
  const given = { main: main.name, contents };
  if (!scenario) return open(workspace, given);
  const application = await workspace.tools.applicationOf(given);
  if (application && Object.hasOwn(contents, application))
    await open(workspace, { main: application, contents });
  workspace.openScenario(given);
}

/** Nothing, unless the open application is as it came from files that are not Unicode. */
export function codePageChoice(workspace: Workspace): TemplateResult | typeof nothing {
  const opening = notUnicode.get(workspace.project.source);
  if (!opening) return nothing;
  const choose = (event: Event): void => {
    const encoding = valueOf(event) || undefined;
    workspace.say(undefined);
    void workspace.attempt(() => open(workspace, { ...opening, encoding }));
  };
  return html`<label
    >Encoding
    <select @change=${choose}>
      ${options(Object.entries(CODE_PAGES), opening.encoding ?? "")}
    </select></label
  >`;
}
