// Runs the tests of a scenario file, each on a new controller.

import type { Application } from "../../core/application/application.js";
import { Twido } from "../../core/controller/twido.js";
import type { ControllerOptions } from "../../core/controller/types.js";
import { ApplicationError } from "../../core/text/diagnostics.js";
import { measureCoverage } from "../coverage/coverage.js";
import type { Files } from "../files/files.js";
import { type ApplicationOptions, Applications, type Loaded } from "./applications.js";
import { type Test, testsOf } from "./cases.js";
import { explainFailure, Horizon } from "./explain-failure.js";
import { Installation } from "./network.js";
import { Play } from "./play.js";
import type { TestResult } from "./result.js";
import { readScenarioFile, type ScenarioFile } from "./scenario-file.js";

export interface ScenarioOptions extends ControllerOptions, ApplicationOptions {
  onProgress?: (twido: Twido) => void;
}

export interface RunOptions {
  /** Gives the result its `coverage`. */
  covers?: boolean;
  /** Gives what runs in place of each application. A failure then comes with no explanation. */
  vary?: (loaded: Loaded) => Application;
  /** Called before the first step. */
  onStart?: (play: Play) => void;
}

export class Scenario {
  /** With one for each case. */
  readonly testNames: string[];
  private readonly tests: Test[];
  private readonly applications: Applications;

  private constructor(
    private readonly file: ScenarioFile,
    private readonly options: ScenarioOptions,
  ) {
    this.tests = testsOf(file);
    this.testNames = this.tests.map(({ name }) => name);
    this.applications = new Applications(file, options);
  }

  /** Throws an ApplicationError or an InputError if the file is not a scenario. */
  static async read(path: string, files: Files, options: ScenarioOptions = {}): Promise<Scenario> {
    return new Scenario(await readScenarioFile(path, files), options);
  }

  /** What needs the results of all the tests is left to `unmetOccasions`. */
  async run(index: number, { covers, vary, onStart }: RunOptions = {}): Promise<TestResult> {
    const { engine, onProgress } = this.options;
    const test = this.tests[index]!;
    const prepare = async (): Promise<Play> =>
      new Play(this.file, test, await this.install(test, vary), engine);
    try {
      const play = await prepare();
      const { all, first } = play.installation;
      const meters = covers && all.map(({ cpu }) => measureCoverage(cpu, engine));
      const horizon = new Horizon();
      play.onProgress = (twido) => {
        horizon.follow(first);
        onProgress?.(twido);
      };
      onStart?.(play);
      const result = play.run();
      if (meters) result.coverage = meters.map((read) => read());
      if (vary) return result;
      result.profiles = all.map(({ application: { rack, profile } }) => ({
        model: rack.base.model,
        quirks: profile.quirks,
      }));
      if (result.failure)
        result.failure.explanation = await explainFailure(
          prepare,
          all.indexOf(play.fault!.twido),
          horizon.time,
        );
      return result;
    } catch (error) {
      if (!(error instanceof ApplicationError)) throw error;
      return { name: test.name, time: 0, error };
    }
  }

  private async install(test: Test, vary: RunOptions["vary"]): Promise<Installation> {
    const { engine, skipIdle } = this.options;
    const create = async (controller?: string): Promise<Twido> => {
      const loaded = await this.applications.of(test, controller);
      return Twido.create(vary?.(loaded) ?? loaded.application, engine, skipIdle);
    };
    const { path, application, network } = this.applications.placeOf(test);
    if (!network) return new Installation(await create());

    const twidos = new Map<string, Twido>();
    for (const name of Object.keys(network.controllers)) twidos.set(name, await create(name));
    const installation = new Installation([...twidos.values()][0]!, twidos);
    this.file.yaml.checked([...path, "network"], (report) => {
      if (application !== undefined)
        report.error('Give "application" or "network", not both.', true);
      installation.connect(network, report);
    });
    return installation;
  }
}
