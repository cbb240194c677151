// Unpacks the embedded worker's code, with the coder that packed it: .config/coder.ts.

export interface Packed {
  /** The coder, and then what it wrote. */
  base64: string;
  coderSize: number;
  size: number;
}

type Coder = { memory: WebAssembly.Memory; start(isPacking: boolean): number; next(): number };

export function unpack({ base64, coderSize, size }: Packed): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const module = new WebAssembly.Module(packed.subarray(0, coderSize));
  const { memory, start, next } = new WebAssembly.Instance(module).exports as Coder;
  const at = start(false);
  new Uint8Array(memory.buffer).set(packed.subarray(coderSize), at);
  return new Uint8Array(size).map(() => next());
}
