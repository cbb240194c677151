// What the kernel offers to the host and to compiled programs.

export { act } from "./actions";
export { init, start, stop } from "./modes";
export { readObject, recordChanges } from "./observer";
export { run } from "./scan";

/** The first free byte above the kernel's own data. */
export function programBase(): i32 {
  return (<i32>__heap_base + 15) & ~15;
}
