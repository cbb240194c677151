// The `objects` key: the values of constants, and the settings of function blocks.

import type * as z from "zod/mini";
import { CONSTANT_WORD_COUNT } from "../assembly/shared/limits.js";
import { areaOf, blockNameOf } from "../language/allocation.js";
import type { Names } from "../language/names.js";
import { elementsOf, type PlcObject, strideOf } from "../language/objects.js";
import { spread, valueFor } from "../language/values.js";
import type { KeyReport } from "../schema/validate.js";
import { InputError } from "../text/diagnostics.js";
import { BLOCK_SCHEMAS } from "./block-settings.js";

type Family = keyof typeof BLOCK_SCHEMAS;
export type SettingsOf<F extends Family> = z.output<ReturnType<(typeof BLOCK_SCHEMAS)[F]>>;

interface Configured<Settings> {
  block: PlcObject;
  settings: Settings;
  report: KeyReport;
}

export class ObjectSettings {
  readonly constants = new Int16Array(CONSTANT_WORD_COUNT);
  /** The object that gave each constant word its value. */
  private readonly givenBy = new Map<number, string>();
  private readonly blocks = new Map<string, Configured<unknown>>();
  private readonly faulty = new Set<string>();

  read(objects: Record<string, unknown>, names: Names, report: KeyReport): void {
    for (const [key, value] of Object.entries(objects)) {
      const here = report.at(key);
      const object = here.attempt(() => names.claim(key), true);
      if (!object) continue;
      if (object.type === "block" && object.family in BLOCK_SCHEMAS) {
        this.readBlock(object, value, names, here);
      } else if (areaOf(object) === "KW" && object.type !== "bit") {
        here.attempt(() => this.readConstant(object, here.asTyped(value)));
      } else {
        const mend = "Only constants and function blocks do; give memory its value in the program.";
        here.error(`${object.name} has no settings. ${mend}`, true);
      }
    }
  }

  /** The configured blocks of one family. */
  of<F extends Family>(family: F): Configured<SettingsOf<F>>[] {
    const blocks = [...this.blocks.values()].filter(({ block }) => block.family === family);
    return blocks as Configured<SettingsOf<F>>[];
  }

  find<F extends Family>(family: F, number: number): SettingsOf<F> | undefined {
    return this.blocks.get(`%${family}${number}`)?.settings as SettingsOf<F> | undefined;
  }

  /** A preset, threshold or the like, of a block configured with "adjustable: false". */
  isLocked({ name, family, number }: PlcObject): boolean {
    const isSetting = /\.(P|S0|S1|T)D?$|^%FC\d\.VD?$/.test(name);
    return isSetting && this.find(family as "TM", number)?.adjustable === false;
  }

  /** Its configuration has had an error. */
  isFaulty(object: PlcObject): boolean {
    return this.faulty.has(blockNameOf(object));
  }

  private readBlock(block: PlcObject, value: unknown, names: Names, report: KeyReport): void {
    const schema = BLOCK_SCHEMAS[block.family as Family](names);
    if (this.blocks.has(block.name))
      report.error(`${block.name} is configured twice. Keep one.`, true);
    const settings = report.validate(schema, value);
    if (settings) this.blocks.set(block.name, { block, settings, report });
    else this.faulty.add(block.name);
  }

  private readConstant(object: PlcObject, given: unknown): void {
    const view = new DataView(this.constants.buffer);
    const values = spread(object, given);
    elementsOf(object).forEach((element, rank) => {
      const value = valueFor(element, values[rank]);
      const { name, number, type } = element;
      if (!Number.isFinite(value))
        throw new InputError(`${name} cannot hold ${value}. Use a number.`);
      for (let word = number; word < number + strideOf(type); word++) {
        const other = this.givenBy.get(word);
        if (other)
          throw new InputError(`${name} and ${other} both use %KW${word}. Move one of them.`);
        this.givenBy.set(word, name);
      }
      if (type === "float") view.setFloat32(2 * number, value, true);
      else if (type === "double") view.setInt32(2 * number, value, true);
      else view.setInt16(2 * number, value, true);
    });
  }
}
