import { Controller } from "../../core/index.js";
import { il } from "../language/support.js";

export { il, range } from "../language/support.js";
export { calendarOf, HANG, powerCycle } from "../system/support.js";

export const BLANK = " ".repeat(7);
export const FIRST = ["RUN 250", BLANK];
export const TRANSISTORS = "TWDLMDA40DTK";

export const create = (list = "LD 1", settings = {}) =>
  Controller.create(
    { scan: { period: "10ms" }, memory: { words: 100, bits: 16 }, list, ...settings },
    { engine: "interpreter" },
  );

/** Has an object of every type that the display knows. */
export const EVERYTHING = {
  model: TRANSISTORS,
  options: ["TWDXCPODM", "TWDXCPRTC", "TWDNAC485T"],
  modules: [
    { type: "TWDNOI10M3", slaves: { "3A": "standard", "12B": "extended", "20A": "analog" } },
    "TWDAMM3HT",
    "TWDDRA16RT",
  ],
  ports: {
    1: { address: 123 },
    2: { protocol: "remote-link", address: 0, remotes: { 2: "peer" } },
  },
  objects: {
    ...{ KW0: 12, KD2: 70_000, KF4: 2.75, FC0: {}, FC1: { double: true } },
    ...{ VFC0: {}, VFC1: { double: true }, PLS0: { double: true }, PWM1: {} },
    DR1: { bits: ["M3"], steps: [[0], [1]] },
  },
  list: il(
    "LD %TM123.Q; AND %C8.D; AND %SC3.129; AND %SBR4.9; AND %R2.E; AND %MSG1.D; AND %DR1.F",
    "AND %IA1.12B.1; AND 0; S %QA1.3A.2; [%QWA1.20A.0 := %IWA1.20A.1]; [%QNW2.0 := %INW2.0]",
    "[%MD10 := %KD2]; [%MF20 := %KF4]; =*= 1; LD 0; # 2; -*- 2; LD 0; # 1",
  ),
};

/** `keys(plc, "RIGHT*2 ENTER")` presses them in turn, and gives the lines. */
export function keys({ display }, sequence) {
  for (const [key, times = 1] of sequence.split(" ").map((word) => word.split("*"))) {
    for (let i = 0; i < Number(times); i++) display.press(key);
  }
  return display.lines;
}

const within = (lines, { line, column, length }) => lines[line].slice(column, column + length);

/** The characters that blink. */
export const blinkingText = ({ display: { lines, blinking } }) =>
  blinking && within(lines, blinking);

/** Steps the blinking field until it reads as in `lines`, where a dark place is a 0 or a plus. */
function dial(plc, lines) {
  const plain = (text) => text.replace(/^[ +]$/, "0");
  for (let tries = 0; tries < 70; tries++) {
    if (plain(blinkingText(plc)) === plain(within(lines, plc.display.blinking))) return;
    plc.display.press("UP");
  }
  throw new Error(`UP never brings ${lines}. The display has ${plc.display.lines}.`);
}

/** Dials each field from the blinking one on, for as long as `isWanted` holds. */
function dialAll(plc, lines, isWanted) {
  for (let last = -1; ; plc.display.press("RIGHT")) {
    const span = plc.display.blinking;
    const place = 7 * span.line + span.column;
    if (place <= last || !isWanted(span)) return;
    last = place;
    dial(plc, lines);
  }
}

function stepTo(plc, name) {
  for (let tries = 0; blinkingText(plc) !== name; tries++) {
    if (tries > 40) throw new Error(`UP never brings ${name}.`);
    plc.display.press("UP");
  }
}

/** From the first screen, dials an address. Its value blinks then, or its type if it is read-only. */
export function choose(plc, heading, attribute = "") {
  const [type] = /^[A-Z]+/.exec(heading);
  keys(plc, "RIGHT ENTER");
  stepTo(plc, type);
  dialAll(plc, [heading], ({ line }) => line === 0);
  if (attribute) {
    stepTo(plc, attribute.trim());
    keys(plc, "RIGHT");
  }
  return plc.display.lines;
}

/** The same, and leaves the object on show. */
export const show = (plc, heading, attribute = "") => {
  choose(plc, heading, attribute);
  return keys(plc, "ENTER");
};

/** Dials the value, as the lower line is to read, and presses ENTER. */
export function enter(plc, value) {
  dialAll(plc, ["", value], ({ line }) => line === 1);
  return keys(plc, "ENTER");
}

/** Dials every field of a screen other than the data screen, and presses ENTER. */
export function fill(plc, lines) {
  keys(plc, "ENTER");
  dialAll(plc, lines, () => true);
  return keys(plc, "ENTER");
}

export const home = (plc) => keys(plc, "ESC*3");
