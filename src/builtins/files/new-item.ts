import { linkSync, mkdirSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Call } from "../../runtime/commands/call.ts";
import { type ArgumentsOf, defineCommand } from "../../runtime/commands/define-command.ts";
import { entryStats, isFolder } from "../../runtime/drives/disk.ts";
import type { Place } from "../../runtime/drives/drive.ts";
import { exists, expand } from "../../runtime/drives/glob.ts";
import { descend, locate, qualifierOf } from "../../runtime/drives/locate.ts";
import { pathNotFound } from "../../runtime/drives/path-errors.ts";
import { writeTextFile } from "../../runtime/io/text-writer.ts";
import { arg } from "../../runtime/values/arg.ts";
import { itemText, toText } from "../../runtime/values/convert.ts";
import { psError } from "../../runtime/values/error.ts";
import { exceptionTypes } from "../../runtime/values/exception.ts";
import { createTemporaryFile } from "../types/io/temporary.ts";
import { temporaryFolder } from "../../runtime/drives/drives.ts";
import { argumentError, folderExists, ioError, opening, trying } from "./failures.ts";
import { fileItemAt, itemAt } from "./items.ts";
import { gather, pathParameters } from "./paths.ts";
import { optionsParameter, setName } from "./set-item.ts";

const parameters = {
  Path: {
    ...pathParameters.Path,
    sets: { pathSet: {}, nameSet: { mandatory: false } },
    help: "The new item, or with -Name the folder to make it in.",
  },
  Name: {
    type: arg.string,
    sets: ["nameSet"],
    mandatory: true,
    byName: true,
    allows: ["null", "emptyString"],
    help: "The new item's name.",
  },
  ItemType: {
    type: arg.string,
    aliases: ["Type"],
    byName: true,
    suggestions: () => ["File", "Directory", "SymbolicLink", "HardLink"],
    help: "File, Directory, SymbolicLink or HardLink.",
  },
  Value: { type: arg.value, aliases: ["Target"], byValue: true, help: "A file's content, or what a link points to." },
  Force: { type: arg.switch, help: "Makes missing folders, and replaces an existing file or link." },
  Options: optionsParameter,
} as const;

type Arguments = ArgumentsOf<typeof parameters>;

interface Kind {
  /** -ItemType may be any start of one of these. */
  readonly words: readonly string[];
  readonly action: string;
  readonly isLink?: boolean;
  create(path: string, args: Arguments, call: Call): void;
}

const kinds: readonly Kind[] = [
  { words: ["file"], action: "Create File", create: createFile },
  { words: ["directory", "container"], action: "Create Directory", create: createFolder },
  { words: ["symboliclink", "junction"], action: "Create Symbolic Link", isLink: true, create: createSymbolicLink },
  { words: ["hardlink"], action: "Create Hard Link", isLink: true, create: createHardLink },
];

export const newItem = defineCommand({
  name: "New-Item",
  aliases: ["ni"],
  summary: "Makes a file, a folder, a link, or an item on another drive.",
  parameters,
  defaultSet: "pathSet",
  confirmImpact: "Medium",
  outputTypes: ["System.IO.FileInfo", "System.IO.DirectoryInfo"],
  examples: [
    {
      about: "Make a folder unless it is there.",
      code: "(New-Item out/logs -ItemType Directory -Force).Name",
      output: "logs",
    },
    { about: "Make a link.", code: "(New-Item latest -ItemType SymbolicLink -Target v2).LinkTarget", output: "v2" },
  ],
  process(args, call) {
    const { Name } = args;
    const places = gather(call, { Path: args.Path ?? ["."] }, ({ text }) =>
      Name ? expand(call.frame, text).map((folder) => descend(folder, Name)) : [locate(call.frame, text)],
    );
    for (const place of places) {
      if (place.drive.holdsFiles) newFileItem(call, place, args);
      else newName(call, place, args);
    }
  },
});

function newName(call: Call, place: Place, args: Arguments): void {
  const { path } = place;
  if (exists(call.frame, place) && !args.Force) {
    return call.writeError(argumentError(`The item at path '${path}' already exists.`));
  }
  if (!call.shouldProcess(`Item: ${path} Type: ${args.ItemType ?? ""} Value: ${toText(args.Value)}`, "New Item")) {
    return;
  }
  if (setName(call, place, args.Value, args)) call.write(itemAt(call, place));
}

function newFileItem(call: Call, place: Place, args: Arguments): void {
  const wanted = (args.ItemType ?? "").toLowerCase().replace(/\*$/, "");
  const kind = kinds.find(({ words }) => words.some((word) => word.startsWith(wanted)));
  if (kind === undefined) {
    throw argumentError(`'${args.ItemType}' is not a type of item. Use File, Directory, SymbolicLink or HardLink.`);
  }
  if (kind.isLink && toText(args.Value) === "") throw missingTarget();
  if (!call.shouldProcess(`Destination: ${place.path}`, kind.action)) return;
  const item = trying(call, "NewItemIOError", () => {
    if (args.Force) mkdirSync(dirname(place.path), { recursive: true });
    kind.create(place.path, args, call);
    return fileItemAt(place);
  });
  call.write(item);
}

function missingTarget(): Error {
  const error = psError("A link needs a -Target.", {
    id: "ArgumentNull",
    type: exceptionTypes.psArgumentNull,
    category: "InvalidArgument",
  });
  error.record.exception.fields = { ParamName: "content" };
  return error;
}

function createFile(path: string, { Value, Force }: Arguments): void {
  const content = Value == null ? "" : itemText(Value);
  if (Force && entryStats(path)) writeTextFile(path, content, "replace");
  else writeFileSync(path, content, { flag: "wx" });
}

function createFolder(path: string, { Force }: Arguments): void {
  if (entryStats(path) && !(Force && isFolder(path))) throw folderExists(path);
  mkdirSync(path, { recursive: true });
}

/** -Force replaces a file or a link, but never a folder. */
function makeRoomForLink(path: string, force: boolean): void {
  const old = entryStats(path);
  if (old === undefined) return;
  if (force && !old.isDirectory()) return unlinkSync(path);
  throw ioError(
    "SymLinkExists",
    "ResourceExists",
    path,
    `Cannot create link because the path already exists: ${path}.`,
  );
}

function refuseSelfLink(path: string, target: string): void {
  if (target === path) throw argumentError(`The target and path cannot be the same: ${path}.`, "TargetIsSameAsLink");
}

function createSymbolicLink(path: string, { Value, Force }: Arguments, call: Call): void {
  const written = toText(Value);
  const isShellsOwn = written.startsWith("~") || qualifierOf(written) !== "";
  const target = isShellsOwn ? call.resolvePath(written) : written.replaceAll("\\", "/");
  refuseSelfLink(path, resolve(dirname(path), target));
  makeRoomForLink(path, Force);
  symlinkSync(target, path);
}

function createHardLink(path: string, { Value, Force }: Arguments, call: Call): void {
  const target = call.resolvePath(toText(Value));
  if (entryStats(target) === undefined) throw pathNotFound(target, "ItemNotFound");
  refuseSelfLink(path, target);
  makeRoomForLink(path, Force);
  linkSync(target, path);
}

export const newTemporaryFile = defineCommand({
  name: "New-TemporaryFile",
  summary: "Makes an empty file in the temporary folder, which only its owner can read.",
  parameters: {},
  confirmImpact: "Low",
  outputTypes: ["System.IO.FileInfo"],
  examples: [
    { about: "Use a scratch file.", code: "$f = New-TemporaryFile; $f.Extension; Remove-Item $f", output: ".tmp" },
  ],
  process(_, call) {
    if (!call.shouldProcess(`${temporaryFolder(call.engine)}/`)) return;
    const path = opening(() => createTemporaryFile(call.engine), "NewTemporaryFileWriteError");
    call.write(fileItemAt(locate(call.frame, path)));
  },
});
