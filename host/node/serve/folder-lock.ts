// One server to a state folder. The lock holds a process number, so one left by `kill -9` is seen to be stale.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../core/text/diagnostics.js";
import { fileError } from "../disk.js";

/** Process numbers are used again, so on Linux the start time tells them apart. A zombie has none. */
function birthOf(pid: number): string {
  try {
    const [state, ...fields] = readFileSync(`/proc/${pid}/stat`, "utf8")
      .split(") ")
      .at(-1)!
      .split(" ");
    return state === "Z" ? "gone" : fields[18]!;
  } catch {
    return "";
  }
}

function holderOf(path: string): number | undefined {
  const [digits, birth = ""] = readFileSync(path, "utf8").trim().split(" ");
  const pid = Number(digits);
  if (!(pid > 0) || pid === process.pid || birthOf(pid) !== birth) return undefined;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return undefined;
  }
  return pid;
}

/** Makes the folder if need be. Returns how to unlock it. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, "lock");
  const take = (): void =>
    writeFileSync(path, `${process.pid} ${birthOf(process.pid)}\n`, { flag: "wx" });
  let holder: number | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    try {
      take();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      holder = holderOf(path);
      if (!holder) {
        rmSync(path);
        take();
      }
    }
  } catch (error) {
    throw fileError("keep the state in", folder, error);
  }
  if (!holder) return () => rmSync(path, { force: true });
  throw new InputError(
    `${folder} is in use by another twido serve, process ${holder}. Stop it, or give another --state.`,
  );
}
