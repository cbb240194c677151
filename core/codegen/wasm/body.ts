// Writes the instructions of one WebAssembly function.

import { type Simd, ValueType, Wasm } from "./instructions.js";
import { signedLeb, unsignedLeb } from "./leb.js";
import { Recent } from "./recent.js";

export type Label = string | number;

export class Body {
  readonly bytes: number[] = [];
  /** The open blocks, outermost first. */
  private readonly labels: (Label | undefined)[] = [];
  private readonly recent = new Recent();

  op(...opcodes: number[]): this {
    this.bytes.push(...opcodes);
    return this;
  }

  private with(opcode: Wasm, index: number): this {
    this.bytes.push(opcode);
    unsignedLeb(index, this.bytes);
    return this;
  }

  simd(opcode: Simd): this {
    return this.with(Wasm.simd, opcode);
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
    this.recent.forget();
    return this.with(Wasm.call, index);
  }

  /** A load whose address is on the stack. Double words may be unaligned. */
  access(opcode: number): this {
    return this.op(opcode, 0, 0);
  }

  /** A store whose address is on the stack, and so could be anywhere. */
  write(opcode: number): this {
    this.recent.forget();
    return this.access(opcode);
  }

  load(opcode: Wasm, address: number): this {
    const local = this.recent.localOf(opcode, address);
    if (local === undefined) {
      this.i32(address).access(opcode);
      if (opcode !== Wasm.i32_load8_u) return this;
      return this.tee(this.recent.note(Wasm.i32_store8, address)!);
    }
    // A byte is always a bit, but a word may have been stored from a wider value.
    this.get(local);
    if (opcode === Wasm.i32_load16_u) return this.i32(0xffff).op(Wasm.i32_and);
    return opcode === Wasm.i32_load16_s ? this.op(Wasm.i32_extend16_s) : this;
  }

  store(opcode: Wasm, address: number, value: () => unknown): this {
    this.i32(address);
    value();
    const local = this.recent.note(opcode, address);
    if (local !== undefined) this.tee(local);
    return this.access(opcode);
  }

  open(opcode: Wasm, label?: Label, result = ValueType.none): this {
    this.labels.push(label);
    return this.op(opcode, result);
  }

  end(): this {
    this.recent.forget();
    this.labels.pop();
    return this.op(Wasm.end);
  }

  /** Takes its condition from the stack. */
  if(then: () => unknown, otherwise?: () => unknown): this {
    this.open(Wasm.if);
    this.recent.perhaps(then);
    if (otherwise) {
      this.op(Wasm.else);
      this.recent.perhaps(otherwise);
    }
    this.labels.pop();
    return this.op(Wasm.end);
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
