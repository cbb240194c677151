// What the compiled engine does in its own way, at the edges that random programs seldom reach.

import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { il } from "../language/support.js";

const DATA = Array.from({ length: 200 }, (_, rank) => ((rank * 12_347) % 65_536) - 32_768);
const nops = (count) => Array(count).fill("NOP").join("; ");

test.each([
  "[%MW0:8 := %MW8:8]; [%MW20:13 := %MW60:13]; [%MW100:64 := %MW0:64]",
  "[%MW1:9 := %MW0:9]; [%MW20:17 := %MW36:17]; [%MD60:5 := %MD69:5]",
  "[%MW0:9 := %MW4]; [%MD20:5 := %MD21]; [%MF40:4 := 1.5]; [%MW100:65 := 7]",
  "[%MW3 := 5]; [%MW0:8 := %MW20:8]; [%MW30 := %MW3]",
  "[%MD0 := MAX_ARR(%MD0:32)]; [%MF70 := MIN_ARR(%MF80:30)]; [%MF72 := MAX_ARR(%MF81:33)]",
  "[%MW1 := 5]; [%MD0 := %MD10]; [%MW2 := %MW1]; [%MW0 := 9]; [%MD4 := %MD0]",
  "[%MW0 := 2]; [%MW5 := 1]; [%MW3[%MW0] := 8]; [%MW6 := %MW5]",
  "[%MW0 := 32767]; [INC %MW0]; [%MW1 := %S16:8]; [%MW2 := %MW0 / 2]",
  "[%MW0 := 32767]; [INC %MW0]; [%S16:8 := 0]; [%MW2 := %MW0]",
  "[%MW0 := 1]; LD %M0; JMPC %L1; LD 1; [%MW0 := 2]; %L1:; LDN %M0; ST %M0; LD 1; [%MW1 := %MW0]",
  "[%MW0 := 32767]; [INC %MW0]; LD %S18; ST %M0; R %S18; [%MW1 := %M0:16]; [%MD2 := %MD4 * %MD6]",
  "[%M0:7 := %MW3]; [%M8:14 := %MW4]; [%MW0 := %M0:16]; [%MW1 := %M16:8]",
  "[%MF0 := 0.0]; MPS; AND %S6; [INC %MW9]; MRD; [%MW8 := %MW7 * 99]; [%MF2 := 1.0 / %MF0]; MPP; [INC %MW10]",
  "[%MF0 := -1.0]; [%MF2 := %MF0 * 0.0]; [%MF4 := 1.0E-30]; [%MF6 := %MF4 * 1.0E-10]; [%MD8 := %MD2]",
  "[%MD0 := 16#80000000]; [%MD2 := 0]; [%MD4 := 16#7FC00001]; [%MF6 := MAX_ARR(%MF0:3)]; [%MF8 := MIN_ARR(%MF4:2)]",
  `${nops(120)}; LD %M0; JMPC %L1; ${nops(20)}; %L1:; LDN %M0; ST %M0`,
  "LD %M1; JMPC %L2; LD %M0; JMPC %L1; NOP; %L2:; LDN %M1; ST %M1; %L1:; LDN %M0; ST %M0",
])("both engines agree on case %#", async (program) => {
  const source = { list: il(`LD 1; ${program}`), memory: { words: 200 } };
  const [reference, compiled] = await Promise.all(
    ["interpreter", "compiled"].map(async (engine) => {
      const plc = await Controller.create(source, { engine });
      plc.set("MW0:200", DATA);
      return Array.from({ length: 4 }, () => {
        plc.scan();
        return [plc.time, plc.get("S18"), plc.get("MW0:200")];
      });
    }),
  );
  expect(compiled).toEqual(reference);
});
