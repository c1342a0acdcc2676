// The questions that paths ask of the file system.
import { type Dirent, lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { systemErrorCode } from "../io/descriptors.ts";
import { compareText } from "../text/collation.ts";
import { childPath } from "./drive.ts";

const quietly = { throwIfNoEntry: false } as const;

/** The entry itself, even if it is a link. Undefined if it is missing or out of reach. */
export function entryStats(path: string): Stats | undefined {
  try {
    return lstatSync(path, quietly);
  } catch {
    return undefined;
  }
}

/** What a path leads to. Undefined if it is missing or out of reach. */
export function targetStats(path: string): Stats | undefined {
  try {
    return statSync(path, quietly);
  } catch {
    return undefined;
  }
}

/** A link to a folder counts. */
export function isFolder(path: string): boolean {
  return targetStats(path)?.isDirectory() ?? false;
}

export function isFile(path: string): boolean {
  return targetStats(path)?.isFile() ?? false;
}

export function isHiddenName(name: string): boolean {
  return name.startsWith(".");
}

interface Listing {
  /** With the links that lead to folders. */
  readonly folders: Dirent[];
  readonly files: Dirent[];
}

const byName = (a: Dirent, b: Dirent): number => compareText(a.name, b.name, true);

/** A folder's entries, in the order that PowerShell lists them. */
export function listFolder(path: string): Listing {
  const folders: Dirent[] = [];
  const files: Dirent[] = [];
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    const holdsMore = entry.isDirectory() || (entry.isSymbolicLink() && isFolder(childPath(path, entry.name)));
    (holdsMore ? folders : files).push(entry);
  }
  return { folders: folders.sort(byName), files: files.sort(byName) };
}

export function isSameFile(a: Stats | undefined, b: Stats | undefined): boolean {
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** Throws the system's error if a folder on the way is closed to this user, since something may well be there. */
export function refuseUnreachable(path: string): void {
  try {
    lstatSync(path, quietly);
  } catch (thrown) {
    if (systemErrorCode(thrown) === "EACCES") throw thrown;
  }
}

/** A folder that cannot be read has no names. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
