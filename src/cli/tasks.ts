// Runs the profile, and the script or command that the command line names.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Source } from "../lexer/source.ts";
import { hasScriptExtension, scriptFromSource } from "../runtime/commands/script-file.ts";
import { isFile, isFolder } from "../runtime/drives/disk.ts";
import { searchPath } from "../runtime/external/search-path.ts";
import { STDIN } from "../runtime/io/descriptors.ts";
import { readTextFile } from "../runtime/io/text-reader.ts";
import { runInterruptibly } from "../runtime/threads/ctrl-c.ts";
import type { Outcome, Shell } from "../shell.ts";
import { carriesData } from "./descriptors.ts";
import { type ScriptTask, UsageError } from "./flags.ts";
import type { ProcessHost } from "./process-host.ts";
import { profilePaths } from "./profile.ts";
import { scriptArguments } from "./script-arguments.ts";
import { wantsInput } from "./script-input.ts";

/** An error ends only its profile. */
export function runProfiles(shell: Shell): Outcome | undefined {
  for (const path of profilePaths(shell.engine).filter(isFile)) {
    const outcome = runToEnd(shell, () => shell.execute(new Source(readTextFile(path), path)));
    if (outcome.ending === "exit" || outcome.ending === "interrupted") return outcome;
  }
  return undefined;
}

export function runTask(task: ScriptTask, shell: Shell, host: ProcessHost): Outcome {
  const { engine } = shell;
  const named = task.kind === "file" ? { ...task, path: findScript(task.path, shell) } : task;
  return runToEnd(shell, () => {
    const source = sourceOf(named, host);
    const script = scriptFromSource(source);
    const args = scriptArguments(task.args, script.signature);
    const hasInput = task.kind !== "standardInput" && carriesData(STDIN) && wantsInput(script, args, engine.rootFrame);
    shell.execute(script, { args, input: hasInput ? host.inputLines() : undefined });
  });
}

/** Shows the error that ends `work`, if one does. */
function runToEnd(shell: Shell, work: () => void): Outcome {
  let outcome: Outcome = { ending: "interrupted" };
  runInterruptibly(() => {
    outcome = shell.attemptAndReport(work);
  });
  return outcome;
}

function findScript(name: string, { engine }: Shell): string {
  const path = resolve(name);
  if (isFolder(path)) throw new UsageError(`'${name}' is a folder, not a script.`);
  const found = existsSync(path) ? path : hasScriptExtension(name) && searchPath(name, engine, isFile);
  if (!found) throw new UsageError(`The script '${name}' does not exist. To run a command, put -c before it.`);
  return found;
}

function sourceOf(task: ScriptTask, host: ProcessHost): Source {
  if (task.kind === "file") return new Source(readTextFile(task.path), task.path);
  return new Source(task.kind === "command" ? task.text : host.input().readToEnd());
}
