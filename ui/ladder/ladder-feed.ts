// Between a controller and the ladder that an element holds: it fetches what the ladder needs while
// that is in sight, and acts on its events.

import type { ReactiveElement } from "lit";
import type { LineObservation } from "../../core/devices/debugger/types.js";
import type { Remote } from "../../host/browser/link.js";
import { repeat } from "../../host/browser/repeat.js";
import type { controllerCalls } from "../../host/station/controller-calls.js";
import type { debugCalls } from "../../host/station/debug-calls.js";
import type { LadderState, viewCalls } from "../../host/station/view.js";
import { emit } from "../shared/define.js";
import { Sight } from "../shared/sight.js";

export type Calls = Remote<
  ReturnType<typeof controllerCalls> & ReturnType<typeof debugCalls> & ReturnType<typeof viewCalls>
>;

export interface Seen {
  observations?: readonly LineObservation[];
  values: Record<string, number>;
  forced: string[];
}

const PERIOD = 50;

export class LadderFeed {
  seen: Seen = { values: {}, forced: [] };
  private calls?: Calls;
  private hasRungs = true;
  private addresses: string[] = [];
  private stop?: () => void;
  /** What the controller knows this ladder by. Another script may have ladders on it too. */
  private readonly name = `ladder ${Math.random()}`;
  private readonly sight: Sight;

  constructor(private readonly host: ReactiveElement) {
    this.sight = new Sight(host, () => this.follow(this.calls));
    const on = (
      type: string,
      act: (detail: CustomEvent["detail"]) => Promise<unknown> | void,
    ): void =>
      host.addEventListener(type, (event) => {
        act((event as CustomEvent).detail)?.catch(({ message }: Error) =>
          emit(host, "twido-error", { message, diagnostics: [] }),
        );
      });
    on("twido-watch", ({ addresses }) => {
      this.addresses = addresses;
      this.follow(this.calls);
    });
    on("twido-set", ({ address, value }) => this.calls?.set(address, value));
    on("twido-force", ({ address, value }) =>
      value === undefined ? this.calls?.release(address) : this.calls?.force(address, value),
    );
  }

  /** With no controller, it shows no power and no values. */
  follow(calls: Calls | undefined, hasRungs = this.hasRungs): void {
    const { name, addresses } = this;
    [this.calls, this.hasRungs] = [calls, hasRungs];
    this.stop?.();
    this.stop = undefined;
    if (!calls) this.seen = { values: {}, forced: [] };
    if (!calls || !this.sight.isInSight) return;
    // Whoever owns the controller tells of its loss.
    const ignore = (): void => {};
    const stop = repeat(
      () => calls.nextLadder(name, addresses, hasRungs).then((state) => state && this.show(state)),
      () => this.show({ values: {} }),
      PERIOD,
    );
    this.stop = () => {
      stop();
      calls.forgetLadder(name).catch(ignore);
    };
  }

  private show({ observations, values: watched }: LadderState): void {
    const known = Object.entries(watched).flatMap(([address, one]) =>
      "value" in one && typeof one.value === "number" ? { ...one, value: one.value, address } : [],
    );
    this.seen = {
      observations,
      values: Object.fromEntries(known.map(({ address, value }) => [address, value])),
      forced: known.filter(({ forced }) => forced !== undefined).map(({ address }) => address),
    };
    this.host.requestUpdate();
  }
}
