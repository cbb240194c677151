// The twido command: which job is asked for, and how its errors are told.

import { Command, CommanderError } from "commander";
import { ApplicationError, InputError } from "../../core/text/diagnostics.js";
import { printable } from "../../core/text/printable.js";
import manifest from "../../package.json" with { type: "json" };
import { runCommand } from "./commands/run.js";
import { fileError } from "./disk/errors.js";
import { Exit, printableLines, tell } from "./terminal/print.js";

const COMMANDS: Record<string, () => Promise<Command>> = {
  // Nearly every job needs what this one does, so it is in the code that starts compiled.
  run: async () => runCommand,
  check: async () => (await import("./commands/check.js")).checkCommand,
  test: async () => (await import("./commands/test.js")).testCommand,
  prove: async () => (await import("./commands/prove.js")).proveCommand,
  compare: async () => (await import("./commands/prove.js")).compareCommand,
  serve: async () => (await import("./commands/serve.js")).serveCommand,
  ladder: async () => (await import("./commands/ladder.js")).ladderCommand,
  import: async () => (await import("./commands/import.js")).importCommand,
  export: async () => (await import("./commands/export.js")).exportCommand,
  probes: async () => (await import("./commands/probes.js")).probesCommand,
  wrap: async () => (await import("./commands/wrap.js")).wrapCommand,
  record: async () => (await import("./commands/record.js")).recordCommand,
  verify: async () => (await import("./commands/verify.js")).verifyCommand,
  calibrate: async () => (await import("./commands/calibrate.js")).calibrateCommand,
};

// `twido run … | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  tell(`error: ${fileError("write", "the output", error).message}`);
  process.exit(Exit.BAD_INPUT);
});
// A server goes on when its log is full, or its reader has gone.
process.stderr.on("error", () => {});

async function main(): Promise<void> {
  const twido = new Command("twido")
    .description("An emulator of Twido programmable controllers")
    .version(manifest.version)
    .exitOverride();
  // A job loads only its own command. The help, and the hint for a misspelt name, need them all.
  const asked = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
  for (const [, load] of asked.length > 0 ? asked : Object.entries(COMMANDS))
    twido.addCommand((await load()).exitOverride());

  // Its errors quote what was typed, which may be the name of a stranger's file.
  for (const command of [twido, ...twido.commands])
    command.configureOutput({ outputError: (text, write) => write(printableLines(text)) });
  await twido.parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof ApplicationError) tell(error.message);
  else if (error instanceof InputError) tell(`error: ${printable(error.message)}`);
  else if (!(error instanceof CommanderError)) throw error;
  const askedForHelp = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = askedForHelp ? Exit.SUCCESS : Exit.BAD_INPUT;
});
