import { expect, test } from "vitest";
import { powerFlow, toLadder } from "../../core/ladder/index.js";
import { onBothEngines } from "../support/controllers.js";
import { lines, walk } from "./support.js";

/** The lines whose element is a closed contact or a powered action, and the blocks' live outputs. */
function lit(list, observations) {
  const seen = new Map(
    observations.map(([line, operand, accumulatorAfter]) => [line, { operand, accumulatorAfter }]),
  );
  const found = toLadder(list).rungs.flatMap((rung) => {
    const powered = powerFlow(rung, (line) => seen.get(line));
    return rung.elements.flatMap(({ kind, row, column, line, outputs }) => {
      if (kind === "block")
        return outputs
          .filter((pin) => powered.has(`${pin.row}:${column}:out`))
          .map((pin) => pin.line);
      return line && powered.has(`${row}:${column}:body`) ? [line] : [];
    });
  });
  return found.sort((a, b) => a - b);
}

onBothEngines("power flow", (load) => {
  /** Each scan is given as what is set before it, and the lines that it lights. */
  async function expectFlow(list, scans, settings) {
    const [asked, following] = [await load(list, settings), await load(list, settings)];
    following.debugger.observe(true);
    for (const [values, expected] of scans) {
      for (const plc of [asked, following])
        for (const [address, value] of Object.entries(values)) plc.set(address, value);
      following.scan();
      expect(lit(list, asked.debugger.observeNextScan())).toEqual(expected);
      expect(lit(list, following.debugger.observations)).toEqual(expected);
    }
  }

  test("a contact shows what it saw, though its bit changes later in the scan", () =>
    expectFlow(lines("LD %M0 | ST %Q0.0 | LDN %M0 | ST %M0"), [
      [{}, [3, 4]],
      [{}, [1, 2]],
    ]));

  test("an edge contact closes for one scan", () =>
    expectFlow(lines("LDR %I0.0 | ST %M0 | LDF %I0.0 | ST %M1"), [
      [{}, []],
      [{ "I0.0": 1 }, [1, 2]],
      [{}, []],
      [{ "I0.0": 0 }, [3, 4]],
    ]));

  test("comparisons and word bits close even where no power reaches them", () =>
    expectFlow(lines("LD %M0 | AND [%MW0 > 5] | ANDN %MW0:X0 | [%MW0 := 1]"), [
      [{ MW0: 6 }, [2, 3]],
      [{ M0: 1 }, [1, 2, 3, 4]],
      [{}, [1]],
    ]));

  test("parentheses and the stack", () =>
    expectFlow(lines("LD %M0 | AND( %M1 | OR %M2 | ) | MPS | AND %M3 | ST %M4 | MPP | ST %M5"), [
      [{ M2: 1 }, [3]],
      [{ M0: 1 }, [1, 3, 9]],
      [{ M1: 1, M2: 0, M3: 1 }, [1, 2, 6, 7, 9]],
    ]));

  test("a block's output", () =>
    expectFlow(
      lines("BLK %C0 | LD %M0 | CU | OUT_BLK | LD D | ST %Q0.0 | END_BLK"),
      [
        [{}, []],
        [{ M0: 1 }, [2, 5, 6]],
        [{ M0: 0 }, [5, 6]],
      ],
      { objects: { C0: { preset: 1 } } },
    ));

  test("a rung that is jumped over is dark", () =>
    expectFlow(lines("LD %M0 | JMPC %L1 | LDN %M1 | ST %M2 | %L1: | LDN %M1 | ST %M3"), [
      [{}, [3, 4, 6, 7]],
      [{ M0: 1 }, [1, 2, 6, 7]],
    ]));

  test("so are the rungs of an inactive step", () =>
    expectFlow(lines("=*= 1 | LD %M0 | # 2 | -*- 2 | LD %M0 | # 1 | =*= POST | LD %X2 | ST %M1"), [
      [{}, []],
      [{ M0: 1 }, [2, 3, 8, 9]],
      [{}, [5, 6]],
    ]));

  test("after a long run it is the last scan's, whatever has been done since", async () => {
    const plc = await load(lines("LD 1 | [INC %MW0] | LD [%MW0 = 5000] | ST %Q0.0"));
    plc.debugger.observe(true);
    plc.runUntil({ "Q0.0": 1 });
    plc.set("MW0", 7);
    plc.force("Q0.0", 0);
    expect(plc.debugger.observations.at(-2)).toEqual([3, 1, 1]);
    expect([plc.get("MW0"), plc.get("Q0.0"), plc.scans]).toEqual([7, 0, 5000]);
  });

  test("a stopped scan shows the lines so far, and a scan that was not observed shows none", async () => {
    const plc = await load(lines("LDN %M0 | AND 0 | ST %M1"));
    walk(plc, "instruction", 3);
    expect(plc.debugger.observeNextScan()).toEqual([
      [1, 0, 1],
      [2, 0, 0],
    ]);
    plc.scan(2);
    expect(plc.debugger.observations).toEqual([]);
  });
});
