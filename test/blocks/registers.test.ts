import { expect, test } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { COLD_STARTS, il, randomFrom, range, WARM_STARTS } from "./support.js";

const REGISTER = il(
  "BLK %R0; LD %I0.0; R; LD %I0.1; I; LD %I0.2; O",
  "OUT_BLK; LD E; ST %Q0.0; LD F; ST %Q0.1; END_BLK",
);
const AFTER_THE_BLOCK = "ANDN %R2.E; [%MW20:=%R2.O]; LD %I0.2; ANDN %R2.F; [%R2.I:=%MW34]; ST %M1";

function store(plc, words) {
  for (const word of words) {
    plc.set("R0.I", word);
    press(plc, "I0.1");
  }
}

const retrieve = (plc, count) => range(count).map(() => (press(plc, "I0.2"), plc.get("R0.O")));

onBothEngines("%R", (load) => {
  const register = (type) => load(REGISTER, { objects: { R0: { type } } });

  test.each([
    ["LIFO", 376, [20, 80, 50]],
    ["FIFO", 377, [50, 80, 20]],
  ])("a %s gives back 50, 80 and 20 in its own order (p.%i)", async (type, _, order) => {
    const plc = await register(type);
    store(plc, [50, 80, 20]);
    expect(retrieve(plc, 3)).toEqual(order);
  });

  test("a register that is not configured is a FIFO (p.380)", async () => {
    const plc = await load(REGISTER);
    store(plc, [-32768, 32767]);
    expect(retrieve(plc, 2)).toEqual([-32768, 32767]);
  });

  test.each([
    ["FIFO", range(16)],
    ["LIFO", range(16).reverse()],
  ])("a %s is full at 16 words, and drops a 17th (p.374, 376)", async (type, order) => {
    const plc = await register(type);
    store(plc, range(15));
    expect(read(plc, "Q0.0 Q0.1")).toEqual([0, 0]);
    store(plc, [15, 16]);
    expect(read(plc, "Q0.0 Q0.1")).toEqual([0, 1]);
    expect(retrieve(plc, 16)).toEqual(order);
    expect(read(plc, "Q0.0 Q0.1")).toEqual([1, 0]);
  });

  test("an empty register leaves its output word alone (p.376, 377)", async () => {
    const plc = await register("FIFO");
    store(plc, [7]);
    expect(retrieve(plc, 2)).toEqual([7, 7]);
    plc.set("R0.O", 99);
    expect(retrieve(plc, 1)).toEqual([99]);
  });

  test.each(["FIFO", "LIFO"])(
    "a %s follows a model through random edges, with R first and I before O (p.375)",
    async (type) => {
      const plc = await register(type);
      const random = randomFrom(375);
      let [words, output, stored, retrieved] = [[], 0, false, false];
      for (const scan of range(800)) {
        // Alternating spells of filling and draining reach both ends.
        const filling = scan % 300 < 150;
        const [often, seldom] = [(random() & 1) === 0, (random() & 15) === 0];
        const [I, O] = filling ? [often, seldom] : [seldom, often];
        const R = scan % 397 > 393;
        scanWith(plc, { "R0.I": scan, "I0.0": R, "I0.1": I, "I0.2": O });
        if (R) words = [];
        if (!R && I && !stored && words.length < 16) words.push(scan);
        if (!R && O && !retrieved && words.length > 0)
          output = type === "FIFO" ? words.shift() : words.pop();
        [stored, retrieved] = [I, O];
        const flags = [words.length === 0, words.length === 16].map(Number);
        expect(read(plc, "R0.O R0.E R0.F"), `scan ${scan}`).toEqual([output, ...flags]);
      }
    },
  );

  test.each([
    ["reversible", `BLK %R2; LD %M1; I; LD %I0.3; O; END_BLK; LD %I0.3; ${AFTER_THE_BLOCK}`],
    ["non-reversible", `LD %M1; I %R2; LD %I0.3; O %R2; ${AFTER_THE_BLOCK}`],
  ])("the %s example queues %MW34 for %MW20 (p.379)", async (_, list) => {
    const plc = await load(il(list));
    for (const word of [11, 22, 33]) {
      plc.set("MW34", word);
      press(plc, "I0.2");
    }
    const seen = range(3).map(() => (press(plc, "I0.3"), read(plc, "R2.O MW20")));
    // The example tests E after the retrieval, so it never copies the last word.
    expect(seen).toEqual([
      [11, 11],
      [22, 22],
      [33, 22],
    ]);
  });

  test("the four registers keep their own words and types (p.375)", async () => {
    const rungs = range(4).map((n) => `LD %I0.1; I %R${n}; LD %I0.2; O %R${n}`);
    const plc = await load(il(...rungs), {
      objects: { R1: { type: "LIFO" }, R3: { type: "LIFO" } },
    });
    for (const word of [10, 20]) {
      for (const n of range(4)) plc.set(`R${n}.I`, word + n);
      press(plc, "I0.1");
    }
    press(plc, "I0.2");
    expect(read(plc, "R0.O R1.O R2.O R3.O")).toEqual([10, 21, 12, 23]);
  });

  test.each(Object.entries(COLD_STARTS))(
    "a cold start by %s empties it (p.380)",
    async (_, restart) => {
      const plc = await register("FIFO");
      store(
        plc,
        range(16).map((n) => n + 1),
      );
      restart(plc);
      expect(retrieve(plc, 1)).toEqual([0]);
      expect(read(plc, "R0.E R0.F")).toEqual([1, 0]);
    },
  );

  test.each([
    ...Object.entries(WARM_STARTS),
    ["a stop", (plc) => (plc.stop(), plc.scan(), plc.start())],
  ])("its words and outputs outlast %s (p.380)", async (_, restart) => {
    const plc = await register("FIFO");
    store(plc, range(16));
    restart(plc);
    plc.scan();
    expect(read(plc, "R0.E R0.F")).toEqual([0, 1]);
    expect(retrieve(plc, 16)).toEqual(range(16));
  });
});
