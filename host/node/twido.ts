#!/usr/bin/env node
// The twido command.

import { Command, CommanderError } from "commander";
import { ApplicationError, InputError } from "../../core/text/diagnostics.js";
import { printable } from "../../core/text/printable.js";
import manifest from "../../package.json" with { type: "json" };
import { calibrateCommand } from "./commands/calibrate.js";
import { checkCommand } from "./commands/check.js";
import { exportCommand } from "./commands/export.js";
import { importCommand } from "./commands/import.js";
import { ladderCommand } from "./commands/ladder.js";
import { probesCommand } from "./commands/probes.js";
import { recordCommand } from "./commands/record.js";
import { runCommand } from "./commands/run.js";
import { serveCommand } from "./commands/serve.js";
import { testCommand } from "./commands/test.js";
import { verifyCommand } from "./commands/verify.js";
import { wrapCommand } from "./commands/wrap.js";
import { Exit, tell } from "./terminal.js";

// `twido run … | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const twido = new Command("twido")
  .description("An emulator of Twido programmable controllers")
  .version(manifest.version)
  .exitOverride();
for (const command of [runCommand, checkCommand, testCommand, serveCommand, ladderCommand]) {
  twido.addCommand(command.exitOverride());
}
for (const command of [importCommand, exportCommand]) twido.addCommand(command.exitOverride());
for (const command of [
  probesCommand,
  wrapCommand,
  recordCommand,
  verifyCommand,
  calibrateCommand,
]) {
  twido.addCommand(command.exitOverride());
}

try {
  await twido.parseAsync();
} catch (error) {
  if (error instanceof ApplicationError) tell(error.message);
  else if (error instanceof InputError) tell(`error: ${printable(error.message)}`);
  else if (!(error instanceof CommanderError)) throw error;
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = askedForHelp ? Exit.SUCCESS : Exit.BAD_INPUT;
}
