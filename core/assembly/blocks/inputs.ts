// Reading a block's input bits.

import { Input } from "../shared/blocks";


@inline
export function has(inputs: i32, input: Input): bool {
  return ((inputs >> input) & 1) != 0;
}

/** 1 for CU, -1 for CD, and 0 when they rise together and cancel (p.330). */
@inline
export function direction(rising: i32): i32 {
  return <i32>has(rising, Input.CU) - <i32>has(rising, Input.CD);
}
