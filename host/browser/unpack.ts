// Unpacks the embedded worker's code, with the coder that packed it: .config/coder.ts.

export interface Packed {
  /** The coder, and then what it wrote. */
  base64: string;
  coderSize: number;
  size: number;
}

type Coder = {
  memory: WebAssembly.Memory;
  start(isPacking: boolean): number;
  next(unused: 0): number;
};

export function unpack({ base64, coderSize, size }: Packed): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  // Plain loops, since the page waits for them.
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const module = new WebAssembly.Module(packed.subarray(0, coderSize));
  const { memory, start, next } = new WebAssembly.Instance(module).exports as Coder;
  const input = start(false);
  new Uint8Array(memory.buffer).set(packed.subarray(coderSize), input);
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at++) bytes[at] = next(0);
  return bytes;
}
