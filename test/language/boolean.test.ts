import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectClean, expectRefused, expectTruthTable, il, play, range } from "./support.js";

const LOGIC = [
  ["LD", 304, (_, b) => b],
  ["AND", 308, (a, b) => a & b],
  ["OR", 310, (a, b) => a | b],
  ["XOR", 312, (a, b) => a ^ b],
];

// Each operand, and the object that gives it its level.
const OPERANDS = [
  ["%I0.1", "I0.1"],
  ["%I2.7", "I2.7"],
  ["%Q0.1", "Q0.1"],
  ["%M9", "M9"],
  ["%S18", "S18"],
  ["%X5", "X5"],
  ["%SBR1.3", "SBR1.3"],
  ["%MW4:X15", "MW4:X15"],
  ["[%MW4 > 0]", "MW4"],
];

onBothEngines("contacts", (load) => {
  for (const [name, page, model] of LOGIC) {
    it.each(OPERANDS)(`${name} and ${name}N test %s (p.${page})`, async (operand, source) => {
      const plc = await load(
        il(`LD %M0; ${name} ${operand}; ST %M1`, `LD %M0; ${name}N ${operand}; ST %M2`),
      );
      expectTruthTable(plc, `M0 ${source}`, "M1 M2", (a, b) => [model(a, b), model(a, 1 - b)]);
    });

    it.each([
      ["0", 0],
      ["1", 1],
      ["FALSE", 0],
      ["TRUE", 1],
    ])(`${name} and ${name}N take the immediate %s (p.27, ${page})`, async (operand, b) => {
      const plc = await load(
        il(`LD %M0; ${name} ${operand}; ST %M1`, `LD %M0; ${name}N ${operand}; ST %M2`),
      );
      expectTruthTable(plc, "M0", "M1 M2", (a) => [model(a, b), model(a, 1 - b)]);
    });

    it.each(["I0.1", "I1.1", "M9"])(
      `${name}R and ${name}F see an edge of %s for one scan (p.301, ${page})`,
      async (bit) => {
        const plc = await load(
          il(`LD %M0; ${name}R %${bit}; ST %M1`, `LD %M0; ${name}F %${bit}; ST %M2`),
        );
        const accumulator = "0000011111";
        const combine = (edges) => [...edges].map((b, i) => model(+accumulator[i], +b)).join("");
        expect(play(plc, { M0: accumulator, [bit]: "0110001100" }, "M1 M2")).toEqual({
          M1: combine("0100001000"),
          M2: combine("0001000010"),
        });
      },
    );
  }

  it("N inverts the accumulator in the middle of a rung (p.314)", async () => {
    const plc = await load(il("LD %I0.0; OR %M0; ST %Q0.0; N; AND %M1; ST %Q0.1"));
    expectTruthTable(plc, "I0.0 M0 M1", "Q0.0 Q0.1", (a, b, c) => [a | b, !(a | b) & c]);
  });

  it("XOR equals its form with parentheses (p.312)", async () => {
    const plc = await load(
      il("LD %M0; XOR %M1; ST %Q0.0", "LD %M0; ANDN %M1; OR( %M1; ANDN %M0; ); ST %Q0.1"),
    );
    expectTruthTable(plc, "M0 M1", "Q0.0 Q0.1", (a, b) => [a ^ b, a ^ b]);
  });

  it("line numbers, blank lines, comments and letter case change nothing (p.272)", async () => {
    const plc = await load("(* a rung *)\n000 ld %m0\n\n001 Andn %M1 (* stop *)\n002 ST %Q0.0");
    expectTruthTable(plc, "M0 M1", "Q0.0", (a, b) => a & !b);
  });
});

onBothEngines("edges", (load) => {
  it("an input's edge is true for every test in its scan (p.300)", async () => {
    const plc = await load(il("LDR %I0.0; ST %M0; LDR %I0.0; ST %M1"));
    expect(play(plc, { "I0.0": "01101" }, "M0 M1")).toEqual({ M0: "01001", M1: "01001" });
  });

  it("an edge of %M is true for the whole scan after the program made it (p.301)", async () => {
    const plc = await load(
      il("LDR %M0; ST %M1", "LD %I0.0; ST %M0", "LDR %M0; ST %M2", "LDF %M0; ST %M3"),
    );
    expect(play(plc, { "I0.0": "0111000" }, "M1 M2 M3")).toEqual({
      M1: "0010000",
      M2: "0010000",
      M3: "0000010",
    });
  });

  it("a %M that is set and reset within a scan has no edge", async () => {
    const plc = await load(il("LD %I0.0; S %M0; LDR %M0; S %M1; LD 1; R %M0; LDF %M0; S %M1"));
    expect(play(plc, { "I0.0": "0110" }, "M1")).toEqual({ M1: "0000" });
  });

  it.each(["I0.0", "M7"])("%s rises in the cold scan if it is already 1", async (bit) => {
    const plc = await load(il(`LDR %${bit}; ST %M0; LDF %${bit}; ST %M1`));
    expect(play(plc, { [bit]: "11" }, "M0 M1")).toEqual({ M0: "10", M1: "00" });
  });

  it("a held input rises again after a cold restart", async () => {
    const plc = await load(il("LDR %I0.0; ST %M0"));
    expect(play(plc, { "I0.0": "1111", S0: "1010" }, "M0")).toEqual({ M0: "1010" });
  });

  it("an edge in a scan that jumps over its test is not kept for later (p.300)", async () => {
    const plc = await load(il("LD %M0; ENDC; LDR %I0.0; ST %M1"));
    expect(play(plc, { "I0.0": "0111", M0: "0100" }, "M1")).toEqual({ M1: "0000" });
  });
});

onBothEngines("coils", (load) => {
  for (const [coil, model] of [
    ["ST", (a) => a],
    ["STN", (a) => !a],
    ["S", (a, before) => a | before],
    ["R", (a, before) => !a & before],
  ]) {
    it.each(["Q0.1", "Q3.1", "M9", "S18", "X5", "SBR1.3", "MW4:X15"])(
      `${coil} writes %s and keeps the accumulator (p.306)`,
      async (bit) => {
        const plc = await load(il(`LD %M0; ${coil} %${bit}; ST %M1`));
        expectTruthTable(plc, `M0 ${bit}`, `${bit} M1`, (a, before) => [model(a, before), a]);
      },
    );
  }

  it("S latches, and the later R wins while both are on (p.306–307)", async () => {
    const plc = await load(il("LD %I0.0; ST %Q0.0; STN %Q0.1; S %Q0.2; LD %I0.1; R %Q0.2"));
    expect(play(plc, { "I0.0": "0100011", "I0.1": "0001010" }, "Q0.0 Q0.1 Q0.2")).toEqual({
      "Q0.0": "0100011",
      "Q0.1": "1011100",
      "Q0.2": "0110001",
    });
  });

  it("an operation runs only on a true accumulator, and keeps it (p.341)", async () => {
    const plc = await load(il("LD %M0; [INC %MW0]; [%MW1 := 0]; ST %M1"));
    expect(play(plc, { M0: "0110" }, "MW0 M1")).toEqual({ MW0: "0122", M1: "0110" });
  });
});

onBothEngines("parentheses and the stack", (load) => {
  it.each([
    ["without parentheses go left to right", 278, "AND %M1; OR %M2", (a, b, c) => (a & b) | c],
    ["AND( joins a branch", 278, "AND( %M1; OR %M2; )", (a, b, c) => a & (b | c)],
    ["OR( joins a branch", 278, "AND %M1; OR( %M2; AND %M3; )", (a, b, c, d) => (a & b) | (c & d)],
    [
      "AND(N inverts its first operand only",
      279,
      "AND(N %M1; OR %M2; )",
      (a, b, c) => a & (!b | c),
    ],
    [
      "OR(N nests in AND(",
      279,
      "AND( %M1; OR(N %M2; AND %M3; ); )",
      (a, b, c, d) => a & (b | (!c & d)),
    ],
    [
      "two OR( follow each other in AND(",
      279,
      "AND( %M1; AND %M2; OR( %M3; AND %M4; ); AND %M5; OR( %M6; AND %M7; ); )",
      (a, b, c, d, e, f, g, h) => a & ((((b & c) | (d & e)) & f) | (g & h)),
    ],
    ["N acts within its branch", 314, "AND( %M1; OR %M2; N; )", (a, b, c) => a & !(b | c)],
  ])("contacts: %s (p.%i)", async (_, __, body, model) => {
    const plc = await load(il("LD %M0", body, "ST %Q0.0"));
    expectTruthTable(plc, "M0 M1 M2 M3 M4 M5 M6 M7", "Q0.0", model);
  });

  it.each([
    ["LD 1; AND(R", "01000"],
    ["LD 1; AND(F", "00010"],
    ["LD 0; OR(R", "01000"],
    ["LD 0; OR(F", "00010"],
  ])("%s opens a branch with an edge (p.279)", async (opening, drawn) => {
    const plc = await load(il(`${opening} %I0.0; ); ST %M0`));
    expect(play(plc, { "I0.0": "01100" }, "M0")).toEqual({ M0: drawn });
  });

  it("a comparison can open a branch (p.348)", async () => {
    const plc = await load(il("LD %M0; AND( [%MF2 > 0.5]; OR %I0.0; ); ST %Q0.0"));
    expectTruthTable(plc, "M0 MF2 I0.0", "Q0.0", (a, b, c) => a & (b | c));
  });

  it("parentheses nest eight deep (p.279)", async () => {
    const openings = range(8).map((level) => `${level % 2 ? "OR" : "AND"}( %M${level + 1}`);
    const plc = await load(il("LD %M0", ...openings, ...range(8).map(() => ")"), "ST %Q0.0"));
    const inputs = range(9).map((bit) => `M${bit}`);
    expectTruthTable(plc, inputs.join(" "), "Q0.0", (...bits) =>
      bits.reduceRight((inner, bit, level) => (level % 2 ? bit | inner : bit & inner)),
    );
  });

  it("MPS, MRD and MPP feed one condition to four coils (p.280)", async () => {
    const plc = await load(
      il(
        "LD %M0; AND %M1",
        "MPS; AND %M2; ST %Q0.0",
        "MRD; AND %M3; ST %Q0.1",
        "MRD; AND %M4; ST %Q0.2",
        "MPP; AND %M5; ST %Q0.3",
      ),
    );
    expectTruthTable(plc, "M0 M1 M2 M3 M4 M5", "Q0.0 Q0.1 Q0.2 Q0.3", (a, b, ...branches) =>
      branches.map((branch) => a & b & branch),
    );
  });

  it("the stack nests, and parentheses do not disturb it (p.281)", async () => {
    const plc = await load(
      il(
        "LD %M0; MPS; AND %M1",
        "MPS; AND( %M2; OR %M3; ); ST %Q0.0",
        "MPP; ANDN %M4; ST %Q0.1",
        "MRD; AND %M5; ST %Q0.2",
        "MPP; AND %M6; ST %Q0.3",
      ),
    );
    expectTruthTable(plc, "M0 M1 M2 M3 M4 M5 M6", "Q0.0 Q0.1 Q0.2 Q0.3", (a, b, c, d, e, f, g) => [
      a & b & (c | d),
      a & b & !e,
      a & f,
      a & g,
    ]);
  });

  it("the stack holds eight values, last in first out (p.280)", async () => {
    const plc = await load(
      il(...range(8).map((i) => `LD %M${i}; MPS`), ...range(8).map((i) => `MPP; ST %Q0.${i}`)),
    );
    scanWith(plc, { "M0:8": [1, 1, 0, 1, 0, 0, 1, 0] });
    expect(read(plc, "Q0.0:8")).toEqual([[0, 1, 0, 0, 1, 0, 1, 1]]);
  });
});

describe("Boolean operands", () => {
  it.each(["%Q0.0", "%S6", "%X1", "%TM0.Q", "%MW0:X0", "1", "[%MW0 > 1]"])(
    "no edge instruction takes %s (p.304–312)",
    async (operand) => {
      for (const name of ["LDR", "LDF", "ANDR", "ANDF", "ORR", "ORF", "XORR", "XORF"]) {
        await expectRefused(il("LD 1", `${name} ${operand}`), new RegExp(name));
      }
    },
  );

  it.each(["0", "1", "%MW0", "%M0:8", "[%MW0 > 1]"])(
    "no coil takes %s (p.306)",
    async (operand) => {
      for (const name of ["ST", "STN", "S", "R"]) {
        await expectRefused(il("LD 1", `${name} ${operand}`), new RegExp(name));
      }
    },
  );

  it.each(["%TM0.Q", "%C0.E", "%C0.D", "%C0.F", "%SBR0.0", "%SC0.0"])(
    "a contact takes the block bit %s (p.302, 318)",
    async (bit) => {
      await expectClean(il(`LD ${bit}; ANDN ${bit}; OR ${bit}; XOR ${bit}; ST %M0`));
    },
  );
});
