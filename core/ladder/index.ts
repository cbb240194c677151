// Ladder diagrams: to and from list, editing, power flow and drawing.

export { NotReversible } from "./circuit.js";
export * from "./edit.js";
export * from "./layout.js";
export * from "./legend.js";
export * from "./power.js";
export * from "./rung.js";
export * from "./shapes.js";
export { toSvg } from "./svg.js";
export { toLadder } from "./to-ladder.js";
export { type Refusal, toList } from "./to-list.js";
