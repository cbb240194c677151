// The workbench's two lines: to its controller, and to the checker.

import type { WorkbenchCalls } from "../station/workbench-calls.js";
import { type Link, workerLink } from "./link.js";
import { socketLink } from "./socket-link.js";
import type { ToolCalls } from "./tools.worker.js";

export const stationLink = (isAttached: boolean): Link<WorkbenchCalls> =>
  isAttached
    ? socketLink()
    : workerLink(new Worker(new URL("./workbench.worker.ts", import.meta.url), { type: "module" }));

export const toolsLink = (): Link<ToolCalls> =>
  workerLink(new Worker(new URL("./tools.worker.ts", import.meta.url), { type: "module" }));
