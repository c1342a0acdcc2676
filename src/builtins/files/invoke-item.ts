import { defineCommand } from "../../runtime/commands/define-command.ts";
import { runCommand } from "../../runtime/commands/run-command.ts";
import { targetStats } from "../../runtime/drives/disk.ts";
import { ProgramCommand } from "../../runtime/external/program-command.ts";
import { searchPath } from "../../runtime/external/search-path.ts";
import { notSupportedOn, refusal } from "./failures.ts";
import { findPlaces, pipedPathParameters, selectionParameters } from "./paths.ts";

const ANYONE_RUNS = 0o111;

export const invokeItem = defineCommand({
  name: "Invoke-Item",
  aliases: ["ii"],
  summary: "Opens a file or folder in its usual application, or runs it if it is a program.",
  parameters: { ...pipedPathParameters, ...selectionParameters },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [{ about: "Show the current folder in the file manager.", code: "Invoke-Item .", needs: "terminal" }],
  process(args, call) {
    for (const place of findPlaces(call, args)) {
      const { drive, path } = place;
      if (!drive.holdsFiles) throw notSupportedOn(call, place);
      if (!call.shouldProcess(`Item: ${path}`, "Invoke Item")) continue;
      const stats = targetStats(path);
      if (stats?.isFile() && stats.mode & ANYONE_RUNS) {
        runCommand(new ProgramCommand(path), call.frame, call.output);
        continue;
      }
      const openerName = process.platform === "darwin" ? "open" : "xdg-open";
      const opener = searchPath(openerName, call.engine);
      if (opener === undefined) throw refusal(`Cannot open '${path}', because ${openerName} is not installed.`);
      const options = { env: Object.fromEntries(call.engine.environment), detached: true, stdio: "ignore" } as const;
      // The application may stay open for long after the shell has gone.
      process.getBuiltinModule("node:child_process").spawn(opener, [path], options).unref();
    }
  },
});
