// Everything a record does beyond Boolean logic and jumps. Both engines come here, so the
// behaviour of blocks, charts and math is written once.

import { runCounter } from "./blocks/counter";
import { runShiftRegister } from "./blocks/shift-register";
import { runStepCounter } from "./blocks/step-counter";
import { runTimer } from "./blocks/timer";
import { beginChart, endChart, transition } from "./grafcet";
import { operate } from "./math/operate";
import { Block, BlockKind } from "./shared/blocks";
import { Code, Op } from "./shared/opcodes";

function runBlock(kind: BlockKind, block: i32): void {
  const levels = <i32>load<u16>(block + Block.INPUTS);
  const changed = levels ^ load<u16>(block + Block.SEEN);
  store<u16>(block + Block.SEEN, levels);
  switch (kind) {
    case BlockKind.TIMER:
      if (changed != 0) runTimer(block);
      break;
    case BlockKind.COUNTER:
      runCounter(block, levels, levels & changed);
      break;
    case BlockKind.SHIFT_REGISTER:
      runShiftRegister(block, levels, levels & changed);
      break;
    case BlockKind.STEP_COUNTER:
      runStepCounter(block, levels, levels & changed);
      break;
  }
}

export function act(record: i32): void {
  const address = load<i32>(record + Code.ADDRESS);
  const detail = <i32>load<u8>(record + Code.DETAIL);
  switch (<i32>load<u8>(record + Code.OP)) {
    case Op.OPERATE:
      operate(detail, load<u8>(record + Code.TYPE), address);
      break;
    case Op.BLOCK:
      runBlock(detail, address);
      break;
    case Op.BEGIN_CHART:
      beginChart();
      break;
    case Op.TRANSITION:
      transition(address, load<i32>(record + Code.EXTRA));
      break;
    case Op.END_CHART:
      endChart();
      break;
  }
}
