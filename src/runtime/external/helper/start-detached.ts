import { spawn } from "node:child_process";
import type { Caller } from "../../threads/helper-service.ts";
import type { Ending } from "../protocol.ts";
import { failedStart } from "./run-programs.ts";

export interface StartRequest {
  path: string;
  args: string[];
  cwd: string;
  env: Record<string, string>;
  stdio: (number | "ignore")[];
}

type StartEvent = { kind: "started"; pid: number } | { kind: "ended"; ending: Ending };

/** The helper thread's service for a program that is no stage of a pipeline, and so is never stopped or guarded. */
export function startDetached({ path, args, ...options }: StartRequest, caller: Caller<StartEvent>): void {
  const end = (ending: Ending): void => caller.reply({ kind: "ended", ending });
  try {
    const child = spawn(path, args, options);
    child.on("error", (error) => end(failedStart(error)));
    child.on("exit", (code, signal) => end({ code, signal }));
    if (child.pid !== undefined) caller.reply({ kind: "started", pid: child.pid });
  } catch (error) {
    end(failedStart(error));
  }
}
