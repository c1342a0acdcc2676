import { resolve } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { preparePrompt, runRepl } from "../repl/index.ts";
import { isFolder } from "../runtime/drives/disk.ts";
import { failureStatus } from "../runtime/external/last-failure.ts";
import { describeSystemError } from "../runtime/external/program-errors.ts";
import { STDIN } from "../runtime/io/descriptors.ts";
import { type Outcome, Shell } from "../shell.ts";
import { isTerminal } from "./descriptors.ts";
import { type Options, parseFlags, type ScriptTask, usage, UsageError } from "./flags.ts";
import { loginEnvironment } from "./login.ts";
import { ProcessHost } from "./process-host.ts";
import { profileVariable } from "./profile.ts";
import { StandardOutput } from "./standard-output.ts";
import { runProfiles, runTask } from "./tasks.ts";

const statuses = { failed: 1, usage: 64, interrupted: 130, lostReader: 141 };

export async function runCli(): Promise<never> {
  const streams = new StandardOutput();
  let status: number;
  try {
    status = await run(parseFlags(process.argv.slice(2)), streams);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    streams.writeError(`psl: ${error.message}\n`);
    status = statuses.usage;
  }
  streams.flush();
  process.exit(streams.failure ? reportLostOutput(streams, streams.failure) : status);
}

async function run(options: Options, streams: StandardOutput): Promise<number> {
  const { task } = options;
  if (task.kind === "help" || task.kind === "version") {
    streams.write(task.kind === "help" ? usage() : `psl ${manifest.version}\n`);
    return 0;
  }
  const environment = options.login ? loginEnvironment() : process.env;
  const host = new ProcessHost(streams, !options.nonInteractive);
  const shell = new Shell({ host, environment, location: startingFolder(options.workingDirectory) });
  shell.addVariable(profileVariable);
  const script = scriptTask(options);
  if (host.error.isTerminal || isTerminal(STDIN)) host.useTerminal();
  try {
    if (!script || options.noExit) preparePrompt(shell);
    const profile = options.noProfile ? undefined : runProfiles(shell);
    if (profile?.ending === "exit") return profile.status;
    if (script) {
      const outcome = profile?.ending === "interrupted" ? profile : runTask(script, shell, host);
      if (!options.noExit || outcome.ending === "exit") return statusOf(outcome, script, shell);
    }
    const readPlainLine = (prompt: string): string | undefined => host.readPlainLine(prompt);
    return await runRepl(shell, { logo: !script && !options.noLogo, readPlainLine });
  } finally {
    shell.close();
  }
}

/** With nothing named and no terminal, the script is on standard input. */
function scriptTask({ task, interactive }: Options): ScriptTask | undefined {
  if ("args" in task) return task;
  return interactive || isTerminal(STDIN) ? undefined : { kind: "standardInput", args: [] };
}

function startingFolder(given: string | undefined): string {
  if (given === undefined) return currentFolder();
  const folder = resolve(given.replace(/^~(?=\/|$)/, () => process.env.HOME ?? "~"));
  if (!isFolder(folder)) throw new UsageError(`The folder '${given}' does not exist.`);
  return folder;
}

function currentFolder(): string {
  try {
    return process.cwd();
  } catch {
    // It has been removed.
    return "/";
  }
}

function statusOf(outcome: Outcome, task: ScriptTask, { engine }: Shell): number {
  if (outcome.ending === "exit") return outcome.status;
  if (outcome.ending !== "finished") return statuses[outcome.ending];
  return task.kind === "file" || engine.succeeded ? 0 : failureStatus(engine);
}

function reportLostOutput(streams: StandardOutput, code: string): number {
  if (code === "EPIPE") return statuses.lostReader;
  streams.writeError(`psl: cannot write to standard output: ${describeSystemError(code)}.\n`);
  return statuses.failed;
}
