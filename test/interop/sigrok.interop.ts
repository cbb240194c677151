import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

test("sigrok-cli reads a PWM's period and ratio from a VCD trace", () => {
  const { twido, path } = folderWith();
  const stepper = resolve("firmware-images/applications/stepper.twido.yaml");
  twido("run", stepper, "--for", "50ms", "--watch", "Q0.1", "--trace", "pwm.vcd");
  const args = ["-I", "vcd", "-i", path("pwm.vcd"), "-P", "pwm"];
  const lines = execFileSync("sigrok-cli", args, { encoding: "utf8" }).trim().split("\n");
  // Ten times 0.142 ms, which sigrok shows to one decimal, at the holding current of 30%.
  expect(new Set(lines)).toEqual(new Set(["pwm-1: 30.000000%", "pwm-1: 1.4 ms"]));
  expect(lines.length).toBeGreaterThan(60);
});
