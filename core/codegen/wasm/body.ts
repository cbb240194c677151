// Writes the instructions of one WebAssembly function.

import { ValueType, Wasm } from "./instructions.js";

export function unsignedLeb(value: number, bytes: number[] = []): number[] {
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  bytes.push(value);
  return bytes;
}

function signedLeb(value: number, bytes: number[]): void {
  while (value < -0x40 || value >= 0x40) {
    const rest = Math.floor(value / 0x80);
    bytes.push((value - rest * 0x80) | 0x80);
    value = rest;
  }
  bytes.push(value & 0x7f);
}

export type Label = string | number;

export class Body {
  readonly bytes: number[] = [];
  /** The open blocks, outermost first. */
  private readonly labels: (Label | undefined)[] = [];

  op(...opcodes: number[]): this {
    this.bytes.push(...opcodes);
    return this;
  }

  private with(opcode: Wasm, index: number): this {
    this.bytes.push(opcode);
    unsignedLeb(index, this.bytes);
    return this;
  }

  i32(value: number): this {
    signedLeb(value | 0, this.op(Wasm.i32_const).bytes);
    return this;
  }

  i64(value: number): this {
    signedLeb(value, this.op(Wasm.i64_const).bytes);
    return this;
  }

  get(local: number): this {
    return this.with(Wasm.local_get, local);
  }

  set(local: number): this {
    return this.with(Wasm.local_set, local);
  }

  tee(local: number): this {
    return this.with(Wasm.local_tee, local);
  }

  call(index: number): this {
    return this.with(Wasm.call, index);
  }

  /** A load or store whose address is on the stack. Double words may be unaligned. */
  access(opcode: number): this {
    return this.op(opcode, 0, 0);
  }

  load(opcode: Wasm, address: number): this {
    return this.i32(address).access(opcode);
  }

  store(opcode: Wasm, address: number, value: () => unknown): this {
    this.i32(address);
    value();
    return this.access(opcode);
  }

  open(opcode: Wasm, label?: Label, result = ValueType.none): this {
    this.labels.push(label);
    return this.op(opcode, result);
  }

  end(): this {
    this.labels.pop();
    return this.op(Wasm.end);
  }

  /** Takes its condition from the stack. */
  if(then: () => unknown, otherwise?: () => unknown): this {
    this.open(Wasm.if);
    then();
    if (otherwise) {
      this.op(Wasm.else);
      otherwise();
    }
    return this.end();
  }

  private depthOf(label: Label): number {
    return this.labels.length - 1 - this.labels.lastIndexOf(label);
  }

  branch(label: Label, opcode = Wasm.br): this {
    return this.with(opcode, this.depthOf(label));
  }

  /** The last label is the default. */
  branchTable(labels: Label[]): this {
    this.with(Wasm.br_table, labels.length - 1);
    for (const label of labels) unsignedLeb(this.depthOf(label), this.bytes);
    return this;
  }
}
