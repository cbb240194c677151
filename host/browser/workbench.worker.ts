// The workbench's own controller.

import { expose } from "comlink";
import { Controller } from "../../core/controller/controller.js";
import { Station } from "../station/station.js";
import { workbenchSession } from "../station/workbench-calls.js";

const session = Controller.create("").then((plc) => {
  const station = new Station(plc);
  plc.erase();
  station.pacer.resume();
  return workbenchSession(station);
});

expose(async (method: string, args: unknown[]) => (await session).call(method, args));
