// The static class Path. As in .NET on Unix, only `/` separates names here.
import { relative, resolve } from "node:path";
import { entryStats } from "../../../runtime/drives/disk.ts";
import { temporaryFolder } from "../../../runtime/drives/drives.ts";
import { extensionOf, fileNameOf, withExtension, withoutExtension } from "../../../runtime/drives/path-text.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { toChar, toText } from "../../../runtime/values/convert.ts";
import { constant, defineType, overload, tabulate } from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { typeOf } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { charArray } from "../text/characters.ts";
import { fullPath, onDisk } from "./calls.ts";
import { createTemporaryFile, randomName } from "./temporary.ts";

const isRooted = (path: string): boolean => path.startsWith("/");

function join(head: string, tail: string): string {
  return head === "" || tail === "" || head.endsWith("/") || isRooted(tail) ? head + tail : `${head}/${tail}`;
}

function directoryName(path: string): string | null {
  if (/^\/*$/.test(path)) return null;
  const folder = path.slice(0, path.lastIndexOf("/") + 1).replace(/\/+/g, "/");
  return folder === "/" ? folder : folder.slice(0, -1);
}

function keepingSlash(written: string, path: string): string {
  return written.endsWith("/") && !path.endsWith("/") ? `${path}/` : path;
}

function fullPathFrom(path: string, base: string): string {
  if (isRooted(base)) return keepingSlash(path, resolve(base, path));
  throw dotNetError("argument", "Basepath argument is not fully qualified.", "basePath");
}

function relativePath(from: string, to: string): string {
  const path = relative(fullPath(from), fullPath(to));
  return path === "" ? "." : path.endsWith("..") ? path : keepingSlash(to, path);
}

function changeExtension(path: string, extension: Value): string {
  if (path === "") return path;
  // PowerShell turns `$null` into an empty string here, so only [NullString]::Value drops the dot.
  return typeOf(extension).name === "NullString" ? withoutExtension(path) : withExtension(path, toText(extension));
}

const ofOnePath: Readonly<Record<string, (path: string) => Value>> = {
  GetFileName: fileNameOf,
  GetFileNameWithoutExtension: (path) => withoutExtension(fileNameOf(path)),
  GetExtension: extensionOf,
  HasExtension: (path) => extensionOf(path) !== "",
  GetDirectoryName: directoryName,
  GetPathRoot: (path) => (path === "" ? null : isRooted(path) ? "/" : ""),
  IsPathRooted: isRooted,
  IsPathFullyQualified: isRooted,
  EndsInDirectorySeparator: (path) => path.endsWith("/"),
  TrimEndingDirectorySeparator: (path) => path.replace(/(?<=.)\/$/s, ""),
  Exists: (path) => path !== "" && entryStats(fullPath(path)) !== undefined,
};

export const pathType = defineType("System.IO.Path", () => ({
  staticProperties: tabulate(
    { DirectorySeparatorChar: "/", AltDirectorySeparatorChar: "/", VolumeSeparatorChar: "/", PathSeparator: ":" },
    (character) => constant(toChar(character)),
  ),
  staticMethods: {
    ...tabulate(ofOnePath, (body) => overload([arg.string], body)),
    Combine: overload([arg.rest(arg.string)], (parts) =>
      parts.reduce((head, tail) => (isRooted(tail) ? tail : join(head, tail)), ""),
    ),
    Join: overload([arg.rest(arg.string)], (parts) => parts.reduce(join, "")),
    ChangeExtension: overload([arg.string, arg.value], changeExtension),
    GetFullPath: [
      overload([arg.string], (path) => keepingSlash(path, fullPath(path))),
      overload([arg.string, arg.string], fullPathFrom),
    ],
    GetRelativePath: overload([arg.string, arg.string], relativePath),
    GetTempPath: overload([], () => keepingSlash("/", temporaryFolder(currentEngine()))),
    GetTempFileName: overload(
      [],
      onDisk(() => createTemporaryFile(currentEngine())),
    ),
    GetRandomFileName: overload([], () => `${randomName(8)}.${randomName(3)}`),
    GetInvalidFileNameChars: overload([], () => charArray("\0/")),
    GetInvalidPathChars: overload([], () => charArray("\0")),
  },
}));
