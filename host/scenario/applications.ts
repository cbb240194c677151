// The applications that a scenario names, with their machines. Each is loaded once.

import { type Application, loadApplication } from "../../core/application/application.js";
import type { ApplicationSource } from "../../core/application/source.js";
import type { ControllerOptions } from "../../core/controller/types.js";
import type { Path } from "../../core/schema/validate.js";
import { refusal } from "../../core/text/diagnostics.js";
import {
  applicationIn,
  following,
  readApplicationFrom,
  readFirmware,
} from "../import/read-application.js";
import { withMachine } from "../import/text-application.js";
import type { Test } from "./cases.js";
import { withSettings } from "./merge-settings.js";
import type { ScenarioFile } from "./scenario-file.js";

export interface ApplicationOptions extends Pick<ControllerOptions, "firmware"> {
  /** The path of one that takes the place of the file's, or of a network's first. */
  application?: string;
}

/** A value in the file. */
interface Key {
  path: Path;
  given: unknown;
}

/** `source` knows the files and lines that it came from. */
export interface Loaded {
  source: ApplicationSource;
  application: Application;
  /** The `with` that is merged into it. */
  settings?: Record<string, unknown>;
}

export class Applications {
  private readonly loaded = new Map<string, Promise<Loaded>>();

  constructor(
    private readonly file: ScenarioFile,
    private readonly options: ApplicationOptions = {},
  ) {}

  /** The keys that a test runs on: its own, or else the file's. */
  placeOf(test?: Test): Pick<Test, "path" | "application" | "network"> {
    const hasOwn = test?.application !== undefined || test?.network !== undefined;
    return hasOwn ? test : { ...this.file.content, path: [] };
  }

  /** That of a test, or with none of the file; on a network, of a controller or else the first. */
  of(test?: Test, controller?: string): Promise<Loaded> {
    const { path, application, network } = this.placeOf(test);
    const [first] = Object.keys(network?.controllers ?? {});
    const name = controller ?? first;
    const key =
      name === undefined
        ? { path: [...path, "application"], given: application }
        : { path: [...path, "network", "controllers", name], given: network!.controllers[name] };
    const isFirst = name === first;
    const machine =
      test?.machine === undefined
        ? { path: ["machine"], given: this.file.content.machine }
        : { path: [...test.path, "machine"], given: test.machine };
    const settings = test?.with && { path: [...test.path, "with"], given: test.with };
    const identity = JSON.stringify([key, isFirst && [machine, settings]]);
    if (!this.loaded.has(identity))
      this.loaded.set(identity, this.load(key, isFirst ? { machine, settings } : undefined));
    return this.loaded.get(identity)!;
  }

  private async load(key: Key, first?: { machine: Key; settings?: Key }): Promise<Loaded> {
    const { yaml, files } = this.file;
    const { application: other, firmware } = this.options;
    let source = await (first && other !== undefined
      ? readApplicationFrom(other, files)
      : this.read(key));
    const { machine, settings } = first ?? {};
    if (machine?.given !== undefined)
      source = await withMachine(source, yaml, machine.path, machine.given, files);
    const merged = settings && (await this.settings(settings));
    if (merged) source = withSettings(source, merged, yaml, settings.path);
    return { source, application: loadApplication(source, firmware), settings: merged };
  }

  private read({ path, given }: Key): Promise<ApplicationSource> {
    const { yaml, files } = this.file;
    if (typeof given !== "string") return applicationIn(yaml, path, given, files);
    return following(yaml, path, () => readApplicationFrom(files.beside(yaml.path, given), files));
  }

  private async settings({ path, given }: Key): Promise<Record<string, unknown>> {
    const { yaml, files } = this.file;
    const settings = given as Record<string, unknown>;
    const { firmware } = settings;
    const named = ["program", "symbols", "machine"].find(
      (key) => typeof settings[key] === "string",
    );
    if (named) {
      const message = `"with" takes settings, and no file. Give the test an "application" or a "machine" of its own.`;
      throw refusal(yaml.locate([...path, named]), message);
    }
    if (typeof firmware !== "string") return settings;
    const read = (): Promise<unknown> => readFirmware(firmware, files, yaml.path);
    return { ...settings, firmware: await following(yaml, [...path, "firmware"], read) };
  }
}
