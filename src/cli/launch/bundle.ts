/** The root of the bundle: every way into it. */
import { onFirstThread } from "../../runtime/threads/start-thread.ts";
import { runCli } from "../run.ts";
import { restoreDefaultFlags } from "./v8-flags.ts";

export function main(): void {
  onFirstThread(restoreDefaultFlags);
  void runCli();
}
