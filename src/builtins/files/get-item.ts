import { defineCommand } from "../../runtime/commands/define-command.ts";
import { isHiddenName } from "../../runtime/drives/disk.ts";
import { arg } from "../../runtime/values/arg.ts";
import { hiddenItem } from "./failures.ts";
import { itemAt, namesUnder } from "./items.ts";
import { findPlaces, pipedPathParameters, selectionParameters } from "./paths.ts";

export const getItem = defineCommand({
  name: "Get-Item",
  aliases: ["gi"],
  summary: "Gives the file, folder or other item at a path.",
  parameters: {
    ...pipedPathParameters,
    ...selectionParameters,
    Force: { type: arg.switch, help: "Also gives hidden items, whose names start with a dot." },
  },
  defaultSet: "Path",
  outputTypes: ["System.IO.FileInfo", "System.IO.DirectoryInfo"],
  examples: [{ about: "Find a file's size.", code: "Set-Content a.txt hello; (Get-Item a.txt).Length", output: "6" }],
  process(args, call) {
    for (const place of findPlaces(call, args)) {
      const { drive, path, name } = place;
      if (path === "") for (const each of namesUnder(call, place)) call.write(itemAt(call, each));
      else if (drive.holdsFiles && isHiddenName(name) && !args.Force) call.writeError(hiddenItem(path));
      else call.write(itemAt(call, place));
    }
  },
});
