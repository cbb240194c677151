// The editor's tools. Each is a key, and a button of the palette or an item of a menu.

import type { Modifier, Part } from "../../core/ladder/index.js";
import { nounOf } from "./element-spots.js";

/** These put something in a cell, as a part does. */
const PLACING = ["branch", "timer", "counter", "down", "up", "extend"] as const;

export type Command =
  | (typeof PLACING)[number]
  | "row"
  | "delete"
  | "edit"
  | "comment"
  | "add"
  | "add-above"
  | "raise"
  | "lower"
  | "header"
  | "text"
  | "delete-rung"
  | "undo"
  | "redo"
  | "cut"
  | "copy"
  | "copy-rung"
  | "paste"
  | LiveCommand;

/** These change nothing in the program. */
const LIVE_COMMANDS = [
  "why",
  "references",
  "toggle",
  "force-0",
  "force-1",
  "release",
  "breakpoint",
] as const;
export type LiveCommand = (typeof LIVE_COMMANDS)[number];

export const isLiveCommand = (command: Command): command is LiveCommand =>
  (LIVE_COMMANDS as readonly string[]).includes(command);

export interface Tool {
  name: string;
  /** As `keyOf` spells them. The first is the one shown. */
  keys: string[];
  /** A path in a box of 28 by 20, and letters for its middle. */
  icon: string;
  letters?: string;
  does: Part | Command;
}

const BARS = "M1 10h7M20 10h7M8 3v14M20 3v14";
const ARCS = "M1 10h5M22 10h5M10 3q-8 7 0 14M18 3q8 7 0 14";
const SLASH = "M11 16l6 -12";
const BOX = "M1 10h2M25 10h2M3 3h22v14h-22z";

const part = (key: string, does: Part, icon: string, letters?: string): Tool => {
  return { name: nounOf(does), keys: [key], icon, letters, does };
};
const command = (
  does: Command,
  name: string,
  keys: string[],
  icon: string,
  letters?: string,
): Tool => {
  return { name, keys, icon, letters, does };
};
const contact = (modifier: Modifier, xor = false): Part => {
  return { kind: "contact", operand: "", modifier, ...(xor && { xor }) };
};
const coil = (type: string): Part => ({ kind: "coil", type, operand: "" });

// prettier-ignore
export const TOOLS: Record<string, Tool[]> = {
  Tests: [
    part("C", contact(""), BARS),
    part("/", contact("N"), BARS + SLASH),
    command("branch", "Parallel contact", ["A"], "M1 5h10M17 5h10M11 1v8M17 1v8M5 5v10h6M23 5v10h-6M11 11v8M17 11v8"),
    part("P", contact("R"), BARS, "P"),
    part("N", contact("F"), BARS, "N"),
    part("X", contact("", true), BARS, "X"),
    part("<", { kind: "compare", operand: "", modifier: "" }, `${BOX}M17 6l-7 4l7 4`),
  ],
  Blocks: [
    command("timer", "Timer", ["M"], "M14 3a8 8 0 1 0 .01 0zM14 6v5h4M11 1h6"),
    command("counter", "Counter", ["K"], "M7 4v12M12 4v12M17 4v12M22 4v12M4 14l21 -8"),
    part("B", { kind: "block", family: "", operand: "", inputs: [], outputs: [] }, "M7 1h14v18h-14zM2 6h5M2 14h5M21 6h5"),
  ],
  Links: [
    part("-", { kind: "link" }, "M3 10h22"),
    command("extend", "Link to the right", [">"], "M2 10h20M18 6l4 4l-4 4M26 3v14"),
    command("down", "Link down", ["|"], "M3 4h22M9 4v14"),
    command("up", "Link up", ["^"], "M3 16h22M9 16v-14"),
  ],
  Actions: [
    part("O", coil("ST"), ARCS),
    part("I", coil("STN"), ARCS + SLASH),
    part("S", coil("S"), ARCS, "S"),
    part("R", coil("R"), ARCS, "R"),
    part("=", { kind: "operate", operand: "" }, `${BOX}M8 8h2M8 12h2M12 8h8M12 12h8`),
    part("#", coil("#"), ARCS, "#"),
    part("D", coil("#D"), "", "#D"),
  ],
  "Flow and debugging": [
    part("J", { kind: "jump", operand: "" }, "", "%L"),
    part("U", { kind: "call", operand: "" }, "", "SR"),
    part("T", { kind: "return" }, "", "RET"),
    part("E", { kind: "end" }, "", "END"),
    part("0", { kind: "open" }, "M2 10h7M19 10h7M9 10l9 -6"),
    part("1", { kind: "short" }, "M2 14h6v-8h12v8h6"),
  ],
  Element: [
    command("edit", "Edit operand", ["Enter", "F2"], "M7 17l1 -4l10 -10l3 3l-10 10zM16 5l3 3"),
    command("cut", "Cut", ["Ctrl+X"], ""),
    command("copy", "Copy", ["Ctrl+C"], ""),
    command("paste", "Paste", ["Ctrl+V"], ""),
    command("comment", "Comment", [";"], "", "(*)"),
    command("delete", "Delete", ["Delete", "Backspace"], "M9 5l10 10M19 5l-10 10"),
    command("row", "Insert row", ["+"], "M4 2h20M4 18h20M14 6v8M10 10h8"),
  ],
  Rung: [
    command("add", "Add rung below", ["Ctrl+Enter"], "M4 1v8M24 1v8M4 5h20M14 10v9M9.5 14.5h9"),
    command("add-above", "Add rung above", ["Ctrl+Shift+Enter"], "M4 11v8M24 11v8M4 15h20M14 1v9M9.5 5.5h9"),
    command("raise", "Move rung up", ["Alt+ArrowUp"], "M14 17v-14M8 9l6 -6l6 6"),
    command("lower", "Move rung down", ["Alt+ArrowDown"], "M14 3v14M8 11l6 6l6 -6"),
    command("header", "Edit header", ["H"], "M4 3h20v6h-20zM4 13h20M4 17h12"),
    command("text", "Edit as list", ["L"], "", "LD"),
    command("copy-rung", "Copy rung", ["Y"], ""),
    command("delete-rung", "Delete rung", ["Ctrl+Delete", "Ctrl+Backspace"], "M7 5h14M11 5v-3h6v3M9 5l1 13h8l1 -13"),
  ],
  Looking: [
    command("why", "Why?", ["?"], ""),
    command("references", "Cross references", ["F"], ""),
    command("toggle", "Toggle the bit", ["Space"], ""),
    command("force-0", "Force to 0", ["Alt+0"], ""),
    command("force-1", "Force to 1", ["Alt+1"], ""),
    command("release", "Release", ["Alt+R"], ""),
    command("breakpoint", "Breakpoint", ["F9"], ""),
  ],
  History: [
    command("undo", "Undo", ["Ctrl+Z"], "M10 3l-4 4l4 4M6 7h11a5 5 0 0 1 0 10h-5"),
    command("redo", "Redo", ["Ctrl+Y", "Ctrl+Shift+Z"], "M18 3l4 4l-4 4M22 7h-11a5 5 0 0 0 0 10h5"),
  ],
};

const ALL = Object.values(TOOLS).flat();

export const toolOfKey = (key: string): Tool | undefined =>
  ALL.find(({ keys }) => keys.includes(key));

export const toolOf = (command: Command): Tool => ALL.find(({ does }) => does === command)!;

export const needsCell = ({ does }: Tool): boolean =>
  typeof does !== "string" || (PLACING as readonly string[]).includes(does);

/** The tools in everyday use, by their keys, each with the word under its button. */
export const PALETTE: Record<string, [Tool, label: string][]> = Object.fromEntries(
  Object.entries({
    Tests: { C: "Contact", "/": "Closed", A: "Parallel", "<": "Compare" },
    Actions: { O: "Coil", "=": "Operate" },
    Blocks: { M: "Timer", K: "Counter" },
    Links: { "-": "Link", "|": "Down" },
    Editing: { "Ctrl+Enter": "Rung", Delete: "Delete", "Ctrl+Z": "Undo", "Ctrl+Y": "Redo" },
  }).map(([group, labels]) => [
    group,
    Object.entries(labels).map(([key, label]): [Tool, string] => [toolOfKey(key)!, label]),
  ]),
);

const COMMON = Object.values(PALETTE).flatMap((tools) => tools.map(([tool]) => tool));

/** The rest of those that draw, for the palette's "More". */
export const RARE_TOOLS: Tool[][] = Object.entries(TOOLS)
  .filter(([group]) => group !== "Looking")
  .map(([, tools]) =>
    tools.filter((tool) => tool.icon + (tool.letters ?? "") && !COMMON.includes(tool)),
  )
  .filter((tools) => tools.length > 0);

const commands = (...all: Command[]): Tool[] => all.map(toolOf);
const OF_A_RUNG = commands("add", "add-above", "header", "copy-rung", "delete-rung");
const MENUS = {
  element: [
    commands("edit", "branch", "comment"),
    commands("cut", "copy", "paste", "delete"),
    OF_A_RUNG,
  ],
  cell: [
    ["C", "/", "O", "M", "K", "-"].map((key) => toolOfKey(key)!),
    commands("paste", "delete", "row"),
    OF_A_RUNG,
  ],
  header: [[...OF_A_RUNG, ...commands("paste", "raise", "lower", "text")]],
  list: [commands("text", "add", "add-above", "copy-rung", "paste", "delete-rung")],
};

/** What a right click offers there, after the live commands that have a meaning. */
export function menuOf(what: keyof typeof MENUS, live: string[]): Tool[][] {
  const first = LIVE_COMMANDS.filter((command) => live.includes(command)).map(toolOf);
  return [first, ...MENUS[what]].filter((tools) => tools.length > 0);
}

/** Such as `Ctrl+Shift+Z`. Shift, AltGr and Option are left out where they only reach a character. */
export function keyOf(event: KeyboardEvent): string {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = event;
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // On a Mac, Option turns 1 into a sign that no tool has.
  if (altKey && !ctrlKey && /^[^ -~]$/.test(key)) return `Alt+${code.replace(/^(Key|Digit)/, "")}`;
  if (altKey && /^[^A-Z\d]$/.test(name)) return name;
  if (ctrlKey || metaKey) return `Ctrl+${shiftKey ? "Shift+" : ""}${name}`;
  return altKey ? `Alt+${name}` : name;
}
