// Reading and writing objects by name between scans, as TwidoSoft's animation table does.

import type { Application } from "../application/application.js";
import { requireValue, spread, valueFor } from "../application/values.js";
import { Cache } from "../assembly/shared/memory-map.js";
import { elementsOf, type PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import { show } from "../text/wording.js";
import type { Kernel } from "./kernel.js";
import { isInput, terminalOf } from "./terminals.js";

const REMEMBERED_NAMES = 10_000;

export class AnimationTable {
  private readonly known = new Map<string, PlcObject>();

  constructor(
    private readonly kernel: Kernel,
    private readonly application: Application,
  ) {}

  /** An object that exists and has a value. */
  find(address: string): PlcObject {
    let object = this.known.get(address);
    if (object) return object;
    if (typeof address !== "string") {
      throw new InputError(`Expected an address such as "%MW0", but found ${show(address)}.`);
    }
    object = this.application.names.find(address);
    requireValue(object);
    if (this.known.size < REMEMBERED_NAMES) this.known.set(address, object);
    return object;
  }

  read(object: PlcObject): number | number[] {
    if (object.length === undefined) return this.kernel.read(object);
    return elementsOf(object).map((element) => this.kernel.read(element));
  }

  /** Checks the whole write, and returns a function that does it. */
  prepareWrite(object: PlcObject, given: unknown): () => void {
    this.requireWritable(object);
    const elements = elementsOf(isInput(object) ? terminalOf(object) : object);
    const values = spread(object, given).map((value, rank) => valueFor(elements[rank]!, value));
    return () => {
      elements.forEach((element, rank) => this.kernel.write(element, values[rank]!));
      if (isInput(object)) this.kernel.set8(Cache.INPUTS_CHANGED, true);
    };
  }

  private requireWritable(object: PlcObject): void {
    const { name, family, number, access } = object;
    if (access === "read" && !family.startsWith("I")) {
      const mend = family.startsWith("K")
        ? 'Give it a value under "objects".'
        : "The controller sets it.";
      throw new InputError(`${name} is read-only. ${mend}`);
    }
    const settings = object.block && this.application.objects.find(family as "TM", number);
    if (settings?.adjustable === false && name.endsWith(".P")) {
      throw new InputError(
        `${name} is configured as not adjustable. Only the program can change it.`,
      );
    }
  }
}
