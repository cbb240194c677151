// What all the workbench's views share: the project being edited, and the controller as last seen.

import type { ApplicationSource } from "../../core/application/source.js";
import type { Diagram } from "../../core/ladder/index.js";
import type { Given } from "../../host/browser/given-files.js";
import { LinkClosed } from "../../host/browser/link.js";
import { repeat } from "../../host/browser/repeat.js";
import { keep, type Project, recall } from "../../host/browser/storage.js";
import { TabStorage } from "../../host/browser/tab-storage.js";
import type { Verdict } from "../../host/browser/tools.worker.js";
import { stationLink, toolCalls } from "../../host/browser/workbench-links.js";
import type { Hardware } from "../../host/station/panel.js";
import type { View } from "../../host/station/view.js";
import { firstRows } from "./first-rows.js";

/**
 * `project` is for edits and their verdict, `loaded` for another application in the controller,
 * `view` for each new look at the controller, `notice` for messages, and `scenario` for
 * one that is opened or closed.
 */
export type Topic = "project" | "loaded" | "view" | "notice" | "scenario";

const CHECK_AFTER = 200;
const KEPT_PROJECTS = 12;

export const isSame = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one) === JSON.stringify(other);

/** Equal for the same application, whatever the order of its keys and the comments on its symbols. */
const essenceOf = ({ firmware = "2.5", format = 1, ...rest }: ApplicationSource): string =>
  JSON.stringify([
    String(firmware) === "2.5" ? 0 : firmware,
    format,
    Object.entries(rest)
      .filter(([key, value]) => value !== undefined && key !== "comments")
      .sort(),
  ]);

export class Workspace extends EventTarget {
  readonly station;
  readonly tools = toolCalls();
  project: Project = { source: { list: "" } };
  /** Undefined until the first check. */
  verdict?: Verdict;
  /** The application in the controller. */
  loaded?: ApplicationSource;
  hardware?: Hardware;
  /** The ladder of that application. */
  diagram?: Diagram;
  /** The names of its machine's values. */
  partValues: string[] = [];
  view?: View;
  /** The scenario that is open beside the project. */
  scenario?: Given;
  notice?: { text: string; isError: boolean };
  /** Why the controller can no longer be reached. */
  lost?: string;
  /** Whether the project as it stands would survive a reload. */
  isKept = true;
  /** Counts the projects that have been opened, so that an editor can begin afresh. */
  opened = 0;
  private readonly storage: TabStorage;
  private watched: string[] = [];
  /** Whether the machine in the controller came with another project, which only a server's outlasts. */
  private isMachineLeftOver = false;
  private isInSight = false;
  private stopFollowing?: () => void;
  private toggling = Promise.resolve();
  private checking?: ReturnType<typeof setTimeout>;

  /** Attached, the controller is that of `twido serve`, and others may be using it. */
  constructor(readonly isAttached: boolean) {
    super();
    this.station = stationLink(isAttached).calls;
    this.storage = new TabStorage(isAttached ? "draft" : "project");
  }

  /** What other tabs have left, and the projects that were open before. */
  get earlier(): Project[] {
    const all = [
      ...this.storage.others.map(({ project }) => project),
      ...(recall("earlier") ?? []),
    ];
    const texts = all.map(({ source }) => JSON.stringify(source));
    return all.filter((_, at) => texts.indexOf(texts[at]!) === at);
  }

  get breakpointLines(): number[] {
    return this.view?.breakpoints.flatMap(({ line }) => line ?? []) ?? [];
  }

  get isLoaded(): boolean {
    const {
      loaded,
      project: { source },
    } = this;
    return !!loaded && essenceOf(loaded) === essenceOf({ machine: loaded.machine, ...source });
  }

  async start(): Promise<void> {
    await this.refresh();
    this.follow();
    const { base, project } = this.storage.resume() ?? {};
    if (this.isAttached) {
      const isCurrent = base === essenceOf(this.loaded!);
      if (project && !isCurrent) this.shelve(project);
      return this.open((isCurrent && project) || { source: this.loaded! });
    }
    if (project) return this.open(project);
    const examples = (await this.tools.examples()).map((one) => one.project);
    await this.open(examples.find(({ source }) => source.name === "Traffic lights")!);
  }

  /** The project that was open goes among the earlier ones. A served controller is left as it is. */
  async open(project: Project, { load = !this.isAttached } = {}): Promise<void> {
    if (this.opened++ > 0 && !isSame(project.source, this.project.source))
      this.shelve(this.project);
    this.verdict = this.scenario = undefined;
    this.project = { ...project, rows: project.rows ?? firstRows(project.source) };
    this.isMachineLeftOver = !this.isAttached;
    this.update({});
    const { summary } = await this.check();
    if (load && summary) await this.load();
    else if (load) await this.station.open({ list: "" }).then(() => this.station.erase());
  }

  edit(changes: Partial<ApplicationSource>): void {
    const entries = Object.entries({ ...this.project.source, ...changes }).filter(
      ([, value]) => value !== undefined,
    );
    this.update({ source: Object.fromEntries(entries) as unknown as ApplicationSource });
    clearTimeout(this.checking);
    this.checking = setTimeout(() => this.attempt(() => this.check()), CHECK_AFTER);
  }

  update(changes: Partial<Project>): void {
    const project = (this.project = { ...this.project, ...changes });
    this.tell("project");
    void this.attempt(() => {
      this.isKept = false;
      this.storage.keep({ project, ...(this.isAttached && { base: essenceOf(this.loaded!) }) });
      this.isKept = true;
    });
  }

  /** A new controller with the project in it, in RUN. */
  async load(): Promise<void> {
    await this.adoptMachine();
    await this.station.open(this.project.source);
    this.isMachineLeftOver = false;
    // A plant or wire that names what the program no longer has is left off.
    for (const plant of this.project.plants ?? [])
      await this.attempt(() => this.station.plant(plant));
    for (const wire of this.project.wires ?? [])
      await this.attempt(() => this.station.wire(...wire));
    await this.refresh();
  }

  /** Starts what is on the screen: the controller's own program, or else the edited one, cold. */
  async run(): Promise<void> {
    if (this.isLoaded && this.view?.panel.state !== "NO_CONFIG") return this.station.start();
    if ((await this.check()).summary) return this.load();
    throw new Error("The program has errors, so it cannot run. They are listed under it.");
  }

  /** An online change, which keeps the memory. */
  async apply(): Promise<void> {
    await this.adoptMachine();
    await this.station.apply(this.project.source);
    await this.refresh();
  }

  /** Asks the controller each time, as several can come between two views. */
  toggleBreakpoint(line: number): void {
    this.toggling = this.toggling.then(() =>
      this.attempt(async () => {
        const all = await this.station.breakpoints();
        const others = all.filter((one) => one.line !== line);
        await this.station.setBreakpoints(others.length < all.length ? others : [...all, { line }]);
      }),
    );
  }

  async restore(bytes: Uint8Array): Promise<void> {
    await this.station.restore(bytes);
    await this.refresh();
    // The view that told of it may be another, which is still on its way.
    this.loaded = await this.station.source();
    if (!this.isLoaded) await this.open({ source: this.loaded }, { load: false });
    this.isMachineLeftOver = false;
  }

  /** Puts the controller in that state with time standing still, and leaves the project as it is. */
  async hold(snapshot: Uint8Array): Promise<void> {
    await this.station.pause();
    await this.station.restore(snapshot);
    await this.refresh();
  }

  openScenario(scenario: Given | undefined): void {
    this.scenario = scenario;
    this.tell("scenario");
  }

  /** The addresses whose values are wanted in each view. */
  watch(addresses: string[]): void {
    if (isSame(addresses, this.watched)) return;
    this.watched = addresses;
    this.follow();
  }

  /** Out of sight, the controller runs on and is asked nothing. */
  setInSight(isInSight: boolean): void {
    this.isInSight = isInSight;
    this.follow();
  }

  say(text: string | undefined, isError = false): void {
    this.notice = text === undefined ? undefined : { text, isError };
    this.tell("notice");
  }

  /** Does what the user asked for, and shows why if it cannot be done. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof LinkClosed) this.lose(error);
      else this.say((error as Error).message, true);
      return undefined;
    }
  }

  /** A project with no `machine` keeps the one that is fitted, and holds it from then on. */
  private async adoptMachine(): Promise<void> {
    const { source } = this.project;
    const machine = this.loaded?.machine;
    if (source.machine !== undefined || !machine || this.isMachineLeftOver) return;
    const { summary, settings } = await this.tools.check({ ...source, machine });
    if (summary) return this.edit({ machine });
    const fault = settings.find(({ message }) => message.startsWith("machine"));
    if (fault) this.say(`The machine does not fit this program. ${fault.message}`);
  }

  private lose({ message }: Error): void {
    this.lost = message;
    this.tell("notice");
  }

  private tell(topic: Topic): void {
    this.dispatchEvent(new Event(topic));
  }

  private shelve(project: Project): void {
    const others = (recall("earlier") ?? []).filter(
      ({ source }) => !isSame(source, project.source),
    );
    void this.attempt(() => keep("earlier", [project, ...others].slice(0, KEPT_PROJECTS)));
  }

  private async check(): Promise<Verdict> {
    const { source } = this.project;
    const verdict = await this.tools.check(source);
    if (source !== this.project.source) return this.check();
    this.verdict = verdict;
    this.tell("project");
    return verdict;
  }

  private follow(): void {
    this.stopFollowing?.();
    if (!this.isInSight || !this.loaded) return;
    this.stopFollowing = repeat(
      () => this.station.nextView("clock", this.watched).then((view) => view && this.show(view)),
      (error) => this.lose(error),
    );
  }

  private async refresh(): Promise<void> {
    await this.show(await this.station.view(this.watched));
  }

  private async show(view: View): Promise<void> {
    this.view = view;
    if (view.hardware) {
      this.hardware = view.hardware;
      this.loaded = await this.station.source();
      this.partValues = await this.station.partValues();
      // A crash of the checker is not the loss of the controller.
      this.diagram = await this.attempt(() => this.tools.diagramFor(this.loaded!));
      await this.station.recordHistory(true);
      if (this.opened > 0) this.update({});
      this.tell("loaded");
    }
    this.tell("view");
  }
}
