// What `twido-emulator` exports, in Node and in browsers.

export type { ApplicationSource, FirmwareProfile } from "./application/source.js";
export { type Condition, Controller } from "./controller/controller.js";
export type {
  Cartridge,
  ControllerOptions,
  ControllerState,
  EncoderMotion,
  Engine,
  Expected,
  Faults,
  PlantModel,
  PulseTrain,
  Range,
  Recorder,
  SlaveState,
  TraceChange,
  TraceOptions,
  Value,
} from "./controller/types.js";
export { ApplicationError, type Diagnostic } from "./text/diagnostics.js";
export type { Duration } from "./text/duration.js";
