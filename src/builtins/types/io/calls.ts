// What the methods of System.IO share: how they take a path, and how they fail.
import { absolutePath } from "../../../runtime/drives/locate.ts";
import { fileSystemError } from "../../../runtime/drives/path-errors.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { dotNetError } from "../../../runtime/values/error.ts";

/** A relative path starts at the session's folder. As in .NET, `~` and drives mean nothing here. */
export function fullPath(path: string): string {
  if (path === "") throw dotNetError("argument", "The value cannot be an empty string.", "path");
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
