// The work behind both the static classes File and Directory and the methods of FileInfo and DirectoryInfo.
import { mkdirSync, readdirSync, rmdirSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { dirname } from "node:path";
import { entryStats, isFolder, isSameFile, listFolder, targetStats } from "../../../runtime/drives/disk.ts";
import { childPath } from "../../../runtime/drives/drive.ts";
import { filterMatcher } from "../../../runtime/drives/selection.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { missingFolder, refuseExisting } from "./calls.ts";
import { searchOptionType } from "./enums.ts";
import { FileItem } from "./file-item.ts";
import { FileStream, READ, WRITE } from "./file-stream.ts";
import { followLinks } from "./item-properties.ts";
import { StreamReader } from "./readers.ts";
import { copyFile, moveEntry } from "./transfer.ts";
import { StreamWriter } from "./writers.ts";

/** The ways to open a file that need only its path. */
export const openers: Readonly<Record<string, (path: string) => Value>> = {
  Create: (path) => new FileStream(path, "Create"),
  OpenRead: (path) => new FileStream(path, "Open", READ),
  OpenWrite: (path) => new FileStream(path, "OpenOrCreate", WRITE),
  OpenText: (path) => StreamReader.open(path),
  CreateText: (path) => StreamWriter.open(path),
  AppendText: (path) => StreamWriter.open(path, true),
};

function requireFile(path: string): void {
  if (!entryStats(path) || isFolder(path)) throw dotNetError("fileNotFound", `Could not find file '${path}'.`);
}

export function copy(from: string, to: string, overwrites?: boolean): void {
  const stats = targetStats(from);
  if (stats !== undefined) refuseExisting(to, overwrites && !isSameFile(stats, targetStats(to)));
  copyFile(from, to);
}

export function moveFile(from: string, to: string, overwrites?: boolean): void {
  requireFile(from);
  refuseExisting(to, overwrites || from === to);
  moveEntry(from, to);
}

export function replaceFile(source: string, target: string, backup: string | undefined): void {
  requireFile(source);
  requireFile(target);
  if (backup !== undefined) copyFile(target, backup);
  moveEntry(source, target);
}

/** A file that is not there is no fault, but a folder that is not there is. */
export function deleteFile(path: string): void {
  if (entryStats(path) || !isFolder(dirname(path))) unlinkSync(path);
}

export function createFolder(path: string): FileItem {
  mkdirSync(path, { recursive: true });
  return FileItem.at(path, true);
}

export function moveFolder(from: string, to: string): void {
  if (!entryStats(from)) throw missingFolder(from);
  if (entryStats(to)) {
    throw dotNetError("io", `Cannot create '${to}' because a file or directory with the same name already exists.`);
  }
  moveEntry(from, to);
}

/** It removes a link itself, and never what the link points to. */
export function deleteFolder(path: string, recursive = false): void {
  if (!isFolder(path)) throw missingFolder(path);
  if (entryStats(path)?.isSymbolicLink()) unlinkSync(path);
  else if (recursive) rmSync(path, { recursive });
  else if (readdirSync(path).length > 0) throw dotNetError("io", `Directory not empty : '${path}'`);
  else rmdirSync(path);
}

export function createLink(path: string, target: string, asFolder: boolean): FileItem {
  refuseExisting(path);
  symlinkSync(target, path);
  return FileItem.at(path, asFolder);
}

export function resolveLink(path: string, toTheEnd: boolean, asFolder: boolean): FileItem | null {
  if (!entryStats(path)?.isSymbolicLink()) return null;
  return FileItem.at(followLinks(path, toTheEnd ? undefined : 1), asFolder);
}

export const searchParameters = [arg.optional(arg.string), arg.optional(arg.enum(searchOptionType))] as const;

export interface Wanted {
  readonly files: boolean;
  readonly folders: boolean;
}

/** The entries of a folder, by their paths from it. Each folder's entries come before any of a deeper level. */
export function* search(
  root: string,
  wanted: Wanted,
  pattern = "*",
  option = "TopDirectoryOnly",
): Iterable<{ path: string; isFolder: boolean }> {
  const slash = pattern.lastIndexOf("/");
  const matches = filterMatcher(pattern.slice(slash + 1), process.platform === "linux");
  const queue = [pattern.slice(0, Math.max(0, slash))];
  for (const inner of queue) {
    currentEngine().checkInterrupt();
    const { folders, files } = listFolder(inner === "" ? root : childPath(root, inner));
    for (const entry of folders) {
      const path = childPath(inner, entry.name);
      if (wanted.folders && matches(entry.name)) yield { path, isFolder: true };
      if (option === "AllDirectories" && !entry.isSymbolicLink()) queue.push(path);
    }
    for (const { name } of wanted.files ? files : []) {
      if (matches(name)) yield { path: childPath(inner, name), isFolder: false };
    }
  }
}
