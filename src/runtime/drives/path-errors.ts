import { dirname } from "node:path";
import { systemErrorCode } from "../io/descriptors.ts";
import { systemError } from "../errors/system-errors.ts";
import { psError, type PsError } from "../values/error.ts";
import { exceptionTypes } from "../values/exception.ts";
import { entryStats, isFolder } from "./disk.ts";

function notFound(kind: "item" | "drive" | "provider", id: string, name: string, message: string): PsError {
  const type = exceptionTypes[`${kind}NotFound`];
  const error = psError(message, { id, type, category: "ObjectNotFound", target: name });
  error.record.exception.fields = { ItemName: name };
  return error;
}

export function pathNotFound(path: string, id = "PathNotFound"): PsError {
  return notFound("item", id, path, `Cannot find path '${path}' because it does not exist.`);
}

export function driveNotFound(name: string, id = "DriveNotFound"): PsError {
  return notFound("drive", id, name, `Cannot find drive. A drive with the name '${name}' does not exist.`);
}

export function providerNotFound(name: string, id = "ProviderNotFound"): PsError {
  return notFound("provider", id, name, `Cannot find a provider with the name '${name}'.`);
}

export function notOnFileSystem(path: string, provider: string): PsError {
  return psError(`Cannot open '${path}' as a file, because the provider ${provider} does not hold files.`, {
    id: "ReadWriteFileNotFileSystemProvider",
    type: exceptionTypes.psInvalidOperation,
    category: "InvalidArgument",
    target: path,
  });
}

export function invalidPath(path: string): PsError {
  return psError(`The path '${path.replaceAll("\0", "`0")}' has a null character in it.`, {
    id: "ItemExistsArgumentError",
    type: exceptionTypes.argument,
    category: "InvalidArgument",
  });
}

/** Like `systemError`, but it tells a missing folder from a missing file, as .NET does. */
export function fileSystemError(thrown: unknown, id?: string): PsError | undefined {
  if (thrown instanceof Error && systemErrorCode(thrown) === "ENOENT" && "path" in thrown && "syscall" in thrown) {
    const source = String(thrown.path);
    const path = "dest" in thrown && entryStats(source) ? String(thrown.dest) : source;
    const wantsFolder = thrown.syscall === "scandir" || thrown.syscall === "rmdir";
    if (wantsFolder || !isFolder(dirname(path))) Object.assign(thrown, { code: "ENOTDIR", path });
  }
  return systemError(thrown, id);
}
