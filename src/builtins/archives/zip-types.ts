import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { arg } from "../../runtime/values/arg.ts";
import { defineType, method, overload, property } from "../../runtime/values/define-type.ts";
import { int64 } from "../../runtime/values/numbers.ts";
import type { PsType } from "../../runtime/values/type.ts";
import { types } from "../../runtime/values/types.ts";
import { PsObject } from "../../runtime/values/value.ts";
import { fullPath, onDisk, refuseExisting } from "../types/io/calls.ts";
import { MemoryStream } from "../types/io/memory-stream.ts";
import { dateAt } from "../types/io/times.ts";
import { compressionLevelType, type CompressionLevel } from "./codecs.ts";
import { destinationIn, extractEntry, loadZip, saveZip, sourcesUnder } from "./zip-files.ts";
import { unpackEntry, type ZipEntry } from "./zip-format.ts";

class ArchiveEntry extends PsObject {
  readonly type = entryType;

  constructor(readonly entry: ZipEntry) {
    super();
  }

  override toString(): string {
    return this.entry.name;
  }
}

class Archive extends PsObject {
  readonly type = archiveType;

  constructor(readonly entries: ArchiveEntry[]) {
    super();
  }
}

const entryType: PsType = defineType<ArchiveEntry>("System.IO.Compression.ZipArchiveEntry", () => ({
  properties: {
    CompressedLength: property(arg.int64, ({ entry }) => int64(entry.packed.length)),
    FullName: property(arg.string, ({ entry }) => entry.name),
    LastWriteTime: property(arg.value, ({ entry }) => dateAt(entry.modified.getTime())),
    Length: property(arg.int64, ({ entry }) => int64(entry.size)),
    Name: property(arg.string, ({ entry }) => entry.name.slice(entry.name.lastIndexOf("/") + 1)),
  },
  methods: { Open: method([], ({ entry }) => new MemoryStream(unpackEntry(entry), false)) },
}));

const archiveType: PsType = defineType<Archive>("System.IO.Compression.ZipArchive", () => ({
  interfaces: [types.disposable],
  properties: { Entries: property(arg.values, (self) => [...self.entries]) },
  methods: {
    GetEntry: method([arg.string], (self, name) => self.entries.find(({ entry }) => entry.name === name) ?? null),
    // The file was closed once it had been read.
    Dispose: method([], () => {}),
  },
}));

function createFromFolder(folder: string, archive: string, level?: CompressionLevel, hasOwnName?: boolean): void {
  refuseExisting(archive);
  saveZip(archive, sourcesUnder(folder, hasOwnName ? basename(folder) : "", true), level ?? "Optimal");
}

function extractToFolder(archive: string, folder: string, overwrites = false): void {
  const plan = loadZip(archive).map((entry) => ({ entry, path: destinationIn(folder, entry) }));
  mkdirSync(folder, { recursive: true });
  for (const { entry, path } of plan) extractEntry(entry, path, overwrites);
}

const zipFileType = defineType("System.IO.Compression.ZipFile", () => {
  const path = arg.map(arg.string, fullPath);
  const flag = arg.optional(arg.boolean);
  const open = (archive: string): Archive => new Archive(loadZip(archive).map((entry) => new ArchiveEntry(entry)));
  return {
    staticMethods: {
      CreateFromDirectory: overload(
        [path, path, arg.optional(arg.enum(compressionLevelType)), flag],
        onDisk(createFromFolder),
      ),
      ExtractToDirectory: overload([path, path, flag], onDisk(extractToFolder)),
      OpenRead: overload([path], onDisk(open)),
    },
  };
});

const extensionsType = defineType("System.IO.Compression.ZipFileExtensions", () => ({
  staticMethods: {
    ExtractToFile: overload(
      [arg.instance<ArchiveEntry>(entryType, ArchiveEntry), arg.string, arg.optional(arg.boolean)],
      onDisk(({ entry }, path, overwrites = false) => extractEntry(entry, fullPath(path), overwrites)),
    ),
  },
}));

export const zipTypes = [zipFileType, archiveType, entryType, extensionsType];
