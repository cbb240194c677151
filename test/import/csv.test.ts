import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../core/text/diagnostics.js";
import { readStimuli } from "../../host/import/csv/stimuli.js";
import { readSymbolTable } from "../../host/import/csv/symbol-table.js";
import { memory } from "./support.js";

async function writesIn(table) {
  const find = (name) => {
    if (name !== "A") throw new InputError("No such object.");
    return { name, prepare: String };
  };
  return [...(await readStimuli("s.csv", memory({ "s.csv": table }), find)).writes()];
}

test.each([
  ["time (hh:mm)", "01:30", 5400],
  ["time [mm:ss]", "01:30", 90],
  ["Zeit (mm:ss,0)", "01:30,5", 90.5],
  ["time (hh:mm:ss.000)", "25:00:00.250", 90_000.25],
  ["Uhrzeit", "0:00", 0],
  ["Hora", "12:00:01 AM", 1],
  ["Timestamp", "1:00:00 p. m.", 46_800],
  ["Temps (secondes)", "1,5", 1.5],
  ["time (s)", "０．５", 0.5],
  ["elapsed_ms", "2.5e3", 2.5],
  ["time (d)", "400", 34_560_000],
])("under %s, %s is %d s", async (heading, time, seconds) => {
  const [{ at }] = await writesIn(`${heading};A\n${time};1`);
  expect(Number(at) / 1e9).toBe(seconds);
});

test.each([
  ["time,A\n01:30,1", /2:1: .*hours and minutes, or minutes and seconds/],
  ["time,A\n0:61:00,1", /2:1: .*not a time/],
  ["time,A\n2024-03-01 08:00:00,1", /2:1: .*is a date/],
  ["time (hh:mm:ss),A\n5,1", /2:1: .*has no unit/],
  ['time (s),A\n1,1\n\n"2,1\n3,0', /4:1: .*"2.* is not a/],
  ['time (s),note,A\n1,"é,1.2.3\n2,"b",0', /2:6: .*not a number/],
  ['time (s),note,A\n1,"é\nüü, ü",1.2.3', /3:8: .*not a number/],
])("%j is refused at its cell", async (table, message) => {
  await expect(writesIn(table)).rejects.toThrow(message);
});

test("a time in a trace is read to the nanosecond", async () => {
  await fc.assert(
    fc.asyncProperty(fc.bigInt(0n, 10n ** 18n), async (nanoseconds) => {
      const text = String(nanoseconds)
        .padStart(7, "0")
        .replace(/\d{6}$/, ".$&");
      expect((await writesIn(`time_ms,A\n${text},1`))[0].at).toBe(nanoseconds);
    }),
  );
});

test("rows keep their lines in a long table with quotes, breaks and empty lines", async () => {
  const rows = Array.from({ length: 9000 }, (_, n) => `${n}, "${n}" ,"a, ""b""\r\nc"\r\n\r\n`);
  const writes = await writesIn(`"Night" shift\r\ntime (s),A,note\r\n${rows.join("")}`);
  expect(writes.map(({ line, apply }) => [line, apply])).toEqual(
    rows.map((_, n) => [3 + 3 * n, String(n)]),
  );
});

test.each([
  ["in two notes", 'time (s),note,A\n1,"start,1\n2,x,2\n3,"again,3'],
  ["before a quoted note", 'time (s),note,A\n1,"start,1\n2,x,2\n3,"a, b",3'],
  ["before inches", 'time (s),A,note\n1,1,"start\n2,2,x\n3,3,5" pipe'],
  ["in the last note", 'time (s),A,note\n1,1\n2,2\n3,3,"end'],
  ["in a title", '"Night shift\ntime (s),A\n1,1\n2,2\n3,3'],
  ["in a remark", `time (s),A\n1,1\n# a,"b\n${"# c\n".repeat(9000)}2,"2"\n3,3`],
])("a quote that is left open %s is text, and costs no row", async (_, table) => {
  expect((await writesIn(table)).map(({ apply }) => apply)).toEqual(["1", "2", "3"]);
});

test("a symbol table with two columns of addresses is refused where they differ", async () => {
  const files = memory({ "t.csv": "Symbol,Address,Address\nA,%M0,%M0\nB,%M1,%M2" });
  await expect(readSymbolTable("t.csv", files)).rejects.toThrow(/3:7: .*Columns 2 and 3/);
});
