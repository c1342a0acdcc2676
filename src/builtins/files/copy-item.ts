import { mkdirSync, readlinkSync, type Stats, symlinkSync } from "node:fs";
import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { entryStats, isFolder, isSameFile, listFolder, targetStats } from "../../runtime/drives/disk.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { nameTableOf } from "../../runtime/drives/name-tables.ts";
import { filterMatcher, inclusionMatcher } from "../../runtime/drives/selection.ts";
import { arg } from "../../runtime/values/arg.ts";
import type { PsError } from "../../runtime/values/error.ts";
import { isReadOnly, setReadOnly } from "../types/io/permissions.ts";
import { copyFile } from "../types/io/transfer.ts";
import { argumentError, folderExists, ioError, succeeds, trying } from "./failures.ts";
import { destinationOf, fileItemAt, itemAt, landingPlace } from "./items.ts";
import { findPlaces, pipedPathParameters, selectionParameters } from "./paths.ts";
import { setName } from "./set-item.ts";

export const destinationParameter = {
  type: arg.string,
  position: 1,
  byName: true,
  default: ".",
  help: "The new path, or the folder to put the items in.",
} as const;

const parameters = {
  ...pipedPathParameters,
  Destination: destinationParameter,
  Container: { type: arg.switch, default: true, help: "With `:$false`, copies a tree's files into one folder." },
  Force: {
    type: arg.switch,
    help: "Overwrites read-only files, copies into existing folders, and matches hidden items.",
  },
  ...selectionParameters,
  Recurse: { type: arg.switch, help: "Copies a folder with what is in it." },
  PassThru: { type: arg.switch, help: "Writes each copy." },
} as const;

type Arguments = ArgumentsOf<typeof parameters>;

export const copyItem = defineCommand({
  name: "Copy-Item",
  aliases: ["cpi", "copy"],
  summary: "Copies files, folders, or items on another drive.",
  parameters,
  defaultSet: "Path",
  confirmImpact: "Medium",
  examples: [
    {
      about: "Copy a tree.",
      code: "$null = New-Item site/css/a.css -Force; Copy-Item site backup -Recurse; Get-ChildItem backup -Recurse -Name",
      output: "css\ncss/a.css",
    },
  ],
  process(args, call) {
    const written = args.Destination || ".";
    for (const source of findPlaces(call, args)) {
      const destination = trying(call, "CopyError", () => destinationOf(call, written));
      const target = destination && trying(call, "CopyError", () => landingPlace(source, destination, written));
      if (destination === undefined || target === undefined) return;
      if (!source.drive.holdsFiles) copyName(call, source, target, args);
      else if (!isFolder(source.path)) copyOneFile(call, source, target, args);
      else {
        const keepsFolder = args.Container && source.path !== destination.path;
        new FolderCopy(call, args).start(source, keepsFolder ? target : destination);
      }
    }
  },
});

function copyName(call: Call, source: Place, target: Place, args: Arguments): void {
  if (!call.shouldProcess(`Item: ${source.path} Destination: ${target.path}`, "Copy Item")) return;
  const value = nameTableOf(source.drive, call.frame).item(source.path);
  if (setName(call, target, value, args) && args.PassThru) call.write(itemAt(call, target));
}

function ontoItself(path: string): PsError {
  return ioError("CopyError", "WriteError", path, `Cannot overwrite the item ${path} with itself.`);
}

function copyOneFile(call: Call, { path }: Place, target: Place, { Force, PassThru }: Arguments): void {
  call.engine.checkInterrupt();
  if (!call.shouldProcess(`Item: ${path} Destination: ${target.path}`, "Copy File")) return;
  const isCopied = succeeds(call, "CopyFileInfoItemIOError", () => {
    const stats = targetStats(path);
    const old = targetStats(target.path);
    if (isSameFile(stats, old)) throw ontoItself(path);
    if (Force && old?.isFile() && isReadOnly(old)) setReadOnly(target.path, false);
    if (stats === undefined && entryStats(path)?.isSymbolicLink()) symlinkSync(readlinkSync(path), target.path);
    else copyFile(path, target.path);
  });
  if (isCopied && PassThru) call.write(fileItemAt(target));
}

class FolderCopy {
  /** The copy itself and the folders above the one in hand. Entering one again would never end. */
  private readonly closed: Stats[] = [];

  constructor(
    private readonly call: Call,
    private readonly args: Arguments,
  ) {}

  start(source: Place, target: Place): void {
    const { call, args } = this;
    const stats = targetStats(source.path);
    const old = targetStats(target.path);
    if (isSameFile(stats, old)) return call.writeError(ontoItself(source.path));
    if (old !== undefined && !old.isDirectory()) {
      const message = "Container cannot be copied onto existing leaf item.";
      return call.writeError(argumentError(message, "CopyContainerItemToLeafError"));
    }
    if (!call.shouldProcess(`Item: ${source.path} Destination: ${target.path}`, "Copy Directory")) return;
    if (!this.makeFolder(target) || !args.Recurse) return;
    const copy = targetStats(target.path);
    if (copy !== undefined) this.closed.push(copy);
    this.copyContent(source, target, stats);
  }

  private makeFolder(target: Place): boolean {
    const { call, args } = this;
    const existed = isFolder(target.path);
    if (existed && args.Container && !args.Force) call.writeError(folderExists(target.path));
    else if (!existed) trying(call, "CreateDirectoryIOError", () => mkdirSync(target.path, { recursive: true }));
    if (!isFolder(target.path)) return false;
    if (args.PassThru && args.Container) call.write(fileItemAt(target));
    return true;
  }

  private copyContent(source: Place, target: Place, stats: Stats | undefined): void {
    const { call, args, closed } = this;
    const listing = trying(call, "CopyDirectoryInfoItemUnauthorizedAccessError", () => listFolder(source.path));
    if (listing === undefined || stats === undefined) return;
    const passesFilter = filterMatcher(args.Filter);
    const isIncluded = inclusionMatcher({ Exclude: args.Exclude });
    for (const { name } of listing.files) {
      if (passesFilter(name) && isIncluded(name)) copyOneFile(call, source.child(name), target.child(name), args);
    }
    closed.push(stats);
    for (const { name } of listing.folders) {
      const folder = source.child(name);
      const copy = args.Container ? target.child(name) : target;
      const inner = targetStats(folder.path);
      if (closed.some((each) => isSameFile(each, inner))) {
        call.writeWarning(`Skip already-visited directory ${folder.path}.`);
      } else if (this.makeFolder(copy)) this.copyContent(folder, copy, inner);
    }
    closed.pop();
  }
}
