/** The root of the bundle: every way into it. */
import { writeFileSync } from "node:fs";
import { onFirstThread } from "../../runtime/threads/start-thread.ts";
import { runCli } from "../run.ts";
import { restoreDefaultFlags } from "./v8-flags.ts";

export * as library from "../../index.ts";
export { runWorker } from "../../threads/run-worker.ts";

export function main(): void {
  onFirstThread(restoreDefaultFlags);
  nameProcess();
  void runCli();
}

/** Unlike `process.title`, this leaves the command line as `ps` shows it. */
function nameProcess(): void {
  try {
    writeFileSync("/proc/self/comm", "psl");
  } catch {
    // Where there is no /proc, the process is called node.
  }
}
