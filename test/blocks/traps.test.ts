import { expect, test } from "vitest";
import { diagnose } from "../support/controllers.js";
import { il } from "./support.js";

const loop = (settings) => ({ PID0: { measure: "MW0", output: "MW1", ...settings } });

test.each([
  [425, "LD 1; ST %M0", loop(), /\[PID 0\]/],
  [440, "LD 1; [PID 0]", loop({ kp: -200 }), /counts as 100/],
  [456, "LD 1; [PID 0]; [%MW2 := 0]", loop({ state: "MW2" }), /only read/],
  [382, "LD 1; IN %PWM0", { PWM0: {} }, /no pulses/],
  [385, "LD 1; IN %PLS0", { PLS0: {} }, /no pulses/],
])("p.%i: %s loads with a warning", async (_, list, objects, message) => {
  expect(await diagnose(il(list), { objects, scan: { period: "10ms" } })).toMatchObject({
    errors: [],
    warnings: [{ message: expect.stringMatching(message) }],
  });
});
