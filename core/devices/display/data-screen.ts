// The data display (p.237–243): choosing an object, and reading, writing or forcing it.

import type { Cpu } from "../../cpu/cpu.js";
import { forceOn, isDigital, isInput } from "../../cpu/terminals.js";
import { isUnsigned, type PlcObject } from "../../language/objects.js";
import { attempt } from "../../text/diagnostics.js";
import { OBJECT_TYPES, type ObjectType } from "./object-types.js";
import {
  digitFields,
  type Draft,
  type Field,
  field,
  fromDigits,
  row,
  type Screen,
  showDigits,
  toDigits,
} from "./screen.js";

const DIGITS = 5;
const TOO_WIDE = "-".repeat(DIGITS);
const VALUE_FIELD = /^(value\d|bit|minus|forced)$/;

const typeOf = (draft: Draft): ObjectType => OBJECT_TYPES[draft.type ?? 0] ?? OBJECT_TYPES[0]!;
const attributeOf = (draft: Draft): string =>
  typeOf(draft).attributes?.[draft.attribute ?? 0] ?? "";
const isSigned = (object: PlcObject): boolean =>
  object.type !== "bit" && !isUnsigned(object) && !object.range && object.family !== "SW";
const digitsOf = ({ range }: PlcObject): number => (range ? String(range[1]).length : DIGITS);

/** A pulse block has its counts as words or as double words, as it is configured (p.240). */
function objectOf({ table, application }: Cpu, draft: Draft): PlcObject | undefined {
  const object = attempt(() => table.find(typeOf(draft).address(draft)));
  if (!object || !isUnsigned(object)) return object;
  const isDouble = application.objects.find(object.family as "FC", object.number)?.double;
  return isDouble === (object.type !== "double") ? undefined : object;
}

/** The value's fields as the object has them now. */
function present(cpu: Cpu, object: PlcObject): Draft {
  const read = Math.round(cpu.read(object));
  const value = object.family === "SW" ? read & 0xffff : read;
  const force = forceOn(cpu, object);
  const fits = Math.abs(value) < 10 ** DIGITS;
  return {
    ...toDigits("value", fits ? Math.abs(value) : 0),
    ...{ bit: force ?? Number(value === 1), minus: Number(value < 0) },
    ...{ forced: Number(force !== undefined), tooWide: Number(!fits) },
  };
}

/** A program can put a preset out of range. What no field could change is dropped. */
function editable(cpu: Cpu, object: PlcObject): Draft {
  const now = present(cpu, object);
  return {
    ...now,
    ...toDigits("value", fromDigits("value", now) % 10 ** digitsOf(object)),
    minus: isSigned(object) ? now.minus! : 0,
    tooWide: 0,
  };
}

function valueFields(object: PlcObject | undefined, draft: Draft): Field[] {
  if (!object || typeOf(draft).isReadOnly || attributeOf(draft).endsWith("*")) return [];
  const bit = field("bit", 2, 1, 6);
  if (isDigital(object)) return [field("forced", 2, 1, 0), bit];
  if (object.access === "read") return [];
  if (object.type === "bit") return [bit];
  return [
    ...(isSigned(object) ? [field("minus", 2, 1, 1)] : []),
    ...digitFields("value", digitsOf(object), 1),
  ];
}

/** The number to store, or undefined if the display is to go on blinking (p.239). */
function limited(
  { application: { scan, objects } }: Cpu,
  object: PlcObject,
  value: number,
): number | undefined {
  if (object.name === "%SW0") return value !== 1 && value <= 150 ? value : (scan.period ?? 0);
  if (object.name === "%SW11") return value >= 10 && value <= 500 ? value : scan.watchdog;
  if (/^%PLS\d\.P$/.test(object.name)) {
    const isFast = objects.find("PLS", object.number)?.base.startsWith("0.");
    return Math.min(Math.max(value, 0), isFast ? 255 : 32_767);
  }
  return object.type === "word" && isSigned(object) && value > 32_767 ? undefined : value;
}

function store(cpu: Cpu, object: PlcObject, draft: Draft): boolean {
  const { table } = cpu;
  const number = (draft.minus ? -1 : 1) * fromDigits("value", draft);
  const value = object.type === "bit" ? draft.bit : limited(cpu, object, number);
  if (isDigital(object)) table.prepareForce(object, draft.forced ? value : undefined)();
  if (isInput(object) || draft.forced) return true;
  // The display has no way to say why a value is refused.
  const write = attempt(() => table.prepareWrite(object, value));
  write?.();
  return !!write;
}

/** The first type from `from` on that the application has objects of. */
function select({ application }: Cpu, from: number): Draft {
  for (let type = from; ; type = (type + 1) % OBJECT_TYPES.length) {
    const first = OBJECT_TYPES[type]!.first(application);
    if (first) return { type, ...first };
  }
}

export const dataScreen: Screen = {
  open: (cpu, kept) => (kept && objectOf(cpu, kept) ? { ...kept, edited: 0 } : select(cpu, 0)),

  lines(cpu, draft, cursor) {
    const object = objectOf(cpu, draft);
    const heading = typeOf(draft).heading(draft, cursor);
    const attribute = attributeOf(draft)
      .replace("*", "")
      .replace(/^S(\d)D$/, "$1D");
    if (!object) return [heading, row(attribute, "")];
    const shown = draft.edited ? draft : present(cpu, object);
    if (isDigital(object)) return [heading, row(shown.forced ? "F" : "U", String(shown.bit))];
    if (object.type === "bit") return [heading, row(attribute, String(shown.bit))];
    const hasPlus = isSigned(object) && (!attribute || cursor === "minus");
    const sign = shown.minus ? "-" : hasPlus ? "+" : "";
    const digits = shown.tooWide ? TOO_WIDE : showDigits("value", shown, cursor);
    return [heading, row(attribute.padEnd(1) + sign, digits)];
  },

  fields(cpu, draft) {
    const type = typeOf(draft);
    return [
      field("type", OBJECT_TYPES.length, 0, 0, type.name.length),
      ...type.fields(cpu.application, draft),
      ...valueFields(objectOf(cpu, draft), draft),
    ];
  },

  // The value stays live until its first digit is changed.
  prepare(cpu, draft, name) {
    const object = objectOf(cpu, draft);
    if (!VALUE_FIELD.test(name) || !object) return { ...draft, edited: 0 };
    return draft.edited ? draft : { ...draft, ...editable(cpu, object), edited: 1 };
  },

  changed: (cpu, draft, name) => (name === "type" ? select(cpu, draft.type!) : draft),

  accept(cpu, draft, cursor) {
    const object = objectOf(cpu, draft);
    if (!object) return false;
    if (draft.edited) return store(cpu, object, draft);
    // From the address, ENTER goes to the value (p.234).
    return VALUE_FIELD.test(cursor) || (valueFields(object, draft)[0]?.name ?? true);
  },
};
