/** Every way into the bundle. */
import { writeFileSync } from "node:fs";
import * as exported from "../index.ts";
import { onFirstThread } from "../runtime/threads/start-thread.ts";
import { runWorker } from "../threads/worker.ts";
import { restoreDefaultFlags } from "./launch/v8-flags.ts";
import { runCli } from "./run.ts";

export function library(): typeof exported {
  return exported;
}

export function worker(): void {
  runWorker();
}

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
