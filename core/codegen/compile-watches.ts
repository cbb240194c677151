// Compiles a chain of watches to one WebAssembly function, which does what the kernel's testWatches
// would do with their terms. It returns 1 if one of them calls the host.

import { HAS_RISEN, Term, Watch } from "../assembly/shared/formulas.js";
import { Cpu } from "../assembly/shared/memory-map.js";
import { Encoding } from "../assembly/shared/probes.js";
import { type Formula, isTruth, nodesOf } from "../conditions/formula.js";
import type { Cell } from "../language/objects.js";
import { emitWordBit } from "./compile-operands.js";
import { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";
import { ACT, buildModule, Local } from "./wasm/module.js";

export interface WatchRecord {
  address: number;
  formula: Formula;
  /** Its byte Watch.CALLS. */
  calls: number;
  /** Where the term at this address reads its object. */
  cellAt(term: number): Cell;
}

type Opcodes = Partial<Record<Formula["kind"], number>>;
const ON_TRUTHS: Opcodes = { and: Wasm.i32_and, or: Wasm.i32_or, xor: Wasm.i32_xor };
const ON_NUMBERS: Opcodes = {
  ...{ "+": Wasm.f64_add, "-": Wasm.f64_sub, "*": Wasm.f64_mul, "=": Wasm.f64_eq },
  ...{
    "<>": Wasm.f64_ne,
    "<": Wasm.f64_lt,
    "<=": Wasm.f64_le,
    ">": Wasm.f64_gt,
    ">=": Wasm.f64_ge,
  },
};
const LOADS: Partial<Record<Encoding, [load: Wasm, convert: Wasm]>> = {
  [Encoding.WORD]: [Wasm.i32_load16_s, Wasm.f64_convert_i32_s],
  [Encoding.UNSIGNED_WORD]: [Wasm.i32_load16_u, Wasm.f64_convert_i32_s],
  [Encoding.DOUBLE]: [Wasm.i32_load, Wasm.f64_convert_i32_s],
  [Encoding.UNSIGNED_DOUBLE]: [Wasm.i32_load, Wasm.f64_convert_i32_u],
  [Encoding.FLOAT]: [Wasm.f32_load, Wasm.f64_promote_f32],
};
const HIGH_WORD_OF_ONE = 0x3ff0_0000;
const [FIRST, SECOND, HAS_CALLED] = [Local.VALUE, Local.OTHER, Local.ACCUMULATOR];

const lengthOf = (node: Formula): number => (node.kind === "number" ? node.value : NaN);

/** The rest are rare, or cost more than their terms do: a division, or a value of the machine. */
function isCompiled(node: Formula): boolean {
  if (node.kind === "object") return node.object.encoding !== Encoding.QUANTITY;
  if (node.kind === "rise") return isTruth(node.operand);
  if (!("left" in node)) return node.kind === "number";
  if (node.kind === "lasts")
    return isTruth(node.left) && Number.isSafeInteger(lengthOf(node.right));
  const needsTruths = node.kind === "latch" || node.kind in ON_TRUTHS;
  return needsTruths ? isTruth(node.left) && isTruth(node.right) : node.kind in ON_NUMBERS;
}

class WatchCompiler {
  /** The address of the next term. They come in the order in which they are emitted. */
  private next: number;

  constructor(
    private readonly body: Body,
    private readonly watch: WatchRecord,
  ) {
    this.next = watch.address + Watch.TERMS;
  }

  /** Leaves an i32 for a truth, and otherwise an f64. */
  emit(node: Formula): void {
    const { body } = this;
    if (node.kind === "object") return this.load(this.watch.cellAt(this.take()));
    if (node.kind === "number") {
      this.take();
      if (isTruth(node)) body.i32(node.value);
      else body.op(Wasm.f64_const, ...new Uint8Array(Float64Array.of(node.value).buffer));
    } else if (!("left" in node)) {
      this.rise(node.operand);
    } else if (node.kind === "latch") {
      this.latch(node.left, node.right);
    } else if (node.kind === "lasts") {
      this.lasts(node.left, lengthOf(node.right));
    } else {
      for (const side of [node.left, node.right]) {
        if (node.kind in ON_TRUTHS) this.emit(side);
        else this.number(side);
      }
      this.take();
      body.op(ON_TRUTHS[node.kind] ?? ON_NUMBERS[node.kind]!);
    }
  }

  private take(): number {
    return (this.next += Term.SIZE) - Term.SIZE;
  }

  private number(node: Formula): void {
    this.emit(node);
    if (isTruth(node)) this.body.op(Wasm.f64_convert_i32_s);
  }

  private load({ address, encoding, detail }: Cell): void {
    const { body } = this;
    const [load, convert] = LOADS[encoding] ?? [];
    if (load) body.load(load, address).op(convert!);
    else if (encoding === Encoding.BIT) body.load(Wasm.i32_load8_u, address);
    else if (encoding === Encoding.STEP)
      body.load(Wasm.i32_load16_u, address).i32(detail).op(Wasm.i32_eq);
    else emitWordBit(body, address, detail);
  }

  /** What it keeps is the float 0 or 1, and those differ only in their high words. */
  private rise(operand: Formula): void {
    const { body } = this;
    this.emit(operand);
    const term = this.take();
    const high = term + Term.VALUE + 4;
    body.tee(FIRST).i32(high).access(Wasm.i32_load).op(Wasm.i32_eqz, Wasm.i32_and).set(SECOND);
    body.i32(high).get(FIRST).i32(HIGH_WORD_OF_ONE).op(Wasm.i32_mul).access(Wasm.i32_store);
    body
      .i32(term + HAS_RISEN)
      .get(SECOND)
      .access(Wasm.i32_store8)
      .get(SECOND);
  }

  private latch(set: Formula, reset: Formula): void {
    const { body } = this;
    this.emit(set);
    this.emit(reset);
    const kept = this.take() + Term.VALUE;
    body.set(SECOND).i32(kept).access(Wasm.i32_load).op(Wasm.i32_or);
    body.get(SECOND).op(Wasm.i32_eqz, Wasm.i32_and).set(FIRST);
    body.i32(kept).get(FIRST).op(Wasm.i64_extend_i32_u).access(Wasm.i64_store).get(FIRST);
  }

  private lasts(operand: Formula, length: number): void {
    const { body } = this;
    this.emit(operand);
    this.take();
    const since = this.take() + Term.VALUE;
    body.tee(FIRST).get(Local.CLOCK);
    // The time that it keeps, or else now, or 0 if the operand is false.
    body.i32(since).i32(since).access(Wasm.i64_load).tee(Local.WIDE).get(Local.CLOCK);
    body.get(Local.WIDE).i64(0).op(Wasm.i64_ne, Wasm.select);
    body.i64(0).get(FIRST).op(Wasm.select).tee(Local.WIDE).access(Wasm.i64_store);
    body.get(Local.WIDE).op(Wasm.i64_sub).i64(length).op(Wasm.i64_ge_s, Wasm.i32_and);
  }
}

/** The module's `act` must be the kernel's testWatch, which takes those that are not compiled. */
export function compileWatches(watches: readonly WatchRecord[]): Uint8Array<ArrayBuffer> {
  const body = new Body().load(Wasm.i64_load, Cpu.CLOCK).set(Local.CLOCK);
  for (const watch of watches) {
    const { address, formula, calls } = watch;
    if (!isTruth(formula) || !nodesOf(formula).every(isCompiled)) {
      body.i32(address).call(ACT);
      continue;
    }
    new WatchCompiler(body, watch).emit(formula);
    if (calls === 0) {
      body.op(Wasm.drop);
      continue;
    }
    if (calls === 1) body.op(Wasm.i32_eqz);
    body.if(() =>
      body
        .i32(address + Watch.HAS_CALLED)
        .i32(1)
        .tee(HAS_CALLED)
        .access(Wasm.i32_store8),
    );
  }
  return buildModule([body.get(HAS_CALLED).bytes]);
}
