// What the methods of System.IO share: how they take a path, and how they fail.
import { entryStats } from "../../../runtime/drives/disk.ts";
import { absolutePath } from "../../../runtime/drives/locate.ts";
import { fileSystemError } from "../../../runtime/drives/path-errors.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { emptyArgument } from "../../../runtime/values/common-errors.ts";
import { dotNetError, PsError } from "../../../runtime/values/error.ts";

/** A relative path starts at the session's folder. As in .NET, `~` and drives mean nothing here. */
export function fullPath(path: string): string {
  if (path === "") throw emptyArgument("path");
  return absolutePath(currentEngine().location, path);
}

/** Wraps a function so that a failed system call becomes the exception that .NET has for it. */
export function onDisk<Args extends unknown[], Result>(work: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    try {
      return work(...args);
    } catch (thrown) {
      throw fileSystemError(thrown) ?? thrown;
    }
  };
}

export function accessDenied(path: string): PsError {
  return dotNetError("unauthorizedAccess", `Access to the path '${path}' is denied.`);
}

export function missingFolder(path: string): PsError {
  return dotNetError("directoryNotFound", `Could not find a part of the path '${path}'.`);
}

export function refuseExisting(path: string, overwrites = false): void {
  if (!overwrites && entryStats(path)) throw dotNetError("io", `The file '${path}' already exists.`);
}
