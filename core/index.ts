// What `twido-emulator` exports, in Node and in browsers.

export type { ApplicationSource, FirmwareProfile } from "./application/source.js";
export { type Condition, Controller } from "./controller/controller.js";
export type {
  ByteSource,
  Cartridge,
  ControllerOptions,
  ControllerState,
  Display,
  DisplayKey,
  DisplaySpan,
  EncoderMotion,
  Engine,
  Expected,
  Faults,
  Lamp,
  Lamps,
  PlantModel,
  Port,
  PulseTrain,
  Range,
  Recorder,
  SlaveState,
  TcpConnection,
  TraceChange,
  TraceOptions,
  Value,
} from "./controller/types.js";
export type { Breakpoint, Debugger, LineObservation, Position } from "./debugger/types.js";
export { type Link, Network } from "./network/network.js";
export { ApplicationError, type Diagnostic } from "./text/diagnostics.js";
export type { Duration } from "./text/duration.js";
