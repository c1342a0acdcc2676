import { readdirSync, renameSync, rmdirSync } from "node:fs";
import { dirname } from "node:path";
import type { Call } from "../../runtime/commands/call.ts";
import { defineCommand } from "../../runtime/commands/define-command.ts";
import { entryStats, isSameFile } from "../../runtime/drives/disk.ts";
import { childPath, isWithin, Place } from "../../runtime/drives/drive.ts";
import { exists } from "../../runtime/drives/glob.ts";
import { locate } from "../../runtime/drives/locate.ts";
import { nameTableOf } from "../../runtime/drives/name-tables.ts";
import { splitPath } from "../../runtime/drives/path-text.ts";
import { Command } from "../../runtime/commands/command.ts";
import { hasWildcard } from "../../runtime/text/wildcard.ts";
import { arg } from "../../runtime/values/arg.ts";
import { psError, PsError } from "../../runtime/values/error.ts";
import { moveEntry } from "../types/io/transfer.ts";
import { destinationParameter } from "./copy-item.ts";
import { alreadyExists, argumentError, ioError, notSupportedOn, refusal, trying } from "./failures.ts";
import { destinationOf, isContainer, isInUse, itemAt, landingPlace } from "./items.ts";
import { findPlaces, pipedPathParameters, selectionParameters } from "./paths.ts";

const passThruParameter = { type: arg.switch, help: "Writes the item at its new path." } as const;
const MOVE_FAILURE = "MoveFileInfoItemIOError";

export const moveItem = defineCommand({
  name: "Move-Item",
  aliases: ["mi", "move"],
  summary: "Moves files and folders.",
  parameters: {
    ...pipedPathParameters,
    Destination: destinationParameter,
    Force: { type: arg.switch, help: "Replaces existing files, and matches hidden items." },
    ...selectionParameters,
    PassThru: passThruParameter,
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Move the logs into a folder.",
      code: "$null = New-Item a.log, old/b.log -Force; Move-Item *.log old; Get-ChildItem old -Name",
      output: "a.log\nb.log",
    },
  ],
  process(args, call) {
    const written = args.Destination || ".";
    for (const source of findPlaces(call, args)) {
      const { drive, path } = source;
      if (!drive.holdsFiles) throw notSupportedOn(call, source, "GetDynamicParametersException");
      const target = trying(call, MOVE_FAILURE, () => landingPlace(source, destinationOf(call, written), written));
      if (target === undefined || isInUse(call, path, "move")) continue;
      if (!call.shouldProcess(`Item: ${path} Destination: ${target.path}`, `Move ${nounFor(source)}`)) continue;
      if (target.path !== path && isWithin(target.path, path)) {
        const message = `Destination path cannot be a subdirectory of the source or the source itself: ${target.path}.`;
        call.writeError(ioError("MoveItemArgumentError", "InvalidArgument", path, message));
      } else if (move(call, path, target.path, args.Force) && args.PassThru) call.write(itemAt(call, target));
    }
  },
});

function nounFor(place: Place): string {
  return isContainer(place) ? "Directory" : "File";
}

/** A folder that lands on another is merged into it. Says whether everything moved. */
function move(call: Call, from: string, to: string, force: boolean): boolean {
  call.engine.checkInterrupt();
  const isMoved = trying(call, MOVE_FAILURE, () => {
    const moving = entryStats(from);
    const old = entryStats(to);
    if (moving === undefined || old === undefined || isSameFile(moving, old)) moveEntry(from, to);
    else if (moving.isDirectory() && old.isDirectory()) {
      const left = readdirSync(from).filter((name) => !move(call, childPath(from, name), childPath(to, name), force));
      if (left.length > 0) return false;
      rmdirSync(from);
    } else if (force && !moving.isDirectory() && !old.isDirectory()) moveEntry(from, to);
    else throw alreadyExists(MOVE_FAILURE, to);
    return true;
  });
  return isMoved ?? false;
}

export const renameItem = defineCommand({
  name: "Rename-Item",
  aliases: ["rni", "ren"],
  summary: "Gives an item another name in the same place.",
  parameters: {
    Path: { ...pipedPathParameters.Path, type: arg.string, help: "The item." },
    LiteralPath: { ...pipedPathParameters.LiteralPath, type: arg.string, help: "The item, with no wildcards." },
    NewName: { type: arg.string, position: 1, mandatory: true, byName: true, help: "The new name." },
    Force: { type: arg.switch, help: "Renames even a read-only function, alias or variable." },
    PassThru: passThruParameter,
  },
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Change the extension of many files.",
      code: "$null = New-Item a.htm; Get-ChildItem *.htm | Rename-Item -NewName { $_.BaseName + '.html' }; Get-ChildItem -Name",
      output: "a.html",
    },
  ],
  process({ Path = "", LiteralPath, NewName, Force, PassThru }, call) {
    const paths = LiteralPath === undefined ? { Path: [Path] } : { LiteralPath: [LiteralPath] };
    const [source, another] = findPlaces(call, { ...paths, Force });
    if (another !== undefined) {
      return call.writeError(refusal(`Cannot rename '${Path}': it matches more than one item.`));
    }
    if (source === undefined) {
      if (hasWildcard(Path)) call.writeError(refusal(`Cannot rename because item at '${Path}' does not exist.`));
      return;
    }
    const target = (source.drive.holdsFiles ? renameFile : renameName)(call, source, NewName, Force);
    if (target !== undefined && PassThru) call.write(itemAt(call, target));
  },
});

function renameFile(call: Call, source: Place, newName: string): Place | undefined {
  const { drive, path } = source;
  const folder = new Place(drive, dirname(path));
  const { parent, leaf } = splitPath(newName);
  // A path is allowed as long as it stays in the folder.
  const staysInFolder = parent === "" || parent === "." || locate(call.frame, parent).path === folder.path;
  if (leaf === "." || leaf === ".." || !staysInFolder) {
    throw argumentError("Cannot rename the specified target, because it represents a path. Use Move-Item.");
  }
  const target = folder.child(leaf);
  if (isInUse(call, path, "rename")) return undefined;
  if (!call.shouldProcess(`Item: ${path} Destination: ${target.path}`, `Rename ${nounFor(source)}`)) return undefined;
  return trying(call, "RenameItemIOError", () => {
    // Where names ignore case, a change of case finds the file itself.
    const old = entryStats(target.path);
    if (old !== undefined && !isSameFile(old, entryStats(path))) throw alreadyExists("RenameItemIOError", target.path);
    renameSync(path, target.path);
    return target;
  });
}

function renameName(call: Call, { drive, path }: Place, newName: string, Force: boolean): Place | undefined {
  const table = nameTableOf(drive, call.frame);
  const target = locate(call.frame, newName, new Place(drive, ""));
  if (!call.shouldProcess(`Item: ${path} NewName: ${target.path}`, "Rename Item")) return undefined;
  return trying(call, "RenameItemError", () => {
    const item = table.item(path);
    const value = item instanceof Command ? item : table.content(path);
    if (exists(call.frame, target) && !Force) throw argumentError(`The item at path '${target.path}' already exists.`);
    try {
      table.remove(path, { Force });
    } catch (thrown) {
      if (!(thrown instanceof PsError)) throw thrown;
      const message = `Cannot rename ${table.noun.toLowerCase()} ${path} because it is read-only or constant.`;
      throw psError(message, {
        id: `CannotRename${table.noun}`,
        type: thrown.record.exception.type,
        category: "WriteError",
      });
    }
    table.set(target.path, value, { Force, Options: item instanceof Command ? item.options : undefined });
    return target;
  });
}
