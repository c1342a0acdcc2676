import { readdirSync, rmdirSync, unlinkSync } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import { confirm } from "../../runtime/commands/confirmation.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { entryStats, isHiddenName } from "../../runtime/drives/disk.ts";
import { childPath, type Place } from "../../runtime/drives/drive.ts";
import { nameTableOf } from "../../runtime/drives/name-tables.ts";
import { fileNameOf } from "../../runtime/drives/path-text.ts";
import { filterMatcher, inclusionMatcher } from "../../runtime/drives/selection.ts";
import type { TextMatcher } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { isReadOnly } from "../types/io/permissions.ts";
import { ioError, succeeds, trying } from "./failures.ts";
import { isInUse, namesUnder } from "./items.ts";
import { existingPlacesOf, gather, pipedPathParameters, selectionParameters } from "./paths.ts";

const parameters = {
  ...pipedPathParameters,
  ...selectionParameters,
  Recurse: { type: arg.switch, help: "Removes a folder with what is in it, without asking." },
  Force: { type: arg.switch, help: "Also removes hidden and read-only items." },
} as const;

type Arguments = ArgumentsOf<typeof parameters>;

export const removeItem = defineCommand({
  name: "Remove-Item",
  aliases: ["ri", "del", "erase", "rd"],
  summary: "Deletes files, folders, or items on another drive.",
  description: "It removes a link itself, and never what the link points to.",
  parameters,
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Delete a folder with all that is in it.",
      code: "$null = New-Item out/a.o -Force; Remove-Item out -Recurse -Force; Test-Path out",
      output: "False",
    },
  ],
  process(args, call) {
    // Under -Recurse, -Include and -Filter pick items at any depth, so the folders on the way need not match.
    const { Force, Exclude } = args;
    const selection = { ...(args.Recurse ? { Force, Exclude } : args), avoidsLinks: true };
    const removal = new Removal(call, args);
    for (const place of gather(call, args, (path) => existingPlacesOf(call, path, selection))) {
      if (place.drive.holdsFiles) removal.start(place.path);
      else removeName(call, place, args);
    }
  },
});

function removeName(call: Call, start: Place, args: Arguments): void {
  const isIncluded = inclusionMatcher(args);
  if (start.path === "" && !args.Recurse && !confirm(call, childrenQuestion(start.toString()))) return;
  for (const { drive, path } of start.path === "" ? namesUnder(call, start) : [start]) {
    if (!isIncluded(path) || !call.shouldProcess(`Item: ${path}`, "Remove Item")) continue;
    call.attempt(() => nameTableOf(drive, call.frame).remove(path, args));
  }
}

function childrenQuestion(path: string): string {
  return `The item at ${path} has children and the Recurse parameter was not specified. Remove it with all its children?`;
}

const FAILURE = "RemoveFileSystemItemIOError";

class Removal {
  private readonly isWanted: TextMatcher;
  private readonly isKept: TextMatcher;

  constructor(
    private readonly call: Call,
    private readonly args: Arguments,
  ) {
    const passesFilter = filterMatcher(args.Filter);
    const isIncluded = inclusionMatcher({ Include: args.Include });
    const isNotExcluded = inclusionMatcher({ Exclude: args.Exclude });
    this.isWanted = (name) => passesFilter(name) && isIncluded(name);
    this.isKept = (name) => !isNotExcluded(name);
  }

  /** Removes an item if the filters want it, and otherwise looks inside it for items that they want. */
  start(path: string, isNamed = true): void {
    const { call, args } = this;
    const name = fileNameOf(path);
    const isRealFolder = entryStats(path)?.isDirectory() ?? false;
    if (this.isKept(name) || (!isNamed && !args.Force && isHiddenName(name))) return;
    if (!this.isWanted(name)) {
      if (isRealFolder && args.Recurse) for (const child of this.childrenOf(path) ?? []) this.start(child, false);
      return;
    }
    if (isRealFolder && isInUse(call, path, "remove")) return;
    if (!call.shouldProcess(path, isRealFolder ? "Remove Directory" : "Remove File")) return;
    if (isRealFolder && !args.Recurse && this.childrenOf(path)?.length && !confirm(call, childrenQuestion(path))) {
      return;
    }
    this.remove(path);
  }

  /** Says whether the item is gone. */
  private remove(path: string): boolean {
    const { call } = this;
    call.engine.checkInterrupt();
    const name = fileNameOf(path);
    if (this.isKept(name)) return false;
    const stats = entryStats(path);
    if (!this.args.Force && (isHiddenName(name) || (stats !== undefined && isReadOnly(stats)))) {
      const message = `Cannot remove '${path}', because it is hidden or read-only. Add -Force to remove it.`;
      call.writeError(ioError("RemoveFileSystemItemUnAuthorizedAccess", "PermissionDenied", path, message));
      return false;
    }
    if (stats?.isDirectory()) {
      const staying = this.childrenOf(path)?.filter((child) => !this.remove(child));
      if (staying?.length !== 0) return false;
    }
    return succeeds(call, FAILURE, () => (stats?.isDirectory() ? rmdirSync(path) : unlinkSync(path)));
  }

  private childrenOf(folder: string): string[] | undefined {
    return trying(this.call, FAILURE, () => readdirSync(folder).map((name) => childPath(folder, name)));
  }
}
