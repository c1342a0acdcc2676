// The properties of FileInfo and DirectoryInfo, with those that PowerShell adds to them.
import { chmodSync, readlinkSync, type Stats } from "node:fs";
import { dirname, resolve } from "node:path";
import { entryStats } from "../../../runtime/drives/disk.ts";
import { type Drive, driveType, Place, providerType } from "../../../runtime/drives/drive.ts";
import { drivesOf } from "../../../runtime/drives/drives.ts";
import { extensionOf } from "../../../runtime/drives/path-text.ts";
import { currentEngine } from "../../../runtime/engine.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { property, type PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import { int64 } from "../../../runtime/values/numbers.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { dateTimeArg } from "../time/date-time.ts";
import { onDisk } from "./calls.ts";
import { fileAttributesType, unixFileModeType } from "./enums.ts";
import { directoryInfoType, FileItem } from "./file-item.ts";
import { groupName, isReadOnly, modeText, setReadOnly, userName } from "./permissions.ts";
import { millisecondsOf, setTime, timeNames, timeOf } from "./times.ts";
import { UnixStatus } from "./unix-status.ts";

type Property = PropertyDeclaration<FileItem>;
type Properties = Record<string, Property>;

const MOST_LINKS = 40;

function added(kind: Property["kind"], type: PsType, get: (self: FileItem) => Value): Property {
  return { kind, type, get };
}

function fromStats(read: (stats: Stats) => Value): (self: FileItem) => Value {
  return ({ stats }) => (stats === undefined ? null : read(stats));
}

function changing<T>(change: (path: string, value: T) => void): (self: FileItem, value: T) => void {
  return onDisk((self, value) => {
    change(self.path, value);
    self.refresh();
  });
}

function driveOf(item: FileItem): Drive {
  return item.drive ?? drivesOf(currentEngine()).root;
}

function parentOf({ path }: FileItem): FileItem | null {
  return path === "/" ? null : FileItem.at(dirname(path), true);
}

const linkTarget = onDisk((item: FileItem) => (item.isLink ? readlinkSync(item.path) : null));

/** Where a link leads, after at most so many steps. The end need not exist. */
export function followLinks(start: string, steps = MOST_LINKS): string {
  let path = start;
  for (let step = 0; step < steps && entryStats(path)?.isSymbolicLink(); step++) {
    path = resolve(dirname(path), readlinkSync(path));
  }
  return path;
}

function linkType({ stats }: FileItem): string | null {
  if (stats?.isSymbolicLink()) return "SymbolicLink";
  return stats?.isFile() && stats.nlink > 1 ? "HardLink" : null;
}

function modeLetters(item: FileItem, isLink: boolean): string {
  if (item.stats === undefined) return "";
  const { ReadOnly, Hidden } = fileAttributesType.numbers;
  const kind = isLink ? "l" : item.isFolder ? "d" : "-";
  return `${kind}-${item.attributes & ReadOnly ? "r" : "-"}${item.attributes & Hidden ? "h" : "-"}-`;
}

/** These come first, as in PowerShell, so each of the two types starts with them. */
function shellProperties(baseName: (self: FileItem) => string): Properties {
  const { string } = types;
  const psPath = (item: FileItem, path: string): string => new Place(driveOf(item), path).psPath;
  return {
    PSPath: added("NoteProperty", string, (self) => psPath(self, self.path)),
    PSParentPath: added("NoteProperty", string, (self) => (self.path === "/" ? "" : psPath(self, dirname(self.path)))),
    PSChildName: added("NoteProperty", string, (self) => self.name),
    UnixStat: added(
      "NoteProperty",
      types.object,
      fromStats((stats) => new UnixStatus(stats)),
    ),
    PSDrive: added("NoteProperty", driveType, driveOf),
    PSProvider: added("NoteProperty", providerType, (self) => driveOf(self).provider),
    PSIsContainer: added("NoteProperty", types.boolean, (self) => self.isFolder),
    UnixMode: added("ScriptProperty", string, fromStats(modeText)),
    User: added(
      "ScriptProperty",
      string,
      fromStats(({ uid }) => userName(uid)),
    ),
    Group: added(
      "ScriptProperty",
      string,
      fromStats(({ gid }) => groupName(gid)),
    ),
    Size: added(
      "ScriptProperty",
      types.int64,
      fromStats(({ size }) => int64(size)),
    ),
    Mode: added("CodeProperty", string, (self) => modeLetters(self, linkType(self) != null)),
    ModeWithoutHardLink: added("CodeProperty", string, (self) => modeLetters(self, self.isLink)),
    BaseName: added("ScriptProperty", string, baseName),
    ResolvedTarget: added("CodeProperty", string, (self) => followLinks(self.path)),
    Target: added("AliasProperty", string, linkTarget),
    LinkType: added("CodeProperty", string, linkType),
    Name: property(arg.string, (self) => self.name),
  };
}

export function fileProperties(): Properties {
  return {
    ...shellProperties(({ name }) => name.slice(0, name.length - extensionOf(name).length)),
    Length: { type: types.int64, get: (self) => (self.exists ? int64(self.stats?.size ?? 0) : null) },
    DirectoryName: property(arg.string, (self) => dirname(self.path)),
    Directory: { type: directoryInfoType, get: parentOf },
    IsReadOnly: property(arg.boolean, ({ stats }) => stats === undefined || isReadOnly(stats), changing(setReadOnly)),
  };
}

export function folderProperties(): Properties {
  return {
    ...shellProperties(({ name }) => name),
    Parent: { type: directoryInfoType, get: parentOf },
    Root: { type: directoryInfoType, get: () => FileItem.at("/", true) },
  };
}

function timeProperties(): Properties {
  const properties: Properties = {};
  for (const name of timeNames) {
    for (const kind of ["Local", "Utc"] as const) {
      properties[kind === "Utc" ? name + kind : name] = property(
        dateTimeArg,
        ({ stats }) => timeOf(stats, name, kind),
        changing((path, time) => setTime(path, name, millisecondsOf(time, kind))),
      );
    }
  }
  return properties;
}

export function commonProperties(): Properties {
  return {
    Exists: property(arg.boolean, (self) => self.exists),
    FullName: property(arg.string, (self) => self.fullName),
    Extension: property(arg.string, (self) => extensionOf(self.name)),
    ...timeProperties(),
    LinkTarget: property(arg.string, linkTarget),
    UnixFileMode: property(
      arg.flags(unixFileModeType),
      ({ stats }) => unixFileModeType.fromNumber(stats === undefined ? -1 : stats.mode & 0o7777),
      changing(chmodSync),
    ),
    // Unix has a place for ReadOnly alone.
    Attributes: property(
      arg.flags(fileAttributesType),
      (self) => fileAttributesType.fromNumber(self.attributes),
      changing((path, flags) => setReadOnly(path, (flags & fileAttributesType.numbers.ReadOnly) !== 0)),
    ),
  };
}
