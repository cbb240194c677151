import { beforeAll, describe, expect, it } from "vitest";
import { Network } from "../../core/index.js";
import {
  blinkingText,
  choose,
  create,
  enter,
  EVERYTHING,
  home,
  keys,
  range,
  show,
} from "./support.js";

let plc;
beforeAll(async () => void (plc = await create("", EVERYTHING)));

function typesOf(one) {
  home(one);
  keys(one, "RIGHT ENTER");
  const types = range(40).map(() => [blinkingText(one), keys(one, "UP")][0]);
  return types.slice(0, types.indexOf("I", 1)).join(" ");
}

describe("the types of object", () => {
  it("come in the guide's order, then the long ones, and go round (p.237–240)", () => {
    expect(typesOf(plc)).toBe(
      "I Q TM C M MW KW S SW IW QW FC VFC INW QNW X PLS PWM DR SC R SBR MSG IA IWA QA QWA MD KD MF KF",
    );
  });

  it("leave out those that the application has none of (p.239)", async () => {
    const bare = await create("LD %I0.0\nST %Q0.0", { memory: {} });
    expect(typesOf(bare)).not.toMatch(/\b(TM|C|KW|QW|V?FC|.NW|X|PLS|PWM|DR|SC|R|SBR|.W?A|.[DF])\b/);
  });

  it.each([
    ["TM  123", "V P Q"],
    ["C     8", "V P D E F"],
    ["FC    0", "V VD P PD D"],
    ["VFC   0", "V VD P PD U C CD S0 0D S1 1D F T R S"],
    ["PLS   0", "N ND P D Q"],
    ["PWM   1", "R P"],
    ["DR    1", "S F"],
    ["R     2", "I O E F"],
    ["MSG   1", "D E"],
  ])("%s has the attributes %s (p.237–238)", (heading, list) => {
    const expected = [...list.split(" "), list.split(" ")[0]];
    home(plc);
    choose(plc, heading);
    const seen = expected.map(() => [blinkingText(plc), keys(plc, "UP")][0]);
    expect(seen).toEqual(expected);
  });
});

describe("access (p.237–239)", () => {
  it.each([
    ...Object.entries({
      "TM  123": "Q",
      "C     8": "D E F",
      "FC    0": "V D",
      "FC    1": "VD",
      "VFC   0": "V U C F",
      "VFC   1": "VD CD",
      "PLS   0": "D Q",
      "DR    1": "S F",
      "R     2": "E F",
      "MSG   1": "D E",
    }).flatMap(([heading, list]) => list.split(" ").map((attribute) => [heading, attribute])),
    ...[
      "KW    0",
      "KD    2",
      "KF    4",
      "IW 02 1",
      "INW 2 0",
      "X     1",
      "IWA1201",
      "S     6",
      "SW    6",
    ].map((heading) => [heading, ""]),
  ])("%s %s shows a value that cannot be changed", (heading, attribute) => {
    home(plc);
    expect(choose(plc, heading, attribute)).toEqual([heading, expect.stringMatching(/[\d-]$/)]);
    expect(plc.display.blinking).toMatchObject({ line: 0, column: 0 });
    keys(plc, "ENTER");
    expect(plc.display.blinking).toBeUndefined();
  });

  it.each([
    ["TM123.V", "TM  123", "V  1234", 1234],
    ["TM123.P", "TM  123", "P    70", 70],
    ["C8.V", "C     8", "V  9999", 9999],
    ["C8.P", "C     8", "P     5", 5],
    ["M15", "M    15", "      1", 1],
    ["MW67", "MW   67", " +  123", 123],
    ["MW99", "MW   99", " -32768", -32_768],
    ["MD10", "MD   10", " -99999", -99_999],
    ["MF20", "MF   20", " +   42", 42],
    ["S69", "S    69", "      1", 1],
    ["SW76", "SW   76", "  65535", -1],
    ["QW2.0", "QW 02 0", " + 4095", 4095],
    ["FC0.P", "FC    0", "P 65535", 65_535],
    ["FC1.PD", "FC    1", "PD99999", 99_999],
    ["VFC0.P", "VFC   0", "P    17", 17],
    ["VFC0.S0", "VFC   0", "S0   14", 14],
    ["VFC0.S1", "VFC   0", "S140000", 40_000],
    ["VFC0.T", "VFC   0", "T   100", 100],
    ["VFC1.PD", "VFC   1", "PD70000", 70_000],
    ["VFC1.S0D", "VFC   1", "0D70001", 70_001],
    ["VFC1.S1D", "VFC   1", "1D70002", 70_002],
    ["VFC0.R", "VFC   0", "R     1", 1],
    ["VFC0.S", "VFC   0", "S     1", 1],
    ["QNW2.3", "QNW 2 3", " -    4", -4],
    ["PLS0.ND", "PLS   0", "ND80000", 80_000],
    ["PLS0.P", "PLS   0", "P   300", 300],
    ["PWM1.R", "PWM   1", "R    25", 25],
    ["PWM1.P", "PWM   1", "P    50", 50],
    ["SC3.129", "SC 3129", "      1", 1],
    ["R2.I", "R     2", "I-  321", -321],
    ["R2.O", "R     2", "O     8", 8],
    ["SBR4.9", "SBR4  9", "      1", 1],
    ["Q3.11", "Q  0311", "U     1", 1],
    ["QA1.3A.2", "QA1 3A2", "U     1", 1],
    ["QWA1.20A.0", "QWA1200", " -  500", -500],
  ])("%s is written as %j and %j (p.241–243)", (address, heading, value, number) => {
    home(plc);
    const isBlock = /\.[A-Z]/.test(address);
    choose(plc, heading, isBlock ? value.slice(0, 2).replace("-", "") : "");
    expect(enter(plc, value)).toEqual([heading, value]);
    expect([plc.get(address), plc.display.blinking]).toEqual([number, undefined]);
  });
});

describe("the formats", () => {
  it.each([
    ["Q3.11", "Q  0311"],
    ["QA1.3A.2", "QA1 3A2"],
    ["IA1.12B.1", "IA112B1"],
  ])("%s forced to 1 is %j with an F (p.241)", (address, heading) => {
    home(plc);
    plc.force(address, 1);
    expect(show(plc, heading)).toEqual([heading, "F     1"]);
  });

  it("show the -4 that the peer at 2 sends (p.242)", async () => {
    const master = await create("", EVERYTHING);
    const ports = { 2: { protocol: "remote-link", address: 2 } };
    const peer = await create("LD 1\n[%QNW0.0 := -4]", { ports });
    const network = new Network([master, peer]);
    network.serialBus(master.port(2), peer.port(2));
    network.run("300ms");
    expect(show(master, "INW 2 0")).toEqual(["INW 2 0", " -    4"]);
  });

  it("round a float, and give dashes for more than five digits", () => {
    home(plc);
    expect(show(plc, "KF    4")[1]).toBe(" +    3");
    home(plc);
    expect(show(plc, "KD    2")[1]).toBe(" +70000");
    plc.set("MD10", -100_000);
    home(plc);
    expect(show(plc, "MD   10")[1]).toBe(" ------");
    expect(plc.get("MD10")).toBe(-100_000);
  });
});
