// The static classes File and Directory.
import {
  appendFileSync,
  chmodSync,
  lstatSync,
  mkdtempSync,
  readFileSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { entryStats, isFolder } from "../../../runtime/drives/disk.ts";
import { childPath, Place } from "../../../runtime/drives/drive.ts";
import { drivesOf, temporaryFolder } from "../../../runtime/drives/drives.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import type { TextEncoding } from "../../../runtime/io/encodings.ts";
import { splitLines } from "../../../runtime/io/lines.ts";
import { openTextFile, readTextFile } from "../../../runtime/io/text-reader.ts";
import { writeTextFile } from "../../../runtime/io/text-writer.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { byteArray } from "../../../runtime/values/bytes.ts";
import {
  defineType,
  method,
  type Overload,
  overload,
  type Parameters,
  type Settled,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import { typedArray, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { dateTimeArg } from "../time/date-time.ts";
import { encodingArg } from "../text/encoding.ts";
import { accessDenied, fullPath, missingFolder, onDisk } from "./calls.ts";
import { fileAttributesType, unixFileModeType } from "./enums.ts";
import { FileItem } from "./file-item.ts";
import { FileStream, openingParameters } from "./file-stream.ts";
import * as operations from "./operations.ts";
import { setReadOnly } from "./permissions.ts";
import { LazyItems } from "./lazy-items.ts";
import { millisecondsOf, setTime, timeNames, timeOf } from "./times.ts";

/** A file this small is read at once, so that a loop that leaves it early holds nothing open. */
const SMALL_FILE = 2 ** 20;

/** A static method whose first argument is a path, which its body receives in full. */
function onPath<Args extends unknown[]>(
  parameters: readonly [...Parameters<Args>],
  body: (path: string, ...args: Settled<Args>) => Value | void,
): Overload {
  const rest = method<string, Args>(parameters, body);
  return {
    parameters: [arg.string, ...rest.parameters],
    call: onDisk((_, [path, ...args]) => rest.call(fullPath(String(path)), args)),
  };
}

function existsAs(test: (path: string) => boolean): Overload {
  return overload([arg.string], (path) => path !== "" && !path.includes("\0") && test(fullPath(path)));
}

/** What File and Directory both have. */
function sharedMethods(asFolder: boolean): Record<string, Overload> {
  const methods: Record<string, Overload> = {
    CreateSymbolicLink: onPath([arg.string], (path, target) => operations.createLink(path, target, asFolder)),
    ResolveLinkTarget: onPath([arg.boolean], (path, toTheEnd) => operations.resolveLink(path, toTheEnd, asFolder)),
  };
  for (const name of timeNames) {
    for (const [suffix, kind] of [
      ["", "Local"],
      ["Utc", "Utc"],
    ] as const) {
      methods[`Get${name}${suffix}`] = onPath([], (path) => timeOf(entryStats(path), name, kind));
      methods[`Set${name}${suffix}`] = onPath([dateTimeArg], (path, time) =>
        setTime(path, name, millisecondsOf(time, kind)),
      );
    }
  }
  return methods;
}

function statFile(path: string): Stats {
  const stats = statSync(path);
  if (stats.isDirectory()) throw accessDenied(path);
  return stats;
}

function readText(path: string, encoding?: TextEncoding): string {
  statFile(path);
  return readTextFile(path, encoding);
}

function readLines(path: string, encoding?: TextEncoding): LazyItems {
  const { size } = statFile(path);
  if (size > 0 && size <= SMALL_FILE) return new LazyItems(() => splitLines(readTextFile(path, encoding)));
  return new LazyItems(function* () {
    const reader = openTextFile(path, encoding);
    try {
      for (let line = reader.readLine(); line !== undefined; line = reader.readLine()) yield line;
    } finally {
      reader.close();
    }
  });
}

function readBytes(path: string): Value {
  checkArrayLength(statFile(path).size);
  return byteArray(readFileSync(path));
}

function writers(verb: "Write" | "Append"): Record<string, Overload> {
  const encoding = arg.optional(encodingArg);
  const mode = verb === "Write" ? "overwrite" : "append";
  return {
    [`${verb}AllText`]: onPath([arg.string, encoding], (path, text, given) => writeTextFile(path, text, mode, given)),
    [`${verb}AllLines`]: onPath([arg.strings, encoding], (path, lines, given) =>
      writeTextFile(path, lines.length > 0 ? `${lines.join("\n")}\n` : "", mode, given),
    ),
    [`${verb}AllBytes`]: onPath([arg.bytes], (path, bytes) =>
      (verb === "Write" ? writeFileSync : appendFileSync)(path, bytes),
    ),
  };
}

export const fileType = defineType("System.IO.File", () => {
  const encoding = arg.optional(encodingArg);
  const flag = arg.optional(arg.boolean);
  return {
    staticMethods: {
      ...sharedMethods(false),
      ...writers("Write"),
      ...writers("Append"),
      ...tabulate(operations.openers, (open) => onPath([], open)),
      Open: onPath(openingParameters, (path, mode, access) => new FileStream(path, mode, access)),
      Exists: existsAs((path) => entryStats(path) !== undefined && !isFolder(path)),
      ReadAllText: onPath([encoding], readText),
      ReadAllLines: onPath([encoding], (path, given) => typedArray(types.string, splitLines(readText(path, given)))),
      ReadLines: onPath([encoding], readLines),
      ReadAllBytes: onPath([], readBytes),
      Copy: onPath([arg.string, flag], (from, to, overwrites) => operations.copy(from, fullPath(to), overwrites)),
      Move: onPath([arg.string, flag], (from, to, overwrites) => operations.moveFile(from, fullPath(to), overwrites)),
      Replace: onPath([arg.string, arg.string, flag], (source, target, backup) =>
        operations.replaceFile(source, fullPath(target), backup === "" ? undefined : fullPath(backup)),
      ),
      Delete: onPath([], operations.deleteFile),
      GetAttributes: onPath([], (path) =>
        fileAttributesType.fromNumber(new FileItem(path, isFolder(path), lstatSync(path)).attributes),
      ),
      SetAttributes: onPath([arg.flags(fileAttributesType)], (path, flags) =>
        setReadOnly(path, (flags & fileAttributesType.numbers.ReadOnly) !== 0),
      ),
      GetUnixFileMode: onPath([], (path) => unixFileModeType.fromNumber(statSync(path).mode & 0o7777)),
      SetUnixFileMode: onPath([arg.flags(unixFileModeType)], chmodSync),
    },
  };
});

/** Its results start with the folder as it was given. */
function listing(wanted: operations.Wanted, isLazy: boolean): Overload {
  return overload(
    [arg.string, ...operations.searchParameters],
    onDisk((folder, pattern, option) => {
      const root = fullPath(folder);
      const prefix = folder.endsWith("/") ? folder : `${folder}/`;
      function* paths(): Iterable<string> {
        for (const { path } of operations.search(root, wanted, pattern, option)) yield prefix + path;
      }
      return isLazy && isFolder(root) ? new LazyItems(paths) : typedArray(types.string, [...paths()]);
    }),
  );
}

function setCurrentFolder(path: string): void {
  if (!isFolder(path)) throw missingFolder(path);
  const drives = drivesOf(currentEngine());
  if (path !== drives.folder.path) drives.location = new Place(drives.root, path);
}

export const directoryType = defineType("System.IO.Directory", () => ({
  staticMethods: {
    ...sharedMethods(true),
    Exists: existsAs(isFolder),
    CreateDirectory: onPath([], operations.createFolder),
    CreateTempSubdirectory: overload(
      [arg.optional(arg.string)],
      onDisk((prefix = "") => FileItem.at(mkdtempSync(childPath(temporaryFolder(currentEngine()), prefix)), true)),
    ),
    Delete: onPath([arg.optional(arg.boolean)], operations.deleteFolder),
    Move: onPath([arg.string], (from, to) => operations.moveFolder(from, fullPath(to))),
    GetParent: overload([arg.string], (written) => {
      const path = fullPath(written);
      return path === "/" ? null : FileItem.at(written.endsWith("/") ? path : dirname(path), true);
    }),
    GetDirectoryRoot: onPath([], () => "/"),
    GetCurrentDirectory: overload([], () => currentEngine().location),
    SetCurrentDirectory: onPath([], setCurrentFolder),
    GetFiles: listing({ files: true, folders: false }, false),
    GetDirectories: listing({ files: false, folders: true }, false),
    GetFileSystemEntries: listing({ files: true, folders: true }, false),
    EnumerateFiles: listing({ files: true, folders: false }, true),
    EnumerateDirectories: listing({ files: false, folders: true }, true),
    EnumerateFileSystemEntries: listing({ files: true, folders: true }, true),
  },
}));
