import { closeSync, openSync } from "node:fs";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { arg } from "../../runtime/values/arg.ts";
import { toText } from "../../runtime/values/convert.ts";
import type { PsDictionary } from "../../runtime/values/dictionary.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { launch, splitCommandLine, standardChannel } from "./launch.ts";
import { awaitProcesses, processType, SystemProcess } from "./process.ts";

export const startProcess = defineCommand({
  name: "Start-Process",
  aliases: ["saps"],
  summary: "Starts a program that runs beside the script.",
  confirmImpact: "Medium",
  outputTypes: [processType.fullName],
  parameters: {
    FilePath: { type: arg.string, position: 0, mandatory: true, aliases: ["PSPath", "Path"], help: "The program." },
    ArgumentList: {
      type: arg.strings,
      position: 1,
      aliases: ["Args"],
      help: "Its arguments. They are joined into one line, which is split at the spaces outside double quotes.",
    },
    WorkingDirectory: { type: arg.string, help: "The folder that it starts in." },
    Environment: { type: arg.dictionary, help: "Environment variables to set for it, or with $null to remove." },
    UseNewEnvironment: { type: arg.switch, help: "Gives it none of psl's environment variables." },
    RedirectStandardInput: { type: arg.string, aliases: ["RSI"], help: "A file for it to read." },
    RedirectStandardOutput: { type: arg.string, aliases: ["RSO"], help: "A file for its output." },
    RedirectStandardError: { type: arg.string, aliases: ["RSE"], help: "A file for its errors." },
    NoNewWindow: {
      type: arg.switch,
      aliases: ["nnw"],
      help: "Changes nothing, since it never gets a window of its own.",
    },
    Wait: { type: arg.switch, help: "Waits until it has ended." },
    PassThru: { type: arg.switch, help: "Gives the process." },
  },
  examples: [
    {
      about: "Run a program to its end, and read its exit status.",
      code: `(Start-Process sh '-c "exit 3"' -Wait -PassThru).ExitCode`,
      output: "3",
    },
  ],
  process(args, call) {
    const { engine } = call;
    const names = [args.RedirectStandardInput, args.RedirectStandardOutput, args.RedirectStandardError];
    const paths = names.map((name) => name && call.resolvePath(name));
    refuseSharedFiles(paths);
    if (!call.shouldProcess([args.FilePath, ...(args.ArgumentList ?? [])].join(" "))) return;
    const files: number[] = [];
    const channel = (path: string | undefined, descriptor: number): number | "ignore" => {
      if (!path) return standardChannel(descriptor, call.frame);
      const file = openSync(path, descriptor === 0 ? "r" : "w");
      files.push(file);
      return file;
    };
    try {
      const options = {
        args: splitCommandLine(args.ArgumentList?.join(" ") ?? ""),
        cwd: args.WorkingDirectory === undefined ? engine.location : call.resolvePath(args.WorkingDirectory),
        env: withChanges(args.UseNewEnvironment ? [] : engine.environment, args.Environment),
        stdio: paths.map(channel),
      };
      const started = new SystemProcess().attach(launch(args.FilePath, options, call.frame));
      if (args.Wait) awaitProcesses(engine, () => started.hasExited);
      if (args.PassThru) call.write(started);
    } finally {
      for (const file of files) closeSync(file);
    }
  },
});

function refuseSharedFiles(paths: readonly (string | undefined)[]): void {
  const shared = paths.find((path, index) => path && !path.startsWith("/dev/") && paths.indexOf(path) < index);
  if (shared === undefined) return;
  throw psError(`Two of the redirections name the same file, '${shared}'.`, {
    type: exceptionTypes.invalidOperation,
    category: "InvalidOperation",
  });
}

function withChanges(base: Iterable<[string, string]>, changes: PsDictionary | undefined): Record<string, string> {
  const environment = new Map(base);
  for (const [name, value] of changes?.entries() ?? []) {
    if (value == null) environment.delete(toText(name));
    else environment.set(toText(name), toText(value));
  }
  return Object.fromEntries(environment);
}
