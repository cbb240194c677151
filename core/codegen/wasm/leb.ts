// WebAssembly's integers of variable length.

export function unsignedLeb(value: number, bytes: number[] = []): number[] {
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

export function signedLeb(value: number, bytes: number[]): void {
  while (value < -0x40 || value >= 0x40) {
    const rest = Math.floor(value / 0x80);
    bytes.push((value - rest * 0x80) | 0x80);
    value = rest;
  }
  bytes.push(value & 0x7f);
}
