// Where an application is kept: RAM, the EEPROM and a cartridge (chapter 3), and which of them
// the controller starts from when the power returns (p.70–71).

import * as z from "zod";
import { type Application, loadApplication } from "../application/application.js";
import { type ApplicationSource, identityOf } from "../application/source.js";
import { Eeprom } from "../assembly/shared/devices.js";
import { Cpu, EEPROM } from "../assembly/shared/memory-map.js";
import { Mode, PowerUp, Start, WORDS_SAVED } from "../assembly/shared/system.js";
import { BACKUP_CARTRIDGE, EXTENDED_MEMORY } from "../hardware/options.js";
import { InputError } from "../text/diagnostics.js";
import { parseDuration } from "../text/duration.js";
import type { Machine } from "./machine.js";
import type { Cartridge } from "./types.js";

const source = z.custom<ApplicationSource>((value) => typeof value === "object" && value !== null);
const cartridgeSchema = z.object({ type: z.enum(["32K", "64K"]), application: source.optional() });

export const storageSchema = z.object({
  /** RAM holds only the hardware's description. */
  empty: z.boolean(),
  eeprom: source.optional(),
  cartridge: cartridgeSchema.optional(),
  /** The battery has been flat at some time during this cut. */
  drained: z.boolean().optional(),
  /** The application came from the cartridge at the last power-up. */
  justCopied: z.boolean().optional(),
});

/** How long the built-in battery keeps the memory (p.53). */
const RETENTION = parseDuration("30d");

const isSame = (one?: ApplicationSource, other?: ApplicationSource): boolean =>
  one === other || (!!one && !!other && identityOf(one) === identityOf(other));

export class Storage {
  state: z.output<typeof storageSchema> = { empty: false };

  constructor(private readonly machine: Machine) {}

  get hasApplication(): boolean {
    return !this.state.empty;
  }

  /** An application of 64K lives in its cartridge, and is never in the EEPROM (p.52). */
  private get isExtended(): boolean {
    return this.hasApplication && this.machine.application.options.has(EXTENDED_MEMORY);
  }

  get backup(): ApplicationSource | undefined {
    return this.isExtended ? this.state.cartridge?.application : this.state.eeprom;
  }

  get isComplete(): boolean {
    return !this.isExtended || this.state.cartridge?.type === "64K";
  }

  /** Whether this is the application in RAM. */
  isLoaded(other: ApplicationSource | undefined): boolean {
    const own = this.machine.application.source;
    return this.hasApplication && isSame(other, own);
  }

  /** A cartridge that the application names is fitted with it. */
  fitCartridge(): void {
    const { options } = this.machine.application;
    const type = options.has(EXTENDED_MEMORY) ? "64K" : options.has(BACKUP_CARTRIDGE) && "32K";
    if (type && this.state.cartridge?.type !== type) this.state.cartridge = { type };
  }

  /** Copies the application to the EEPROM and to any cartridge, which clears the saved words (p.54). */
  backUp(): void {
    this.requirePower();
    if (this.state.empty)
      throw new InputError("There is no application to back up. Load one first.");
    if (!this.isComplete)
      throw new InputError(
        "This application is backed up in its 64K cartridge. Put that in first.",
      );
    this.copyToBackups();
  }

  private copyToBackups(): void {
    const { machine, state } = this;
    const { source } = machine.application;
    state.eeprom = this.isExtended ? undefined : source;
    if (state.cartridge) state.cartridge = { ...state.cartridge, application: source };
    this.forgetWords();
    machine.bench.install();
  }

  /** Transfers an application, which leaves the controller in STOP before a cold start. */
  load(application: Application, backUp: boolean): void {
    this.requirePower();
    this.requireSameBase(application);
    this.machine.kernel.calls.stop();
    this.enter(application);
    this.fitCartridge();
    if (backUp) this.backUp();
    this.startAnew(Mode.STOP);
  }

  /** An application of 64K is changed where it lives. Any other now differs from its backup. */
  followOnlineChange(): void {
    const { machine, state } = this;
    if (!this.isExtended || state.cartridge?.type !== "64K") return;
    state.cartridge = { ...state.cartridge, application: machine.application.source };
  }

  restore(): void {
    const backup = this.state.eeprom ?? this.state.cartridge?.application;
    if (!backup) throw new InputError("There is no backup to restore.");
    this.load(this.open(backup), false);
  }

  erase(): void {
    this.requirePower();
    this.machine.kernel.calls.stop();
    this.state.eeprom = undefined;
    this.forgetWords();
    this.enter(undefined);
    this.startAnew(Mode.NO_CONFIG);
  }

  insertCartridge(given: Cartridge): void {
    const { machine, state } = this;
    const cartridge = cartridgeSchema.safeParse(given).data;
    const { model, takesExtendedMemory } = machine.application.rack.base;
    if (!cartridge)
      throw new InputError(
        'A cartridge is { type: "32K" }, { type: "64K" }, or one from removeCartridge.',
      );
    if (machine.state !== "OFF")
      throw new InputError("A cartridge goes in with the power off. Call powerOff first.");
    if (state.cartridge) throw new InputError("There is already a cartridge. Remove it first.");
    if (cartridge.type === "64K" && !takesExtendedMemory)
      throw new InputError(`A ${model} cannot use a 64K cartridge.`);
    const application = cartridge.application && this.open(cartridge.application);
    if (application) this.requireSameBase(application);
    state.cartridge = { type: cartridge.type, application: application?.source };
    machine.bench.install();
  }

  removeCartridge(): Cartridge {
    const { machine, state } = this;
    const { cartridge } = state;
    if (!cartridge) throw new InputError("There is no cartridge to remove.");
    state.cartridge = undefined;
    machine.bench.install();
    if (!this.isComplete) machine.kernel.calls.stop();
    return JSON.parse(JSON.stringify(cartridge)) as Cartridge;
  }

  /** A cut of no length at all stands for one that is long enough. */
  powerOn(hasBattery: boolean): void {
    const { machine, state } = this;
    if (machine.state !== "OFF") return;
    const {
      kernel,
      application: {
        rack: { base },
        profile,
      },
    } = machine;
    const outage = kernel.clock - kernel.get64(Cpu.OFF_AT);
    if (outage > 0n && outage < parseDuration(base.supplyFilter)) {
      return kernel.calls.powerOn(PowerUp.RESUME, true, true);
    }

    const kept =
      hasBattery &&
      !state.drained &&
      !machine.bench.state.flatBattery &&
      (base.externalBattery || outage <= RETENTION);
    const known = kept && this.hasApplication ? machine.application.source : state.eeprom;
    const offered = state.cartridge?.application;
    const isNew = !!offered && !this.isLoaded(offered) && !isSame(offered, known);
    const next = offered ?? known;
    const replaced = !this.isLoaded(next);
    if (replaced) this.enter(next && this.open(next));
    if (isNew) this.copyToBackups();
    machine.bench.install();

    const alwaysCold = base.compact && profile.quirks.compactPowerUp === "cold";
    const hasNotRun = state.justCopied && kernel.get8(Cpu.PENDING_START) === Start.COLD;
    const kind = !kept
      ? PowerUp.BLANK
      : replaced || alwaysCold || hasNotRun
        ? PowerUp.COLD
        : PowerUp.WARM;
    state.drained = undefined;
    state.justCopied = isNew || undefined;
    // An application that has just come from a cartridge waits for one more power cycle (p.57).
    kernel.calls.powerOn(kind, this.hasApplication, !isNew);
  }

  /** The firmware belongs to the controller, wherever the application came from. */
  private open(source: ApplicationSource): Application {
    return loadApplication(source, this.machine.application.source.firmware);
  }

  private enter(application: Application | undefined): void {
    const { rack, options, source } = this.machine.application;
    const modules = rack.modules.map(({ model }) => model);
    const hardware = {
      model: rack.base.model,
      modules,
      options: [...options],
      firmware: source.firmware,
    };
    this.state.empty = !application;
    this.machine.install(application ?? loadApplication({ ...hardware, list: "" }));
  }

  private startAnew(mode: Mode): void {
    this.machine.bench.install();
    this.machine.kernel.calls.coldStart(mode);
  }

  private forgetWords(): void {
    const { kernel } = this.machine;
    kernel.bytes.fill(0, EEPROM, EEPROM + Eeprom.SIZE);
    kernel.set8(WORDS_SAVED, false);
  }

  private requirePower(): void {
    if (this.machine.state === "OFF") throw new InputError("The power is off. Call powerOn first.");
  }

  private requireSameBase({ rack: { base } }: Application): void {
    const own = this.machine.application.rack.base;
    if (base.typeCode === own.typeCode) return;
    throw new InputError(
      `That application is for a ${base.model}, and this controller is a ${own.model}. Change its "model".`,
    );
  }
}
