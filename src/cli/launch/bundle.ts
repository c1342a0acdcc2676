/** The root of the bundle: every way into it. */
import { onFirstThread } from "../../runtime/threads/start-thread.ts";
import { runCli } from "../run.ts";
import { restoreDefaultFlags } from "./v8-flags.ts";

export * as library from "../../index.ts";
export { runWorker } from "../../threads/run-worker.ts";

export function main(): void {
  onFirstThread(restoreDefaultFlags);
  void runCli();
}
