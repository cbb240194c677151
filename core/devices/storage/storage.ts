// Where an application is kept: RAM, the EEPROM and a cartridge (chapter 3), and which of them
// the controller starts from when the power returns (p.70–71).

import * as z from "zod/mini";
import { type Application, loadApplication } from "../../application/application.js";
import { type ApplicationSource, identityOf } from "../../application/source.js";
import { PowerUp } from "../../assembly/shared/codes.js";
import type { Cpu } from "../../cpu/cpu.js";
import type { Device, Report, Section } from "../../cpu/device.js";
import { wordOf } from "../../cpu/reports.js";
import type { ControllerState } from "../../cpu/types.js";
import { BACKUP_CARTRIDGE, EXTENDED_MEMORY, PORT_ADAPTERS } from "../../hardware/options.js";
import { InputError } from "../../text/diagnostics.js";
import { parseDuration } from "../../text/duration.js";
import type { Cartridge } from "./types.js";

const source = z.custom<ApplicationSource>((value) => typeof value === "object" && value !== null);
const cartridgeSchema = z.object({ type: z.enum(["32K", "64K"]), application: z.optional(source) });

const storageSchema = z.object({
  /** RAM holds only the hardware's description. */
  empty: z.boolean(),
  eeprom: z.optional(source),
  cartridge: z.optional(cartridgeSchema),
  /** The battery has been flat at some time during this cut. */
  drained: z.optional(z.boolean()),
  /** The application came from the cartridge at the last power-up. */
  justCopied: z.optional(z.boolean()),
});

type State = z.output<typeof storageSchema>;

/** How long the built-in battery keeps the memory (p.53). */
const RETENTION = parseDuration("30d");

/** The machine is outside the controller, so no memory holds it. */
const withoutMachine = (source: ApplicationSource): ApplicationSource =>
  source.machine === undefined ? source : { ...source, machine: undefined };

const isSame = (one?: ApplicationSource, other?: ApplicationSource): boolean =>
  one === other || (!!one && !!other && identityOf(one) === identityOf(other));

export class Storage implements Device {
  state: State = { empty: false };

  /** Its parts are replaced and never altered, and they hold whole applications. */
  readonly section: Section<State> = {
    name: "storage",
    schema: storageSchema,
    save: () => ({ ...this.state }),
    restore: (state) => {
      this.state = { ...state };
      this.cpu.isProgramComplete = this.isComplete;
    },
  };

  /** The application that the CPU starts with is backed up. */
  constructor(private readonly cpu: Cpu) {
    this.fitCartridge();
    this.copyToBackups();
  }

  get hasApplication(): boolean {
    return !this.state.empty;
  }

  /** An application of 64K lives in its cartridge, and is never in the EEPROM (p.52). */
  private get isExtended(): boolean {
    return this.hasApplication && this.cpu.application.options.has(EXTENDED_MEMORY);
  }

  private get backup(): ApplicationSource | undefined {
    return this.isExtended ? this.state.cartridge?.application : this.state.eeprom;
  }

  private get isComplete(): boolean {
    return !this.isExtended || this.state.cartridge?.type === "64K";
  }

  /** Whether this is the application in RAM. */
  private isLoaded(other: ApplicationSource | undefined): boolean {
    const own = this.cpu.application.source;
    return this.hasApplication && isSame(other, own);
  }

  /** A cartridge that the application names is fitted with it. */
  private fitCartridge(): void {
    const { options } = this.cpu.application;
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
    const { cpu, state } = this;
    const source = withoutMachine(cpu.application.source);
    state.eeprom = this.isExtended ? undefined : source;
    if (state.cartridge) state.cartridge = { ...state.cartridge, application: source };
    this.cpu.forgetSavedWords();
    this.publish();
  }

  /** Transfers an application, which leaves the controller in STOP before a cold start. */
  load(application: Application, backUp: boolean): void {
    this.requirePower();
    this.requireSameBase(application);
    this.cpu.command("stop");
    this.enter(application);
    this.fitCartridge();
    if (backUp) this.backUp();
    this.startAnew("STOP");
  }

  /** An application of 64K is changed where it lives. Any other now differs from its backup. */
  refit(_: Application, isOnline: boolean): void {
    const { cpu, state } = this;
    if (!isOnline || !this.isExtended || state.cartridge?.type !== "64K") return;
    state.cartridge = { ...state.cartridge, application: withoutMachine(cpu.application.source) };
  }

  restore(): void {
    const backup = this.state.eeprom ?? this.state.cartridge?.application;
    if (!backup) throw new InputError("There is no backup to restore.");
    this.load(this.open(backup), false);
  }

  erase(): void {
    this.requirePower();
    this.cpu.command("stop");
    this.state.eeprom = undefined;
    this.cpu.forgetSavedWords();
    this.enter(undefined);
    this.startAnew("NO_CONFIG");
  }

  insertCartridge(given: Cartridge): void {
    const { cpu, state } = this;
    const cartridge = cartridgeSchema.safeParse(given).data;
    const { model, takesExtendedMemory } = cpu.application.rack.base;
    if (!cartridge)
      throw new InputError(
        'A cartridge is { type: "32K" }, { type: "64K" }, or one from removeCartridge.',
      );
    if (cpu.state !== "OFF")
      throw new InputError("A cartridge goes in with the power off. Call powerOff first.");
    if (state.cartridge) throw new InputError("There is already a cartridge. Remove it first.");
    if (cartridge.type === "64K" && !takesExtendedMemory)
      throw new InputError(`A ${model} cannot use a 64K cartridge.`);
    const application = cartridge.application && this.open(cartridge.application);
    if (application) this.requireSameBase(application);
    state.cartridge = { type: cartridge.type, application: application?.source };
    this.publish();
  }

  removeCartridge(): Cartridge {
    const { cpu, state } = this;
    const { cartridge } = state;
    if (!cartridge) throw new InputError("There is no cartridge to remove.");
    state.cartridge = undefined;
    this.publish();
    if (!this.isComplete) cpu.command("stop");
    return JSON.parse(JSON.stringify(cartridge)) as Cartridge;
  }

  /** A cut of no length at all stands for one that is long enough. */
  powerOn(hasBattery: boolean): void {
    const { cpu, state } = this;
    if (cpu.state !== "OFF") return;
    const { outage } = cpu;
    const {
      rack: { base },
      profile,
    } = cpu.application;
    const { drained } = state;
    state.drained = undefined;
    if (outage > 0n && outage < parseDuration(base.supplyFilter)) {
      return cpu.powerOn(PowerUp.RESUME, true, true);
    }

    const kept = hasBattery && !drained && (base.externalBattery || outage <= RETENTION);
    const known = kept && this.hasApplication ? cpu.application.source : state.eeprom;
    const offered = state.cartridge?.application;
    const isNew = !!offered && !this.isLoaded(offered) && !isSame(offered, known);
    const next = offered ?? known;
    const replaced = !this.isLoaded(next);
    if (replaced) this.enter(next && this.open(next));
    if (isNew) this.copyToBackups();
    this.publish();

    const alwaysCold = base.compact && profile.quirks.compactPowerUp === "cold";
    const hasNotRun = state.justCopied && cpu.awaitsColdScan;
    const kind = !kept
      ? PowerUp.BLANK
      : replaced || alwaysCold || hasNotRun
        ? PowerUp.COLD
        : PowerUp.WARM;
    state.justCopied = isNew || undefined;
    // An application that has just come from a cartridge waits for one more power cycle (p.57).
    cpu.powerOn(kind, this.hasApplication, !isNew);
  }

  follow(): void {
    if (this.cpu.hasFlatBattery && this.cpu.state === "OFF") this.state.drained = true;
  }

  /** %S96, %SW7 and two bits of %SW96 (p.514, 518, 524). */
  reports(): Report[] {
    const { hasApplication, backup } = this;
    const { eeprom, cartridge } = this.state;
    const adapter = PORT_ADAPTERS.find((one) => this.cpu.application.options.has(one));
    const controllerState = wordOf({
      1: hasApplication,
      2: cartridge?.type === "32K",
      3: cartridge?.type === "64K",
      4: !this.isLoaded(eeprom),
      5: cartridge && !this.isLoaded(cartridge.application),
      10: adapter,
      11: adapter?.includes("485"),
      12: eeprom,
      13: cartridge?.application,
      14: hasApplication,
      15: hasApplication && this.isComplete,
    });
    const status = wordOf({ 6: hasApplication, 10: !this.isLoaded(backup) });
    return [
      { bit: 96, value: !!backup },
      { word: 7, value: controllerState },
      { word: 96, value: status, mask: wordOf({ 6: true, 10: true }) },
    ];
  }

  private publish(): void {
    this.cpu.isProgramComplete = this.isComplete;
    this.cpu.publishReports();
  }

  /** The firmware belongs to the controller, wherever the application came from. */
  private open(source: ApplicationSource): Application {
    return loadApplication(withoutMachine(source), this.cpu.application.source.firmware);
  }

  private enter(application: Application | undefined): void {
    const { rack, options, source } = this.cpu.application;
    const modules = rack.modules.map(({ model }) => model);
    const hardware = {
      model: rack.base.model,
      modules,
      options: [...options],
      firmware: source.firmware,
    };
    this.state.empty = !application;
    this.cpu.load(application ?? loadApplication({ ...hardware, list: "" }));
  }

  private startAnew(state: ControllerState): void {
    this.publish();
    this.cpu.coldStart(state);
  }

  private requirePower(): void {
    if (this.cpu.state === "OFF") throw new InputError("The power is off. Call powerOn first.");
  }

  private requireSameBase({ rack: { base } }: Application): void {
    const own = this.cpu.application.rack.base;
    if (base.typeCode === own.typeCode) return;
    throw new InputError(
      `That application is for a ${base.model}, and this controller is a ${own.model}. Change its "model".`,
    );
  }
}
