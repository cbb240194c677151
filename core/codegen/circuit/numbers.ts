// Arithmetic in a circuit. Results grow as wide as they must, so nothing overflows until it is stored.

import { Relation } from "../../assembly/shared/opcodes.js";
import { type Bit, type Circuit, not, OFF, ON } from "./circuit.js";

/** A whole number with a sign, lowest bit first. Its last bit repeats for ever. */
export type Whole = Bit[];

export const signOf = (a: Whole): Bit => a.at(-1)!;
export const unsigned = (bits: Bit[]): Whole => [...bits, OFF];

export function resized(a: Whole, length: number): Whole {
  const bits = a.slice(0, length);
  while (bits.length < length) bits.push(signOf(a));
  return bits;
}

function trimmed(a: Whole): Whole {
  let length = a.length;
  while (length > 1 && a[length - 1] === a[length - 2]) length--;
  return a.slice(0, length);
}

export function whole(value: number): Whole {
  const bits: Whole = [];
  let rest = BigInt(value);
  for (; rest !== 0n && rest !== -1n; rest >>= 1n) bits.push(Number(rest & 1n));
  return [...bits, rest === 0n ? OFF : ON];
}

/** Its value, if that is the same in every scan. */
export const constantOf = (a: Whole): number | undefined =>
  a.every((bit) => bit <= ON)
    ? a.reduceRight((sum, bit) => 2 * sum + bit, 0 - signOf(a))
    : undefined;

export class Numbers {
  constructor(private readonly circuit: Circuit) {}

  bitwise(a: Whole, b: Whole, join: (a: Bit, b: Bit) => Bit): Whole {
    const length = Math.max(a.length, b.length);
    return resized(a, length).map((bit, rank) => join(bit, b[rank] ?? signOf(b)));
  }

  pick(test: Bit, ifOn: Whole, ifOff: Whole): Whole {
    return trimmed(this.bitwise(ifOn, ifOff, (a, b) => this.circuit.pick(test, a, b)));
  }

  add(a: Whole, b: Whole, carry: Bit = OFF): Whole {
    const { circuit } = this;
    const sum = this.bitwise(resized(a, Math.max(a.length, b.length) + 1), b, (x, y) => {
      const differ = circuit.xor(x, y);
      const bit = circuit.xor(differ, carry);
      carry = circuit.or(circuit.and(x, y), circuit.and(differ, carry));
      return bit;
    });
    return trimmed(sum);
  }

  subtract(a: Whole, b: Whole): Whole {
    return this.add(a, b.map(not), ON);
  }

  negatedIf(test: Bit, a: Whole): Whole {
    return this.pick(test, this.subtract([OFF], a), a);
  }

  multiply(a: Whole, b: Whole): Whole {
    if (constantOf(a) !== undefined && constantOf(b) === undefined) return this.multiply(b, a);
    const length = a.length + b.length;
    return b.reduce<Whole>(
      (sum, bit, rank) => {
        if (bit === OFF) return sum;
        const row = [...Array<Bit>(rank).fill(OFF), ...a.map((one) => this.circuit.and(one, bit))];
        const next = rank === b.length - 1 ? this.subtract(sum, row) : this.add(sum, row);
        return next.slice(0, length);
      },
      [OFF],
    );
  }

  /** Towards zero. With a divisor of 0 the results mean nothing. */
  divide(a: Whole, b: Whole): { quotient: Whole; remainder: Whole } {
    const size = (x: Whole): Bit[] => resized(this.negatedIf(signOf(x), x), x.length);
    const divisor = unsigned(size(b));
    const quotient: Bit[] = [];
    let rest: Whole = [OFF];
    for (const bit of size(a).reverse()) {
      const less = this.subtract([bit, ...rest], divisor);
      quotient.unshift(not(signOf(less)));
      rest = unsigned(resized(this.pick(signOf(less), [bit, ...rest], less), b.length));
    }
    return {
      quotient: this.negatedIf(this.circuit.xor(signOf(a), signOf(b)), unsigned(quotient)),
      remainder: this.negatedIf(signOf(a), rest),
    };
  }

  equal(a: Whole, b: Whole): Bit {
    return this.circuit.all(this.bitwise(a, b, (x, y) => not(this.circuit.xor(x, y))));
  }

  is(a: Whole, value: number): Bit {
    return this.equal(a, whole(value));
  }

  less(a: Whole, b: Whole): Bit {
    const { circuit } = this;
    const length = Math.max(a.length, b.length);
    const other = resized(b, length);
    return resized(a, length).reduce((less, bit, rank) => {
      const [x, y] = rank === length - 1 ? [other[rank]!, bit] : [bit, other[rank]!];
      return circuit.or(circuit.and(not(x), y), circuit.and(less, circuit.or(not(x), y)));
    }, OFF);
  }

  within(a: Whole, least: number, most: number): Bit {
    return not(this.circuit.or(this.less(a, whole(least)), this.less(whole(most), a)));
  }

  relates(a: Whole, relation: Relation, b: Whole): Bit {
    switch (relation) {
      case Relation.EQUAL:
        return this.equal(a, b);
      case Relation.NOT_EQUAL:
        return not(this.equal(a, b));
      case Relation.LESS:
        return this.less(a, b);
      case Relation.GREATER:
        return this.less(b, a);
      case Relation.LESS_OR_EQUAL:
        return not(this.less(b, a));
      default:
        return not(this.less(a, b));
    }
  }

  /** For the 32 bits of two floats, which are in the order of their sizes. */
  relatesFloats(a: Bit[], relation: Relation, b: Bit[]): Bit {
    const { circuit } = this;
    const size = (x: Bit[]): Whole => unsigned(x.slice(0, 31));
    const rank = (x: Bit[]): Whole => this.negatedIf(x[31]!, size(x));
    const isNan = circuit.any([a, b].map((x) => this.less(whole(0x7f80_0000), size(x))));
    const ifNan = relation === Relation.NOT_EQUAL ? ON : OFF;
    return circuit.pick(isNan, ifNan, this.relates(rank(a), relation, rank(b)));
  }
}
